/* The calling conventions, and errors in both directions. */
#include "testing.h"

NOARGS(own_module) {
    return HPy_Dup(ctx, self);
}

ONE_ARG(identity) {
    return HPy_Dup(ctx, arg);
}

VARARGS(gather) {
    return HPyTuple_FromArray(ctx, (HPy *)args, (HPy_ssize_t)nargs);
}

/* Gives (number of positional arguments, all values, keyword names or None). */
KEYWORDS(describe) {
    HPy_ssize_t named = HPy_IsNull(kwnames) ? 0 : HPy_Length(ctx, kwnames);
    HPy values = HPyTuple_FromArray(ctx, (HPy *)args, (HPy_ssize_t)nargs + named);
    HPy result = HPy_BuildValue(ctx, "nOO", (HPy_ssize_t)nargs, values,
                                HPy_IsNull(kwnames) ? ctx->h_None : kwnames);
    HPy_Close(ctx, values);
    return result;
}

HPyDef_METH(documented, "documented", HPyFunc_NOARGS,
            .doc = "documented($module, /)\n--\n\nDoes nothing.")
static HPy documented_impl(HPyContext *ctx, HPy self) {
    return none(ctx);
}

/* Calls args[0] with the other arguments. */
VARARGS(apply) {
    return HPy_Call(ctx, args[0], args + 1, nargs - 1, HPy_NULL);
}

/* Calls args[0], then shows that its own arguments survived that. */
VARARGS(call_then_gather) {
    HPy ignored = HPy_Call(ctx, args[0], NULL, 0, HPy_NULL);
    if (HPy_IsNull(ignored))
        return HPy_NULL;
    HPy_Close(ctx, ignored);
    return HPyTuple_FromArray(ctx, (HPy *)args + 1, (HPy_ssize_t)nargs - 1);
}

/* Calls args[0], and tells whether it raised args[1]. */
VARARGS(raises) {
    HPy_Close(ctx, HPy_Call(ctx, args[0], NULL, 0, HPy_NULL));
    bool matches = HPyErr_ExceptionMatches(ctx, args[1]);
    HPyErr_Clear(ctx);
    return HPyBool_FromBool(ctx, matches);
}

VARARGS(raise_object) {
    HPyErr_SetObject(ctx, args[0], args[1]);
    return HPy_NULL;
}

NOARGS(raise_text) {
    HPyErr_SetString(ctx, ctx->h_ValueError, "na\xc3\xafve \xf0\x9f\x90\x8d");
    return HPy_NULL;
}

NOARGS(null_without_error) {
    return HPy_NULL;
}

NOARGS(result_with_error) {
    HPy result = HPyList_New(ctx, 0);
    HPyErr_SetString(ctx, ctx->h_ValueError, "left pending");
    return result;
}

MODULE(calls, &own_module, &identity, &gather, &describe, &documented, &apply, &call_then_gather,
       &raises, &raise_object, &raise_text, &null_without_error, &result_with_error)
