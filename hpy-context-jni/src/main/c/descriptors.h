/* The native half of the handle table. Descriptors.java does the same for Java.
 *
 * A Descriptor pointer is valid only until the next handle is opened or the next upcall. */
#ifndef HPY4J_DESCRIPTORS_H
#define HPY4J_DESCRIPTORS_H

#include "boxing.h"
#include "snapshot_layout.h"
#include "tables.h"
#include "text.h"

/* Lets go of a descriptor's text, node, snapshot or sequence. */
void detach(RuntimeState *state, Descriptor *descriptor);

/* NULL for HPy_NULL, a number, a read str, and a handle that is closed or was never open. */
static inline Descriptor *describe(RuntimeState *state, HPy h) {
    if ((uint64_t)h._i >= state->capacity || state->descriptors[h._i].references == 0)
        return NULL;
    return &state->descriptors[h._i];
}

/* A str that was read ahead has no descriptor. Its handle gives a snapshot and a place there. */
static inline bool is_read_str(HPy h) {
    return (uint64_t)h._i / HANDLES(READ_STR_BASE) == 1;
}

static inline uint32_t record_of(HPy read_str) {
    return (uint32_t)(read_str._i >> HANDLES(PLACE_BITS)) % DESCRIPTORS(MAX_CAPACITY);
}

static inline uint32_t place_of(HPy read_str) {
    return (uint32_t)read_str._i % (1u << HANDLES(PLACE_BITS));
}

/* NULL unless the handle is a read str, and its snapshot still exists. */
static inline Snapshot *snapshot_with(RuntimeState *state, HPy h) {
    if (!is_read_str(h) || record_of(h) >= state->capacity)
        return NULL;
    const Descriptor *record = &state->descriptors[record_of(h)];
    if (!(record->flags & FLAG(IS_RECORD)))
        return NULL;
    Snapshot *snapshot = record->snapshot;
    return place_of(h) < snapshot->places && snapshot->spans[place_of(h)].end != 0 ? snapshot
                                                                                   : NULL;
}

static inline const char *characters_in(const Snapshot *snapshot, const Span *span) {
    return snapshot->characters + span->end - span->size - 1;
}

static inline bool is_open(RuntimeState *state, HPy h) {
    return holds_number(h) || describe(state, h) != NULL || snapshot_with(state, h) != NULL;
}

static inline bool is_constant(HPy h) {
    return (uint64_t)h._i - 1 < CONSTANT_COUNT;
}

/* Such an object has one handle value only, but for the form of a number, so another value is
 * another object. The ABI puts None, True and False first. */
static inline bool has_one_handle(HPy h) {
    return (uint64_t)h._i - 1 < 3 || holds_number(h);
}

/* Whether the object is of the built-in type itself, and not of a subtype. */
static inline bool is_exact(const Descriptor *descriptor, int kind) {
    return descriptor != NULL && descriptor->type_id == (uint32_t)kind;
}

/* Whether an id is that of a built-in type, in the order of the kinds up to the last one given. */
static inline bool is_type_up_to(uint32_t type_id, uint32_t last_kind) {
    return type_id >= KIND(NONE) && type_id <= last_kind;
}

/* Whether no operation on the object can run user code, or change anything. One that gives the
 * same bytes again would change that they are a temporary. */
static inline bool is_scalar(RuntimeState *state, HPy h) {
    if ((uint64_t)h._i >= state->capacity)
        return true;
    const Descriptor *descriptor = &state->descriptors[h._i];
    return is_type_up_to(descriptor->type_id, KIND(BYTES)) &&
           !(descriptor->flags & FLAG(MADE_HERE));
}

/* Whether a container was made here and no user code can have seen it since. C has made
 * every change to it then. */
static inline bool is_untouched(const RuntimeState *state, const Descriptor *descriptor, int kind) {
    return descriptor->flags & FLAG(MADE_HERE) && descriptor->kind == kind &&
           descriptor->epoch == state->epoch;
}

/* Whether these are bytes that were made here, and that only this handle can refer to. */
static inline bool is_temporary(const RuntimeState *state, const Descriptor *descriptor) {
    return is_untouched(state, descriptor, KIND(BYTES)) && !(descriptor->flags & FLAG(SHARED));
}

typedef uint64_t __attribute__((may_alias)) Word;

/* Takes a free index, of which there must be one. The caller must describe it. */
static inline uint32_t take_index(RuntimeState *state) {
    uint32_t count = --state->free_count;
    if (state->cleared_count > count)
        state->cleared_count = count;
    return state->free_indices[count];
}

/* Describes a free index, which has no text, in three stores. `ids` holds the type's id in its low
 * half, and in its high half what follows that in a descriptor. */
static IN_LINE void set_descriptor(RuntimeState *state, uint32_t index, uint64_t kind,
                                   uint64_t mirrored_fields, uint64_t flags, uint64_t ids,
                                   int64_t value) {
    Descriptor *descriptor = &state->descriptors[index];
    uint64_t first = 1 | kind << 8 * offsetof(Descriptor, kind) |
                     mirrored_fields << 8 * offsetof(Descriptor, mirrored_fields) |
                     flags << 8 * offsetof(Descriptor, flags);
    *(Word *)descriptor = first;
    *(Word *)&descriptor->type_id = ids;
    descriptor->length = value;
}

/* Notes that another object is about to hold the object of an open handle. */
static inline void share(RuntimeState *state, HPy h) {
    if ((uint64_t)h._i < state->capacity)
        state->descriptors[h._i].flags |= FLAG(SHARED);
}

/* The handle must be open. Constants are never counted, so no extension can close one. */
static inline HPy retain(RuntimeState *state, HPy h) {
    if (is_read_str(h))
        state->descriptors[record_of(h)].references++;
    else if (!holds_number(h) && !is_constant(h))
        state->descriptors[h._i].references++;
    return h;
}

/* The index must be open, and no constant. */
static inline void release_index(RuntimeState *state, uint32_t index) {
    Descriptor *descriptor = &state->descriptors[index];
    if (--descriptor->references != 0)
        return;
    state->free_indices[state->free_count++] = index;
    if (descriptor->text != NULL)
        detach(state, descriptor);
}

/* Ignores a handle that is not open. */
static inline void release(RuntimeState *state, HPy h) {
    if (is_read_str(h)) {
        if (USUALLY(record_of(h) < state->capacity &&
                    state->descriptors[record_of(h)].flags & FLAG(IS_RECORD)))
            release_index(state, record_of(h));
    } else if (describe(state, h) != NULL && !is_constant(h)) {
        release_index(state, (uint32_t)h._i);
    }
}

#endif
