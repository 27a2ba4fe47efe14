/* HPyArg_Parse and its two keyword forms. */
#include <limits.h>

#include "hpy.h"

typedef struct {
    HPyContext *ctx;
    HPyTracker *tracker; /* the caller's, or NULL */
    const char *code;    /* the next character of the format */
    const char *end;     /* the ':', ';' or NUL that follows the codes */
    va_list outputs;
} Parser;

/* The arguments of a call that may have keywords. */
typedef struct {
    const HPy *values;
    size_t positional_count;
    HPy names; /* a tuple naming the values after the positional ones, or HPy_NULL */
    HPy dict;  /* the keywords by name, or HPy_NULL */
} Call;

/* Raises `type`, naming the function or using the format's own message, and returns false. */
static bool fail(const Parser *parser, HPy type, const char *problem) {
    if (*parser->end == ';') {
        HPyErr_SetString(parser->ctx, type, parser->end + 1);
    } else if (*parser->end == ':') {
        HPyErr_Format(parser->ctx, type, "%s() %s", parser->end + 1, problem);
    } else {
        HPyErr_Format(parser->ctx, type, "function %s", problem);
    }
    return false;
}

/* One argument. Each way to store it takes the next output pointer, and leaves what that points at
 * alone if `argument` is HPy_NULL or cannot be converted. */

static bool to_bounded(Parser *parser, HPy argument, long minimum, long maximum,
                       const char *too_small, const char *too_large, long *value) {
    HPyContext *ctx = parser->ctx;
    *value = HPyLong_AsLong(ctx, argument);
    if (*value == -1 && HPyErr_Occurred(ctx)) {
        return false;
    }
    if (*value < minimum || *value > maximum) {
        return fail(parser, ctx->h_OverflowError, *value < minimum ? too_small : too_large);
    }
    return true;
}

#define STORE_BOUNDED(type, minimum, maximum, description)                                         \
    do {                                                                                           \
        type *output = va_arg(parser->outputs, type *);                                            \
        long value;                                                                                \
        if (HPy_IsNull(argument)) {                                                                \
            return true;                                                                           \
        }                                                                                          \
        if (!to_bounded(parser, argument, minimum, maximum, description " is less than minimum",   \
                        description " is greater than maximum", &value)) {                         \
            return false;                                                                          \
        }                                                                                          \
        *output = (type)value;                                                                     \
        return true;                                                                               \
    } while (0)

#define STORE_CONVERTED(type, convert)                                                             \
    do {                                                                                           \
        type *output = va_arg(parser->outputs, type *);                                            \
        if (HPy_IsNull(argument)) {                                                                \
            return true;                                                                           \
        }                                                                                          \
        type value = (type)convert(parser->ctx, argument);                                         \
        if (value == (type)-1 && HPyErr_Occurred(parser->ctx)) {                                   \
            return false;                                                                          \
        }                                                                                          \
        *output = value;                                                                           \
        return true;                                                                               \
    } while (0)

static bool store_string(Parser *parser, HPy argument) {
    HPyContext *ctx = parser->ctx;
    const char **output = va_arg(parser->outputs, const char **);
    if (HPy_IsNull(argument)) {
        return true;
    }
    if (!HPyUnicode_Check(ctx, argument)) {
        return fail(parser, ctx->h_TypeError, "a str is required");
    }
    HPy_ssize_t size;
    const char *utf8 = HPyUnicode_AsUTF8AndSize(ctx, argument, &size);
    if (utf8 == NULL) {
        return false;
    }
    if (strlen(utf8) != (size_t)size) {
        return fail(parser, ctx->h_ValueError, "embedded null character");
    }
    *output = utf8;
    return true;
}

static bool store_handle(Parser *parser, HPy argument) {
    HPy *output = va_arg(parser->outputs, HPy *);
    if (!HPy_IsNull(argument)) {
        *output = argument;
    }
    return true;
}

/* Converts `argument` by the next code of the format. */
static bool store_argument(Parser *parser, HPy argument) {
    switch (*parser->code++) {
    case 'b':
        STORE_BOUNDED(unsigned char, 0, UCHAR_MAX, "unsigned byte integer");
    case 'h':
        STORE_BOUNDED(short, SHRT_MIN, SHRT_MAX, "signed short integer");
    case 'i':
        STORE_BOUNDED(int, INT_MIN, INT_MAX, "signed integer");
    case 'l':
        STORE_CONVERTED(long, HPyLong_AsLong);
    case 'L':
        STORE_CONVERTED(long long, HPyLong_AsLongLong);
    case 'n':
        STORE_CONVERTED(HPy_ssize_t, HPyLong_AsSsize_t);
    case 'B':
        STORE_CONVERTED(unsigned char, HPyLong_AsUnsignedLongMask);
    case 'H':
        STORE_CONVERTED(unsigned short, HPyLong_AsUnsignedLongMask);
    case 'I':
        STORE_CONVERTED(unsigned int, HPyLong_AsUnsignedLongMask);
    case 'k':
        STORE_CONVERTED(unsigned long, HPyLong_AsUnsignedLongMask);
    case 'K':
        STORE_CONVERTED(unsigned long long, HPyLong_AsUnsignedLongLongMask);
    case 'f':
        STORE_CONVERTED(float, HPyFloat_AsDouble);
    case 'd':
        STORE_CONVERTED(double, HPyFloat_AsDouble);
    case 'p':
        STORE_CONVERTED(int, HPy_IsTrue);
    case 's':
        return store_string(parser, argument);
    case 'O':
        return store_handle(parser, argument);
    default:
        return fail(parser, parser->ctx->h_SystemError, "unknown arg format code");
    }
}

/* Positional arguments only. */

static bool parse_positional(Parser *parser, const HPy *args, size_t nargs) {
    HPyContext *ctx = parser->ctx;
    bool optional = false;
    size_t index = 0;
    while (parser->code != parser->end) {
        if (*parser->code == '|') {
            optional = true;
            parser->code++;
            continue;
        }
        if (index >= nargs && !optional) {
            return fail(parser, ctx->h_TypeError, "required positional argument missing");
        }
        if (!store_argument(parser, index < nargs ? args[index] : HPy_NULL)) {
            return false;
        }
        index++;
    }
    return index >= nargs ||
           fail(parser, ctx->h_TypeError, "mismatched args (too many arguments for fmt)");
}

/* Keywords. */

/* The function's parameters, and the keyword argument found for each. */
typedef struct {
    const char **names;
    size_t count;
    HPy *found;
    bool owns_found; /* handles from a dict are ours to close; the others are the caller's */
} Parameters;

/* Finds the parameter that `name` stands for among those from `*index` on, and leaves `*index` at
 * `parameters->count` if there is none. */
static bool find_parameter(HPyContext *ctx, const Parameters *parameters, HPy name, size_t *index) {
    HPy_ssize_t size = 0;
    const char *utf8 = NULL;
    if (HPyUnicode_Check(ctx, name) &&
        (utf8 = HPyUnicode_AsUTF8AndSize(ctx, name, &size)) == NULL) {
        if (!HPyErr_ExceptionMatches(ctx, ctx->h_UnicodeEncodeError)) {
            return false;
        }
        HPyErr_Clear(ctx); /* A name that has no UTF-8 form equals no parameter's. */
    }
    if (utf8 == NULL || size == 0 || strlen(utf8) != (size_t)size) {
        *index = parameters->count;
    }
    while (*index < parameters->count && strcmp(parameters->names[*index], utf8) != 0) {
        ++*index;
    }
    return true;
}

/* Goes through the keywords that were passed, since a lookup of each parameter would cost a call
 * and a KeyError for every one left out. As in HPy, keywords that match nothing are ignored. */
static bool match_keywords(HPyContext *ctx, const Call *call, Parameters *parameters) {
    HPy source = parameters->owns_found ? call->dict : call->names;
    if (HPy_IsNull(source) || call->positional_count >= parameters->count) {
        return true;
    }
    HPy_ssize_t count = HPy_Length(ctx, source);
    if (count <= 0) {
        return count == 0;
    }
    HPy names = parameters->owns_found ? HPyDict_Keys(ctx, source) : source;
    bool ok = !HPy_IsNull(names);
    for (HPy_ssize_t i = 0; ok && i < count; i++) {
        HPy name = HPy_GetItem_i(ctx, names, i);
        size_t index = call->positional_count;
        ok = !HPy_IsNull(name) && find_parameter(ctx, parameters, name, &index);
        if (ok && index < parameters->count && HPy_IsNull(parameters->found[index])) {
            parameters->found[index] = parameters->owns_found
                                           ? HPy_GetItem(ctx, source, name)
                                           : call->values[call->positional_count + (size_t)i];
            ok = !HPy_IsNull(parameters->found[index]);
        }
        HPy_Close(ctx, name);
    }
    if (parameters->owns_found) {
        HPy_Close(ctx, names);
    }
    return ok;
}

/* Stores the argument in `*argument`. If the output outlives the parser's use of the handle, the
 * tracker takes it over, or a copy of it when it is not `owned`. */
static bool store_tracked(Parser *parser, HPy *argument, bool owned) {
    HPyContext *ctx = parser->ctx;
    HPy handle = *argument;
    char code = *parser->code;
    if (code == 'O' && parser->tracker == NULL) {
        return fail(parser, ctx->h_SystemError,
                    "HPyArg_ParseKeywords cannot use the format character 'O' unless an HPyTracker "
                    "is provided. Please supply an HPyTracker.");
    }
    /* Without a tracker a keyword's string outlives its handle, as it does with HPy's parser. */
    if (HPy_IsNull(handle) || !(code == 'O' || (code == 's' && owned && parser->tracker != NULL))) {
        return store_argument(parser, handle);
    }
    if (owned) {
        *argument = HPy_NULL;
    } else {
        handle = HPy_Dup(ctx, handle);
    }
    return !HPy_IsNull(handle) && HPyTracker_Add(ctx, *parser->tracker, handle) == 0 &&
           store_argument(parser, handle);
}

static bool store_parameters(Parser *parser, const Call *call, Parameters *parameters) {
    HPy type_error = parser->ctx->h_TypeError;
    bool optional = false;
    bool keyword_only = false;
    size_t index = 0;
    while (parser->code != parser->end) {
        if (*parser->code == '|' || *parser->code == '$') {
            optional = true;
            keyword_only |= *parser->code++ == '$';
            continue;
        }
        if (index == parameters->count) {
            return fail(parser, type_error, "mismatched args (too few keywords for fmt)");
        }
        bool positional = index < call->positional_count;
        if (positional && keyword_only) {
            return fail(parser, type_error, "keyword only argument passed as positional argument");
        }
        HPy borrowed = positional ? call->values[index] : HPy_NULL;
        HPy *argument = positional ? &borrowed : &parameters->found[index];
        if (HPy_IsNull(*argument) && !optional) {
            return fail(parser, type_error, "no value for required argument");
        }
        if (!store_tracked(parser, argument, !positional && parameters->owns_found)) {
            return false;
        }
        index++;
    }
    return index == parameters->count ||
           fail(parser, type_error, "mismatched args (too many keywords for fmt)");
}

static bool parse_with_keywords(Parser *parser, const Call *call, const char **names) {
    HPyContext *ctx = parser->ctx;
    size_t count = 0;
    for (; names[count] != NULL; count++) {
        /* Positional-only parameters have empty names, and come first. */
        if (count > 0 && names[count][0] == '\0' && names[count - 1][0] != '\0') {
            return fail(parser, ctx->h_SystemError, "empty keyword parameter name");
        }
    }
    HPy found[count + 1];
    memset(found, 0, sizeof found);
    Parameters parameters = {names, count, found, !HPy_IsNull(call->dict)};
    bool ok = match_keywords(ctx, call, &parameters) && store_parameters(parser, call, &parameters);
    for (size_t i = 0; parameters.owns_found && i < count; i++) {
        if (!HPy_IsNull(found[i])) {
            HPy_Close(ctx, found[i]);
        }
    }
    return ok;
}

/* Runs one parse, with keywords if there are `names`. The tracker survives only a success. */
static int parse(HPyContext *ctx, HPyTracker *tracker, Call call, const char *format,
                 const char **names, va_list outputs) {
    Parser parser = {
        .ctx = ctx, .tracker = tracker, .code = format, .end = format + strcspn(format, ":;")};
    if (tracker != NULL) {
        *tracker = HPyTracker_New(ctx, parser.end - format);
        if (tracker->_i == 0 && HPyErr_Occurred(ctx)) {
            return 0;
        }
    }
    va_copy(parser.outputs, outputs);
    bool ok = names == NULL ? parse_positional(&parser, call.values, call.positional_count)
                            : parse_with_keywords(&parser, &call, names);
    va_end(parser.outputs);
    if (!ok && tracker != NULL) {
        HPyTracker_Close(ctx, *tracker);
    }
    return ok;
}

int HPyArg_Parse(HPyContext *ctx, HPyTracker *ht, const HPy *args, size_t nargs, const char *fmt,
                 ...) {
    va_list outputs;
    va_start(outputs, fmt);
    int ok = parse(ctx, ht, (Call){args, nargs, HPy_NULL, HPy_NULL}, fmt, NULL, outputs);
    va_end(outputs);
    return ok;
}

int HPyArg_ParseKeywords(HPyContext *ctx, HPyTracker *ht, const HPy *args, size_t nargs,
                         HPy kwnames, const char *fmt, const char *keywords[], ...) {
    va_list outputs;
    va_start(outputs, keywords);
    int ok = parse(ctx, ht, (Call){args, nargs, kwnames, HPy_NULL}, fmt, keywords, outputs);
    va_end(outputs);
    return ok;
}

int HPyArg_ParseKeywordsDict(HPyContext *ctx, HPyTracker *ht, const HPy *args, HPy_ssize_t nargs,
                             HPy kw, const char *fmt, const char *keywords[], ...) {
    va_list outputs;
    va_start(outputs, keywords);
    int ok = parse(ctx, ht, (Call){args, (size_t)nargs, HPy_NULL, kw}, fmt, keywords, outputs);
    va_end(outputs);
    return ok;
}
