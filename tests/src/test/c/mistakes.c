/* Misuse that must give an error, and not a crash, even without the debug context. */
#include "testing.h"

NOARGS(return_closed) {
    HPy list = HPyList_New(ctx, 0);
    HPy_Close(ctx, list);
    return list;
}

NOARGS(use_closed) {
    HPy list = HPyList_New(ctx, 0);
    HPy_Close(ctx, list);
    HPy_Close(ctx, list);
    return HPyList_Append(ctx, list, ctx->h_None) < 0 ? HPy_NULL : none(ctx);
}

NOARGS(use_forged) {
    return HPy_Add(ctx, (HPy){1 << 30}, ctx->h_None);
}

NOARGS(use_null) {
    return HPy_GetItem_i(ctx, HPy_NULL, 0);
}

NOARGS(use_failed_result) {
    HPy missing = HPy_GetAttr_s(ctx, ctx->h_None, "missing");
    return HPy_GetItem_i(ctx, missing, 0);
}

NOARGS(null_string) {
    return HPyUnicode_FromString(ctx, NULL);
}

NOARGS(negative_size) {
    return HPyList_New(ctx, -1);
}

NOARGS(return_constant) {
    return ctx->h_ValueError;
}

ONE_ARG(return_argument) {
    return arg;
}

MODULE(mistakes, &return_closed, &use_closed, &use_forged, &use_null, &use_failed_result,
       &null_string, &negative_size, &return_constant, &return_argument)
