/* Turns descriptors into summaries and back. Summaries.java describes the encoding. */
#ifndef HPY4J_SUMMARIES_H
#define HPY4J_SUMMARIES_H

#include "journal.h"

#include "io_hpy4j_internal_jni_Summaries.h"

#define SUMMARIES(name) io_hpy4j_internal_jni_Summaries_##name

enum { SUMMARIZED_FLAGS = FLAG(HAS_STRUCT) | FLAG(HAS_LENGTH) };
static_assert(SUMMARIZED_FLAGS == SUMMARIES(FLAGS_MASK), "a summary has room for these flags");

/* The handle must be open. */
static inline Summary summarize(RuntimeState *state, HPy h) {
    if (has_one_handle(h))
        return (Summary){h._i, 0};
    if (is_read_str(h))
        return (Summary){SUMMARIES(TAG) | (int64_t)KIND(STR) << SUMMARIES(KIND_SHIFT) | KIND(STR),
                         0};
    const Descriptor *descriptor = &state->descriptors[h._i];
    int64_t id = is_exact(descriptor, KIND(TYPE)) ? SUMMARIES(OWN_ID) | descriptor->own_type_id
                                                  : descriptor->type_id;
    return (Summary){SUMMARIES(TAG) | id | (int64_t)descriptor->kind << SUMMARIES(KIND_SHIFT) |
                         (int64_t)descriptor->mirrored_fields << SUMMARIES(FIELDS_SHIFT) |
                         (int64_t)(descriptor->flags & SUMMARIZED_FLAGS) << SUMMARIES(FLAGS_SHIFT),
                     descriptor->length};
}

/* Opens a handle to a summarized object, which Java will find at that place of the holder. */
static IN_LINE HPy load_summarized(HPyContext *ctx, Summary summary, uint16_t flags, int operation,
                                   uint32_t holder, uint32_t place) {
    int64_t head = summary.head;
    if ((uint64_t)head / SUMMARIES(TAG) != 1)
        return (HPy){head};
    HPy h = journal_load(ctx, operation, holder, place);
    if (!HPy_IsNull(h)) {
        bool has_own_id = head & SUMMARIES(OWN_ID);
        state_of(ctx)->descriptors[h._i] = (Descriptor){
            .references = 1,
            .kind = head >> SUMMARIES(KIND_SHIFT) & SUMMARIES(KIND_MASK),
            .mirrored_fields = head >> SUMMARIES(FIELDS_SHIFT) & SUMMARIES(FIELDS_MASK),
            .flags = flags | (head >> SUMMARIES(FLAGS_SHIFT) & SUMMARIES(FLAGS_MASK)),
            .type_id = has_own_id ? KIND(TYPE) : (uint32_t)head,
            .own_type_id = has_own_id ? (uint32_t)head : 0,
            .length = summary.value};
    }
    return h;
}

#endif
