#include "descriptors.h"

/* No index is free, so the new ones make up the whole stack. */
NATIVE(void, Descriptors_moveTo)(STATIC_CALL, jlong address, jlong table, jint size) {
    RuntimeState *state = (RuntimeState *)address;
    uint32_t old_capacity = state->capacity, capacity = (uint32_t)size;
    ShortText *short_texts = (ShortText *)((Descriptor *)table + capacity);
    if (old_capacity != 0) {
        memcpy((void *)table, state->descriptors, old_capacity * sizeof(Descriptor));
        memcpy(short_texts, state->short_texts, old_capacity * sizeof(ShortText));
    }
    free(state->descriptors);
    state->descriptors = (Descriptor *)table;
    state->short_texts = short_texts;
    state->free_indices = (uint32_t *)(short_texts + capacity);
    state->capacity = capacity;
    uint32_t lowest = old_capacity == 0 ? CONSTANT_COUNT + 1 : old_capacity;
    for (uint32_t index = capacity - 1; index >= lowest; index--)
        state->free_indices[state->free_count++] = index;
    state->cleared_count = state->free_count;
}

/* After the last container, only the handles of strs keep a snapshot. */
static void leave_snapshot(RuntimeState *state, Snapshot *snapshot) {
    if (--snapshot->containers != 0)
        return;
    uint32_t *references = &state->descriptors[snapshot->record].references;
    *references = *references > DESCRIPTORS(PINNED) ? *references - DESCRIPTORS(PINNED) + 1 : 1;
    release_index(state, snapshot->record);
}

void detach(RuntimeState *state, Descriptor *descriptor) {
    Descriptor was = *descriptor;
    descriptor->flags &= ~(FLAG(HAS_NODE) | FLAG(IS_RECORD) | FLAG(HAS_SEQUENCE) | FLAG(HAS_LOAN));
    descriptor->text = NULL;
    if (was.flags & FLAG(HAS_NODE)) {
        leave_snapshot(state, snapshot_of(was.node));
    } else if (was.flags & FLAG(HAS_SEQUENCE)) {
        release(state, (HPy){(intptr_t)was.sequence});
    } else if (was.flags & FLAG(IS_RECORD)) {
        if (was.snapshot->lent != NULL)
            let_go_of_text(state, was.snapshot->lent);
        free(was.snapshot);
    } else if (was.flags & FLAG(HAS_LOAN) && is_temporary(state, &was)) {
        take_back_text(state, was.text);
    } else if (was.flags & FLAG(HAS_LOAN)) {
        let_go_of_text(state, was.text);
    }
}

NATIVE(void, Descriptors_detach)(STATIC_CALL, jlong address, jint index) {
    RuntimeState *state = (RuntimeState *)address;
    detach(state, &state->descriptors[index]);
}
