/* Small whole jobs over a list of linked records. */
#include "benchmark.h"

enum { ITEMS = 2000 };

HPyDef_METH(name_of, "name_of", HPyFunc_O)
static HPy name_of_impl(HPyContext *ctx, HPy module, HPy record) {
    return HPy_GetItem_s(ctx, record, "name");
}

typedef struct {
    HPy key;
    HPy item;
} Keyed;

static void merge_sort(HPyContext *ctx, Keyed *items, Keyed *spare, size_t count) {
    size_t half = count / 2, left = 0, right = half;
    if (count < 2)
        return;
    merge_sort(ctx, items, spare, half);
    merge_sort(ctx, items + half, spare, count - half);
    for (size_t at = 0; at < count; at++) {
        bool takes_right =
            left == half ||
            (right < count && HPy_RichCompareBool(ctx, items[right].key, items[left].key, HPy_LT));
        spare[at] = items[takes_right ? right++ : left++];
    }
    memcpy(items, spare, count * sizeof *items);
}

WORKLOAD(sort_by_key) {
    static Keyed items[ITEMS], spare[ITEMS];
    HPy records = HPy_GetItem_s(ctx, input, "records"), key = HPy_GetAttr_s(ctx, module, "name_of");
    for (long i = 0; i < ITEMS; i++) {
        items[i].item = HPy_GetItem_i(ctx, records, i);
        items[i].key = HPy_Call(ctx, key, &items[i].item, 1, HPy_NULL);
    }
    merge_sort(ctx, items, spare, ITEMS);
    long least = take_long(ctx, HPy_GetItem_s(ctx, items[1].item, "id"));
    long middle = take_long(ctx, HPy_GetItem_s(ctx, items[ITEMS / 2].item, "id"));
    HPy sorted = HPyList_New(ctx, 0);
    for (long i = 0; i < ITEMS; i++) {
        append_new(ctx, sorted, items[i].item);
        CLOSE(items[i].key);
    }
    long smaller = 0;
    for (long i = 0; i < ITEMS; i++)
        smaller += (word_rank(i) < word_rank(least)) + (word_rank(i) < word_rank(middle));
    CLOSE(key);
    CLOSE(records);
    return take_length(ctx, sorted) == ITEMS && smaller == 1 + ITEMS / 2;
}

/* The codec writes a tag and a word for each value. Text or items follow a word that is a size. */

static char *put(char *at, char tag, const void *word) {
    *at = tag;
    return (char *)memcpy(at + 1, word, sizeof(int64_t)) + sizeof(int64_t);
}

static char *pack(HPyContext *ctx, char *at, HPy value) {
    HPy_ssize_t size;
    if (HPyUnicode_Check(ctx, value)) {
        const char *text = HPyUnicode_AsUTF8AndSize(ctx, value, &size);
        return (char *)memcpy(put(at, 's', &size), text, (size_t)size + 1) + size + 1;
    } else if (HPy_TypeCheck(ctx, value, ctx->h_LongType)) {
        return put(at, 'i', &(int64_t){HPyLong_AsInt64_t(ctx, value)});
    } else if (HPy_TypeCheck(ctx, value, ctx->h_FloatType)) {
        return put(at, 'f', &(double){HPyFloat_AsDouble(ctx, value)});
    }
    bool is_dict = HPyDict_Check(ctx, value);
    size = HPy_Length(ctx, value);
    at = put(at, is_dict ? 'd' : 'l', &size);
    HPy iterator = HPy_GetIter(ctx, value);
    for (HPy item; !HPy_IsNull(item = HPyIter_Next(ctx, iterator)); CLOSE(item)) {
        at = pack(ctx, at, item);
        if (is_dict) {
            HPy found = HPy_GetItem(ctx, value, item);
            at = pack(ctx, at, found);
            CLOSE(found);
        }
    }
    CLOSE(iterator);
    return at;
}

static HPy unpack(HPyContext *ctx, const char **at) {
    char tag = **at;
    union {
        int64_t integer;
        double real;
    } word;
    memcpy(&word, *at + 1, sizeof word);
    *at += 1 + sizeof word;
    if (tag == 'i' || tag == 'f')
        return tag == 'i' ? HPyLong_FromInt64_t(ctx, word.integer)
                          : HPyFloat_FromDouble(ctx, word.real);
    if (tag == 's') {
        *at += word.integer + 1;
        return HPyUnicode_FromString(ctx, *at - word.integer - 1);
    }
    HPy container = tag == 'd' ? HPyDict_New(ctx) : HPyList_New(ctx, 0);
    for (int64_t i = 0; i < word.integer; i++) {
        HPy item = unpack(ctx, at);
        if (tag == 'd') {
            HPy value = unpack(ctx, at);
            HPy_SetItem(ctx, container, item, value);
            CLOSE(value);
        } else {
            HPyList_Append(ctx, container, item);
        }
        CLOSE(item);
    }
    return container;
}

WORKLOAD(binary_codec) {
    static char buffer[ITEMS * 256];
    HPy records = HPy_GetItem_s(ctx, input, "records");
    HPy bytes = HPyBytes_FromStringAndSize(ctx, buffer, pack(ctx, buffer, records) - buffer);
    HPy copy = unpack(ctx, &(const char *){HPyBytes_AsString(ctx, bytes)});
    HPy last = HPy_GetItem_i(ctx, records, -1), its_copy = HPy_GetItem_i(ctx, copy, -1);
    bool is_equal = HPy_RichCompareBool(ctx, last, its_copy, HPy_EQ) == 1;
    CLOSE(its_copy);
    CLOSE(last);
    CLOSE(bytes);
    CLOSE(records);
    return take_length(ctx, copy) == ITEMS && is_equal;
}

/* Finds each record's distance from the first, breadth first along their links. */
WORKLOAD(shortest_paths) {
    HPy records = HPy_GetItem_s(ctx, input, "records"), distances = HPyDict_New(ctx);
    HPy zero = HPyLong_FromLong(ctx, 0), one = HPyLong_FromLong(ctx, 1),
        queue = HPyList_New(ctx, 0);
    HPy_SetItem(ctx, distances, zero, zero);
    HPyList_Append(ctx, queue, zero);
    for (HPy_ssize_t head = 0; head < HPy_Length(ctx, queue); head++) {
        HPy id = HPy_GetItem_i(ctx, queue, head), record = HPy_GetItem(ctx, records, id);
        HPy links = HPy_GetItem_s(ctx, record, "links"), distance = HPy_GetItem(ctx, distances, id);
        HPy further = HPy_Add(ctx, distance, one);
        for (HPy_ssize_t i = 0, count = HPy_Length(ctx, links); i < count; i++) {
            HPy link = HPy_GetItem_i(ctx, links, i);
            if (!HPy_Contains(ctx, distances, link)) {
                HPy_SetItem(ctx, distances, link, further);
                HPyList_Append(ctx, queue, link);
            }
            CLOSE(link);
        }
        CLOSE(further);
        CLOSE(distance);
        CLOSE(links);
        CLOSE(record);
        CLOSE(id);
    }
    long to_eleven = take_long(ctx, HPy_GetItem_i(ctx, distances, 11));
    CLOSE(zero);
    CLOSE(one);
    CLOSE(distances);
    CLOSE(records);
    return take_length(ctx, queue) == ITEMS && to_eleven == 4;
}

HPyDef_METH(prepare, "prepare", HPyFunc_NOARGS)
static HPy prepare_impl(HPyContext *ctx, HPy module) {
    HPy input = HPyDict_New(ctx), records = HPyList_New(ctx, 0);
    for (long i = 0; i < ITEMS; i++) {
        HPy name = new_word(ctx, i);
        append_new(ctx, records,
                   HPy_BuildValue(ctx, "{s:l,s:O,s:d,s:[ll]}", "id", i, "name", name, "weight",
                                  (double)i / 4, "links", (i + 1) % ITEMS, (2 * i + 1) % ITEMS));
        CLOSE(name);
    }
    set_new(ctx, input, "records", records);
    return input;
}

static HPyDef *definitions[] = {&name_of,      &prepare,        &sort_by_key,
                                &binary_codec, &shortest_paths, NULL};
static HPyModuleDef definition = {.defines = definitions};
HPy_MODINIT(record_jobs, definition)
