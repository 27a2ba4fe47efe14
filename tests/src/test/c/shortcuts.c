/* Calls every function of the fast table on operands that it should handle without Java. */
#include "shaped_types.h"

#define EXPECT(condition)                                                                          \
    if (!(condition))                                                                              \
    return #condition

#define EXPECT_ROUND_TRIP(type, value)                                                             \
    EXPECT(HPyLong_As##type(ctx, kept(ctx, tracker, HPyLong_From##type(ctx, value))) == value)

static HPy kept(HPyContext *ctx, HPyTracker tracker, HPy h) {
    HPyTracker_Add(ctx, tracker, h);
    return h;
}

/* Each of these gives the expectation that failed, or NULL. */

static const char *use_numbers(HPyContext *ctx, HPyTracker tracker) {
    EXPECT_ROUND_TRIP(Int32_t, INT32_MIN);
    EXPECT_ROUND_TRIP(UInt32_t, UINT32_MAX);
    EXPECT_ROUND_TRIP(Int64_t, -(INT64_C(1) << 49));
    EXPECT_ROUND_TRIP(UInt64_t, (UINT64_C(1) << 49) - 1);
    EXPECT_ROUND_TRIP(Size_t, 7);
    EXPECT_ROUND_TRIP(Ssize_t, -7);
    HPy minus_two = kept(ctx, tracker, HPyLong_FromInt32_t(ctx, -2));
    EXPECT(HPyLong_AsUInt32_tMask(ctx, minus_two) == UINT32_MAX - 1);
    EXPECT(HPyLong_AsUInt64_tMask(ctx, minus_two) == UINT64_MAX - 1);
    EXPECT(HPyLong_AsDouble(ctx, minus_two) == -2);
    EXPECT(HPyFloat_AsDouble(ctx, kept(ctx, tracker, HPyFloat_FromDouble(ctx, 0.1))) == 0.1);
    EXPECT(HPyNumber_Check(ctx, kept(ctx, tracker, HPyLong_FromInt64_t(ctx, INT64_MAX))));
    EXPECT(HPy_Is(ctx, kept(ctx, tracker, HPyBool_FromBool(ctx, true)), ctx->h_True));
    EXPECT(HPy_IsTrue(ctx, minus_two) && !HPy_IsTrue(ctx, ctx->h_None));
    HPyErr_Clear(ctx);
    EXPECT(!HPyErr_Occurred(ctx));
    return NULL;
}

static const char *make_containers(HPyContext *ctx, HPyTracker tracker) {
    HPy text = kept(ctx, tracker, HPyUnicode_FromString(ctx, "caf\xc3\xa9"));
    HPy list = kept(ctx, tracker, HPyList_New(ctx, 1));
    HPy dict = kept(ctx, tracker, HPyDict_New(ctx));
    EXPECT(HPy_SetItem_i(ctx, list, 0, text) == 0 && HPyList_Append(ctx, list, dict) == 0);
    EXPECT(HPy_SetItem(ctx, dict, text, text) == 0 && HPy_SetItem_s(ctx, dict, "key", text) == 0);
    EXPECT(HPyUnicode_Check(ctx, text) && HPyList_Check(ctx, list) && HPyDict_Check(ctx, dict));
    EXPECT(HPy_Length(ctx, list) == 2);
    EXPECT(HPyTuple_Check(ctx, kept(ctx, tracker, HPyTuple_FromArray(ctx, &list, 1))));
    HPy bytes = kept(ctx, tracker, HPyBytes_FromString(ctx, "abc"));
    EXPECT(HPyBytes_Check(ctx, bytes) && HPyBytes_Size(ctx, bytes) == 3);
    bytes = kept(ctx, tracker, HPyBytes_FromStringAndSize(ctx, "a\0", 2));
    EXPECT(HPyBytes_GET_SIZE(ctx, bytes) == 2);
#define USE_BUILDER(Builder)                                                                       \
    {                                                                                              \
        Builder##_Cancel(ctx, Builder##_New(ctx, 3));                                              \
        Builder builder = Builder##_New(ctx, 1);                                                   \
        Builder##_Set(ctx, builder, 0, text);                                                      \
        EXPECT(HPy_Length(ctx, kept(ctx, tracker, Builder##_Build(ctx, builder))) == 1);           \
    }
    USE_BUILDER(HPyListBuilder)
    USE_BUILDER(HPyTupleBuilder)
    HPy_Close(ctx, HPy_Dup(ctx, list));
    return NULL;
}

/* Java is asked for these once. The objects are a str, bytes, and an instance of each shape. */
static const char *ask_again(HPyContext *ctx, const HPy *objects) {
    EXPECT(HPyUnicode_AsUTF8AndSize(ctx, objects[0], NULL)[0] == 's');
    EXPECT(HPyBytes_AsString(ctx, objects[1])[0] == 'b');
    EXPECT(HPyBytes_AS_STRING(ctx, objects[1])[1] == '\0');
    EXPECT(HPy_TypeCheck(ctx, objects[2], ctx->h_BaseObjectType));
    EXPECT(!HPy_TypeCheck(ctx, objects[2], ctx->h_ListType));
    return NULL;
}

static const char *use_structs(HPyContext *ctx, const HPy *instances) {
    for (int shape = 0; shape < SHAPE_COUNT; shape++)
        EXPECT(*counter_of(ctx, instances[shape], shape) == 0);
    return NULL;
}

/* Takes a callable, which is called before and after the shortcuts, and what ask_again needs. */
VARARGS(take_all) {
    const char *failed = ask_again(ctx, args + 1);
    HPy before = HPy_Call(ctx, args[0], NULL, 0, HPy_NULL);
    HPyTracker tracker = HPyTracker_New(ctx, 0);
    HPyTracker_ForgetAll(ctx, tracker);
    failed = failed ? failed : use_numbers(ctx, tracker);
    failed = failed ? failed : make_containers(ctx, tracker);
    failed = failed ? failed : ask_again(ctx, args + 1);
    failed = failed ? failed : use_structs(ctx, args + 3);
    HPyTracker_Close(ctx, tracker);
    HPy after = HPy_Call(ctx, args[0], NULL, 0, HPy_NULL);
    HPy result = failed ? HPyErr_SetString(ctx, ctx->h_AssertionError, failed)
                        : HPyTuple_Pack(ctx, 2, before, after);
    HPy_Close(ctx, before);
    HPy_Close(ctx, after);
    return result;
}

MODULE(shortcuts, &shaped_types, &take_all)
