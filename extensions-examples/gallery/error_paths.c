/* Mistakes with errors. The functions named failing_* are right until an API call fails, and need
 * --fail-each. */
#include "gallery.h"

FUNCTION(failing_leaks) {
    HPy list = HPyList_New(ctx, 0); /* leaked-handle */
    if (HPy_IsNull(list))
        return HPy_NULL;
    for (int i = 0; i < 1000; i++) {
        if (HPyList_Append(ctx, list, self) < 0) /* fails */
            return HPy_NULL;
    }
    return list;
}

FUNCTION(failing_uses_null) {
    HPy name = HPyUnicode_FromString(ctx, "__name__"); /* fails */
    HPy value = HPy_GetAttr(ctx, self, name);          /* null-handle */
    HPy_Close(ctx, name);
    return value;
}

FUNCTION(call_with_error_pending) {
    HPyErr_SetString(ctx, ctx->h_ValueError, "the first error");
    HPy_Close(ctx, HPy_Repr(ctx, ctx->h_None)); /* error-pending */
    HPyErr_Clear(ctx);
    return none(ctx);
}

FUNCTION(failing_swallows) {
    HPy doc = HPy_GetAttr_s(ctx, self, "__doc__"); /* error-swallowed */
    if (!HPy_IsNull(doc))
        return doc;
    HPyErr_Clear(ctx);
    return none(ctx);
}
