/* Faults that the gallery does not show: at scale, nested, and on other threads. */
#include "testing.h"

/* Opens and closes handles, with a borrowed string now and then. */
ONE_ARG(churn) {
    for (long left = HPyLong_AsLong(ctx, arg); left > 0; left--) {
        HPy handle =
            left % 64 == 0 ? HPyUnicode_FromString(ctx, "text") : HPyLong_FromLong(ctx, left);
        if (left % 64 == 0)
            HPyUnicode_AsUTF8AndSize(ctx, handle, NULL);
        HPy_Close(ctx, handle);
    }
    return none(ctx);
}

/* Uses a handle from the middle of a long run of them. */
NOARGS(use_forgotten) {
    HPy kept = HPy_NULL;
    for (long i = 0; i < 20000; i++) {
        HPy number = HPyLong_FromLong(ctx, i);
        kept = i == 100 ? number : kept;
        HPy_Close(ctx, number);
    }
    return HPy_Repr(ctx, kept);
}

ONE_ARG(close_repeatedly) {
    for (long left = HPyLong_AsLong(ctx, arg); left > 0; left--)
        HPy_Close(ctx, self);
    return none(ctx);
}

ONE_ARG(call_and_swallow) {
    HPy_Close(ctx, HPy_Call(ctx, arg, NULL, 0, HPy_NULL));
    HPyErr_Clear(ctx);
    return none(ctx);
}

ONE_ARG(leak) {
    HPy_Dup(ctx, arg);
    return none(ctx);
}

/* Holds a handle of its own while it calls back. */
ONE_ARG(call_holding) {
    HPy held = HPyList_New(ctx, 0);
    HPy result = HPy_Call(ctx, arg, NULL, 0, HPy_NULL);
    HPy_Close(ctx, held);
    return result;
}

static HPyContext *shared_context;

/* Lets another thread in, which the callback starts, while it holds on to its context. */
ONE_ARG(share_context) {
    shared_context = ctx;
    HPy waiting = HPy_Call(ctx, arg, NULL, 0, HPy_NULL);
    HPyThreadState state = HPy_LeavePythonExecution(ctx);
    while (__atomic_load_n(&shared_context, __ATOMIC_ACQUIRE) != NULL) {
    }
    HPy_ReenterPythonExecution(ctx, state);
    return waiting;
}

NOARGS(use_shared_context) {
    HPy list = HPyList_New(shared_context, 0);
    __atomic_store_n(&shared_context, NULL, __ATOMIC_RELEASE);
    return list;
}

NOARGS(write_after_close) {
    HPy bytes = HPyBytes_FromString(ctx, "text");
    char *text = (char *)HPyBytes_AsString(ctx, bytes);
    HPy_Close(ctx, bytes);
    text[1] = 'x';
    return none(ctx);
}

/* Gives the string's length as C sees it after the close: the copy keeps its final NUL. */
ONE_ARG(length_after_close) {
    HPy copy = HPy_Dup(ctx, arg);
    const char *text = HPyUnicode_AsUTF8AndSize(ctx, copy, NULL);
    HPy_Close(ctx, copy);
    return HPyLong_FromSize_t(ctx, strlen(text));
}

NOARGS(close_tracker_twice) {
    HPyTracker tracker = HPyTracker_New(ctx, 0);
    HPyTracker_Close(ctx, tracker);
    HPyTracker_Close(ctx, tracker);
    return none(ctx);
}

NOARGS(reenter_without_leaving) {
    HPy_ReenterPythonExecution(ctx, (HPyThreadState){0});
    return none(ctx);
}

/* Dereferences what a refused call gave it. */
NOARGS(trust_refused_pointers) {
    HPy bytes = HPyBytes_FromString(ctx, "text");
    HPy_Close(ctx, bytes);
    return HPyLong_FromSize_t(ctx, strlen(HPyBytes_AS_STRING(ctx, bytes)));
}

/* Each caller reaches the leak through a frame of another size. */
static __attribute__((noinline)) void leak_below_array(HPyContext *ctx, size_t size) {
    volatile char array[size];
    array[0] = 1;
    HPyLong_FromLong(ctx, array[0]);
    array[0] = 2;
}

NOARGS(leak_through_variable_frames) {
    for (size_t size = 1; size < 100000; size *= 3)
        leak_below_array(ctx, size);
    return none(ctx);
}

MODULE(debugging, &churn, &use_forgotten, &close_repeatedly, &call_and_swallow, &leak,
       &call_holding, &share_context, &use_shared_context, &write_after_close, &length_after_close,
       &close_tracker_twice, &reenter_without_leaving, &trust_refused_pointers,
       &leak_through_variable_frames)
