/* Works in normal mode, with mistakes that real extensions make. */
#include "testing.h"

static HPyGlobal unlisted;
static HPyContext *kept;

HPyDef_SLOT(initialize, HPy_mod_exec)
static int initialize_impl(HPyContext *ctx, HPy module) {
    HPyGlobal_Store(ctx, &unlisted, ctx->h_KeyError);
    kept = ctx;
    return 0;
}

NOARGS(load_unlisted) {
    return HPyGlobal_Load(ctx, unlisted);
}

NOARGS(raise_unlisted) {
    HPy type = HPyGlobal_Load(ctx, unlisted);
    HPyErr_SetString(ctx, type, "its own");
    HPy_Close(ctx, type);
    return HPy_NULL;
}

ONE_ARG(repr_through_kept_context) {
    return HPy_Repr(kept, arg);
}

ONE_ARG(return_borrowed) {
    return arg;
}

ONE_ARG(read_after_close) {
    HPy copy = HPy_Dup(ctx, arg);
    const char *text = HPyUnicode_AsUTF8AndSize(ctx, copy, NULL);
    HPy_Close(ctx, copy);
    return HPyUnicode_FromString(ctx, text);
}

MODULE(careless, &initialize, &load_unlisted, &raise_unlisted, &repr_through_kept_context,
       &return_borrowed, &read_after_close)
