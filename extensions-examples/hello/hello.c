#include <hpy.h>

/* HPy 0.9's HPyDef macros trip this warning. */
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

HPyDef_METH(greet, "greet", HPyFunc_O, .doc = "Return a greeting for the name.")
static HPy greet_impl(HPyContext *ctx, HPy self, HPy name) {
    (void)self;
    if (!HPyUnicode_Check(ctx, name)) {
        HPyErr_SetString(ctx, ctx->h_TypeError, "name must be a str");
        return HPy_NULL;
    }
    return HPyUnicode_FromFormat(ctx, "Hello, %U!", name);
}

static HPyDef *definitions[] = {&greet, NULL};
static HPyModuleDef module = {.doc = "Says hello.", .defines = definitions};

HPy_MODINIT(hello, module)
