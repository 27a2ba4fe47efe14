/* Sites form a tree: a site is a return address, under the site of the frames inside it.
 *
 * The unwinder takes microseconds, so it runs once for each stack. It leaves in each site where the
 * next return address lay, and later calls only follow those offsets. Readers take no lock. */
#include "call_sites.h"

#include "crossing.h"
#include "state.h"

#include "io_hpy4j_internal_jni_CallSites.h"

#include <pthread.h>
#include <stdatomic.h>
#include <unwind.h>

enum {
    NO_SITE = io_hpy4j_internal_jni_CallSites_NONE,
    MAX_FRAMES = io_hpy4j_internal_jni_CallSites_MAX_FRAMES,
    MAX_SITES = 1 << 18,
    BUCKETS = 2 * MAX_SITES,
};

/* Values of Site.next_at that are no offsets. */
enum { NEXT_UNKNOWN = 0, NO_NEXT = -1, NEXT_VARIES = -2 };

typedef struct {
    uintptr_t address;
    uint32_t inner;
    _Atomic uint32_t last_outer;
    bool is_ours;             /* the frame that called the extension */
    _Atomic intptr_t next_at; /* from the frame address of the API function */
} Site;

static Site sites[MAX_SITES];
static _Atomic uint32_t buckets[BUCKETS];
static uint32_t site_count = NO_SITE + 1;
static pthread_mutex_t writer = PTHREAD_MUTEX_INITIALIZER;

/* The bucket that holds the site, or the empty one that would. */
static inline _Atomic uint32_t *bucket_for(uint32_t inner, uintptr_t address, uint32_t *site) {
    size_t at = ((address + inner) * 0x9E3779B97F4A7C15u) >> 40;
    for (;; at++) {
        _Atomic uint32_t *bucket = &buckets[at % BUCKETS];
        *site = atomic_load_explicit(bucket, memory_order_acquire);
        if (*site == NO_SITE || (sites[*site].address == address && sites[*site].inner == inner))
            return bucket;
    }
}

static bool is_in_this_library(uintptr_t address) {
    return mapping_of((void *)address).bias == mapping_of(sites).bias;
}

/* Gives NO_SITE when the tree is full. */
static uint32_t find_or_add(uint32_t inner, uintptr_t address) {
    uint32_t site;
    bucket_for(inner, address, &site);
    if (site != NO_SITE)
        return site;
    bool is_ours = is_in_this_library(address);
    pthread_mutex_lock(&writer);
    _Atomic uint32_t *bucket = bucket_for(inner, address, &site);
    if (site == NO_SITE && site_count < MAX_SITES) {
        site = site_count++;
        sites[site].address = address;
        sites[site].inner = inner;
        sites[site].is_ours = is_ours;
        atomic_store_explicit(bucket, site, memory_order_release);
    }
    pthread_mutex_unlock(&writer);
    return site;
}

/* A frame with a variable-length array has no one size, and is then unwound every time. */
static void learn_next(uint32_t site, intptr_t next_at) {
    intptr_t known = atomic_load(&sites[site].next_at);
    atomic_store(&sites[site].next_at,
                 known == NEXT_UNKNOWN || known == next_at ? next_at : NEXT_VARIES);
}

typedef struct {
    uintptr_t frame; /* 0 to start at the frame that a signal interrupted */
    uint32_t site;
    int depth;
} Walk;

static _Unwind_Reason_Code visit_frame(struct _Unwind_Context *context, void *argument) {
    Walk *walk = argument;
    int interrupted;
    uintptr_t address = _Unwind_GetIPInfo(context, &interrupted);
    uintptr_t frame = _Unwind_GetCFA(context);
    if (walk->depth == 0 && (walk->frame == 0 ? !interrupted : frame < walk->frame))
        return _URC_NO_REASON;
    /* Readers step back from a return address, so an exact one moves forward. */
    uint32_t site = address == 0 ? NO_SITE : find_or_add(walk->site, address + (interrupted != 0));
    if (site == NO_SITE)
        return _URC_END_OF_STACK;
    if (walk->depth > 0 && walk->frame != 0) {
        const uintptr_t *slot = return_address_slot(frame);
        bool is_in_slot = slot != NULL && *slot == address;
        learn_next(walk->site,
                   is_in_slot ? (intptr_t)((uintptr_t)slot - walk->frame) : NEXT_VARIES);
    }
    walk->site = site;
    return ++walk->depth == MAX_FRAMES || sites[site].is_ours ? _URC_END_OF_STACK : _URC_NO_REASON;
}

/* Most sites are always called from the same place, so each remembers its last caller. */
static inline uint32_t outer_site(uint32_t inner, uintptr_t address) {
    uint32_t site = atomic_load_explicit(&sites[inner].last_outer, memory_order_acquire);
    if (!USUALLY(sites[site].address == address)) {
        bucket_for(inner, address, &site);
        atomic_store_explicit(&sites[inner].last_outer, site, memory_order_release);
    }
    return site;
}

/* A learned offset may lead anywhere in this stack, which AddressSanitizer would report. */
__attribute__((no_sanitize_address)) uint32_t known_site_of_call(void *return_address, void *frame,
                                                                 uintptr_t top) {
    intptr_t room = (intptr_t)(top - (uintptr_t)frame - sizeof(uintptr_t));
    uint32_t site;
    bucket_for(NO_SITE, (uintptr_t)return_address, &site);
    while (site != NO_SITE) {
        intptr_t next_at = atomic_load_explicit(&sites[site].next_at, memory_order_relaxed);
        if (next_at == NO_NEXT)
            return site;
        if (next_at <= 0 || next_at > room)
            break;
        site = outer_site(site, *(uintptr_t *)((char *)frame + next_at));
    }
    return NO_SITE;
}

uint32_t site_of_call(void *frame) {
    Walk walk = {.frame = (uintptr_t)frame, .site = NO_SITE};
    _Unwind_Backtrace(visit_frame, &walk);
    if (walk.site != NO_SITE)
        learn_next(walk.site, NO_NEXT);
    return walk.site;
}

uint32_t site_of_signal(void) {
    Walk walk = {.site = NO_SITE};
    _Unwind_Backtrace(visit_frame, &walk);
    return walk.site;
}

NATIVE(jint, CallSites_readFrames)(STATIC_CALL, jint outermost, jlongArray frames) {
    jlong addresses[MAX_FRAMES];
    jint count = 0;
    for (uint32_t site = (uint32_t)outermost; site != NO_SITE; site = sites[site].inner) {
        if (!sites[site].is_ours)
            addresses[MAX_FRAMES - ++count] = (jlong)sites[site].address;
    }
    (*env)->SetLongArrayRegion(env, frames, 0, count, addresses + MAX_FRAMES - count);
    return count;
}
