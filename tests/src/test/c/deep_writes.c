/* Makes writes that the fast table journals, from under a large frame. */
#include "holder_type.h"

__attribute__((noinline)) static bool write_and_call(HPyContext *ctx, HPy owner, HPy list) {
    HPy item = HPyUnicode_FromString(ctx, "written");
    if (!HPy_IsNull(item)) {
        HPyField_Store(ctx, owner, &Holder_AsStruct(ctx, owner)->fields[0], item);
        if (!HPyErr_Occurred(ctx))
            HPyList_Append(ctx, list, item);
    }
    bool succeeded = !HPyErr_Occurred(ctx);
    HPyErr_Clear(ctx);
    /* An upcall, whose failure is of no interest. */
    HPy_HasAttr_s(ctx, owner, "first");
    HPyErr_Clear(ctx);
    HPy_Close(ctx, item);
    return succeeded;
}

NOARGS(new_holder) {
    Holder *holder;
    HPy type = HPyType_FromSpec(ctx, &holder_spec, NULL);
    HPy owner = HPy_New(ctx, type, &holder);
    HPy_Close(ctx, type);
    return owner;
}

/* Takes a holder and a number of bytes. Gives whether the writes reported success, and the list. */
VARARGS(write_below) {
    HPy list = HPyList_New(ctx, 0);
    volatile char *frame = __builtin_alloca(HPyLong_AsSize_t(ctx, args[1]) + 1);
    frame[0] = 1;
    bool succeeded = write_and_call(ctx, args[0], list) && frame[0];
    HPy parts[] = {succeeded ? ctx->h_True : ctx->h_False, list};
    HPy result = HPyTuple_FromArray(ctx, parts, 2);
    HPy_Close(ctx, list);
    return result;
}

/* Takes a holder. Gives whether the writes reported success, and never uses the list again. */
ONE_ARG(write_and_drop) {
    HPy list = HPyList_New(ctx, 0);
    bool succeeded = write_and_call(ctx, arg, list);
    HPy_Close(ctx, list);
    return HPyBool_FromBool(ctx, succeeded);
}

MODULE_WITH_GLOBALS(deep_writes, &new_holder, &write_below, &write_and_drop)
