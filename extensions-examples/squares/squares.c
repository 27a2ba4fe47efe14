/* The faulty extension that docs/debugging.md mends. */
#include <hpy.h>

/* HPy 0.9's HPyDef macros trip this warning. */
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

HPyDef_METH(up_to, "up_to", HPyFunc_O)
static HPy up_to_impl(HPyContext *ctx, HPy self, HPy limit) {
    (void)self;
    long count = HPyLong_AsLong(ctx, limit);
    if (count == -1 && HPyErr_Occurred(ctx))
        return HPy_NULL;
    HPy list = HPyList_New(ctx, 0);
    if (HPy_IsNull(list))
        return HPy_NULL;
    for (long n = 1; n <= count; n++) {
        HPy square = HPyLong_FromLong(ctx, n * n);
        if (HPy_IsNull(square) || HPyList_Append(ctx, list, square) < 0)
            return HPy_NULL;
    }
    return list;
}

static HPyDef *definitions[] = {&up_to, NULL};
static HPyModuleDef module = {.defines = definitions};

HPy_MODINIT(squares, module)
