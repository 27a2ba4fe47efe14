/* Whole jobs that no tuning has looked at. Whoever tunes for one moves it to another file. */
#include "benchmark.h"

enum { ITEMS = 2000, LINE_WIDTH = 60, WORD_LENGTH = 10, RUN = 4, DEPTH = 10, WINDOW = 12 };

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

/* Turns runs of equal items into (item, count) pairs. */
WORKLOAD(run_lengths) {
    HPy repeats = HPy_GetItem_s(ctx, input, "repeats"), pairs = HPyList_New(ctx, 0);
    for (HPy_ssize_t start = 0, end = 0; start < ITEMS; start = end) {
        HPy first = HPy_GetItem_i(ctx, repeats, start);
        for (bool is_same = true; is_same && ++end < ITEMS;) {
            HPy next = HPy_GetItem_i(ctx, repeats, end);
            is_same = HPy_RichCompareBool(ctx, first, next, HPy_EQ) == 1;
            CLOSE(next);
        }
        append_new(ctx, pairs, HPy_BuildValue(ctx, "(Ol)", first, (long)(end - start)));
        CLOSE(first);
    }
    CLOSE(repeats);
    return take_length(ctx, pairs) == ITEMS / RUN;
}

/* A formula is a number, a variable's name, or a tuple of an operator and two formulas. */
static HPy value_of(HPyContext *ctx, HPy formula, HPy variables) {
    if (!HPyTuple_Check(ctx, formula))
        return HPyUnicode_Check(ctx, formula) ? HPy_GetItem(ctx, variables, formula)
                                              : HPy_Dup(ctx, formula);
    HPy sign = HPy_GetItem_i(ctx, formula, 0), operands[2];
    for (int i = 0; i < 2; i++) {
        HPy part = HPy_GetItem_i(ctx, formula, 1 + i);
        operands[i] = value_of(ctx, part, variables);
        CLOSE(part);
    }
    bool adds = HPyUnicode_AsUTF8AndSize(ctx, sign, NULL)[0] == '+';
    HPy value = (adds ? HPy_Add : HPy_Multiply)(ctx, operands[0], operands[1]);
    CLOSE(operands[0]);
    CLOSE(operands[1]);
    CLOSE(sign);
    return value;
}

WORKLOAD(evaluate) {
    HPy formula = HPy_GetItem_s(ctx, input, "formula"),
        variables = HPy_BuildValue(ctx, "{s:i}", "x", 5);
    long value = take_long(ctx, value_of(ctx, formula, variables));
    CLOSE(variables);
    CLOSE(formula);
    return value == 3 * 5 << DEPTH;
}

/* Indexes the records by name, and pairs each of the repeats with its record's id. */
WORKLOAD(join_tables) {
    HPy records = HPy_GetItem_s(ctx, input, "records"),
        repeats = HPy_GetItem_s(ctx, input, "repeats");
    HPy by_name = HPyDict_New(ctx), joined = HPyList_New(ctx, 0);
    for (long i = 0; i < ITEMS; i++) {
        HPy record = HPy_GetItem_i(ctx, records, i), name = HPy_GetItem_s(ctx, record, "name");
        HPy_SetItem(ctx, by_name, name, record);
        CLOSE(name);
        CLOSE(record);
    }
    long sum = 0;
    for (long i = 0; i < ITEMS; i++) {
        HPy name = HPy_GetItem_i(ctx, repeats, i), record = HPy_GetItem(ctx, by_name, name);
        HPy id = HPy_GetItem_s(ctx, record, "id");
        append_new(ctx, joined, HPyTuple_Pack(ctx, 2, name, id));
        sum += take_long(ctx, id);
        CLOSE(record);
        CLOSE(name);
    }
    CLOSE(by_name);
    CLOSE(repeats);
    CLOSE(records);
    return take_length(ctx, joined) == ITEMS && sum == ITEMS * (ITEMS / RUN - 1) / 2;
}

static void flatten_into(HPyContext *ctx, HPy flat, HPy value, char *path, size_t size) {
    bool is_dict = HPyDict_Check(ctx, value);
    if (!is_dict && !HPyList_Check(ctx, value)) {
        HPy_SetItem_s(ctx, flat, path, value);
        return;
    }
    HPy keys = is_dict ? HPyDict_Keys(ctx, value) : HPy_NULL;
    for (HPy_ssize_t i = 0, length = HPy_Length(ctx, value); i < length; i++) {
        HPy key = is_dict ? HPy_GetItem_i(ctx, keys, i) : HPyLong_FromSsize_t(ctx, i);
        HPy part = HPy_GetItem(ctx, value, key), text = HPy_Str(ctx, key);
        int added = sprintf(path + size, "/%.16s", HPyUnicode_AsUTF8AndSize(ctx, text, NULL));
        flatten_into(ctx, flat, part, path, size + (size_t)added);
        CLOSE(text);
        CLOSE(part);
        CLOSE(key);
    }
    CLOSE(keys);
}

/* Makes one dict of all the leaves, by their paths. */
WORKLOAD(flatten) {
    char path[128] = "";
    HPy records = HPy_GetItem_s(ctx, input, "records"), flat = HPyDict_New(ctx);
    flatten_into(ctx, flat, records, path, 0);
    CLOSE(records);
    return take_length(ctx, flat) == 4 * ITEMS;
}

/* Checks each record against a dict of types, and lists the keys that are missing. */
WORKLOAD(validate) {
    HPy schema =
        HPy_BuildValue(ctx, "{s:O,s:O,s:O,s:O}", "id", ctx->h_LongType, "name", ctx->h_UnicodeType,
                       "tags", ctx->h_ListType, "age", ctx->h_LongType);
    HPy records = HPy_GetItem_s(ctx, input, "records"), keys = HPyDict_Keys(ctx, schema);
    HPy missing = HPyList_New(ctx, 0);
    long valid = 0;
    for (long i = 0; i < ITEMS; i++) {
        HPy record = HPy_GetItem_i(ctx, records, i);
        for (HPy_ssize_t k = 0, count = HPy_Length(ctx, keys); k < count; k++) {
            HPy key = HPy_GetItem_i(ctx, keys, k), type = HPy_GetItem(ctx, schema, key);
            HPy value = HPy_GetItem(ctx, record, key);
            if (!HPy_IsNull(value)) {
                valid += HPy_TypeCheck(ctx, value, type);
            } else if (HPyErr_ExceptionMatches(ctx, ctx->h_KeyError)) {
                HPyErr_Clear(ctx);
                HPyList_Append(ctx, missing, key);
            }
            CLOSE(value);
            CLOSE(type);
            CLOSE(key);
        }
        CLOSE(record);
    }
    CLOSE(keys);
    CLOSE(records);
    CLOSE(schema);
    return take_length(ctx, missing) == ITEMS && valid == 3 * ITEMS;
}

/* Turns a list of records into a dict of lists. */
WORKLOAD(to_columns) {
    static const char *names[] = {"id", "name", "tags"};
    HPy records = HPy_GetItem_s(ctx, input, "records"), columns = HPyDict_New(ctx);
    for (int k = 0; k < 3; k++) {
        HPyListBuilder column = HPyListBuilder_New(ctx, ITEMS);
        for (long i = 0; i < ITEMS; i++) {
            HPy record = HPy_GetItem_i(ctx, records, i),
                value = HPy_GetItem_s(ctx, record, names[k]);
            HPyListBuilder_Set(ctx, column, i, value);
            CLOSE(value);
            CLOSE(record);
        }
        set_new(ctx, columns, names[k], HPyListBuilder_Build(ctx, column));
    }
    HPy ids = HPy_GetItem_s(ctx, columns, "id");
    bool is_right = take_long(ctx, HPy_GetItem_i(ctx, ids, -1)) == ITEMS - 1;
    CLOSE(ids);
    CLOSE(records);
    return take_length(ctx, columns) == 3 && is_right;
}

/* Reads "key=value&key=value" from bytes into a dict, for each of many queries. */
WORKLOAD(parse_queries) {
    HPy queries = HPy_GetItem_s(ctx, input, "queries"), parsed = HPyList_New(ctx, 0);
    for (long i = 0; i < ITEMS; i++) {
        HPy query = HPy_GetItem_i(ctx, queries, i), pairs = HPyDict_New(ctx);
        for (const char *at = HPyBytes_AsString(ctx, query); *at != '\0'; at += *at == '&') {
            const char *sign = strchr(at, '='), *end = sign + strcspn(sign, "&");
            HPy key = HPyUnicode_DecodeASCII(ctx, at, sign - at, NULL);
            HPy value = HPyUnicode_DecodeLatin1(ctx, sign + 1, end - sign - 1, NULL);
            HPy_SetItem(ctx, pairs, key, value);
            CLOSE(value);
            CLOSE(key);
            at = end;
        }
        append_new(ctx, parsed, pairs);
        CLOSE(query);
    }
    bool is_right = take_length(ctx, HPy_GetItem_i(ctx, parsed, 7)) == 3;
    CLOSE(queries);
    return take_length(ctx, parsed) == ITEMS && is_right;
}

/* Gives the mean of the ids in a window that slides over the records. */
WORKLOAD(moving_average) {
    HPy records = HPy_GetItem_s(ctx, input, "records"), means = HPyList_New(ctx, 0);
    double sum = 0;
    for (long i = 0; i < ITEMS; i++) {
        HPy entering = HPy_GetItem_i(ctx, records, i);
        sum += (double)take_long(ctx, HPy_GetItem_s(ctx, entering, "id"));
        CLOSE(entering);
        if (i >= WINDOW) {
            HPy leaving = HPy_GetItem_i(ctx, records, i - WINDOW);
            sum -= (double)take_long(ctx, HPy_GetItem_s(ctx, leaving, "id"));
            CLOSE(leaving);
            append_new(ctx, means, HPyFloat_FromDouble(ctx, sum / WINDOW));
        }
    }
    CLOSE(records);
    return take_length(ctx, means) == ITEMS - WINDOW &&
           sum == WINDOW * (2 * ITEMS - WINDOW - 1) / 2;
}

/* Counts the tags of all the records, with the dict's own method. */
WORKLOAD(count_tags) {
    HPy records = HPy_GetItem_s(ctx, input, "records"), counts = HPyDict_New(ctx);
    HPy get = HPy_GetAttr_s(ctx, counts, "get"), zero = HPyLong_FromLong(ctx, 0);
    for (long i = 0; i < ITEMS; i++) {
        HPy record = HPy_GetItem_i(ctx, records, i), tags = HPy_GetItem_s(ctx, record, "tags");
        for (HPy_ssize_t k = 0, length = HPy_Length(ctx, tags); k < length; k++) {
            HPy arguments[] = {HPy_GetItem_i(ctx, tags, k), zero};
            HPy count = HPyLong_FromLong(
                ctx, 1 + take_long(ctx, HPy_Call(ctx, get, arguments, 2, HPy_NULL)));
            HPy_SetItem(ctx, counts, arguments[0], count);
            CLOSE(count);
            CLOSE(arguments[0]);
        }
        CLOSE(tags);
        CLOSE(record);
    }
    bool is_right = take_long(ctx, HPy_GetItem_s(ctx, counts, "small")) == ITEMS;
    CLOSE(zero);
    CLOSE(get);
    CLOSE(records);
    return take_length(ctx, counts) == 2 && is_right;
}

/* The sum of 2^depth terms, each three times x. */
static HPy new_formula(HPyContext *ctx, int depth) {
    if (depth == 0)
        return HPy_BuildValue(ctx, "(sis)", "*", 3, "x");
    HPy left = new_formula(ctx, depth - 1), right = new_formula(ctx, depth - 1);
    HPy sum = HPy_BuildValue(ctx, "(sOO)", "+", left, right);
    CLOSE(left);
    CLOSE(right);
    return sum;
}

HPyDef_METH(prepare, "prepare", HPyFunc_NOARGS)
static HPy prepare_impl(HPyContext *ctx, HPy module) {
    static char text[ITEMS * (WORD_LENGTH + 1) + 1];
    HPy input = HPyDict_New(ctx), records = HPyList_New(ctx, 0);
    HPy repeats = HPyList_New(ctx, 0), queries = HPyList_New(ctx, 0);
    for (long i = 0; i < ITEMS; i++) {
        HPy name = new_word(ctx, i);
        append_new(
            ctx, records,
            HPy_BuildValue(ctx, "{s:l,s:O,s:[ss]}", "id", i, "name", name, "tags", "new", "small"));
        sprintf(text + i * (WORD_LENGTH + 1), "%.10s ", HPyUnicode_AsUTF8AndSize(ctx, name, NULL));
        CLOSE(name);
        append_new(ctx, repeats, new_word(ctx, i / RUN));
        char query[96];
        sprintf(query, "user=%ld&page=%ld&order=by-name-descending", word_rank(i), i % 20);
        append_new(ctx, queries, HPyBytes_FromString(ctx, query));
    }
    set_new(ctx, input, "records", records);
    set_new(ctx, input, "repeats", repeats);
    set_new(ctx, input, "queries", queries);
    set_new(ctx, input, "formula", new_formula(ctx, DEPTH));
    set_new(ctx, input, "text", HPyUnicode_FromString(ctx, text));
    return input;
}

static HPyDef *definitions[] = {
    &prepare, &wrap_text, &report,         &deep_copy,  &run_lengths, &evaluate,      &join_tables,
    &flatten, &validate,  &moving_average, &count_tags, &to_columns,  &parse_queries, NULL};
static HPyModuleDef definition = {.defines = definitions};
HPy_MODINIT(later_jobs, definition)
