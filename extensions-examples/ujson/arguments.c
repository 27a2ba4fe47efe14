#include "arguments.h"

#include <string.h>

#include "text.h"

/* Stores `count` if the keyword names no parameter. */
static bool find_parameter(HPyContext *ctx, HPy keyword, const char *const names[], size_t count,
                           size_t *position) {
    Text text;
    if (!text_open_str(ctx, keyword, &text)) {
        return false;
    }
    size_t index = 0;
    while (index < count && (strlen(names[index]) != text.size ||
                             memcmp(names[index], text.bytes, text.size) != 0)) {
        index++;
    }
    text_close(ctx, &text);
    *position = index;
    return true;
}

/* Stores a new handle in `unknown` for the first keyword that names no parameter, even when a
 * later one fails. */
static bool bind_keywords(HPyContext *ctx, Arguments arguments, HPy_ssize_t keyword_count,
                          const char *const names[], size_t count, HPy values[], HPy *unknown) {
    for (HPy_ssize_t index = 0; index < keyword_count; index++) {
        HPy keyword = HPy_GetItem_i(ctx, arguments.keyword_names, index);
        if (HPy_IsNull(keyword)) {
            return false;
        }
        size_t position;
        bool searched = find_parameter(ctx, keyword, names, count, &position);
        if (searched && position == count && HPy_IsNull(*unknown)) {
            *unknown = keyword;
            continue;
        }
        HPy_Close(ctx, keyword);
        if (!searched) {
            return false;
        }
        if (position < arguments.positional_count) {
            HPyErr_Format(ctx, ctx->h_TypeError,
                          "argument for function given by name ('%s') and position (%zu)",
                          names[position], position + 1);
            return false;
        }
        if (position < count) {
            values[position] = arguments.keyword_values[index];
        }
    }
    return true;
}

bool bind_arguments(HPyContext *ctx, Arguments arguments, const char *const names[], size_t count,
                    HPy values[]) {
    HPy_ssize_t keyword_count =
        HPy_IsNull(arguments.keyword_names) ? 0 : HPy_Length(ctx, arguments.keyword_names);
    if (keyword_count < 0) {
        return false;
    }
    size_t given = arguments.positional_count + (size_t)keyword_count;
    if (given > count) {
        HPyErr_Format(ctx, ctx->h_TypeError, "function takes at most %zu %sargument%s (%zu given)",
                      count, arguments.positional_count == 0 ? "keyword " : "",
                      count == 1 ? "" : "s", given);
        return false;
    }
    for (size_t index = 0; index < count; index++) {
        values[index] = index < arguments.positional_count ? arguments.positional[index] : HPy_NULL;
    }
    HPy unknown = HPy_NULL;
    bool bound = bind_keywords(ctx, arguments, keyword_count, names, count, values, &unknown);
    if (bound && HPy_IsNull(values[0])) {
        HPyErr_Format(ctx, ctx->h_TypeError, "function missing required argument '%s' (pos 1)",
                      names[0]);
        bound = false;
    }
    if (bound && !HPy_IsNull(unknown)) {
        text_raise_type_error(ctx, "'", unknown,
                              "' is an invalid keyword argument for this function");
        return false;
    }
    HPy_Close(ctx, unknown);
    return bound;
}
