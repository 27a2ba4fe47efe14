/* Turns descriptors into summaries and back. Summaries.java describes the encoding. */
#ifndef HPY4J_SUMMARIES_H
#define HPY4J_SUMMARIES_H

#include "journal.h"
#include "known_text.h"

#include "io_hpy4j_internal_jni_Summaries.h"

#define SUMMARIES(name) io_hpy4j_internal_jni_Summaries_##name

enum { SUMMARIZED_FLAGS = FLAG(HAS_STRUCT) | FLAG(HAS_LENGTH) };
static_assert(SUMMARIZED_FLAGS == SUMMARIES(FLAGS_MASK), "a summary has room for these flags");

enum { MAX_SUMMARIZED_LENGTH = sizeof(int64_t) + sizeof(uint32_t) };

static_assert(MAX_SUMMARIZED_LENGTH <= SUMMARIES(FIELDS_MASK), "a summary has room for a length");

/* It reads MAX_SUMMARIZED_LENGTH characters, whatever the length is. */
static inline Summary summarize_text(const char *characters, int64_t length) {
    int64_t first;
    uint32_t rest;
    memcpy(&first, characters, sizeof first);
    memcpy(&rest, characters + sizeof first, sizeof rest);
    return (Summary){
        SUMMARIES(TAG) | SUMMARIES(HAS_TEXT) | length << SUMMARIES(FIELDS_SHIFT) | rest, first};
}

static inline Summary summarize_read_str(RuntimeState *state, HPy h) {
    Characters text = known_ascii(state, h);
    if (text.bytes == NULL || text.size > MAX_SUMMARIZED_LENGTH)
        return (Summary){SUMMARIES(TAG) | (int64_t)KIND(STR) << SUMMARIES(KIND_SHIFT) | KIND(STR),
                         0};
    char padded[MAX_SUMMARIZED_LENGTH] = {0};
    memcpy(padded, text.bytes, text.size);
    return summarize_text(padded, (int64_t)text.size);
}

/* The handle must be open, and neither a number nor a read str. */
static IN_LINE Summary summarize_described(RuntimeState *state, HPy h) {
    if (has_one_handle(h))
        return (Summary){h._i, 0};
    const Descriptor *descriptor = &state->descriptors[h._i];
    if (descriptor->flags & FLAG(HAS_SHORT_TEXT) && descriptor->type_id == KIND(STR) &&
        descriptor->length <= MAX_SUMMARIZED_LENGTH)
        return summarize_text(state->short_texts[h._i].characters, descriptor->length);
    int64_t id = is_exact(descriptor, KIND(TYPE)) ? SUMMARIES(OWN_ID) | descriptor->own_type_id
                                                  : descriptor->type_id;
    return (Summary){SUMMARIES(TAG) | id | (int64_t)descriptor->kind << SUMMARIES(KIND_SHIFT) |
                         (int64_t)descriptor->mirrored_fields << SUMMARIES(FIELDS_SHIFT) |
                         (int64_t)(descriptor->flags & SUMMARIZED_FLAGS) << SUMMARIES(FLAGS_SHIFT),
                     descriptor->length};
}

/* The handle must be open. */
static inline Summary summarize(RuntimeState *state, HPy h) {
    return holds_number(h)  ? (Summary){h._i, 0}
           : is_read_str(h) ? summarize_read_str(state, h)
                            : summarize_described(state, h);
}

static inline bool is_own_handle(Summary summary) {
    return (uint64_t)summary.head / SUMMARIES(TAG) != 1;
}

/* Fills the descriptor of a new handle. */
static IN_LINE void describe_summarized(RuntimeState *state, uint32_t index, Summary summary,
                                        uint64_t flags) {
    uint64_t head = (uint64_t)summary.head;
    uint64_t fields = head >> SUMMARIES(FIELDS_SHIFT) & SUMMARIES(FIELDS_MASK);
    if (head & SUMMARIES(HAS_TEXT)) {
        memcpy(state->short_texts[index].characters, &summary.value, sizeof summary.value);
        memcpy(state->short_texts[index].characters + sizeof summary.value, &head, sizeof head);
        set_descriptor(state, index, KIND(STR), 0, flags | FLAG(HAS_LENGTH) | FLAG(HAS_SHORT_TEXT),
                       KIND(STR), (int64_t)fields);
        return;
    }
    set_descriptor(state, index, head >> SUMMARIES(KIND_SHIFT) & SUMMARIES(KIND_MASK), fields,
                   flags | (head >> SUMMARIES(FLAGS_SHIFT) & SUMMARIES(FLAGS_MASK)),
                   head & SUMMARIES(OWN_ID) ? head << 32 | KIND(TYPE) : (uint32_t)head,
                   summary.value);
}

/* Opens a handle to a summarized object, which Java will find at that place of the holder. */
static IN_LINE HPy load_summarized(HPyContext *ctx, Summary summary, uint16_t flags, int operation,
                                   uint32_t holder, uint32_t place) {
    if (is_own_handle(summary))
        return (HPy){summary.head};
    HPy h = journal_load(ctx, operation, holder, place);
    if (!HPy_IsNull(h))
        describe_summarized(state_of(ctx), (uint32_t)h._i, summary, flags);
    return h;
}

#endif
