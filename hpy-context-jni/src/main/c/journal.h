/* Writes the operations that Java will replay. Journal.java describes the entries. */
#ifndef HPY4J_JOURNAL_H
#define HPY4J_JOURNAL_H

#include "descriptors.h"
#include "upcall.h"

/* Anything larger is worth an upcall of its own. */
enum { MAX_JOURNALED_BYTES = JOURNAL(CAPACITY) / 4, MAX_JOURNALED_ITEMS = MAX_JOURNALED_BYTES / 8 };

static inline size_t words_for(size_t bytes) {
    return (bytes + sizeof(uint64_t) - 1) / sizeof(uint64_t);
}

static inline bool has_room(const RuntimeState *state, size_t operand_words) {
    size_t end = state->journal_length + (1 + operand_words) * sizeof(uint64_t);
    return USUALLY(end <= JOURNAL(CAPACITY) && state->free_count != 0);
}

/* Makes room for an entry, and for a new handle. On failure an error is pending. */
static inline bool reserve_entry(HPyContext *ctx, size_t operand_words) {
    return has_room(state_of(ctx), operand_words) || flush_journal(ctx);
}

static inline uint64_t *next_operands(RuntimeState *state) {
    return &state->journal[state->journal_length / sizeof(uint64_t) + 1];
}

static inline uint64_t head_of(int operation, size_t count, uint32_t index) {
    return (uint64_t)operation | count << JOURNAL(COUNT_SHIFT) |
           (uint64_t)index << JOURNAL(INDEX_SHIFT);
}

/* Starts a reserved entry, and gives the place for its operands. */
static inline uint64_t *write_entry(RuntimeState *state, int operation, size_t count,
                                    uint32_t index, size_t operand_words) {
    uint64_t *entry = &state->journal[state->journal_length / sizeof(uint64_t)];
    *entry = head_of(operation, count, index);
    state->journal_length += (uint32_t)((1 + operand_words) * sizeof(uint64_t));
    state->journal_kept = state->journal_length;
    return entry + 1;
}

/* An object that the journal is to make. */
typedef struct {
    int operation;
    uint8_t kind;
    uint16_t flags;
    size_t count; /* of bytes or of words, as the operation has it; also the object's length */
    const void *operands; /* NULL if they are in place already */
    size_t operand_bytes;
} NewObject;

/* Opens a handle to an object that will exist by the time Java looks. */
static IN_LINE HPy journal_new(HPyContext *ctx, NewObject object) {
    RuntimeState *state = state_of(ctx);
    size_t words = words_for(object.operand_bytes);
    if (!reserve_entry(ctx, words))
        return HPy_NULL;
    uint32_t index = take_index(state);

    uint64_t epoch = object.flags & FLAG(MADE_HERE) ? state->epoch : 0;
    set_descriptor(state, index, object.kind, 0, object.flags, epoch << 32 | object.kind,
                   (int64_t)object.count);
    uint64_t *operands = write_entry(state, object.operation, object.count, index, words);
    if (object.operands != NULL)
        memcpy(operands, object.operands, object.operand_bytes);
    return (HPy){index};
}

/* A load only gives an existing object a handle. If that was closed before anything else was
 * journaled, Java need not hear of it. */
static inline void drop_closed_loads(RuntimeState *state) {
    enum { LOAD_WORDS = 2 };
    uint32_t length = state->journal_length;
    while (length > state->journal_kept) {
        uint64_t head = state->journal[length / sizeof(uint64_t) - LOAD_WORDS];
        if (state->descriptors[head >> JOURNAL(INDEX_SHIFT)].references != 0)
            break;
        length -= LOAD_WORDS * sizeof(uint64_t);
    }
    state->journal_length = length;
}

/* Takes an index for the object at a place of some holder. The journal must have room. */
static IN_LINE uint32_t write_load(RuntimeState *state, int operation, uint32_t holder,
                                   uint32_t place) {
    uint32_t index = take_index(state);
    uint64_t *operands = next_operands(state);
    operands[-1] = head_of(operation, 1, index);
    operands[0] = (uint64_t)holder << JOURNAL(INDEX_SHIFT) | place;
    state->journal_length += 2 * sizeof(uint64_t);
    return index;
}

/* Opens a handle to the object at a place of some holder. The caller must describe it. */
static IN_LINE HPy journal_load(HPyContext *ctx, int operation, uint32_t holder, uint32_t place) {
    drop_closed_loads(state_of(ctx));
    return (HPy){reserve_entry(ctx, 1) ? write_load(state_of(ctx), operation, holder, place) : 0};
}

/* Changes a container or an instance. Gives 0, or -1 with an error pending. */
static inline int journal_change(HPyContext *ctx, int operation, HPy container,
                                 const int64_t *operands, size_t count) {
    if (!reserve_entry(ctx, count))
        return -1;
    memcpy(write_entry(state_of(ctx), operation, count, (uint32_t)container._i, count), operands,
           count * sizeof *operands);
    return 0;
}

#endif
