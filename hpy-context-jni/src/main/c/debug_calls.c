#include "debug_calls.h"

#include "call_sites.h"
#include "crossing.h"
#include "upcall.h"

#include "io_hpy4j_internal_jni_CallSites.h"
#include "io_hpy4j_internal_jni_NativeContext.h"

/* Read in the upcall that follows, during which a virtual thread cannot move. */
static _Thread_local uint32_t current_site;

bool note_call(HPyContext *ctx, uint32_t function, void *return_address, void *frame) {
    int error_number = errno;
    current_site = site_of_call(return_address, frame);
    bool attached = is_inside_extension() || (thread_is_attached() && crossing_of_thread() != NULL);
    if (!attached) {
        uint64_t none = 0, use = (uint64_t)(function + 1) << 32 | current_site;
        atomic_compare_exchange_strong(&binding_of(ctx)->foreign_use, &none, use);
    }
    errno = error_number;
    return attached;
}

void *scratch_memory(void) {
    static _Alignas(max_align_t) char scratch[io_hpy4j_internal_jni_CallSites_SCRATCH_BYTES];
    return memset(scratch, 0, sizeof scratch);
}

NATIVE(jint, CallSites_current)(STATIC_CALL) {
    return (jint)current_site;
}

NATIVE(jlong, CallSites_scratchMemory)(STATIC_CALL) {
    return (jlong)scratch_memory();
}

NATIVE(jlong, NativeContext_takeForeignUse)(STATIC_CALL, jlong context) {
    return (jlong)atomic_exchange(&binding_of((HPyContext *)context)->foreign_use, 0);
}
