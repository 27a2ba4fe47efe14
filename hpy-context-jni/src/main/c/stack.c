#include "stack.h"

#include "state.h"

#include "io_hpy4j_internal_jni_NativeStack.h"

#include <pthread.h>

enum { HEADROOM = io_hpy4j_internal_jni_NativeStack_BYTES_TO_CALL };

/* Facts about the system thread, not state of a call, so virtual threads may come and go. */
static _Thread_local uintptr_t lowest_safe_address;
static _Thread_local uintptr_t top;

static void measure_stack(void) {
    pthread_attr_t attributes;
    void *lowest = NULL;
    size_t size = 0;
    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
        pthread_attr_getstack(&attributes, &lowest, &size);
        pthread_attr_destroy(&attributes);
    }
    lowest_safe_address = (uintptr_t)lowest + HEADROOM;
    top = (uintptr_t)lowest + size;
}

bool stack_has_headroom(void) {
    if (lowest_safe_address == 0)
        measure_stack();
    return (uintptr_t)__builtin_frame_address(0) > lowest_safe_address;
}

uintptr_t stack_top(void) {
    if (lowest_safe_address == 0)
        measure_stack();
    return top;
}

NATIVE(jlong, NativeStack_bytesLeft)(STATIC_CALL) {
    if (lowest_safe_address == 0)
        measure_stack();
    return (jlong)((uintptr_t)__builtin_frame_address(0) - (lowest_safe_address - HEADROOM));
}
