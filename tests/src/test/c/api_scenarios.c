/* Uses of the API that take several calls. It builds with our headers and with HPy 0.9's. */
#include "testing.h"

#include <errno.h>
#include <malloc.h>
#include <stdlib.h>
#include <string.h>

static HPy call_back(HPyContext *ctx, HPy callable) {
    return HPy_Call(ctx, callable, NULL, 0, HPy_NULL);
}

static int64_t allocated_bytes(void) {
    struct mallinfo2 heap = mallinfo2();
    return (int64_t)(heap.uordblks + heap.hblkhd);
}

/* build_KIND(items) reverses the items, setting them from the last place to the first.
 * fail_KIND(size, item) raises AssertionError if the builder speaks before Build. */
#define BUILDER_SCENARIOS(kind, Builder)                                                           \
    ONE_ARG(build_##kind) {                                                                        \
        HPy_ssize_t size = HPy_Length(ctx, arg);                                                   \
        Builder builder = Builder##_New(ctx, size);                                                \
        for (HPy_ssize_t i = 0; i < size; i++) {                                                   \
            HPy item = HPy_GetItem_i(ctx, arg, i);                                                 \
            Builder##_Set(ctx, builder, size - 1 - i, item);                                       \
            HPy_Close(ctx, item);                                                                  \
        }                                                                                          \
        return Builder##_Build(ctx, builder);                                                      \
    }                                                                                              \
    VARARGS(fail_##kind) {                                                                         \
        HPy_ssize_t size = HPyLong_AsSsize_t(ctx, args[0]);                                        \
        Builder##_Cancel(ctx, Builder##_New(ctx, size));                                           \
        Builder builder = Builder##_New(ctx, size);                                                \
        Builder##_Set(ctx, builder, 0, args[1]);                                                   \
        if (!HPyErr_Occurred(ctx))                                                                 \
            return Builder##_Build(ctx, builder);                                                  \
        Builder##_Cancel(ctx, builder);                                                            \
        return HPyErr_SetString(ctx, ctx->h_AssertionError, "raised before Build");                \
    }                                                                                              \
    VARARGS(set_in_##kind##_of_one) {                                                              \
        Builder builder = Builder##_New(ctx, 1);                                                   \
        Builder##_Set(ctx, builder, HPyLong_AsSsize_t(ctx, args[0]), args[1]);                     \
        Builder##_Cancel(ctx, builder);                                                            \
        return HPyErr_Occurred(ctx) ? HPy_NULL : none(ctx);                                        \
    }
BUILDER_SCENARIOS(list, HPyListBuilder)
BUILDER_SCENARIOS(tuple, HPyTupleBuilder)

/* Has a tracker forget the first item, which it then returns, and close the others. */
ONE_ARG(track) {
    HPyTracker tracker = HPyTracker_New(ctx, 0);
    HPy first = HPy_GetItem_i(ctx, arg, 0);
    HPyTracker_Add(ctx, tracker, first);
    HPyTracker_ForgetAll(ctx, tracker);
    for (HPy_ssize_t i = HPy_Length(ctx, arg) - 1; i > 0; i--)
        HPyTracker_Add(ctx, tracker, HPy_GetItem_i(ctx, arg, i));
    HPyTracker_Close(ctx, tracker);
    return first;
}

ONE_ARG(close_null) {
    HPy_Close(ctx, HPy_NULL);
    return HPy_Dup(ctx, arg);
}

/* The callable raises. */
ONE_ARG(clean_up_after) {
    HPy text = HPyUnicode_FromString(ctx, "text");
    HPyUnicode_AsUTF8AndSize(ctx, text, NULL);
    HPyListBuilder list = HPyListBuilder_New(ctx, 2);
    HPyListBuilder_Set(ctx, list, 0, text);
    HPyTupleBuilder tuple = HPyTupleBuilder_New(ctx, 2);
    HPyTupleBuilder_Set(ctx, tuple, 1, text);
    HPyTracker tracker = HPyTracker_New(ctx, 1);
    HPyTracker_Add(ctx, tracker, HPyDict_New(ctx));

    HPy_Close(ctx, call_back(ctx, arg));
    HPy_Close(ctx, text);
    HPyListBuilder_Cancel(ctx, list);
    HPyTupleBuilder_Cancel(ctx, tuple);
    HPyTracker_Close(ctx, tracker);
    return HPy_NULL;
}

/* Parses a dict of two strs. Other text of the same size is made before they are read. */
ONE_ARG(parse_two_strings) {
    static const char *names[] = {"first", "second", NULL};
    const char *first, *second;
    if (!HPyArg_ParseKeywordsDict(ctx, NULL, NULL, 0, arg, "ss", names, &first, &second))
        return HPy_NULL;
    for (int i = 0; i < 100; i++) {
        HPy other = HPyUnicode_FromString(ctx, "########################");
        HPyUnicode_AsUTF8AndSize(ctx, other, NULL);
        HPy_Close(ctx, other);
    }
    return HPy_BuildValue(ctx, "ss", first, second);
}

/* Borrows the bytes of each item in turn, and gives how much more memory is then allocated. */
ONE_ARG(growth_from_borrowing) {
    int64_t before = allocated_bytes();
    for (HPy_ssize_t i = 0; i < HPy_Length(ctx, arg); i++) {
        HPy item = HPy_GetItem_i(ctx, arg, i);
        HPyBytes_AsString(ctx, item);
        HPy_Close(ctx, item);
    }
    return HPyLong_FromInt64_t(ctx, allocated_bytes() - before);
}

/* Takes a sequence and a count of rounds, each with an upcall that gives an object. */
VARARGS(growth_from_upcalls) {
    int64_t before = allocated_bytes();
    for (long round = HPyLong_AsLong(ctx, args[1]); round > 0; round--)
        HPy_Close(ctx, HPy_GetItem_i(ctx, args[0], 0));
    return HPyLong_FromInt64_t(ctx, allocated_bytes() - before);
}

/* Takes a count, a factory, and a check to call once all that the factory made is closed. */
VARARGS(open_and_close) {
    long count = HPyLong_AsLong(ctx, args[0]);
    HPy *handles = calloc((size_t)count, sizeof *handles);
    if (handles == NULL)
        return HPyErr_NoMemory(ctx);
    for (long i = 0; i < count; i++)
        handles[i] = call_back(ctx, args[1]);
    for (long i = 0; i < count; i++)
        HPy_Close(ctx, handles[i]);
    free(handles);
    return call_back(ctx, args[2]);
}

VARARGS(new_point) {
    static HPyStructSequence_Field fields[] = {{"x", "across"}, {"y", "down"}, {NULL, NULL}};
    static HPyStructSequence_Desc description = {"shapes.Point", "A place.", fields};
    HPy type = HPyStructSequence_NewType(ctx, &description);
    if (HPy_IsNull(type))
        return HPy_NULL;
    HPy point = HPyStructSequence_New(ctx, type, (HPy_ssize_t)nargs, (HPy *)args);
    HPy_Close(ctx, type);
    return point;
}

/* Gives the float with these bits, and the bits that C reads back from it. */
ONE_ARG(float_of_bits) {
    int64_t bits = HPyLong_AsInt64_t(ctx, arg);
    double value;
    memcpy(&value, &bits, sizeof value);
    HPy number = HPyFloat_FromDouble(ctx, value);
    value = HPyFloat_AsDouble(ctx, number);
    memcpy(&bits, &value, sizeof bits);
    HPy pair = HPy_BuildValue(ctx, "OL", number, (long long)bits);
    HPy_Close(ctx, number);
    return pair;
}

/* Raises from an errno that was set before a callback, and before enough strs to fill a journal. */
ONE_ARG(raise_earlier_errno) {
    errno = EACCES;
    HPy_Close(ctx, call_back(ctx, arg));
    for (int i = 0; i < 10000; i++)
        HPy_Close(ctx, HPyUnicode_FromString(ctx, "some text for the journal"));
    return HPyErr_SetFromErrno(ctx, ctx->h_OSError);
}

VARARGS(dump) {
    _HPy_Dump(ctx, nargs == 0 ? HPy_NULL : args[0]);
    return none(ctx);
}

NOARGS(fatal_error) {
    HPy_FatalError(ctx, "the invariant is broken");
}

/* Calls the legacy function with the given number. */
ONE_ARG(legacy) {
    static char object[64];
    switch (HPyLong_AsLong(ctx, arg)) {
    case 0:
        return HPy_FromPyObject(ctx, (cpy_PyObject *)object);
    case 1:
        return HPy_AsPyObject(ctx, self) == NULL ? HPy_NULL : none(ctx);
    case 2:
        return _HPy_AsStruct_Legacy(ctx, self) == NULL ? HPy_NULL : none(ctx);
    default:
        _HPy_CallRealFunctionFromTrampoline(ctx, HPyFunc_NOARGS, (HPyCFunction)abort, object);
        return HPy_NULL;
    }
}

MODULE(api_scenarios, &build_list, &build_tuple, &fail_list, &fail_tuple, &set_in_list_of_one,
       &set_in_tuple_of_one, &track, &close_null, &clean_up_after, &parse_two_strings,
       &growth_from_borrowing, &growth_from_upcalls, &open_and_close, &new_point, &float_of_bits,
       &raise_earlier_errno, &dump, &fatal_error, &legacy)
