#include "stack.h"

#include <pthread.h>
#include <stdint.h>

/* The JVM keeps about 100 KB for itself. The rest serves the extension and its upcalls. */
enum { HEADROOM = 160 * 1024 };

/* A fact about the system thread, not state of a call, so virtual threads may come and go. */
static _Thread_local uintptr_t lowest_safe_address;

static uintptr_t find_lowest_safe_address(void) {
    pthread_attr_t attributes;
    void *lowest = NULL;
    size_t size;
    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
        pthread_attr_getstack(&attributes, &lowest, &size);
        pthread_attr_destroy(&attributes);
    }
    return (uintptr_t)lowest + HEADROOM;
}

bool stack_has_headroom(void) {
    if (lowest_safe_address == 0)
        lowest_safe_address = find_lowest_safe_address();
    return (uintptr_t)__builtin_frame_address(0) > lowest_safe_address;
}
