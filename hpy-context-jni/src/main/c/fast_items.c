/* Gives the items of lists, tuples and dicts from snapshots, by index, by key or in turn. */
#include "known_text.h"
#include "snapshots.h"
#include "summaries.h"

/* The largest dict that is searched for a key. In a larger one, Java's hashing is quicker. */
enum { MAX_SEARCHED_KEYS = 32 };

static IN_LINE HPy load_container(HPyContext *ctx, ContainerNode *node, int operation,
                                  uint8_t kind) {
    Snapshot *snapshot = snapshot_of(node);
    HPy h = journal_load(ctx, operation, snapshot->record, node->place);
    if (!HPy_IsNull(h)) {
        state_of(ctx)->descriptors[h._i] =
            (Descriptor){.references = 1,
                         .kind = kind,
                         .flags = inherited_flags(state_of(ctx), snapshot->record) |
                                  FLAG(HAS_NODE) | (kind == KIND(TUPLE) ? FLAG(HAS_LENGTH) : 0),
                         .type_id = kind,
                         .length = node->length,
                         .node = node};
        snapshot->containers++;
    }
    return h;
}

OUT_OF_LINE static HPy load_opaque(HPyContext *ctx, const OpaqueNode *opaque, uint32_t record) {
    return load_summarized(ctx, opaque->summary, inherited_flags(state_of(ctx), record),
                           JOURNAL(LOAD_READ), record, (uint32_t)opaque->place);
}

OUT_OF_LINE static HPy load_nested(HPyContext *ctx, ContainerNode *node) {
    return load_container(ctx, node, JOURNAL(LOAD_READ), (uint8_t)node->kind);
}

static inline HPy load_item(HPyContext *ctx, const ContainerNode *contents, size_t position) {
    RuntimeState *state = state_of(ctx);
    state->reading.hits++;
    HPy item = {contents->items[position]};
    Snapshot *snapshot = snapshot_of(contents);
    if (is_read_str(item))
        state->descriptors[snapshot->record].references++;
    else if (item._i >> 32 == SNAPSHOT(CONTAINER))
        return load_nested(ctx, (ContainerNode *)((uint64_t *)snapshot + (uint32_t)item._i));
    else if (item._i >> 32 == SNAPSHOT(OPAQUE))
        return load_opaque(ctx, (OpaqueNode *)((uint64_t *)snapshot + (uint32_t)item._i),
                           snapshot->record);
    return item;
}

static inline bool is_sequence(const Descriptor *descriptor) {
    return descriptor != NULL &&
           (descriptor->kind == KIND(LIST) || descriptor->kind == KIND(TUPLE));
}

static inline bool has_item(const ContainerNode *contents, HPy_ssize_t index) {
    return contents != NULL && (size_t)index - contents->first < contents->count;
}

OUT_OF_LINE static HPy read_and_get_item(HPyContext *ctx, HPy obj, HPy_ssize_t idx) {
    RuntimeState *state = state_of(ctx);
    if (!is_sequence(describe(state, obj))) {
        Characters text = known_ascii(state, obj);
        return text.bytes != NULL && (size_t)idx < text.size
                   ? fast_HPyUnicode_Substring(ctx, obj, idx, idx + 1)
                   : plain_HPy_GetItem_i(ctx, obj, idx);
    }
    const ContainerNode *contents = contents_of(state, describe(state, obj));
    HPy_ssize_t index = idx < 0 && contents != NULL ? idx + contents->length : idx;
    if (index >= 0 && !has_item(contents, index) && !read_around(ctx, obj, index))
        return HPy_NULL;
    contents = contents_of(state, describe(state, obj));
    return has_item(contents, index) ? load_item(ctx, contents, (size_t)index - contents->first)
                                     : plain_HPy_GetItem_i(ctx, obj, idx);
}

HPy fast_HPy_GetItem_i(HPyContext *ctx, HPy obj, HPy_ssize_t idx) {
    RuntimeState *state = state_of(ctx);
    const Descriptor *descriptor = describe(state, obj);
    const ContainerNode *contents = contents_of(state, descriptor);
    if (!USUALLY(has_item(contents, idx) && descriptor->kind != KIND(DICT)))
        return read_and_get_item(ctx, obj, idx);
    state->reading.last_position = (uint32_t)idx;
    return load_item(ctx, contents, (size_t)idx - contents->first);
}

/* NULL unless all the entries of a dict are known. Its keys are all exact strs then. */
static inline ContainerNode *entries_of(RuntimeState *state, HPy h) {
    const Descriptor *descriptor = describe(state, h);
    ContainerNode *contents = contents_of(state, descriptor);
    bool whole =
        contents != NULL && descriptor->kind == KIND(DICT) && contents->count == contents->length;
    return whole ? contents : NULL;
}

/* Only Java can raise the error for a missing key, and look for one that is unknown. */
enum { MISSING = -2, UNKNOWN = -1 };

/* The position of a key, or one of those. */
OUT_OF_LINE static ptrdiff_t search(const ContainerNode *entries, const char *key, size_t size) {
    const Snapshot *snapshot = snapshot_of(entries);
    if (entries->count > MAX_SEARCHED_KEYS)
        return UNKNOWN;
    ptrdiff_t otherwise = MISSING;
    for (size_t at = 0; at < entries->count; at++) {
        HPy candidate = {entries->items[at]};
        if (!is_read_str(candidate)) {
            otherwise = UNKNOWN;
            continue;
        }
        const Span *span = &snapshot->spans[place_of(candidate)];
        if (span->size == size && memcmp(characters_in(snapshot, span), key, size) == 0)
            return (ptrdiff_t)at;
    }
    return otherwise;
}

static ptrdiff_t find_key(RuntimeState *state, const ContainerNode *entries, HPy h_key) {
    Characters key = known_utf8(state, h_key);
    return key.bytes != NULL ? search(entries, key.bytes, key.size) : UNKNOWN;
}

int fast_HPy_Contains(HPyContext *ctx, HPy container, HPy key) {
    RuntimeState *state = state_of(ctx);
    const ContainerNode *entries = entries_of(state, container);
    ptrdiff_t position = entries == NULL ? UNKNOWN : find_key(state, entries, key);
    if (position == UNKNOWN)
        return plain_HPy_Contains(ctx, container, key);
    state->reading.hits++;
    return position != MISSING;
}

OUT_OF_LINE static HPy search_and_get_item(HPyContext *ctx, HPy obj, HPy key) {
    RuntimeState *state = state_of(ctx);
    if (holds_int(key) && is_sequence(describe(state, obj)))
        return fast_HPy_GetItem_i(ctx, obj, int_in(key));
    const ContainerNode *entries = entries_of(state, obj);
    ptrdiff_t position = entries == NULL ? UNKNOWN : find_key(state, entries, key);
    return position < 0 ? plain_HPy_GetItem(ctx, obj, key)
                        : load_item(ctx, entries, entries->count + (size_t)position);
}

HPy fast_HPy_GetItem(HPyContext *ctx, HPy obj, HPy key) {
    RuntimeState *state = state_of(ctx);
    const ContainerNode *entries = entries_of(state, obj);
    size_t likely = state->reading.last_position;
    if (USUALLY(entries != NULL && likely < entries->count && entries->items[likely] == key._i))
        return load_item(ctx, entries, entries->count + likely);
    return search_and_get_item(ctx, obj, key);
}

/* A lookup takes constant time, so only a dict that is known to be small is read for one. */
HPy fast_HPy_GetItem_s(HPyContext *ctx, HPy obj, const char *utf8_key) {
    RuntimeState *state = state_of(ctx);
    const ContainerNode *entries = entries_of(state, obj);
    if (entries == NULL) {
        const Descriptor *dict = describe(state, obj);
        const ContainerNode *known = is_exact(dict, KIND(DICT)) ? contents_of(state, dict) : NULL;
        if (known != NULL && known->length <= MAX_SEARCHED_KEYS && !read_ahead(ctx, obj, 0))
            return HPy_NULL;
        entries = entries_of(state, obj);
    }
    ptrdiff_t position =
        entries == NULL || utf8_key == NULL ? UNKNOWN : search(entries, utf8_key, strlen(utf8_key));
    return position < 0 ? plain_HPy_GetItem_s(ctx, obj, utf8_key)
                        : load_item(ctx, entries, entries->count + (size_t)position);
}

/* The new list shares the dict's node, whose first items are the keys. */
HPy fast_HPyDict_Keys(HPyContext *ctx, HPy h) {
    RuntimeState *state = state_of(ctx);
    ContainerNode *entries = entries_of(state, h);
    if (entries == NULL && is_exact(describe(state, h), KIND(DICT))) {
        if (!read_ahead(ctx, h, 0))
            return HPy_NULL;
        entries = entries_of(state, h);
    }
    if (entries == NULL)
        return plain_HPyDict_Keys(ctx, h);
    state->reading.hits++;
    return load_container(ctx, entries, JOURNAL(LOAD_KEYS), KIND(LIST));
}

/* The new iterator holds the sequence's handle open, and takes its items from there. C knows its
 * position until user code may have run, and again once Java has served a step and told it. */
HPy fast_HPy_GetIter(HPyContext *ctx, HPy obj) {
    RuntimeState *state = state_of(ctx);
    const Descriptor *sequence = describe(state, obj);
    /* A dict is not read for this, since one key may be all that is wanted. Only Java notices that
     * a dict has changed, and the journal may change an untouched one. */
    bool has_keys = entries_of(state, obj) != NULL && !is_untouched(state, sequence, KIND(DICT));
    if (!state->reads_ahead ||
        !(is_exact(sequence, KIND(LIST)) || is_exact(sequence, KIND(TUPLE)) || has_keys))
        return plain_HPy_GetIter(ctx, obj);
    uint16_t flags = FLAG(HAS_SEQUENCE) | (sequence->flags & FLAG(IS_STORED));
    HPy h = journal_new(
        ctx, (NewObject){JOURNAL(NEW_ITERATOR), KIND(OTHER), flags, 1, &obj, sizeof obj});
    if (!HPy_IsNull(h)) {
        state->descriptors[h._i].epoch = state->epoch;
        state->descriptors[h._i].position = 0;
        state->descriptors[h._i].sequence = (uintptr_t)retain(state, obj)._i;
        state->advance_at = 0;
    }
    return h;
}

/* Tells Java of one more step. One entry serves for a whole run of them. */
static inline bool journal_advance(HPyContext *ctx, HPy iterator) {
    RuntimeState *state = state_of(ctx);
    uint32_t at = state->advance_at;
    if (at != 0 && state->journal[at - 1] == head_of(JOURNAL(ADVANCE), 1, (uint32_t)iterator._i)) {
        state->journal[at]++;
        return true;
    }
    if (journal_change(ctx, JOURNAL(ADVANCE), iterator, (int64_t[]){1}, 1) < 0)
        return false;
    state->advance_at = state->journal_length / sizeof(uint64_t) - 1;
    return true;
}

static inline const ContainerNode *contents_behind(RuntimeState *state, HPy iterator) {
    return contents_of(state, &state->descriptors[state->descriptors[iterator._i].sequence]);
}

static inline HPy take_next(HPyContext *ctx, HPy obj, const ContainerNode *contents) {
    if (!journal_advance(ctx, obj))
        return HPy_NULL;
    RuntimeState *state = state_of(ctx);
    int64_t position = state->descriptors[obj._i].position++;
    state->reading.last_position = (uint32_t)position;
    return load_item(ctx, contents, (size_t)position - contents->first);
}

OUT_OF_LINE static HPy read_and_take_next(HPyContext *ctx, HPy obj) {
    RuntimeState *state = state_of(ctx);
    int64_t position = state->descriptors[obj._i].position;
    const ContainerNode *contents = contents_behind(state, obj);
    if (contents == NULL &&
        state->descriptors[state->descriptors[obj._i].sequence].kind == KIND(DICT))
        return plain_HPyIter_Next(ctx, obj);
    if (contents == NULL || position < contents->length) {
        if (!read_ahead(ctx, (HPy){(intptr_t)state->descriptors[obj._i].sequence}, position))
            return HPy_NULL;
        contents = contents_behind(state, obj);
    }
    if (has_item(contents, position))
        return take_next(ctx, obj, contents);
    if (contents != NULL && position >= contents->length) {
        /* Java's iterator takes the last step too, so that it stays ended if the list grows. */
        if (journal_advance(ctx, obj))
            state->descriptors[obj._i].epoch--;
        return HPy_NULL;
    }
    uint32_t next_epoch = state->epoch + 1;
    HPy item = plain_HPyIter_Next(ctx, obj);
    if (!HPy_IsNull(item) && state->epoch == next_epoch) {
        state->descriptors[obj._i].position = position + 1;
        state->descriptors[obj._i].epoch = next_epoch;
    }
    return item;
}

HPy fast_HPyIter_Next(HPyContext *ctx, HPy obj) {
    RuntimeState *state = state_of(ctx);
    const Descriptor *iterator = describe(state, obj);
    if (iterator == NULL || !(iterator->flags & FLAG(HAS_SEQUENCE)) ||
        iterator->epoch != state->epoch)
        return plain_HPyIter_Next(ctx, obj);
    const ContainerNode *contents = contents_behind(state, obj);
    return USUALLY(has_item(contents, iterator->position)) ? take_next(ctx, obj, contents)
                                                           : read_and_take_next(ctx, obj);
}
