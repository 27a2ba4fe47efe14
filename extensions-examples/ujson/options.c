#include "options.h"

#include <limits.h>

#include "objects.h"

enum {
    OBJECT,
    ENSURE_ASCII,
    ENCODE_HTML_CHARS,
    ESCAPE_FORWARD_SLASHES,
    SORT_KEYS,
    INDENT,
    ALLOW_NAN,
    REJECT_BYTES,
    DEFAULT,
    SEPARATORS,
    PARAMETER_COUNT
};

static const char *const PARAMETER_NAMES[PARAMETER_COUNT] = {
    [OBJECT] = "obj",
    [ENSURE_ASCII] = "ensure_ascii",
    [ENCODE_HTML_CHARS] = "encode_html_chars",
    [ESCAPE_FORWARD_SLASHES] = "escape_forward_slashes",
    [SORT_KEYS] = "sort_keys",
    [INDENT] = "indent",
    [ALLOW_NAN] = "allow_nan",
    [REJECT_BYTES] = "reject_bytes",
    [DEFAULT] = "default",
    [SEPARATORS] = "separators",
};

/* Each reader leaves the default in place when its argument is absent. */

static bool read_truth(HPyContext *ctx, HPy argument, bool *flag) {
    if (HPy_IsNull(argument)) {
        return true;
    }
    int truth = HPy_IsTrue(ctx, argument);
    *flag = truth > 0;
    return truth >= 0;
}

static bool read_int(HPyContext *ctx, HPy argument, int *result) {
    if (HPy_IsNull(argument)) {
        return true;
    }
    HPy integer = HPy_Index(ctx, argument);
    if (HPy_IsNull(integer)) {
        return false;
    }
    int64_t value = HPyLong_AsInt64_t(ctx, integer);
    HPy_Close(ctx, integer);
    if (value == -1 && HPyErr_Occurred(ctx)) {
        return false;
    }
    if (value > INT_MAX) {
        return fail(ctx, ctx->h_OverflowError, "signed integer is greater than maximum");
    }
    if (value < INT_MIN) {
        return fail(ctx, ctx->h_OverflowError, "signed integer is less than minimum");
    }
    *result = (int)value;
    return true;
}

/* Each line repeats the indent for each level, so a huge one would make gigabytes of a tiny value.
 */
static bool read_indent(HPyContext *ctx, HPy argument, int *indent) {
    return read_int(ctx, argument, indent) &&
           (*indent <= 1000 || fail(ctx, ctx->h_ValueError, "indent must be at most 1000"));
}

/* ujson takes only an int or a bool for these flags. */
static bool read_int_flag(HPyContext *ctx, HPy argument, bool *flag) {
    int value = *flag;
    bool succeeded = read_int(ctx, argument, &value);
    *flag = value != 0;
    return succeeded;
}

static bool read_separator(HPyContext *ctx, HPy pair, int index, Options *options) {
    HPy source = options->separator_sources[index] = HPy_GetItem_i(ctx, pair, index);
    if (HPy_IsNull(source)) {
        return false;
    }
    if (!HPyUnicode_Check(ctx, source)) {
        return fail(ctx, ctx->h_TypeError,
                    index == 0 ? "expected str as item separator"
                               : "expected str as key separator");
    }
    return text_open_str(ctx, source,
                         index == 0 ? &options->item_separator : &options->key_separator);
}

static bool read_separators(HPyContext *ctx, HPy pair, Options *options) {
    options->item_separator = (Text){.bytes = ",", .size = 1};
    options->key_separator = (Text){.bytes = ": ", .size = options->indent == 0 ? 1 : 2};
    if (HPy_IsNull(pair) || HPy_Is(ctx, pair, ctx->h_None)) {
        return true;
    }
    if (!HPyTuple_Check(ctx, pair)) {
        return fail(ctx, ctx->h_TypeError, "expected tuple or None as separator");
    }
    HPy_ssize_t length = HPy_Length(ctx, pair);
    if (length < 0) {
        return false;
    }
    if (length != 2) {
        return fail(ctx, ctx->h_ValueError, "expected tuple of size 2 as separator");
    }
    return read_separator(ctx, pair, 0, options) && read_separator(ctx, pair, 1, options);
}

bool options_open(HPyContext *ctx, Arguments arguments, Options *options, HPy *value) {
    HPy given[PARAMETER_COUNT];
    if (!bind_arguments(ctx, arguments, PARAMETER_NAMES, PARAMETER_COUNT, given)) {
        return false;
    }
    *value = given[OBJECT];
    *options = (Options){.ensure_ascii = true,
                         .escape_forward_slashes = true,
                         .allow_nan = true,
                         .reject_bytes = true};
    if (!HPy_IsNull(given[DEFAULT]) && !HPy_Is(ctx, given[DEFAULT], ctx->h_None)) {
        options->default_function = given[DEFAULT];
    }
    if (read_indent(ctx, given[INDENT], &options->indent) &&
        read_int_flag(ctx, given[ALLOW_NAN], &options->allow_nan) &&
        read_int_flag(ctx, given[REJECT_BYTES], &options->reject_bytes) &&
        read_truth(ctx, given[ENSURE_ASCII], &options->ensure_ascii) &&
        read_truth(ctx, given[ENCODE_HTML_CHARS], &options->encode_html_chars) &&
        read_truth(ctx, given[ESCAPE_FORWARD_SLASHES], &options->escape_forward_slashes) &&
        read_truth(ctx, given[SORT_KEYS], &options->sort_keys) &&
        read_separators(ctx, given[SEPARATORS], options)) {
        return true;
    }
    options_close(ctx, options);
    return false;
}

void options_close(HPyContext *ctx, Options *options) {
    text_close(ctx, &options->item_separator);
    text_close(ctx, &options->key_separator);
    HPy_Close(ctx, options->separator_sources[0]);
    HPy_Close(ctx, options->separator_sources[1]);
}
