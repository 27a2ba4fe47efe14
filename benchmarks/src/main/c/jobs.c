/* Small whole jobs, each of which mixes many kinds of API call. */
#include "benchmark.h"

enum { ITEMS = 2000, CITIES = 37, CACHE_SIZE = 256 };

/* A node of a search tree, or of a cache's list, where `left` is the newer neighbour. */
typedef struct {
    HPyField key;
    HPyField value;
    HPyField left;
    HPyField right;
} Node;
HPyType_HELPERS(Node)

HPyDef_SLOT(node_traverse, HPy_tp_traverse)
static int node_traverse_impl(void *self, HPyFunc_visitproc visit, void *arg) {
    Node *node = self;
    HPy_VISIT(&node->key);
    HPy_VISIT(&node->value);
    HPy_VISIT(&node->left);
    HPy_VISIT(&node->right);
    return 0;
}

static HPyType_Spec node_spec = {.name = "jobs.Node",
                                 .basicsize = sizeof(Node),
                                 .flags = HPy_TPFLAGS_DEFAULT | HPy_TPFLAGS_HAVE_GC,
                                 .defines = (HPyDef *[]){&node_traverse, NULL}};

#define LOAD(owner, field) HPyField_Load(ctx, owner, Node_AsStruct(ctx, owner)->field)
#define STORE(owner, field, h) HPyField_Store(ctx, owner, &Node_AsStruct(ctx, owner)->field, h)

static HPy new_node(HPyContext *ctx, HPy module, HPy key, HPy value) {
    Node *node;
    HPy type = HPy_GetAttr_s(ctx, module, "Node"), self = HPy_New(ctx, type, &node);
    HPyField_Store(ctx, self, &node->key, key);
    HPyField_Store(ctx, self, &node->value, value);
    CLOSE(type);
    return self;
}

/* The node with the key, or the one that it belongs under; `side` is then the empty field. */
static HPy descend(HPyContext *ctx, HPy root, HPy key, HPyField **side) {
    for (HPy at = HPy_Dup(ctx, root);;) {
        Node *node = Node_AsStruct(ctx, at);
        HPy own = HPyField_Load(ctx, at, node->key);
        *side = HPy_RichCompareBool(ctx, key, own, HPy_LT)   ? &node->left
                : HPy_RichCompareBool(ctx, key, own, HPy_GT) ? &node->right
                                                             : NULL;
        CLOSE(own);
        if (*side == NULL || HPyField_IsNull(**side))
            return at;
        HPy child = HPyField_Load(ctx, at, **side);
        CLOSE(at);
        at = child;
    }
}

/* Puts words into an unbalanced tree, and finds each again. */
WORKLOAD(search_tree) {
    HPy words = HPy_GetItem_s(ctx, input, "words"), root = HPy_NULL;
    HPyField *side;
    for (long i = ITEMS - 1; i >= 0; i--) {
        HPy word = HPy_GetItem_i(ctx, words, i), number = HPyLong_FromLong(ctx, i);
        HPy leaf = new_node(ctx, module, word, number);
        if (HPy_IsNull(root)) {
            root = HPy_Dup(ctx, leaf);
        } else {
            HPy parent = descend(ctx, root, word, &side);
            HPyField_Store(ctx, parent, side, leaf);
            CLOSE(parent);
        }
        CLOSE(leaf);
        CLOSE(number);
        CLOSE(word);
    }
    bool is_right = true;
    for (long i = 0; i < ITEMS; i++) {
        HPy word = HPy_GetItem_i(ctx, words, i), found = descend(ctx, root, word, &side);
        is_right &= take_long(ctx, LOAD(found, value)) == i;
        CLOSE(found);
        CLOSE(word);
    }
    CLOSE(root);
    CLOSE(words);
    return is_right;
}

static void unlink_node(HPyContext *ctx, HPy node) {
    HPy newer = LOAD(node, left), older = LOAD(node, right);
    STORE(newer, right, older);
    STORE(older, left, newer);
    CLOSE(newer);
    CLOSE(older);
}

static void link_as_newest(HPyContext *ctx, HPy ring, HPy node) {
    HPy newest = LOAD(ring, right);
    STORE(node, left, ring);
    STORE(node, right, newest);
    STORE(newest, left, node);
    STORE(ring, right, node);
    CLOSE(newest);
}

static void evict_oldest(HPyContext *ctx, HPy ring, HPy table) {
    HPy oldest = LOAD(ring, left), key = LOAD(oldest, key);
    unlink_node(ctx, oldest);
    HPy_DelItem(ctx, table, key);
    CLOSE(key);
    CLOSE(oldest);
}

/* A cache of the words last used. Every other request is for one of a few, and the rest miss. */
WORKLOAD(cache) {
    enum { POPULAR = 50 };
    HPy words = HPy_GetItem_s(ctx, input, "words"), table = HPyDict_New(ctx);
    HPy ring = new_node(ctx, module, ctx->h_None, ctx->h_None);
    STORE(ring, left, ring);
    STORE(ring, right, ring);
    long misses = 0;
    for (long i = 0; i < 2 * (ITEMS - POPULAR); i++) {
        HPy word = HPy_GetItem_i(ctx, words, i % 2 ? POPULAR + i / 2 : i / 2 % POPULAR);
        HPy node = HPy_GetItem(ctx, table, word);
        if (!HPy_IsNull(node)) {
            unlink_node(ctx, node);
        } else if (HPyErr_ExceptionMatches(ctx, ctx->h_KeyError)) {
            HPyErr_Clear(ctx);
            misses++;
            if (HPy_Length(ctx, table) == CACHE_SIZE)
                evict_oldest(ctx, ring, table);
            node = new_node(ctx, module, word, ctx->h_True);
            HPy_SetItem(ctx, table, word, node);
        }
        link_as_newest(ctx, ring, node);
        CLOSE(node);
        CLOSE(word);
    }
    CLOSE(ring);
    CLOSE(words);
    return take_length(ctx, table) == CACHE_SIZE && misses == ITEMS;
}

static HPy new_cell(HPyContext *ctx, const char *start, const char *end) {
    char *stop;
    long integer = strtol(start, &stop, 10);
    if (stop == end)
        return HPyLong_FromLong(ctx, integer);
    double real = strtod(start, &stop);
    return stop == end ? HPyFloat_FromDouble(ctx, real)
                       : HPyUnicode_DecodeLatin1(ctx, start, end - start, NULL);
}

/* Reads a table into a list of dicts, whose keys come from its first line. */
static HPy read_table(HPyContext *ctx, HPy text) {
    HPy names = HPyList_New(ctx, 0), rows = HPyList_New(ctx, 0), row = HPy_NULL;
    HPy_ssize_t column = 0;
    for (const char *at = HPyUnicode_AsUTF8AndSize(ctx, text, NULL); *at != '\0'; at++) {
        const char *start = at;
        at += strcspn(at, ",\n");
        HPy cell = new_cell(ctx, start, at);
        if (HPy_IsNull(row)) {
            HPyList_Append(ctx, names, cell);
        } else {
            HPy name = HPy_GetItem_i(ctx, names, column++);
            HPy_SetItem(ctx, row, name, cell);
            CLOSE(name);
        }
        CLOSE(cell);
        if (*at == '\n') {
            if (!HPy_IsNull(row))
                append_new(ctx, rows, row);
            row = HPyDict_New(ctx);
            column = 0;
        }
    }
    CLOSE(row);
    CLOSE(names);
    return rows;
}

WORKLOAD(csv_reader) {
    HPy text = HPy_GetItem_s(ctx, input, "table"), rows = read_table(ctx, text);
    HPy last = HPy_GetItem_i(ctx, rows, ITEMS - 1);
    long id = take_long(ctx, HPy_GetItem_s(ctx, last, "id"));
    CLOSE(last);
    CLOSE(text);
    return take_length(ctx, rows) == ITEMS && id == ITEMS - 1;
}

/* Groups records by city, with a list of names and a total for each. */
WORKLOAD(grouping) {
    HPy records = HPy_GetItem_s(ctx, input, "records"), iterator = HPy_GetIter(ctx, records);
    HPy groups = HPyDict_New(ctx), totals = HPyDict_New(ctx);
    for (HPy record; !HPy_IsNull(record = HPyIter_Next(ctx, iterator)); CLOSE(record)) {
        HPy city = HPy_GetItem_s(ctx, record, "city"), id = HPy_GetItem_s(ctx, record, "id");
        if (!HPy_Contains(ctx, groups, city)) {
            HPy empty = HPyList_New(ctx, 0), zero = HPyLong_FromLong(ctx, 0);
            HPy_SetItem(ctx, groups, city, empty);
            HPy_SetItem(ctx, totals, city, zero);
            CLOSE(empty);
            CLOSE(zero);
        }
        HPy group = HPy_GetItem(ctx, groups, city), total = HPy_GetItem(ctx, totals, city);
        append_new(ctx, group, HPy_GetItem_s(ctx, record, "name"));
        HPy sum = HPy_Add(ctx, total, id);
        HPy_SetItem(ctx, totals, city, sum);
        CLOSE(sum);
        CLOSE(total);
        CLOSE(group);
        CLOSE(id);
        CLOSE(city);
    }
    long size = (ITEMS + CITIES - 1) / CITIES;
    bool is_right =
        take_length(ctx, HPy_GetItem_s(ctx, groups, "city 0")) == size &&
        take_long(ctx, HPy_GetItem_s(ctx, totals, "city 0")) == CITIES * size * (size - 1) / 2;
    CLOSE(totals);
    CLOSE(groups);
    CLOSE(iterator);
    CLOSE(records);
    return is_right;
}

HPyDef_METH(prepare, "prepare", HPyFunc_NOARGS)
static HPy prepare_impl(HPyContext *ctx, HPy module) {
    static char table[ITEMS * 64];
    HPy input = HPyDict_New(ctx), words = HPyList_New(ctx, 0);
    char *end = table + sprintf(table, "id,name,city,score\n");
    for (long i = 0; i < ITEMS; i++) {
        append_new(ctx, words, new_word(ctx, i));
        end += sprintf(end, "%ld,name %ld,city %ld,%ld.25\n", i, word_rank(i), i % CITIES, i % 100);
    }
    HPy text = HPyUnicode_FromString(ctx, table);
    set_new(ctx, input, "words", words);
    set_new(ctx, input, "records", read_table(ctx, text));
    set_new(ctx, input, "table", text);
    return input;
}

HPyDef_SLOT(execute, HPy_mod_exec)
static int execute_impl(HPyContext *ctx, HPy module) {
    return HPyHelpers_AddType(ctx, module, "Node", &node_spec, NULL) ? 0 : -1;
}

static HPyDef *definitions[] = {&execute,    &prepare,  &search_tree, &cache,
                                &csv_reader, &grouping, NULL};
static HPyModuleDef definition = {.defines = definitions};
HPy_MODINIT(jobs, definition)
