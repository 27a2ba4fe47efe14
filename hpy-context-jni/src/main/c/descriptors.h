/* The native half of the handle table. Descriptors.java does the same for Java.
 *
 * A Descriptor pointer is valid only until the next handle is opened or the next upcall. */
#ifndef HPY4J_DESCRIPTORS_H
#define HPY4J_DESCRIPTORS_H

#include "boxing.h"
#include "tables.h"
#include "text.h"

/* Doubles the table. False if memory or the limit ran out. */
bool grow_descriptors(RuntimeState *state);

/* Lets go of a descriptor's text or node. */
void detach(RuntimeState *state, Descriptor *descriptor);

/* NULL for HPy_NULL, a number, and a handle that is closed or was never open. */
static inline Descriptor *describe(RuntimeState *state, HPy h) {
    if ((uint64_t)h._i >= state->capacity || state->descriptors[h._i].references == 0)
        return NULL;
    return &state->descriptors[h._i];
}

static inline bool is_open(RuntimeState *state, HPy h) {
    return holds_number(h) || describe(state, h) != NULL;
}

static inline bool is_constant(HPy h) {
    return (uint64_t)h._i - 1 < CONSTANT_COUNT;
}

/* Such an object has one handle value only, so another value is another object. */
static inline bool has_one_handle(HPyContext *ctx, HPy h) {
    return holds_number(h) || h._i == ctx->h_None._i || h._i == ctx->h_True._i ||
           h._i == ctx->h_False._i;
}

/* Whether the object is of the built-in type itself, and not of a subtype. */
static inline bool is_exact(const Descriptor *descriptor, int kind) {
    return descriptor != NULL && descriptor->type_id == (uint32_t)kind;
}

/* Whether a container was made here and no user code can have seen it since. C has made
 * every change to it then. */
static inline bool is_untouched(const RuntimeState *state, const Descriptor *descriptor, int kind) {
    return descriptor->flags & MADE_HERE && descriptor->kind == kind &&
           descriptor->epoch == state->epoch;
}

/* Describes a new object of a built-in type. Gives 0 if the table cannot grow. */
static inline uint32_t open_index(RuntimeState *state, uint8_t kind, uint8_t flags,
                                  int64_t length) {
    if (state->free_count == 0 && !grow_descriptors(state))
        return 0;
    uint32_t index = state->free_indices[--state->free_count];
    if (state->cleared_count > state->free_count)
        state->cleared_count = state->free_count;
    state->descriptors[index] = (Descriptor){.references = 1,
                                             .kind = kind,
                                             .flags = flags,
                                             .type_id = kind,
                                             .epoch = state->epoch,
                                             .length = length};
    return index;
}

/* Notes that another object is about to hold the object of an open handle. */
static inline void share(RuntimeState *state, HPy h) {
    if (!holds_number(h))
        state->descriptors[h._i].flags |= SHARED;
}

/* The handle must be open. Constants are never counted, so no extension can close one. */
static inline HPy retain(RuntimeState *state, HPy h) {
    if (!holds_number(h) && !is_constant(h))
        state->descriptors[h._i].references++;
    return h;
}

static inline void release(RuntimeState *state, HPy h) {
    Descriptor *descriptor = describe(state, h);
    if (descriptor == NULL || is_constant(h) || --descriptor->references != 0)
        return;
    state->free_indices[state->free_count++] = (uint32_t)h._i;
    if (descriptor->text != NULL)
        detach(state, descriptor);
}

#endif
