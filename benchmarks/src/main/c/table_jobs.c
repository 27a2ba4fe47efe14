/* Small whole jobs that read lists and dicts in other orders than from start to end. */
#include "benchmark.h"

enum { ITEMS = 2000, WORD_LENGTH = 10, SIDE = 20, LISTENERS = 4 };

static bool is_less(HPyContext *ctx, HPy heap, HPy item, HPy_ssize_t index) {
    HPy other = HPy_GetItem_i(ctx, heap, index);
    bool less = HPy_RichCompareBool(ctx, item, other, HPy_LT) == 1;
    CLOSE(other);
    return less;
}

/* Pushes (rank, number) pairs onto a binary heap that is a list. */
WORKLOAD(priority_queue) {
    HPy heap = HPyList_New(ctx, 0);
    for (long i = ITEMS - 1; i >= 0; i--) {
        HPy item = HPy_BuildValue(ctx, "(ll)", word_rank(i), i);
        HPy_ssize_t at = HPy_Length(ctx, heap);
        HPyList_Append(ctx, heap, item);
        for (; at > 0 && is_less(ctx, heap, item, (at - 1) / 2); at = (at - 1) / 2) {
            HPy parent = HPy_GetItem_i(ctx, heap, (at - 1) / 2);
            HPy_SetItem_i(ctx, heap, at, parent);
            CLOSE(parent);
        }
        HPy_SetItem_i(ctx, heap, at, item);
        CLOSE(item);
    }
    HPy top = HPy_GetItem_i(ctx, heap, 0);
    long number = take_long(ctx, HPy_GetItem_i(ctx, top, 1));
    CLOSE(top);
    return take_length(ctx, heap) == ITEMS && number == 0;
}

static double cell(HPyContext *ctx, HPy matrix, long row, long column) {
    HPy cells = HPy_GetItem_i(ctx, matrix, row), found = HPy_GetItem_i(ctx, cells, column);
    double value = HPyFloat_AsDouble(ctx, found);
    CLOSE(found);
    CLOSE(cells);
    return value;
}

/* Squares a matrix that is a list of lists, whose cell is its row's number. */
WORKLOAD(matrix_product) {
    HPy matrix = HPy_GetItem_s(ctx, input, "matrix"), product = HPyList_New(ctx, 0);
    for (long row = 0; row < SIDE; row++) {
        HPy cells = HPyList_New(ctx, 0);
        for (long column = 0; column < SIDE; column++) {
            double sum = 0;
            for (long k = 0; k < SIDE; k++)
                sum += cell(ctx, matrix, row, k) * cell(ctx, matrix, k, column);
            append_new(ctx, cells, HPyFloat_FromDouble(ctx, sum));
        }
        append_new(ctx, product, cells);
    }
    bool is_right = cell(ctx, product, 2, 5) == SIDE * (SIDE - 1);
    CLOSE(product);
    CLOSE(matrix);
    return is_right;
}

/* Puts words into nested dicts, one for each letter of their digits. */
WORKLOAD(prefix_tree) {
    HPy words = HPy_GetItem_s(ctx, input, "words"), root = HPyDict_New(ctx);
    long leaves = 0;
    for (long i = 0; i < ITEMS; i++) {
        HPy word = HPy_GetItem_i(ctx, words, i), node = HPy_Dup(ctx, root);
        for (HPy_ssize_t at = WORD_LENGTH / 2; at < WORD_LENGTH; at++) {
            HPy letter = HPyUnicode_Substring(ctx, word, at, at + 1);
            bool is_new = !HPy_Contains(ctx, node, letter);
            HPy child = is_new ? HPyDict_New(ctx) : HPy_GetItem(ctx, node, letter);
            if (is_new)
                HPy_SetItem(ctx, node, letter, child);
            leaves += is_new && at == WORD_LENGTH - 1;
            CLOSE(letter);
            CLOSE(node);
            node = child;
        }
        CLOSE(node);
        CLOSE(word);
    }
    CLOSE(root);
    CLOSE(words);
    return leaves == ITEMS;
}

/* Merges the two sorted halves of a list of numbers. */
WORKLOAD(merge_runs) {
    HPy runs = HPy_GetItem_s(ctx, input, "runs"), merged = HPyList_New(ctx, 0);
    for (long left = 0, right = ITEMS / 2; left < ITEMS / 2 || right < ITEMS;) {
        HPy a = left < ITEMS / 2 ? HPy_GetItem_i(ctx, runs, left) : HPy_NULL;
        HPy b = right < ITEMS ? HPy_GetItem_i(ctx, runs, right) : HPy_NULL;
        bool takes_right =
            HPy_IsNull(a) || (!HPy_IsNull(b) && HPy_RichCompareBool(ctx, b, a, HPy_LT));
        HPyList_Append(ctx, merged, takes_right ? b : a);
        takes_right ? right++ : left++;
        CLOSE(a);
        CLOSE(b);
    }
    long middle = take_long(ctx, HPy_GetItem_i(ctx, merged, ITEMS / 2 + 1));
    CLOSE(runs);
    return take_length(ctx, merged) == ITEMS && middle == ITEMS / 2 + 1;
}

HPyDef_METH(hear, "hear", HPyFunc_VARARGS)
static HPy hear_impl(HPyContext *ctx, HPy module, const HPy *args, size_t nargs) {
    const char *topic;
    long number;
    if (!HPyArg_Parse(ctx, NULL, args, nargs, "sl", &topic, &number))
        return HPy_NULL;
    return HPyLong_FromLong(ctx, number + (long)strlen(topic));
}

/* Sends each event to a list of listeners. */
WORKLOAD(emit_events) {
    HPy listeners = HPyList_New(ctx, 0), words = HPy_GetItem_s(ctx, input, "words");
    for (int i = 0; i < LISTENERS; i++)
        append_new(ctx, listeners, HPy_GetAttr_s(ctx, module, "hear"));
    long sum = 0;
    for (long i = 0; i < ITEMS / LISTENERS; i++) {
        HPy event[] = {HPy_GetItem_i(ctx, words, i), HPyLong_FromLong(ctx, 1)};
        for (HPy_ssize_t k = 0; k < HPy_Length(ctx, listeners); k++) {
            HPy listener = HPy_GetItem_i(ctx, listeners, k);
            sum += take_long(ctx, HPy_Call(ctx, listener, event, 2, HPy_NULL));
            CLOSE(listener);
        }
        CLOSE(event[0]);
        CLOSE(event[1]);
    }
    CLOSE(words);
    CLOSE(listeners);
    return sum == ITEMS * (1 + WORD_LENGTH);
}

HPyDef_METH(prepare, "prepare", HPyFunc_NOARGS)
static HPy prepare_impl(HPyContext *ctx, HPy module) {
    HPy input = HPyDict_New(ctx), words = HPyList_New(ctx, 0);
    HPy runs = HPyList_New(ctx, 0), matrix = HPyList_New(ctx, 0);
    for (long i = 0; i < ITEMS; i++) {
        append_new(ctx, words, new_word(ctx, i));
        append_new(ctx, runs, HPyLong_FromLong(ctx, 2 * i % ITEMS + 2 * i / ITEMS));
    }
    for (long row = 0; row < SIDE; row++) {
        HPy cells = HPyList_New(ctx, 0);
        for (long column = 0; column < SIDE; column++)
            append_new(ctx, cells, HPyFloat_FromDouble(ctx, (double)row));
        append_new(ctx, matrix, cells);
    }
    set_new(ctx, input, "words", words);
    set_new(ctx, input, "runs", runs);
    set_new(ctx, input, "matrix", matrix);
    return input;
}

static HPyDef *definitions[] = {&prepare,    &priority_queue, &matrix_product, &prefix_tree,
                                &merge_runs, &hear,           &emit_events,    NULL};
static HPyModuleDef definition = {.defines = definitions};
HPy_MODINIT(table_jobs, definition)
