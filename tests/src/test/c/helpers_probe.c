/* Exposes each C helper to the cases in helpers/cases.jsonl, which supply the formats. */
#include <errno.h>
#include <string.h>

#include "hpy.h"

/* The trampolines of HPy 0.9's headers, which this file is also built with, trip this warning. */
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

/* Every variadic call passes this many values; a format uses as many as it needs. */
#define MAX_VALUES 6
#define SIX(at) at(0), at(1), at(2), at(3), at(4), at(5)

/* A function whose arguments are `args`, `nargs` and `kwnames`. */
#define PROBE(name)                                                                                \
    static HPy name(HPyContext *ctx, const HPy *args, size_t nargs, HPy kwnames);                  \
    HPyDef_METH(name##_method, #name, HPyFunc_KEYWORDS)                                            \
    static HPy name##_method_impl(HPyContext *ctx, HPy self, const HPy *args, size_t nargs,        \
                                  HPy kwnames) {                                                   \
        (void)self;                                                                                \
        return name(ctx, args, nargs, kwnames);                                                    \
    }                                                                                              \
    static HPy name(HPyContext *ctx, const HPy *args, __attribute__((unused)) size_t nargs,        \
                    __attribute__((unused)) HPy kwnames)

/* A str's UTF-8, the contents of a bytes, or NULL for None. */
static const char *text(HPyContext *ctx, HPy h) {
    if (HPy_Is(ctx, h, ctx->h_None)) {
        return NULL;
    }
    return HPyBytes_Check(ctx, h) ? HPyBytes_AsString(ctx, h)
                                  : HPyUnicode_AsUTF8AndSize(ctx, h, NULL);
}

static HPy null_if_none(HPyContext *ctx, HPy h) {
    return HPy_Is(ctx, h, ctx->h_None) ? HPy_NULL : h;
}

/* Names written "a,b,c", as an array that ends with NULL. */
typedef struct {
    char storage[128];
    const char *items[MAX_VALUES + 1];
} Names;

static const char **split_names(Names *names, const char *joined) {
    memset(names, 0, sizeof *names);
    if (joined == NULL) {
        return names->items;
    }
    char *next = strncpy(names->storage, joined, sizeof names->storage - 1);
    for (int i = 0; next != NULL && i < MAX_VALUES; i++) {
        names->items[i] = next;
        next = strchr(next, ',');
        if (next != NULL) {
            *next++ = '\0';
        }
    }
    return names->items;
}

/* Argument parsing. Outputs start full of FILLER, which shows what a parser left alone. */

#define FILLER 0x5a
#define OUTPUT(i) &outputs[i]

typedef union {
    unsigned char bytes[16];
    unsigned char b;
    short h;
    unsigned short H;
    int i;
    unsigned int I;
    long l;
    unsigned long k;
    long long L;
    unsigned long long K;
    HPy_ssize_t n;
    float f;
    double d;
    const char *s;
    HPy O;
} Output;

static bool untouched_from(const Output *output, size_t start) {
    while (start < sizeof output->bytes && output->bytes[start] == FILLER) {
        start++;
    }
    return start == sizeof output->bytes;
}

static HPy read_output(HPyContext *ctx, char code, const Output *output) {
    if (untouched_from(output, 0)) {
        return HPyUnicode_FromString(ctx, "unset");
    }
#define READ(letter, member, convert)                                                              \
    if (code == letter && untouched_from(output, sizeof output->member)) {                         \
        return convert(ctx, output->member);                                                       \
    }
    READ('b', b, HPyLong_FromLong);
    READ('B', b, HPyLong_FromLong);
    READ('h', h, HPyLong_FromLong);
    READ('H', H, HPyLong_FromLong);
    READ('i', i, HPyLong_FromLong);
    READ('p', i, HPyLong_FromLong);
    READ('I', I, HPyLong_FromUnsignedLong);
    READ('l', l, HPyLong_FromLong);
    READ('k', k, HPyLong_FromUnsignedLong);
    READ('L', L, HPyLong_FromLongLong);
    READ('K', K, HPyLong_FromUnsignedLongLong);
    READ('n', n, HPyLong_FromSsize_t);
    READ('f', f, HPyFloat_FromDouble);
    READ('d', d, HPyFloat_FromDouble);
    READ('s', s, HPyUnicode_FromString);
    READ('O', O, HPy_Dup);
    return HPyErr_SetString(ctx, ctx->h_AssertionError, "the parser wrote past its output");
}

/* Lists the outputs of `format`, then closes the tracker, if there is one. */
static HPy read_outputs(HPyContext *ctx, const char *format, const Output *outputs,
                        HPyTracker *tracker) {
    HPy list = HPyList_New(ctx, 0);
    for (; !HPy_IsNull(list) && strchr(":;", *format) == NULL; format++) {
        if (*format == '|' || *format == '$') {
            continue;
        }
        HPy item = read_output(ctx, *format, outputs++);
        if (HPy_IsNull(item) || HPyList_Append(ctx, list, item) < 0) {
            HPy_Close(ctx, list);
            list = HPy_NULL;
        }
        HPy_Close(ctx, item);
    }
    if (tracker != NULL) {
        HPyTracker_Close(ctx, *tracker);
    }
    return list;
}

/* parse(format, tracked, *arguments) */
PROBE(parse) {
    Output outputs[MAX_VALUES];
    memset(outputs, FILLER, sizeof outputs);
    const char *format = text(ctx, args[0]);
    HPyTracker storage, *tracker = HPy_IsTrue(ctx, args[1]) ? &storage : NULL;
    if (!HPyArg_Parse(ctx, tracker, args + 2, nargs - 2, format, SIX(OUTPUT))) {
        return HPy_NULL;
    }
    return read_outputs(ctx, format, outputs, tracker);
}

/* parse_keywords(format, tracked, names, *arguments, **keywords) */
PROBE(parse_keywords) {
    Output outputs[MAX_VALUES];
    memset(outputs, FILLER, sizeof outputs);
    Names names;
    const char *format = text(ctx, args[0]);
    HPyTracker storage, *tracker = HPy_IsTrue(ctx, args[1]) ? &storage : NULL;
    if (!HPyArg_ParseKeywords(ctx, tracker, args + 3, nargs - 3, kwnames, format,
                              split_names(&names, text(ctx, args[2])), SIX(OUTPUT))) {
        return HPy_NULL;
    }
    return read_outputs(ctx, format, outputs, tracker);
}

/* parse_dict(format, tracked, names, keywords or None, *arguments) */
PROBE(parse_dict) {
    Output outputs[MAX_VALUES];
    memset(outputs, FILLER, sizeof outputs);
    Names names;
    const char *format = text(ctx, args[0]);
    HPyTracker storage, *tracker = HPy_IsTrue(ctx, args[1]) ? &storage : NULL;
    if (!HPyArg_ParseKeywordsDict(ctx, tracker, args + 4, (HPy_ssize_t)nargs - 4,
                                  null_if_none(ctx, args[3]), format,
                                  split_names(&names, text(ctx, args[2])), SIX(OUTPUT))) {
        return HPy_NULL;
    }
    return read_outputs(ctx, format, outputs, tracker);
}

/* Building and formatting. */

typedef HPy Variadic(HPyContext *ctx, const char *format, ...);

/* Takes (format, C type, *values) and calls `function` with the values converted to that type. */
static HPy call_variadic(HPyContext *ctx, Variadic *function, const HPy *args, size_t nargs) {
    const char *format = text(ctx, args[0]);
    const char *type_name = text(ctx, args[1]);
#define VALUE(i) values[i]
#define CALL_WITH(type, convert)                                                                   \
    if (strcmp(type_name, #type) == 0) {                                                           \
        type values[MAX_VALUES];                                                                   \
        memset(values, 0, sizeof values);                                                          \
        for (size_t i = 2; i < nargs; i++) {                                                       \
            values[i - 2] = (convert)(ctx, args[i]);                                               \
        }                                                                                          \
        return HPyErr_Occurred(ctx) ? HPy_NULL : function(ctx, format, SIX(VALUE));                \
    }
    CALL_WITH(int, HPyLong_AsInt32_t);
    CALL_WITH(unsigned, HPyLong_AsUInt32_t);
    CALL_WITH(long, HPyLong_AsLong);
    CALL_WITH(unsigned long, HPyLong_AsUnsignedLong);
    CALL_WITH(long long, HPyLong_AsLongLong);
    CALL_WITH(unsigned long long, HPyLong_AsUnsignedLongLong);
    CALL_WITH(HPy_ssize_t, HPyLong_AsSsize_t);
    CALL_WITH(size_t, HPyLong_AsSize_t);
    CALL_WITH(double, HPyFloat_AsDouble);
    CALL_WITH(void *, HPyLong_AsVoidPtr);
    CALL_WITH(const char *, text);
    CALL_WITH(HPy, null_if_none);
    return HPyErr_SetString(ctx, ctx->h_AssertionError, "the case names an unknown C type");
}

static HPy format_through_va_list(HPyContext *ctx, const char *format, ...) {
    va_list values;
    va_start(values, format);
    HPy result = HPyUnicode_FromFormatV(ctx, format, values);
    va_end(values);
    return result;
}

PROBE(build) {
    return call_variadic(ctx, HPy_BuildValue, args, nargs);
}

PROBE(format) {
    return call_variadic(ctx, HPyUnicode_FromFormat, args, nargs);
}

PROBE(format_v) {
    return call_variadic(ctx, format_through_va_list, args, nargs);
}

/* build_mixed(format, object) passes a string, an int, a double and the object. */
PROBE(build_mixed) {
    return HPy_BuildValue(ctx, text(ctx, args[0]), "key", -7, 0.5, args[1]);
}

/* build_after_error(format) passes 1 and the HPy_NULL of a call that failed. */
PROBE(build_after_error) {
    const char *format = text(ctx, args[0]);
    return HPy_BuildValue(ctx, format, 1, HPyErr_SetString(ctx, ctx->h_ValueError, "came first"));
}

/* format_mixed(format, object or None, string or None) passes those two, then the int 9. */
PROBE(format_mixed) {
    return HPyUnicode_FromFormat(ctx, text(ctx, args[0]), null_if_none(ctx, args[1]),
                                 text(ctx, args[2]), 9);
}

/* raise_format(format, object, replace) raises a ValueError, over a KeyError if `replace`. */
PROBE(raise_format) {
    const char *format = text(ctx, args[0]);
    if (HPy_IsTrue(ctx, args[2])) {
        HPyErr_SetString(ctx, ctx->h_KeyError, "replaced");
    }
    return HPyErr_Format(ctx, ctx->h_ValueError, format, args[1], 9);
}

/* Calls and tuples. */

/* Packs the arguments, with None for HPy_NULL, and closes them. */
static HPy take_pair(HPyContext *ctx, HPy first, HPy second) {
    HPy pair = HPyTuple_Pack(ctx, 2, HPy_IsNull(first) ? ctx->h_None : first,
                             HPy_IsNull(second) ? ctx->h_None : second);
    HPy_Close(ctx, first);
    HPy_Close(ctx, second);
    return pair;
}

PROBE(pack_arguments) {
    HPy tuple, dict;
    if (!HPyHelpers_PackArgsAndKeywords(ctx, args, nargs, kwnames, &tuple, &dict)) {
        return HPy_NULL;
    }
    return take_pair(ctx, tuple, dict);
}

/* pack_with_names(names, has_outputs, *values) takes every value as a keyword's. */
PROBE(pack_with_names) {
    HPy tuple, dict;
    if (!HPyHelpers_PackArgsAndKeywords(ctx, args + 2, 0, args[0], &tuple,
                                        HPy_IsTrue(ctx, args[1]) ? &dict : NULL)) {
        return HPy_NULL;
    }
    return take_pair(ctx, tuple, dict);
}

PROBE(tuple_pack) {
#define ARGUMENT(i) (i < nargs ? args[i] : HPy_NULL)
    return HPyTuple_Pack(ctx, (HPy_ssize_t)nargs, SIX(ARGUMENT));
}

/* call_method(name, receiver, tuple or None, dict or None) */
PROBE(call_method) {
    return HPy_CallMethodTupleDict(ctx, args[0], args[1], null_if_none(ctx, args[2]),
                                   null_if_none(ctx, args[3]));
}

PROBE(call_method_s) {
    return HPy_CallMethodTupleDict_s(ctx, text(ctx, args[0]), args[1], null_if_none(ctx, args[2]),
                                     null_if_none(ctx, args[3]));
}

/* Types and attributes. */

static HPyType_Spec added_spec = {.name = "helpers_probe.Added", .flags = HPy_TPFLAGS_DEFAULT};

/* An object that accepts any attribute. */
static HPy new_namespace(HPyContext *ctx) {
    return HPyErr_NewException(ctx, "helpers_probe.Namespace", HPy_NULL, HPy_NULL);
}

/* add_type(owner or None) adds a type to the owner or a new namespace, and reads it back. */
PROBE(add_type) {
    HPy owner = HPy_Is(ctx, args[0], ctx->h_None) ? new_namespace(ctx) : HPy_Dup(ctx, args[0]);
    HPy type = HPy_NULL;
    if (!HPy_IsNull(owner) && HPyHelpers_AddType(ctx, owner, "Alias", &added_spec, NULL)) {
        type = HPy_GetAttr_s(ctx, owner, "Alias");
    }
    HPy_Close(ctx, owner);
    return type;
}

/* delete_attribute(name, by_handle) deletes from an object that has "x"; tells whether it still
 * has. */
PROBE(delete_attribute) {
    HPy owner = new_namespace(ctx);
    if (HPy_IsNull(owner)) {
        return HPy_NULL;
    }
    int status = HPy_SetAttr_s(ctx, owner, "x", ctx->h_None);
    if (status == 0) {
        status = HPy_IsTrue(ctx, args[1]) ? HPy_DelAttr(ctx, owner, args[0])
                                          : HPy_DelAttr_s(ctx, owner, text(ctx, args[0]));
    }
    HPy result = status < 0 ? HPy_NULL : HPyBool_FromLong(ctx, HPy_HasAttr_s(ctx, owner, "x"));
    HPy_Close(ctx, owner);
    return result;
}

/* Takes (name, doc, field names), where "?" is an unnamed field. */
static HPy new_struct_sequence_type(HPyContext *ctx, const HPy *args) {
    Names names;
    const char **items = split_names(&names, text(ctx, args[2]));
    HPyStructSequence_Field fields[MAX_VALUES + 1] = {{NULL, NULL}};
    for (int i = 0; items[i] != NULL; i++) {
        fields[i].name = strcmp(items[i], "?") == 0 ? HPyStructSequence_UnnamedField : items[i];
    }
    HPyStructSequence_Desc description = {text(ctx, args[0]), text(ctx, args[1]), fields};
    return HPyStructSequence_NewType(ctx, &description);
}

/* struct_sequence_type(name, doc, fields, attribute) reads an attribute of the new type. */
PROBE(struct_sequence_type) {
    HPy type = new_struct_sequence_type(ctx, args);
    HPy result = HPy_IsNull(type) ? HPy_NULL : HPy_GetAttr(ctx, type, args[3]);
    HPy_Close(ctx, type);
    return result;
}

/* struct_sequence(name, doc, fields, *values) makes an instance of the new type. */
PROBE(struct_sequence) {
    HPy type = new_struct_sequence_type(ctx, args);
    if (HPy_IsNull(type)) {
        return HPy_NULL;
    }
    HPy result = HPyStructSequence_New(ctx, type, (HPy_ssize_t)nargs - 3, (HPy *)args + 3);
    HPy_Close(ctx, type);
    return result;
}

/* struct_sequence_of(value) misuses the value's type as a struct sequence. */
PROBE(struct_sequence_of) {
    HPy type = HPy_Type(ctx, args[0]);
    HPy result = HPyStructSequence_New(ctx, type, 1, (HPy *)args);
    HPy_Close(ctx, type);
    return result;
}

/* The rest. */

/* raise_errno(filename or None) raises for ENOENT. */
PROBE(raise_errno) {
    HPy filename = null_if_none(ctx, args[0]);
    errno = ENOENT;
    return HPy_IsNull(filename)
               ? HPyErr_SetFromErrno(ctx, ctx->h_OSError)
               : HPyErr_SetFromErrnoWithFilenameObject(ctx, ctx->h_OSError, filename);
}

/* convert_integer(name, value) goes through HPyLong_As<name> and back. */
PROBE(convert_integer) {
    const char *name = text(ctx, args[0]);
#define ROUND_TRIP(type, to_c, from_c)                                                             \
    if (strcmp(name, #to_c) == 0) {                                                                \
        type value = HPyLong_As##to_c(ctx, args[1]);                                               \
        return value == (type)-1 && HPyErr_Occurred(ctx) ? HPy_NULL                                \
                                                         : HPyLong_From##from_c(ctx, value);       \
    }
    ROUND_TRIP(long, Long, Long);
    ROUND_TRIP(long long, LongLong, LongLong);
    ROUND_TRIP(unsigned long, UnsignedLong, UnsignedLong);
    ROUND_TRIP(unsigned long, UnsignedLongMask, UnsignedLong);
    ROUND_TRIP(unsigned long long, UnsignedLongLong, UnsignedLongLong);
    ROUND_TRIP(unsigned long long, UnsignedLongLongMask, UnsignedLongLong);
    return HPyErr_SetString(ctx, ctx->h_AssertionError, "the case names an unknown conversion");
}

PROBE(bool_from_long) {
    return HPyBool_FromLong(ctx, HPyLong_AsLong(ctx, args[0]));
}

PROBE(through_pointer) {
    return HPy_Dup(ctx, HPy_FromVoidP(HPy_AsVoidP(args[0])));
}

/* adjust_indices(length, start, stop, step) gives (count, start, stop). */
PROBE(adjust_indices) {
    HPy_ssize_t length, start, stop, step;
    if (!HPyArg_Parse(ctx, NULL, args, nargs, "nnnn", &length, &start, &stop, &step)) {
        return HPy_NULL;
    }
    HPy_ssize_t count = HPySlice_AdjustIndices(ctx, length, &start, &stop, step);
    return HPy_BuildValue(ctx, "nnn", count, start, stop);
}

static HPyDef *defines[] = {&parse_method,
                            &parse_keywords_method,
                            &parse_dict_method,
                            &build_method,
                            &format_method,
                            &format_v_method,
                            &build_mixed_method,
                            &build_after_error_method,
                            &format_mixed_method,
                            &raise_format_method,
                            &pack_arguments_method,
                            &pack_with_names_method,
                            &tuple_pack_method,
                            &call_method_method,
                            &call_method_s_method,
                            &add_type_method,
                            &delete_attribute_method,
                            &struct_sequence_type_method,
                            &struct_sequence_method,
                            &struct_sequence_of_method,
                            &raise_errno_method,
                            &convert_integer_method,
                            &bool_from_long_method,
                            &through_pointer_method,
                            &adjust_indices_method,
                            NULL};

static HPyModuleDef module = {.doc = "Exposes each C helper to the tests.", .defines = defines};

HPy_MODINIT(helpers_probe, module)
