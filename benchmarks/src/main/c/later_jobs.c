/* Whole jobs that no tuning has looked at. Whoever tunes for one moves it to another file. */
#include "benchmark.h"

enum { ITEMS = 2000, LINE_WIDTH = 60, WORD_LENGTH = 10, SIDE = 20 };

/* Cuts a long str into lines at its spaces. */
WORKLOAD(wrap_text) {
    HPy text = HPy_GetItem_s(ctx, input, "text"), lines = HPyList_New(ctx, 0);
    HPy_ssize_t length = HPy_Length(ctx, text), start = 0, space = 0;
    for (HPy_ssize_t i = 0; i < length; i++) {
        space = HPyUnicode_ReadChar(ctx, text, i) == ' ' ? i : space;
        if (i - start == LINE_WIDTH || i == length - 1) {
            append_new(ctx, lines, HPyUnicode_Substring(ctx, text, start, space));
            start = space + 1;
        }
    }
    CLOSE(text);
    return take_length(ctx, lines) == ITEMS / ((LINE_WIDTH + 1) / (WORD_LENGTH + 1));
}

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

/* Writes a line for each record from the text of its values, and joins the lines. */
WORKLOAD(report) {
    HPy records = HPy_GetItem_s(ctx, input, "records"), lines = HPyList_New(ctx, 0);
    for (long i = 0; i < ITEMS; i++) {
        HPy record = HPy_GetItem_i(ctx, records, i);
        HPy name = HPy_GetItem_s(ctx, record, "name"), id = HPy_GetItem_s(ctx, record, "id");
        HPy digits = HPy_Str(ctx, id);
        append_new(ctx, lines, HPy_Add(ctx, name, digits));
        CLOSE(digits);
        CLOSE(id);
        CLOSE(name);
        CLOSE(record);
    }
    HPy join = HPyUnicode_FromString(ctx, "join"),
        arguments[] = {HPyUnicode_FromString(ctx, "\n"), lines};
    HPy_ssize_t length = take_length(ctx, HPy_CallMethod(ctx, join, arguments, 2, HPy_NULL));
    CLOSE(arguments[0]);
    CLOSE(join);
    CLOSE(lines);
    CLOSE(records);
    enum { DIGITS = 10 + 90 * 2 + 900 * 3 + (ITEMS - 1000) * 4 };
    return length == ITEMS * (WORD_LENGTH + 1) - 1 + DIGITS;
}

static HPy copy_of(HPyContext *ctx, HPy value) {
    bool is_dict = HPyDict_Check(ctx, value);
    if (!is_dict && !HPyList_Check(ctx, value))
        return HPy_Dup(ctx, value);
    HPy keys = is_dict ? HPyDict_Keys(ctx, value) : HPy_Dup(ctx, value);
    HPy copy = is_dict ? HPyDict_New(ctx) : HPyList_New(ctx, 0);
    for (HPy_ssize_t i = 0, length = HPy_Length(ctx, keys); i < length; i++) {
        HPy key = HPy_GetItem_i(ctx, keys, i),
            item = is_dict ? HPy_GetItem(ctx, value, key) : HPy_Dup(ctx, key);
        HPy part = copy_of(ctx, item);
        if (is_dict)
            HPy_SetItem(ctx, copy, key, part);
        else
            HPyList_Append(ctx, copy, part);
        CLOSE(part);
        CLOSE(item);
        CLOSE(key);
    }
    CLOSE(keys);
    return copy;
}

WORKLOAD(deep_copy) {
    HPy records = HPy_GetItem_s(ctx, input, "records"), copy = copy_of(ctx, records);
    HPy last = HPy_GetItem_i(ctx, copy, ITEMS - 1);
    bool is_right = take_long(ctx, HPy_GetItem_s(ctx, last, "id")) == ITEMS - 1 &&
                    take_length(ctx, HPy_GetItem_s(ctx, last, "tags")) == 2;
    CLOSE(last);
    CLOSE(copy);
    CLOSE(records);
    return is_right;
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

HPyDef_METH(prepare, "prepare", HPyFunc_NOARGS)
static HPy prepare_impl(HPyContext *ctx, HPy module) {
    static char text[ITEMS * (WORD_LENGTH + 1) + 1];
    HPy input = HPyDict_New(ctx), records = HPyList_New(ctx, 0), words = HPyList_New(ctx, 0);
    HPy runs = HPyList_New(ctx, 0), matrix = HPyList_New(ctx, 0);
    for (long i = 0; i < ITEMS; i++) {
        HPy name = new_word(ctx, i);
        append_new(
            ctx, records,
            HPy_BuildValue(ctx, "{s:l,s:O,s:[ss]}", "id", i, "name", name, "tags", "new", "small"));
        sprintf(text + i * (WORD_LENGTH + 1), "%.10s ", HPyUnicode_AsUTF8AndSize(ctx, name, NULL));
        append_new(ctx, words, name);
        append_new(ctx, runs, HPyLong_FromLong(ctx, 2 * i % ITEMS + 2 * i / ITEMS));
    }
    for (long row = 0; row < SIDE; row++) {
        HPy cells = HPyList_New(ctx, 0);
        for (long column = 0; column < SIDE; column++)
            append_new(ctx, cells, HPyFloat_FromDouble(ctx, (double)row));
        append_new(ctx, matrix, cells);
    }
    set_new(ctx, input, "records", records);
    set_new(ctx, input, "words", words);
    set_new(ctx, input, "runs", runs);
    set_new(ctx, input, "matrix", matrix);
    set_new(ctx, input, "text", HPyUnicode_FromString(ctx, text));
    return input;
}

static HPyDef *definitions[] = {&prepare,        &wrap_text,   &priority_queue,
                                &matrix_product, &prefix_tree, &report,
                                &deep_copy,      &merge_runs,  NULL};
static HPyModuleDef definition = {.defines = definitions};
HPy_MODINIT(later_jobs, definition)
