/* Functions that would end the process. */
#include "gallery.h"

/* Volatile, so that the compiler cannot see what is coming. */
static int *volatile nowhere;

FUNCTION(write_to_null) {
    *nowhere = 1; /* crash */
    return none(ctx);
}

FUNCTION(failing_reads_null) {
    HPy name = HPy_GetAttr_s(ctx, self, "__name__");
    if (HPy_IsNull(name))
        return HPy_NULL;
    const char *text = HPyUnicode_AsUTF8AndSize(ctx, name, NULL); /* fails */
    int is_gallery = text[0] == 'g';                              /* crash */
    HPy_Close(ctx, name);
    return HPy_Dup(ctx, is_gallery ? ctx->h_True : ctx->h_False);
}
