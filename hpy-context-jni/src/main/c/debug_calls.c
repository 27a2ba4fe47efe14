#include "debug_calls.h"

#include "call_sites.h"
#include "crossing.h"
#include "upcall.h"

#include "io_hpy4j_internal_jni_CallSites.h"
#include "io_hpy4j_internal_jni_NativeContext.h"

static_assert(offsetof(Binding, context) - offsetof(Binding, site) ==
                  io_hpy4j_internal_jni_NativeContext_SITE_BEFORE,
              "site");

OUT_OF_LINE static bool note_unusual_call(HPyContext *ctx, uint32_t function, void *frame) {
    int error_number = errno;
    uint32_t site = site_of_call(frame);
    bool attached = is_inside_extension() || (thread_is_attached() && crossing_of_thread() != NULL);
    if (attached) {
        binding_of(ctx)->site = site;
    } else {
        uint64_t none = 0, use = (uint64_t)(function + 1) << 32 | site;
        atomic_compare_exchange_strong(&binding_of(ctx)->foreign_use, &none, use);
    }
    errno = error_number;
    return attached;
}

bool note_call(HPyContext *ctx, uint32_t function, void *return_address, void *frame) {
    const Crossing *crossing = thread_crossing;
    uint32_t site =
        crossing == NULL ? 0 : known_site_of_call(return_address, frame, top_of_stack(crossing));
    if (!USUALLY(site != 0 && crossing->depth != 0))
        return note_unusual_call(ctx, function, frame);
    binding_of(ctx)->site = site;
    return true;
}

void *scratch_memory(void) {
    static _Alignas(max_align_t) char scratch[io_hpy4j_internal_jni_CallSites_SCRATCH_BYTES];
    return memset(scratch, 0, sizeof scratch);
}

NATIVE(jlong, CallSites_scratchMemory)(STATIC_CALL) {
    return (jlong)scratch_memory();
}

NATIVE(jlong, NativeContext_takeForeignUse)(STATIC_CALL, jlong context) {
    return (jlong)atomic_exchange(&binding_of((HPyContext *)context)->foreign_use, 0);
}
