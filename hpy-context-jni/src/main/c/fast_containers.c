/* Makes lists, tuples and dicts through the journal, and changes the ones made here. */
#include "fast_containers.h"

#include "journal.h"

/* The longest list of None that HPyList_New journals. */
enum { MAX_BLANK_ITEMS = 256 };

static IN_LINE HPy journal_items(HPyContext *ctx, int operation, uint8_t kind, uint16_t flags,
                                 const HPy *items, size_t count) {
    for (size_t i = 0; i < count; i++)
        share(state_of(ctx), items[i]);
    return journal_new(ctx,
                       (NewObject){operation, kind, flags, count, items, count * sizeof *items});
}

/* Journals a store of the last operand. It ends the snapshot of the container itself, and all
 * others if another object may hold the container. */
static inline int journal_store(HPyContext *ctx, int operation, HPy h_container,
                                const int64_t *operands, size_t count) {
    RuntimeState *state = state_of(ctx);
    const Descriptor *container = &state->descriptors[h_container._i];
    if ((container->flags & FLAG(SHARED) || container->epoch != state->epoch) &&
        state->reading.growing != h_container._i) {
        state->reading.version++;
        state->reading.growing = (uint32_t)h_container._i;
    }
    if (container->flags & FLAG(HAS_NODE))
        snapshot_of(container->node)->version = state->reading.version - 1;
    share(state, (HPy){operands[count - 1]});
    return journal_change(ctx, operation, h_container, operands, count);
}

HPy new_list_from_array(HPyContext *ctx, const HPy *items, size_t count) {
    size_t first = count < MAX_JOURNALED_ITEMS ? count : MAX_JOURNALED_ITEMS;
    HPy list = journal_items(ctx, JOURNAL(NEW_LIST), KIND(LIST), FLAG(MADE_HERE), items, first);
    for (size_t i = first; i < count && !HPy_IsNull(list); i++) {
        if (fast_HPyList_Append(ctx, list, items[i]) < 0) {
            release(state_of(ctx), list);
            return HPy_NULL;
        }
    }
    return list;
}

HPy fast_HPyList_New(HPyContext *ctx, HPy_ssize_t len) {
    if ((size_t)len > MAX_BLANK_ITEMS)
        return plain_HPyList_New(ctx, len);
    HPy blanks[MAX_BLANK_ITEMS];
    for (HPy_ssize_t i = 0; i < len; i++)
        blanks[i] = ctx->h_None;
    return new_list_from_array(ctx, len == 0 ? NULL : blanks, (size_t)len);
}

HPy fast_HPyDict_New(HPyContext *ctx) {
    return journal_items(ctx, JOURNAL(NEW_DICT), KIND(DICT), FLAG(MADE_HERE), NULL, 0);
}

HPy fast_HPyTuple_FromArray(HPyContext *ctx, const HPy *items, HPy_ssize_t n) {
    bool quick = (size_t)n <= MAX_JOURNALED_ITEMS && (items != NULL || n == 0);
    for (HPy_ssize_t i = 0; quick && i < n; i++)
        quick = is_open(state_of(ctx), items[i]);
    if (!quick)
        return plain_HPyTuple_FromArray(ctx, items, n);
    return journal_items(ctx, JOURNAL(NEW_TUPLE), KIND(TUPLE), FLAG(HAS_LENGTH), items, (size_t)n);
}

/* Whoever has seen the list since, appending to it runs no user code. */
int fast_HPyList_Append(HPyContext *ctx, HPy h_list, HPy h_item) {
    RuntimeState *state = state_of(ctx);
    const Descriptor *list = describe(state, h_list);
    if (!is_exact(list, KIND(LIST)) || !(list->flags & FLAG(MADE_HERE)) || !is_open(state, h_item))
        return plain_HPyList_Append(ctx, h_list, h_item);
    if (journal_store(ctx, JOURNAL(APPEND), h_list, (int64_t[]){h_item._i}, 1) < 0)
        return -1;
    describe(state, h_list)->length++;
    return 0;
}

/* A key whose hash and equality are the built-in ones. */
static bool is_plain_key(RuntimeState *state, HPy key) {
    return holds_number(key) || is_exact(describe(state, key), KIND(STR)) ||
           snapshot_with(state, key) != NULL;
}

/* An untouched dict holds only plain keys, so storing one more runs no user code. */
int fast_HPy_SetItem(HPyContext *ctx, HPy obj, HPy key, HPy value) {
    RuntimeState *state = state_of(ctx);
    const Descriptor *container = describe(state, obj);
    if (container == NULL || !is_open(state, value))
        return plain_HPy_SetItem(ctx, obj, key, value);
    if (is_untouched(state, container, KIND(DICT)) && is_plain_key(state, key))
        return journal_store(ctx, JOURNAL(SET_DICT_ITEM), obj, (int64_t[]){key._i, value._i}, 2);
    if (is_untouched(state, container, KIND(LIST)) && holds_int(key) && int_in(key) >= 0 &&
        int_in(key) < container->length)
        return journal_store(ctx, JOURNAL(SET_LIST_ITEM), obj, (int64_t[]){int_in(key), value._i},
                             2);
    share(state, value);
    return plain_HPy_SetItem(ctx, obj, key, value);
}

int fast_HPy_SetItem_i(HPyContext *ctx, HPy obj, HPy_ssize_t idx, HPy value) {
    RuntimeState *state = state_of(ctx);
    if (!int_fits(idx) || !is_open(state, obj) || !is_open(state, value))
        return plain_HPy_SetItem_i(ctx, obj, idx, value);
    return fast_HPy_SetItem(ctx, obj, box_int(idx), value);
}

int fast_HPy_SetItem_s(HPyContext *ctx, HPy obj, const char *utf8_key, HPy value) {
    RuntimeState *state = state_of(ctx);
    if (utf8_key == NULL || !is_open(state, obj) || !is_open(state, value))
        return plain_HPy_SetItem_s(ctx, obj, utf8_key, value);
    HPy key = fast_HPyUnicode_FromString(ctx, utf8_key);
    if (HPy_IsNull(key))
        return -1;
    int status = fast_HPy_SetItem(ctx, obj, key, value);
    release(state, key);
    return status;
}
