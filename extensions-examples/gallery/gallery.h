/* One small faulty function for each check of the debug context.
 *
 * Run one with `hpy4j call --debug gallery NAME`. Without --debug some of them crash.
 * Comments mark the lines that the report names, and the tests hold it to them. */
#ifndef GALLERY_H
#define GALLERY_H

#include <hpy.h>

#pragma GCC diagnostic ignored "-Wunused-parameter"
/* HPy 0.9's HPyDef macros trip this warning. */
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

/* Starts a function of the module. Its body follows. */
#define FUNCTION(name)                                                                             \
    HPyDef_METH(name, #name, HPyFunc_NOARGS)                                                       \
    static HPy name##_impl(HPyContext *ctx, HPy self)

static inline HPy none(HPyContext *ctx) {
    return HPy_Dup(ctx, ctx->h_None);
}

/* Calls another function of the module through the runtime. */
static inline void call_function(HPyContext *ctx, HPy module, const char *name) {
    HPy function = HPy_GetAttr_s(ctx, module, name);
    HPy_Close(ctx, HPy_Call(ctx, function, NULL, 0, HPy_NULL));
    HPy_Close(ctx, function);
}

#endif
