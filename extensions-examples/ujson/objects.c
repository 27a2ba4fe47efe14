#include "objects.h"

bool fail(HPyContext *ctx, HPy type, const char *message) {
    HPyErr_SetString(ctx, type, message);
    return false;
}

bool clear_error_if(HPyContext *ctx, HPy type) {
    if (!HPyErr_ExceptionMatches(ctx, type)) {
        return false;
    }
    HPyErr_Clear(ctx);
    return true;
}

HPy call_method(HPyContext *ctx, const char *name, const HPy *arguments, size_t count) {
    HPy method_name = HPyUnicode_FromString(ctx, name);
    if (HPy_IsNull(method_name)) {
        return HPy_NULL;
    }
    HPy result = HPy_CallMethod(ctx, method_name, arguments, count, HPy_NULL);
    HPy_Close(ctx, method_name);
    return result;
}

bool find_attribute(HPyContext *ctx, HPy object, const char *name, HPy *attribute) {
    *attribute = HPy_GetAttr_s(ctx, object, name);
    return !HPy_IsNull(*attribute) || clear_error_if(ctx, ctx->h_AttributeError);
}
