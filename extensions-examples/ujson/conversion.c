#include "conversion.h"

#include "objects.h"
#include "text.h"

/* Returns false with an error set. A host without the decimal module has no decimals. */
static bool check_decimal(HPyContext *ctx, HPy object, bool *is_decimal) {
    *is_decimal = false;
    if (!HPyNumber_Check(ctx, object)) {
        return true;
    }
    HPy module = HPyImport_ImportModule(ctx, "decimal");
    if (HPy_IsNull(module)) {
        return clear_error_if(ctx, ctx->h_ImportError);
    }
    HPy type = HPy_GetAttr_s(ctx, module, "Decimal");
    HPy_Close(ctx, module);
    if (HPy_IsNull(type)) {
        return false;
    }
    *is_decimal = HPy_TypeCheck(ctx, type, ctx->h_TypeType) && HPy_TypeCheck(ctx, object, type);
    HPy_Close(ctx, type);
    return true;
}

/* Stores null if there is no such method. Returns false with an error set. */
static bool call_if_present(HPyContext *ctx, HPy object, const char *name, HPy *answer) {
    *answer = HPy_NULL;
    HPy method;
    if (!find_attribute(ctx, object, name, &method)) {
        return false;
    }
    if (HPy_IsNull(method)) {
        return true;
    }
    *answer = HPy_Call(ctx, method, NULL, 0, HPy_NULL);
    HPy_Close(ctx, method);
    return !HPy_IsNull(*answer);
}

static Conversion convert_by_to_dict(HPyContext *ctx, HPy object, HPy *result) {
    HPy answer;
    if (!call_if_present(ctx, object, "toDict", &answer)) {
        return CONVERSION_FAILED;
    }
    if (HPy_IsNull(answer)) {
        return NOT_CONVERTIBLE;
    }
    if (!HPyDict_Check(ctx, answer)) {
        HPy_Close(ctx, answer);
        fail(ctx, ctx->h_TypeError, "toDict() must return a dict");
        return CONVERSION_FAILED;
    }
    *result = answer;
    return CONVERTED_TO_VALUE;
}

static Conversion convert_by_json(HPyContext *ctx, HPy object, HPy *result) {
    HPy answer;
    if (!call_if_present(ctx, object, "__json__", &answer)) {
        return CONVERSION_FAILED;
    }
    if (HPy_IsNull(answer)) {
        return NOT_CONVERTIBLE;
    }
    if (HPyUnicode_Check(ctx, answer)) {
        *result = HPy_Dup(ctx, answer);
    } else if (HPyBytes_Check(ctx, answer)) {
        *result = text_decode_bytes(ctx, answer);
    } else {
        fail(ctx, ctx->h_TypeError, "expected string");
    }
    HPy_Close(ctx, answer);
    return HPy_IsNull(*result) ? CONVERSION_FAILED : CONVERTED_TO_JSON;
}

Conversion convert_object(HPyContext *ctx, HPy object, HPy *result) {
    *result = HPy_NULL;
    bool is_decimal;
    if (!check_decimal(ctx, object, &is_decimal)) {
        return CONVERSION_FAILED;
    }
    if (is_decimal) {
        *result = HPy_Float(ctx, object);
        return HPy_IsNull(*result) ? CONVERSION_FAILED : CONVERTED_TO_VALUE;
    }
    Conversion conversion = convert_by_to_dict(ctx, object, result);
    return conversion == NOT_CONVERTIBLE ? convert_by_json(ctx, object, result) : conversion;
}
