/* Handles that are closed, borrowed, or no handles at all. */
#include "gallery.h"

FUNCTION(use_after_close) {
    HPy list = HPyList_New(ctx, 0); /* opened */
    HPy_Close(ctx, list);           /* closed */
    return HPy_Repr(ctx, list);     /* use-after-close */
}

FUNCTION(use_long_after_close) {
    HPy first = HPyLong_FromLong(ctx, 7); /* opened */
    HPy_Close(ctx, first);                /* closed */
    for (long i = 0; i < 100000; i++)
        HPy_Close(ctx, HPyLong_FromLong(ctx, i));
    return HPyBool_FromLong(ctx, HPyLong_AsLong(ctx, first)); /* use-after-close */
}

FUNCTION(return_closed) {        /* use-after-close */
    HPy dict = HPyDict_New(ctx); /* opened */
    HPy_Close(ctx, dict);        /* closed */
    return dict;
}

FUNCTION(close_twice) {
    HPy number = HPyFloat_FromDouble(ctx, 0.5); /* opened */
    HPy_Close(ctx, number);                     /* closed */
    HPy_Close(ctx, number);                     /* double-close */
    return none(ctx);
}

FUNCTION(use_forged_handle) {
    HPy uninitialized = {0x7ffd1234};
    return HPy_Str(ctx, uninitialized); /* forged-handle */
}

FUNCTION(use_null_handle) {
    HPy missing = HPy_GetAttr_s(ctx, self, "missing");
    return HPy_Negative(ctx, missing); /* null-handle */
}

FUNCTION(close_argument) {
    HPy_Close(ctx, self); /* borrowed-closed */
    return none(ctx);
}

FUNCTION(close_constant) {
    HPy_Close(ctx, ctx->h_True); /* borrowed-closed */
    return none(ctx);
}

FUNCTION(return_argument) { /* borrowed-returned */
    return self;
}

FUNCTION(return_constant) { /* borrowed-returned */
    return ctx->h_None;
}

static HPy kept_argument;

FUNCTION(keep_argument) {
    kept_argument = self;
    return none(ctx);
}

FUNCTION(use_kept_argument) {
    call_function(ctx, self, "keep_argument");
    return HPy_Type(ctx, kept_argument); /* argument-kept */
}

/* Call this in one runtime, and the next function in another. */
static HPy kept_handle;

FUNCTION(keep_handle) {
    kept_handle = HPyList_New(ctx, 1);
    return none(ctx);
}

FUNCTION(use_kept_handle) {
    return HPy_Dup(ctx, kept_handle); /* foreign-handle */
}

FUNCTION(check_against_non_type) {
    int matches = HPy_TypeCheck(ctx, self, ctx->h_None); /* not-a-type */
    return HPyBool_FromLong(ctx, matches);
}
