/* Helpers that repackage a call's arguments or call a method. */
#include "hpy.h"

/* Returns a dict of `count` keywords, named by the tuple `names`. */
static HPy pack_keywords(HPyContext *ctx, HPy names, const HPy *values, HPy_ssize_t count) {
    HPy dict = HPyDict_New(ctx);
    for (HPy_ssize_t i = 0; i < count && !HPy_IsNull(dict); i++) {
        HPy name = HPy_GetItem_i(ctx, names, i);
        if (HPy_IsNull(name) || HPy_SetItem(ctx, dict, name, values[i]) < 0) {
            HPy_Close(ctx, dict);
            dict = HPy_NULL;
        }
        HPy_Close(ctx, name);
    }
    return dict;
}

int HPyHelpers_PackArgsAndKeywords(HPyContext *ctx, const HPy *args, size_t nargs, HPy kwnames,
                                   HPy *out_args_tuple, HPy *out_kwd) {
    if (out_args_tuple == NULL || out_kwd == NULL) {
        HPyErr_Format(ctx, ctx->h_SystemError, "argument '%s' must not be NULL",
                      out_args_tuple == NULL ? "out_args_tuple" : "out_kwd");
        return 0;
    }
    HPy_ssize_t keyword_count = HPy_IsNull(kwnames) ? 0 : HPy_Length(ctx, kwnames);
    if (keyword_count < 0) {
        return 0;
    }
    HPy tuple = nargs == 0 ? HPy_NULL : HPyTuple_FromArray(ctx, args, (HPy_ssize_t)nargs);
    if (nargs > 0 && HPy_IsNull(tuple)) {
        return 0;
    }
    HPy dict =
        keyword_count == 0 ? HPy_NULL : pack_keywords(ctx, kwnames, args + nargs, keyword_count);
    if (keyword_count > 0 && HPy_IsNull(dict)) {
        HPy_Close(ctx, tuple);
        return 0;
    }
    *out_args_tuple = tuple;
    *out_kwd = dict;
    return 1;
}

/* Calls and closes `method`, which is HPy_NULL if its lookup failed. */
static HPy call_and_close(HPyContext *ctx, HPy method, HPy args, HPy kw) {
    if (HPy_IsNull(method)) {
        return HPy_NULL;
    }
    HPy result = HPy_CallTupleDict(ctx, method, args, kw);
    HPy_Close(ctx, method);
    return result;
}

HPy HPy_CallMethodTupleDict(HPyContext *ctx, HPy name, HPy receiver, HPy args, HPy kw) {
    return call_and_close(ctx, HPy_GetAttr(ctx, receiver, name), args, kw);
}

HPy HPy_CallMethodTupleDict_s(HPyContext *ctx, const char *utf8_name, HPy receiver, HPy args,
                              HPy kw) {
    return call_and_close(ctx, HPy_GetAttr_s(ctx, receiver, utf8_name), args, kw);
}
