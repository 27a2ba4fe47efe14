/* Offers API functions as methods of the same names. The module itself stands for a null argument,
 * and bytes for a C string. A result comes back as an object. */
#include "testing.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_ITEMS = 16 };

static HPy or_null(HPyContext *ctx, HPy self, HPy argument) {
    return HPy_Is(ctx, argument, self) ? HPy_NULL : argument;
}

static const char *text_or_null(HPyContext *ctx, HPy self, HPy argument) {
    return HPy_Is(ctx, argument, self) ? NULL : HPyBytes_AsString(ctx, argument);
}

/* The ways to read an argument. Digits keep the test of a conversion apart from its inverse. */
#define OBJECT(i) or_null(ctx, self, args[i])
#define TEXT(i) text_or_null(ctx, self, args[i])
#define SIZED_TEXT(i) TEXT(i), HPyBytes_Size(ctx, args[i])
#define SIZE(i) HPyLong_AsSsize_t(ctx, args[i])
#define SIGNED_DIGITS(i) strtoll(TEXT(i), NULL, 10)
#define UNSIGNED_DIGITS(i) strtoull(TEXT(i), NULL, 10)

/* The ways to give a result. Each fails only on the function's own error value. */
#define AS_NUMBER(name, type, convert)                                                             \
    static HPy name(HPyContext *ctx, type value) {                                                 \
        return value == (type)-1 && HPyErr_Occurred(ctx) ? HPy_NULL : convert(ctx, value);         \
    }
AS_NUMBER(as_int, int64_t, HPyLong_FromInt64_t)
AS_NUMBER(as_uint32, uint32_t, HPyLong_FromUInt32_t)
AS_NUMBER(as_uint64, uint64_t, HPyLong_FromUInt64_t)
AS_NUMBER(as_float, double, HPyFloat_FromDouble)

static HPy as_object(HPyContext *ctx, HPy object) {
    return object;
}

static HPy as_optional(HPyContext *ctx, HPy object) {
    return HPy_IsNull(object) && !HPyErr_Occurred(ctx) ? HPyUnicode_FromString(ctx, "NULL")
                                                       : object;
}

static HPy as_address(HPyContext *ctx, void *address) {
    return address == NULL && HPyErr_Occurred(ctx) ? HPy_NULL
                                                   : HPyLong_FromSize_t(ctx, (size_t)address);
}

static HPy as_bytes(HPyContext *ctx, const char *text) {
    return text == NULL ? HPy_NULL : HPyBytes_FromString(ctx, text);
}

/* Each list of probes gives X the function, its way to give the result, and its arguments. */
#define UNARY(X, function, result) X(function, result, OBJECT(0))
#define BINARY(X, function, result) X(function, result, OBJECT(0), OBJECT(1))
#define TERNARY(X, function, result) X(function, result, OBJECT(0), OBJECT(1), OBJECT(2))
#define OPERATOR(X, name) BINARY(X, HPy_##name, as_object) BINARY(X, HPy_InPlace##name, as_object)

// clang-format off
#define PROBES(X) \
    OPERATOR(X, Add) OPERATOR(X, Subtract) OPERATOR(X, Multiply) OPERATOR(X, MatrixMultiply) \
    OPERATOR(X, FloorDivide) OPERATOR(X, TrueDivide) OPERATOR(X, Remainder) \
    OPERATOR(X, Lshift) OPERATOR(X, Rshift) OPERATOR(X, And) OPERATOR(X, Xor) OPERATOR(X, Or) \
    BINARY(X, HPy_Divmod, as_object) \
    TERNARY(X, HPy_Power, as_object) \
    TERNARY(X, HPy_InPlacePower, as_object) \
    UNARY(X, HPy_Negative, as_object) \
    UNARY(X, HPy_Positive, as_object) \
    UNARY(X, HPy_Absolute, as_object) \
    UNARY(X, HPy_Invert, as_object) \
    UNARY(X, HPy_Index, as_object) \
    UNARY(X, HPy_Long, as_object) \
    UNARY(X, HPy_Float, as_object) \
    X(HPyLong_FromInt32_t, as_object, SIGNED_DIGITS(0)) \
    X(HPyLong_FromInt64_t, as_object, SIGNED_DIGITS(0)) \
    X(HPyLong_FromSsize_t, as_object, SIGNED_DIGITS(0)) \
    X(HPyLong_FromUInt32_t, as_object, UNSIGNED_DIGITS(0)) \
    X(HPyLong_FromUInt64_t, as_object, UNSIGNED_DIGITS(0)) \
    X(HPyLong_FromSize_t, as_object, UNSIGNED_DIGITS(0)) \
    X(HPyBool_FromBool, as_object, SIGNED_DIGITS(0)) \
    X(HPyFloat_FromDouble, as_object, *(const double *)memcpy(&(double){0}, TEXT(0), 8)) \
    UNARY(X, HPyLong_AsInt32_t, as_int) \
    UNARY(X, HPyLong_AsInt64_t, as_int) \
    UNARY(X, HPyLong_AsSsize_t, as_int) \
    UNARY(X, HPyLong_AsUInt32_t, as_uint32) \
    UNARY(X, HPyLong_AsUInt32_tMask, as_uint32) \
    UNARY(X, HPyLong_AsUInt64_t, as_uint64) \
    UNARY(X, HPyLong_AsUInt64_tMask, as_uint64) \
    UNARY(X, HPyLong_AsSize_t, as_uint64) \
    UNARY(X, HPyLong_AsVoidPtr, as_address) \
    UNARY(X, HPyLong_AsDouble, as_float) \
    UNARY(X, HPyFloat_AsDouble, as_float) \
    UNARY(X, HPyNumber_Check, as_int) \
    UNARY(X, HPyCallable_Check, as_int) \
    UNARY(X, HPyBytes_Check, as_int) \
    UNARY(X, HPyUnicode_Check, as_int) \
    UNARY(X, HPyList_Check, as_int) \
    UNARY(X, HPyTuple_Check, as_int) \
    UNARY(X, HPyDict_Check, as_int) \
    UNARY(X, HPyIter_Check, as_int) \
    UNARY(X, HPy_Type, as_object) \
    BINARY(X, HPy_TypeCheck, as_int) \
    BINARY(X, HPy_Is, as_int) \
    UNARY(X, HPy_IsTrue, as_int) \
    UNARY(X, HPy_Hash, as_int) \
    UNARY(X, HPy_Repr, as_object) \
    UNARY(X, HPy_Str, as_object) \
    UNARY(X, HPy_ASCII, as_object) \
    UNARY(X, HPy_Bytes, as_object) \
    X(HPy_RichCompare, as_object, OBJECT(0), OBJECT(1), SIZE(2)) \
    X(HPy_RichCompareBool, as_int, OBJECT(0), OBJECT(1), SIZE(2)) \
    UNARY(X, HPy_Length, as_int) \
    BINARY(X, HPy_Contains, as_int) \
    BINARY(X, HPy_GetItem, as_object) \
    X(HPy_GetItem_i, as_object, OBJECT(0), SIZE(1)) \
    X(HPy_GetItem_s, as_object, OBJECT(0), TEXT(1)) \
    TERNARY(X, HPy_SetItem, as_int) \
    X(HPy_SetItem_i, as_int, OBJECT(0), SIZE(1), OBJECT(2)) \
    X(HPy_SetItem_s, as_int, OBJECT(0), TEXT(1), OBJECT(2)) \
    BINARY(X, HPy_DelItem, as_int) \
    X(HPy_DelItem_i, as_int, OBJECT(0), SIZE(1)) \
    X(HPy_DelItem_s, as_int, OBJECT(0), TEXT(1)) \
    X(HPy_GetSlice, as_object, OBJECT(0), SIZE(1), SIZE(2)) \
    X(HPy_SetSlice, as_int, OBJECT(0), SIZE(1), SIZE(2), OBJECT(3)) \
    X(HPy_DelSlice, as_int, OBJECT(0), SIZE(1), SIZE(2)) \
    TERNARY(X, HPySlice_New, as_object) \
    UNARY(X, HPyIter_Next, as_optional) \
    BINARY(X, HPy_GetAttr, as_object) \
    X(HPy_GetAttr_s, as_object, OBJECT(0), TEXT(1)) \
    BINARY(X, HPy_HasAttr, as_int) \
    X(HPy_HasAttr_s, as_int, OBJECT(0), TEXT(1)) \
    TERNARY(X, HPy_SetAttr, as_int) \
    X(HPy_SetAttr_s, as_int, OBJECT(0), TEXT(1), OBJECT(2)) \
    TERNARY(X, HPy_CallTupleDict, as_object) \
    X(HPyList_New, as_object, SIZE(0)) \
    BINARY(X, HPyList_Append, as_int) \
    X(HPyList_Insert, as_int, OBJECT(0), SIZE(1), OBJECT(2)) \
    UNARY(X, HPyDict_Keys, as_object) \
    UNARY(X, HPyDict_Copy, as_object) \
    UNARY(X, HPyBytes_Size, as_int) \
    UNARY(X, HPyBytes_GET_SIZE, as_int) \
    UNARY(X, HPyBytes_AsString, as_bytes) \
    UNARY(X, HPyBytes_AS_STRING, as_bytes) \
    X(HPyBytes_FromString, as_object, TEXT(0)) \
    X(HPyBytes_FromStringAndSize, as_object, TEXT(0), SIZE(1)) \
    X(HPyUnicode_FromString, as_object, TEXT(0)) \
    UNARY(X, HPyUnicode_AsASCIIString, as_object) \
    UNARY(X, HPyUnicode_AsLatin1String, as_object) \
    UNARY(X, HPyUnicode_AsUTF8String, as_object) \
    UNARY(X, HPyUnicode_EncodeFSDefault, as_object) \
    X(HPyUnicode_DecodeFSDefault, as_object, TEXT(0)) \
    X(HPyUnicode_DecodeFSDefaultAndSize, as_object, SIZED_TEXT(0)) \
    X(HPyUnicode_DecodeASCII, as_object, SIZED_TEXT(0), TEXT(1)) \
    X(HPyUnicode_DecodeLatin1, as_object, SIZED_TEXT(0), TEXT(1)) \
    X(HPyUnicode_FromEncodedObject, as_object, OBJECT(0), TEXT(1), TEXT(2)) \
    X(HPyUnicode_ReadChar, as_uint32, OBJECT(0), SIZE(1)) \
    X(HPyUnicode_Substring, as_object, OBJECT(0), SIZE(1), SIZE(2)) \
    X(HPyErr_SetString, as_object, OBJECT(0), TEXT(1)) \
    BINARY(X, HPyErr_SetObject, as_object) \
    X(HPyErr_NewException, as_object, TEXT(0), OBJECT(1), OBJECT(2)) \
    X(HPyErr_NewExceptionWithDoc, as_object, TEXT(0), TEXT(1), OBJECT(2), OBJECT(3)) \
    X(HPyErr_WarnEx, as_int, OBJECT(0), TEXT(1), SIZE(2)) \
    X(HPyImport_ImportModule, as_object, TEXT(0)) \
    X(HPy_Compile_s, as_object, TEXT(0), TEXT(1), SIZE(2)) \
    TERNARY(X, HPy_EvalCode, as_object) \
    X(HPyContextVar_New, as_object, TEXT(0), OBJECT(1)) \
    BINARY(X, HPyContextVar_Set, as_object)
// clang-format on

#define PROBE(function)                                                                            \
    HPyDef_METH(probe_##function, #function, HPyFunc_VARARGS)                                      \
    static HPy probe_##function##_impl(HPyContext *ctx, HPy self, const HPy *args, size_t nargs)

#define DEFINE(function, result, ...)                                                              \
    PROBE(function) {                                                                              \
        return result(ctx, function(ctx, __VA_ARGS__));                                            \
    }
PROBES(DEFINE)

/* Takes the callable, the keywords' names, and then all values. */
#define CALL_PROBE(function)                                                                       \
    PROBE(function) {                                                                              \
        HPy names = OBJECT(1);                                                                     \
        size_t named = HPy_IsNull(names) ? 0 : (size_t)HPy_Length(ctx, names);                     \
        return function(ctx, args[0], args + 2, nargs - 2 - named, names);                         \
    }
CALL_PROBE(HPy_Call)
CALL_PROBE(HPy_CallMethod)

PROBE(HPyTuple_FromArray) {
    return HPyTuple_FromArray(ctx, args, (HPy_ssize_t)nargs);
}

/* Gives a list of the iterator's first items. */
PROBE(HPy_GetIter) {
    HPy iterator = HPy_GetIter(ctx, args[0]);
    if (HPy_IsNull(iterator))
        return HPy_NULL;
    HPy items = HPyList_New(ctx, 0);
    for (int i = 0; i < MAX_ITEMS; i++) {
        HPy item = HPyIter_Next(ctx, iterator);
        if (HPy_IsNull(item))
            break;
        HPyList_Append(ctx, items, item);
        HPy_Close(ctx, item);
    }
    HPy_Close(ctx, iterator);
    if (!HPyErr_Occurred(ctx))
        return items;
    HPy_Close(ctx, items);
    return HPy_NULL;
}

PROBE(HPySlice_Unpack) {
    HPy_ssize_t start, stop, step;
    if (HPySlice_Unpack(ctx, args[0], &start, &stop, &step) < 0)
        return HPy_NULL;
    return HPy_BuildValue(ctx, "LLL", (long long)start, (long long)stop, (long long)step);
}

/* Includes the final NUL. */
PROBE(HPyUnicode_AsUTF8AndSize) {
    HPy_ssize_t size;
    const char *utf8 = HPyUnicode_AsUTF8AndSize(ctx, args[0], &size);
    return utf8 == NULL ? HPy_NULL : HPyBytes_FromStringAndSize(ctx, utf8, size + 1);
}

/* Takes the size, and then the characters. */
PROBE(HPyUnicode_FromWideChar) {
    wchar_t wide[MAX_ITEMS + 1] = {0};
    for (size_t i = 1; i < nargs && i <= MAX_ITEMS; i++)
        wide[i - 1] = (wchar_t)SIZE(i);
    return HPyUnicode_FromWideChar(ctx, wide, SIZE(0));
}

/* Takes the type to raise, and the candidate. */
PROBE(HPyErr_ExceptionMatches) {
    if (!HPy_IsNull(OBJECT(0)))
        HPyErr_SetString(ctx, args[0], "pending");
    int matches = HPyErr_ExceptionMatches(ctx, args[1]);
    HPyErr_Clear(ctx);
    return HPyLong_FromLong(ctx, matches);
}

PROBE(HPyErr_NoMemory) {
    return HPyErr_NoMemory(ctx);
}

/* These two take errno first. */

PROBE(HPyErr_SetFromErrnoWithFilename) {
    const char *name = TEXT(2);
    errno = (int)SIZE(0);
    return HPyErr_SetFromErrnoWithFilename(ctx, args[1], name);
}

PROBE(HPyErr_SetFromErrnoWithFilenameObjects) {
    HPy first = OBJECT(2), second = OBJECT(3);
    errno = (int)SIZE(0);
    return HPyErr_SetFromErrnoWithFilenameObjects(ctx, args[1], first, second);
}

/* Takes a callable that raises, and the origin. */
PROBE(HPyErr_WriteUnraisable) {
    HPy origin = OBJECT(1);
    HPy_Close(ctx, HPy_Call(ctx, args[0], NULL, 0, HPy_NULL));
    HPyErr_WriteUnraisable(ctx, origin);
    return none(ctx);
}

PROBE(HPyContextVar_Get) {
    HPy value;
    return HPyContextVar_Get(ctx, args[0], OBJECT(1), &value) < 0 ? HPy_NULL
                                                                  : as_optional(ctx, value);
}

#define LIST(function, ...) , &probe_##function
MODULE(api_probe, &probe_HPy_Call PROBES(LIST), &probe_HPy_CallMethod, &probe_HPyTuple_FromArray,
       &probe_HPy_GetIter, &probe_HPySlice_Unpack, &probe_HPyUnicode_AsUTF8AndSize,
       &probe_HPyUnicode_FromWideChar, &probe_HPyErr_ExceptionMatches, &probe_HPyErr_NoMemory,
       &probe_HPyErr_SetFromErrnoWithFilename, &probe_HPyErr_SetFromErrnoWithFilenameObjects,
       &probe_HPyErr_WriteUnraisable, &probe_HPyContextVar_Get)
