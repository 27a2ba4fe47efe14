/* One function for each way to crash. A comment marks each line that the report must name. */
#include "testing.h"

#include <cstdlib>
#include <stdexcept>
#include <vector>

static int *volatile nowhere;
static void (*volatile no_function)();
static volatile int zero;

__attribute__((noinline)) static int read_nowhere() {
    volatile int number = *nowhere; /* read_null */
    return number;
}

NOARGS(read_null) {
    HPy text = HPyUnicode_FromString(ctx, "open during the crash"); /* last_call */
    int number = read_nowhere();                                    /* caller */
    HPy_Close(ctx, text);
    return HPyLong_FromLong(ctx, number);
}

NOARGS(call_null) {
    no_function(); /* call_null */
    return none(ctx);
}

NOARGS(in_c_library) {
    return HPyLong_FromSize_t(ctx, strlen((const char *)nowhere)); /* in_c_library */
}

NOARGS(call_abort) {
    abort(); /* call_abort */
}

NOARGS(throw_uncaught) {
    return HPyLong_FromLong(ctx, std::vector<long>().at(zero)); /* throw_uncaught */
}

NOARGS(without_the_lock) {
    HPyThreadState state = HPy_LeavePythonExecution(ctx);
    *nowhere = 1; /* without_the_lock */
    HPy_ReenterPythonExecution(ctx, state);
    return none(ctx);
}

__attribute__((noinline)) static int recurse(volatile char *outer) {
    volatile char frame[256] = {outer[0]};
    return zero ? 0 : recurse(frame) + frame[1];
}

NOARGS(overflow) {
    volatile char first = 0;
    return HPyLong_FromLong(ctx, recurse(&first));
}

/* Too large for the cache of a thread, so free finds the mistake while it holds a lock. */
NOARGS(free_twice) {
    void *volatile block = malloc(20000);
    void *volatile neighbour = malloc(20000);
    free(block);
    free(block); /* free_twice */
    free(neighbour);
    return none(ctx);
}

ONE_ARG(call_back) {
    return HPy_Call(ctx, arg, NULL, 0, HPy_NULL);
}

NOARGS(fine) {
    return HPyLong_FromLong(ctx, 7);
}

HPyCapsule_DESTRUCTOR(bad_destructor)
static void bad_destructor_impl(const char *, void *, void *) {
    *nowhere = 1; /* capsule */
}

NOARGS(capsule) {
    return HPyCapsule_New(ctx, (void *)&zero, "bad", &bad_destructor);
}

HPyDef_SLOT(bad_destroy, HPy_tp_destroy)
static void bad_destroy_impl(void *) {
    *nowhere = 1; /* instance */
}

static HPyDef *type_definitions[] = {&bad_destroy, NULL};
static HPyType_Spec spec = {.name = "crashing.Bad", .defines = type_definitions};

NOARGS(instance) {
    HPy type = HPyType_FromSpec(ctx, &spec, NULL);
    HPy made = HPy_Call(ctx, type, NULL, 0, HPy_NULL);
    HPy_Close(ctx, type);
    return made;
}

MODULE(crashing, &read_null, &call_null, &in_c_library, &call_abort, &throw_uncaught,
       &without_the_lock, &overflow, &free_twice, &call_back, &fine, &capsule, &instance)
