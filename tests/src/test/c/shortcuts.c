/* Calls every function of the fast table on operands that it should handle without Java. */
#include "holder_type.h"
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
    EXPECT_ROUND_TRIP(Int64_t, -(INT64_C(1) << 48));
    EXPECT_ROUND_TRIP(UInt64_t, (UINT64_C(1) << 48) - 1);
    EXPECT_ROUND_TRIP(Size_t, 7);
    EXPECT_ROUND_TRIP(Ssize_t, -7);
    HPy minus_two = kept(ctx, tracker, HPyLong_FromInt32_t(ctx, -2));
    EXPECT(HPyLong_AsUInt32_tMask(ctx, minus_two) == UINT32_MAX - 1);
    EXPECT(HPyLong_AsUInt64_tMask(ctx, minus_two) == UINT64_MAX - 1);
    EXPECT(HPyLong_AsDouble(ctx, minus_two) == -2);
    EXPECT(HPyFloat_AsDouble(ctx, kept(ctx, tracker, HPyFloat_FromDouble(ctx, 0.1))) == 0.1);
    EXPECT(HPyNumber_Check(ctx, kept(ctx, tracker, HPyLong_FromInt64_t(ctx, INT64_MAX))));
    EXPECT(HPy_Is(ctx, kept(ctx, tracker, HPyBool_FromBool(ctx, true)), ctx->h_True));
    EXPECT(!HPyCallable_Check(ctx, minus_two) && !HPyIter_Check(ctx, ctx->h_None));
    EXPECT(HPy_IsTrue(ctx, minus_two) && !HPy_IsTrue(ctx, ctx->h_None));
    HPyErr_Clear(ctx);
    EXPECT(!HPyErr_Occurred(ctx));
    return NULL;
}

static const char *calculate(HPyContext *ctx) {
    /* Small numbers live in their handles on both tables, so these are not closed. */
    HPy seven = HPyLong_FromLong(ctx, 7), minus_two = HPyLong_FromLong(ctx, -2);
    HPy two = HPyLong_FromLong(ctx, 2);
#define EXPECT_NUMBER(call, value) EXPECT(HPyFloat_AsDouble(ctx, call) == value)
#define EXPECT_BOTH(name, right, value)                                                            \
    EXPECT_NUMBER(HPy_##name(ctx, seven, right), value);                                           \
    EXPECT_NUMBER(HPy_InPlace##name(ctx, seven, right), value)
    EXPECT_BOTH(Add, minus_two, 5);
    EXPECT_BOTH(Subtract, minus_two, 9);
    EXPECT_BOTH(Multiply, minus_two, -14);
    EXPECT_BOTH(TrueDivide, minus_two, -3.5);
    EXPECT_BOTH(FloorDivide, minus_two, -4);
    EXPECT_BOTH(Remainder, minus_two, -1);
    EXPECT_BOTH(Lshift, two, 28);
    EXPECT_BOTH(Rshift, two, 1);
    EXPECT_BOTH(And, minus_two, 6);
    EXPECT_BOTH(Or, minus_two, -1);
    EXPECT_BOTH(Xor, minus_two, -7);
    EXPECT_NUMBER(HPy_Negative(ctx, seven), -7);
    EXPECT_NUMBER(HPy_Positive(ctx, minus_two), -2);
    EXPECT_NUMBER(HPy_Absolute(ctx, minus_two), 2);
    EXPECT_NUMBER(HPy_Invert(ctx, seven), -8);
    EXPECT_NUMBER(HPy_Index(ctx, seven), 7);
    EXPECT_NUMBER(HPy_Long(ctx, HPyFloat_FromDouble(ctx, -2.5)), -2);
    EXPECT_NUMBER(HPy_Float(ctx, seven), 7);
    EXPECT(HPy_Hash(ctx, minus_two) == -2 && HPy_RichCompareBool(ctx, two, seven, HPy_LT));
    EXPECT(HPy_Is(ctx, HPy_RichCompare(ctx, two, seven, HPy_GE), ctx->h_False));
    return NULL;
}

/* The str is "s". */
static const char *convert_text(HPyContext *ctx, HPyTracker tracker, HPy str) {
    EXPECT(HPy_Length(ctx, kept(ctx, tracker, HPyUnicode_DecodeASCII(ctx, "abc", 2, NULL))) == 2);
    EXPECT(HPy_Length(ctx, kept(ctx, tracker, HPyUnicode_DecodeLatin1(ctx, "\xe9", 1, NULL))) == 1);
    EXPECT(HPy_IsTrue(ctx, kept(ctx, tracker, HPyUnicode_DecodeFSDefaultAndSize(ctx, "abc", 2))));
    EXPECT(HPyBytes_Size(ctx, kept(ctx, tracker, HPyUnicode_AsASCIIString(ctx, str))) == 1);
    EXPECT(HPyBytes_Size(ctx, kept(ctx, tracker, HPyUnicode_AsLatin1String(ctx, str))) == 1);
    EXPECT(HPyBytes_AsString(ctx, kept(ctx, tracker, HPyUnicode_AsUTF8String(ctx, str)))[0] == 's');
    EXPECT(HPyUnicode_ReadChar(ctx, str, 0) == 's' && HPy_RichCompareBool(ctx, str, str, HPy_LE));
    EXPECT(HPy_Length(ctx, kept(ctx, tracker, HPyUnicode_Substring(ctx, str, 0, 1))) == 1);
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
    EXPECT(HPyType_IsSubtype(ctx, ctx->h_BoolType, ctx->h_LongType));
    return NULL;
}

/* Java is asked once whether two types match. Raising always needs it. */
static const char *match_error(HPyContext *ctx) {
    HPyErr_SetString(ctx, ctx->h_KeyError, "absent");
    bool matches = HPyErr_ExceptionMatches(ctx, ctx->h_LookupError);
    HPyErr_Clear(ctx);
    EXPECT(matches);
    return NULL;
}

static const char *use_structs(HPyContext *ctx, const HPy *instances) {
    for (int shape = 0; shape < SHAPE_COUNT; shape++)
        EXPECT(*counter_of(ctx, instances[shape], shape) == 0);
    return NULL;
}

/* The first instance of a type, and each store into a global, need Java. */
static void prepare_holders(HPyContext *ctx) {
    Holder *holder;
    HPy type = HPyType_FromSpec(ctx, &holder_spec, NULL);
    HPy_Close(ctx, HPy_New(ctx, type, &holder));
    HPyGlobal_Store(ctx, &globals[0], type);
    HPy_Close(ctx, type);
}

static const char *use_holders(HPyContext *ctx, HPyTracker tracker) {
    Holder *holder;
    HPy type = kept(ctx, tracker, HPyGlobal_Load(ctx, globals[0]));
    HPy owner = kept(ctx, tracker, HPy_New(ctx, type, &holder));
    kept(ctx, tracker, HPyType_GenericNew(ctx, type, NULL, 0, HPy_NULL));
    HPyField_Store(ctx, owner, &holder->fields[0], kept(ctx, tracker, HPyDict_New(ctx)));
    HPy dict = kept(ctx, tracker, HPyField_Load(ctx, owner, holder->fields[0]));
    EXPECT(HPy_Is(ctx, kept(ctx, tracker, HPy_Type(ctx, dict)), ctx->h_DictType));
    return NULL;
}

static const char *read_back(HPyContext *ctx, HPyTracker tracker) {
    HPy dict = kept(ctx, tracker, HPyDict_New(ctx));
    HPy_SetItem_s(ctx, dict, "key", ctx->h_True);
    HPy keys = kept(ctx, tracker, HPyDict_Keys(ctx, dict));
    HPy key = kept(ctx, tracker, HPy_GetItem_i(ctx, keys, 0));
    EXPECT(strcmp(HPyUnicode_AsUTF8AndSize(ctx, key, NULL), "key") == 0);
    EXPECT(HPy_IsTrue(ctx, kept(ctx, tracker, HPy_GetItem(ctx, dict, key))));
    EXPECT(HPy_IsTrue(ctx, kept(ctx, tracker, HPy_GetItem_s(ctx, dict, "key"))));
    EXPECT(HPy_Contains(ctx, dict, key) == 1);
    HPy iterator = kept(ctx, tracker, HPy_GetIter(ctx, keys));
    EXPECT(HPy_Length(ctx, kept(ctx, tracker, HPyIter_Next(ctx, iterator))) == 3);
    EXPECT(HPy_IsNull(HPyIter_Next(ctx, iterator)));
    return NULL;
}

/* Takes a sequence, a count and a step. Gives the sum of that many items, a step apart. */
VARARGS(sum_items) {
    HPy_ssize_t count = HPyLong_AsSsize_t(ctx, args[1]), step = HPyLong_AsSsize_t(ctx, args[2]);
    double sum = 0;
    for (HPy_ssize_t i = 0; i < count; i++) {
        HPy item = HPy_GetItem_i(ctx, args[0], i * step);
        sum += HPyFloat_AsDouble(ctx, item);
        HPy_Close(ctx, item);
    }
    return HPyFloat_FromDouble(ctx, sum);
}

static double number_at(HPyContext *ctx, HPy sequence, HPy_ssize_t index) {
    HPy item = HPy_GetItem_i(ctx, sequence, index);
    double number = HPyFloat_AsDouble(ctx, item);
    HPy_Close(ctx, item);
    return number;
}

/* Takes a list and a distance. Multiplies each item by the one that far before it, in a ring. */
VARARGS(sum_products) {
    HPy_ssize_t length = HPy_Length(ctx, args[0]), distance = HPyLong_AsSsize_t(ctx, args[1]);
    double sum = 0;
    for (HPy_ssize_t i = 0; i < length; i++) {
        double item = number_at(ctx, args[0], i);
        sum += item * number_at(ctx, args[0], (i + length - distance) % length);
    }
    return HPyFloat_FromDouble(ctx, sum);
}

/* Goes through a square list of lists, column by column. */
ONE_ARG(sum_columns) {
    HPy_ssize_t side = HPy_Length(ctx, arg);
    double sum = 0;
    for (HPy_ssize_t i = 0; i < side * side; i++) {
        HPy row = HPy_GetItem_i(ctx, arg, i % side);
        sum += number_at(ctx, row, i / side);
        HPy_Close(ctx, row);
    }
    return HPyFloat_FromDouble(ctx, sum);
}

/* Iterates over a list, and calls each item that is no number. */
ONE_ARG(sum_or_call) {
    HPy iterator = HPy_GetIter(ctx, arg);
    double sum = 0;
    for (HPy item; !HPy_IsNull(item = HPyIter_Next(ctx, iterator)); HPy_Close(ctx, item)) {
        if (HPyCallable_Check(ctx, item))
            HPy_Close(ctx, HPy_Call(ctx, item, NULL, 0, HPy_NULL));
        else
            sum += HPyFloat_AsDouble(ctx, item);
    }
    HPy_Close(ctx, iterator);
    return HPyFloat_FromDouble(ctx, sum);
}

/* Gives a float's repr, and the float that this reads back as. */
ONE_ARG(write_and_read) {
    HPy text = HPy_Repr(ctx, arg), number = HPy_Float(ctx, text);
    HPy both = HPyTuple_Pack(ctx, 2, text, number);
    HPy_Close(ctx, text);
    HPy_Close(ctx, number);
    return both;
}

/* Gives a list of a new holder for each item of a list, with the item in its first field. */
ONE_ARG(hold_each) {
    HPy type = HPyType_FromSpec(ctx, &holder_spec, NULL);
    HPy holders = HPyList_New(ctx, 0);
    for (HPy_ssize_t i = 0; i < HPy_Length(ctx, arg); i++) {
        Holder *holder;
        HPy owner = HPy_New(ctx, type, &holder), item = HPy_GetItem_i(ctx, arg, i);
        HPyField_Store(ctx, owner, &holder->fields[0], item);
        HPyList_Append(ctx, holders, owner);
        HPy_Close(ctx, item);
        HPy_Close(ctx, owner);
    }
    HPy_Close(ctx, type);
    return holders;
}

/* Gives the sum of the first bytes and the lengths of its arguments, which are strs. */
VARARGS(sum_initials) {
    long sum = 0;
    for (size_t i = 0; i < nargs; i++)
        sum += HPyUnicode_AsUTF8AndSize(ctx, args[i], NULL)[0] + HPy_Length(ctx, args[i]);
    return HPyLong_FromLong(ctx, sum);
}

/* Takes a list of strs, and closes each three times. Gives the last. */
ONE_ARG(close_too_often) {
    HPy_ssize_t length = HPy_Length(ctx, arg);
    for (HPy_ssize_t i = 0; i < length; i++) {
        HPy item = HPy_GetItem_i(ctx, arg, i);
        for (int times = 0; times < 3; times++)
            HPy_Close(ctx, item);
    }
    HPy_Close(ctx, arg);
    return HPy_GetItem_i(ctx, arg, length - 1);
}

/* Takes a callable, which is called before and after the shortcuts, and what ask_again needs. */
VARARGS(take_all) {
    const char *failed = ask_again(ctx, args + 1);
    failed = failed ? failed : match_error(ctx);
    prepare_holders(ctx);
    HPy before = HPy_Call(ctx, args[0], NULL, 0, HPy_NULL);
    HPyTracker tracker = HPyTracker_New(ctx, 0);
    HPyTracker_ForgetAll(ctx, tracker);
    failed = failed ? failed : use_numbers(ctx, tracker);
    failed = failed ? failed : calculate(ctx);
    failed = failed ? failed : convert_text(ctx, tracker, args[1]);
    failed = failed ? failed : match_error(ctx);
    failed = failed ? failed : make_containers(ctx, tracker);
    failed = failed ? failed : ask_again(ctx, args + 1);
    failed = failed ? failed : use_structs(ctx, args + 3);
    failed = failed ? failed : use_holders(ctx, tracker);
    failed = failed ? failed : read_back(ctx, tracker);
    HPyTracker_Close(ctx, tracker);
    HPy after = HPy_Call(ctx, args[0], NULL, 0, HPy_NULL);
    HPy result = failed ? HPyErr_SetString(ctx, ctx->h_AssertionError, failed)
                        : HPyTuple_Pack(ctx, 2, before, after);
    HPy_Close(ctx, before);
    HPy_Close(ctx, after);
    return result;
}

MODULE_WITH_GLOBALS(shortcuts, &shaped_types, &take_all, &sum_items, &write_and_read, &sum_products,
                    &sum_columns, &sum_or_call, &hold_each, &sum_initials, &close_too_often)
