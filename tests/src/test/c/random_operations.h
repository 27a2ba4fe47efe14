/* Steps of a random program that calculate, compare, convert text and iterate. */
#ifndef RANDOM_OPERATIONS_H
#define RANDOM_OPERATIONS_H

#include "random_reads.h"

typedef HPy Binary(HPyContext *, HPy, HPy);
typedef HPy Unary(HPyContext *, HPy);

/* Mostly a small int. Anything but a number could grow without bound under these operations. */
static HPy some_number(Machine *machine) {
    HPyContext *ctx = machine->ctx;
    if (one_in(machine, 3))
        return HPyLong_FromLong(ctx, (long)below(machine, 140) - 70);
    return one_in(machine, 3) ? HPyFloat_FromDouble(ctx, some_double(machine))
                              : HPyLong_FromInt64_t(ctx, (int64_t)some_integer(machine));
}

/* Which NaN an operation gives depends on the order that a compiler puts its operands in. */
static void note_number(Machine *machine, HPy h) {
    HPyContext *ctx = machine->ctx;
    note(machine, HPy_IsNull(h));
    if (HPy_IsNull(h))
        return;
    double value = HPyFloat_AsDouble(ctx, h);
    note(machine, value != value ? 0 : bits_of(value));
    note(machine, HPy_TypeCheck(ctx, h, ctx->h_FloatType));
    if (value == value)
        note(machine, HPy_Hash(ctx, h));
    HPy_Close(ctx, h);
}

STEP(calculate) {
#define BOTH(name) HPy_##name, HPy_InPlace##name
    static Binary *const binaries[] = {BOTH(Add),        BOTH(Subtract),    BOTH(Multiply),
                                       BOTH(TrueDivide), BOTH(FloorDivide), BOTH(Remainder),
                                       BOTH(And),        BOTH(Or),          BOTH(Xor)};
    static Binary *const shifts[] = {BOTH(Lshift), BOTH(Rshift)};
    static Unary *const unaries[] = {HPy_Negative, HPy_Positive, HPy_Absolute, HPy_Invert,
                                     HPy_Index,    HPy_Long,     HPy_Float};
    HPy left = some_number(machine), right = some_number(machine);
    HPy distance = HPyLong_FromLong(ctx, (long)below(machine, 70) - 2);
    for (int i = 0; i < 3; i++) {
        note_number(machine, ONE_OF(machine, binaries)(ctx, left, right));
        note_number(machine, ONE_OF(machine, unaries)(ctx, left));
        note(machine, HPy_RichCompareBool(ctx, left, right, (int)below(machine, 6)));
    }
    note_number(machine, ONE_OF(machine, shifts)(ctx, left, distance));
    HPy_Close(ctx, left);
    HPy_Close(ctx, right);
    HPy_Close(ctx, distance);
}

/* Python 2 orders objects of other types by their addresses. */
static HPy pick_scalar(Machine *machine, Role role) {
    HPyContext *ctx = machine->ctx;
    HPy h = pick(machine, role);
    bool is_scalar = HPyUnicode_Check(ctx, h) || HPy_TypeCheck(ctx, h, ctx->h_LongType) ||
                     HPy_TypeCheck(ctx, h, ctx->h_FloatType);
    return is_scalar ? h : ctx->h_False;
}

STEP(compare) {
    Role role = one_in(machine, 3) ? NUMBER : TEXT;
    HPy left = pick_scalar(machine, role), right = pick_scalar(machine, role);
    for (int op = HPy_LT; op <= HPy_GE; op++)
        note(machine, HPy_RichCompareBool(ctx, left, right, op));
    if (role == TEXT && HPyUnicode_Check(ctx, left))
        note(machine, HPy_Hash(ctx, left));
    store(machine, NUMBER, HPy_RichCompare(ctx, left, right, (int)below(machine, 6)));
}

STEP(decode) {
    const char *text = some_text(machine), *errors = one_in(machine, 6) ? "replace" : NULL;
    HPy_ssize_t size = (HPy_ssize_t)(strlen(text) + below(machine, 2));
    store(machine, TEXT,
          one_in(machine, 3)   ? HPyUnicode_DecodeASCII(ctx, text, size, errors)
          : one_in(machine, 2) ? HPyUnicode_DecodeLatin1(ctx, text, size, errors)
                               : HPyUnicode_DecodeFSDefaultAndSize(ctx, text, size));
}

STEP(encode) {
    static Unary *const encoders[] = {HPyUnicode_AsASCIIString, HPyUnicode_AsLatin1String,
                                      HPyUnicode_AsUTF8String};
    HPy str = pick(machine, TEXT);
    if (!HPyUnicode_Check(ctx, str))
        return;
    note(machine, HPyUnicode_ReadChar(ctx, str, (HPy_ssize_t)below(machine, 10) - 1));
    HPy_ssize_t length = HPy_Length(ctx, str), start = (HPy_ssize_t)below(machine, 8) - 1;
    for (HPy_ssize_t i = 0; i <= length && i < 60; i++)
        note(machine, HPyUnicode_ReadChar(ctx, str, i));
    str = HPy_Dup(ctx, str);
    walk(machine, HPyUnicode_Substring(ctx, str, start, (HPy_ssize_t)below(machine, 40)),
         &(int){2});
    walk(machine, HPy_GetItem_i(ctx, str, start), &(int){2});
    HPy bytes = ONE_OF(machine, encoders)(ctx, str);
    HPy_Close(ctx, str);
    if (!HPy_IsNull(bytes))
        note_text(machine, HPyBytes_AsString(ctx, bytes), HPyBytes_Size(ctx, bytes));
    store(machine, TEXT, bytes);
}

static void take_steps(Machine *machine, HPy iterator, size_t steps) {
    for (; steps > 0; steps--)
        walk(machine, HPyIter_Next(machine->ctx, iterator), &(int){3});
}

/* Between its steps the list may grow, user code may run, and another handle may move the same
 * iterator. */
STEP(iterate) {
    HPy sequence = HPy_Dup(ctx, pick(machine, LIST));
    bool is_list = HPyList_Check(ctx, sequence);
    HPy iterator = is_list || HPyTuple_Check(ctx, sequence) ? HPy_GetIter(ctx, sequence) : HPy_NULL;
    note(machine, HPy_IsNull(iterator));
    for (int round = 0; round < 3 && !HPy_IsNull(iterator); round++) {
        take_steps(machine, iterator, one_in(machine, 8) ? 100 : below(machine, 5));
        if (is_list && one_in(machine, 3)) {
            note(machine, HPyList_Append(ctx, sequence, ctx->h_True));
        } else if (one_in(machine, 3)) {
            HPy_Close(ctx, HPy_Repr(ctx, ctx->h_LongType));
        } else if (one_in(machine, 3)) {
            HPy holder = HPyTuple_FromArray(ctx, &iterator, 1);
            HPy alias = HPy_GetItem_i(ctx, holder, 0);
            take_steps(machine, alias, 1);
            HPy_Close(ctx, alias);
            HPy_Close(ctx, holder);
        }
    }
    HPy_Close(ctx, sequence);
    if (!HPy_IsNull(iterator))
        take_steps(machine, iterator, 1);
    HPy_Close(ctx, iterator);
}

STEP(read_backwards) {
    HPy list = HPy_Dup(ctx, pick(machine, LIST));
    HPy_ssize_t stride = 1 + (HPy_ssize_t)below(machine, 3);
    HPy_ssize_t index = HPyList_Check(ctx, list) ? HPy_Length(ctx, list) - 1 : -1;
    for (int reads = 0; index >= 0 && reads < 150; index -= stride, reads++)
        walk(machine, HPy_GetItem_i(ctx, list, index), &(int){2});
    HPy_Close(ctx, list);
}

/* Reads a list in no order, with short runs, while it may grow. */
STEP(jump_about) {
    HPy list = HPy_Dup(ctx, pick(machine, LIST));
    size_t length = HPyList_Check(ctx, list) ? (size_t)HPy_Length(ctx, list) : 0, index = 0;
    for (int reads = 0; length > 0 && reads < 80; reads++) {
        index = one_in(machine, 4) ? index + 1 : below(machine, length);
        walk(machine, HPy_GetItem_i(ctx, list, (HPy_ssize_t)index), &(int){2});
        if (one_in(machine, 40))
            note(machine, HPy_SetItem_i(ctx, list, 0, ctx->h_True));
    }
    HPy_Close(ctx, list);
}

/* Reads the cells of a new table in no order, and next to each other, while a row may change. */
STEP(read_table) {
    size_t rows = 1 + below(machine, 12), columns = 1 + below(machine, 90), row = 0, column = 0;
    HPy table = HPyList_New(ctx, 0), cells = HPy_NULL;
    for (size_t i = 0; i < rows; i++) {
        HPy_Close(ctx, cells);
        cells = HPyList_New(ctx, 0);
        HPyList_Append(ctx, table, cells);
        for (size_t j = 0; j < columns; j++) {
            HPy number = HPyLong_FromSize_t(ctx, i * columns + j);
            HPyList_Append(ctx, cells, number);
            HPy_Close(ctx, number);
        }
    }
    for (int reads = 0; reads < 120; reads++) {
        row = one_in(machine, 3) ? below(machine, rows) : row;
        column = (column + (one_in(machine, 3) ? columns - 1 : below(machine, 12))) % columns;
        HPy found = HPy_GetItem_i(ctx, table, (HPy_ssize_t)row);
        HPy cell = HPy_GetItem_i(ctx, one_in(machine, 4) ? cells : found, (HPy_ssize_t)column);
        note(machine, HPyLong_AsLong(ctx, cell));
        if (one_in(machine, 50))
            note(machine, HPy_SetItem_i(ctx, cells, (HPy_ssize_t)below(machine, columns), cell));
        HPy_Close(ctx, cell);
        HPy_Close(ctx, found);
    }
    HPy_Close(ctx, cells);
    HPy_Close(ctx, table);
}

/* The dict has been read ahead inside a tuple, and may change between two steps. */
STEP(iterate_dict) {
    HPy picked = pick(machine, DICT), outer = HPyTuple_FromArray(ctx, &picked, 1);
    HPy dict = one_in(machine, 2) ? HPy_GetItem_i(ctx, outer, 0) : HPy_Dup(ctx, picked);
    if (HPyDict_Check(ctx, dict)) {
        if (one_in(machine, 2))
            HPy_Close(ctx, HPyDict_Keys(ctx, dict));
        HPy iterator = HPy_GetIter(ctx, dict);
        take_steps(machine, iterator, below(machine, 3));
        if (one_in(machine, 3)) {
            note(machine, HPy_SetItem_s(ctx, dict, "a", ctx->h_None));
            HPy_Close(ctx, HPyDict_Keys(ctx, dict));
        } else if (one_in(machine, 2)) {
            HPy_Close(ctx, HPy_Repr(ctx, ctx->h_LongType));
        }
        take_steps(machine, iterator, 6);
        HPy_Close(ctx, iterator);
    }
    HPy_Close(ctx, dict);
    HPy_Close(ctx, outer);
}

/* A field's summary may hold the characters of a str, which may have been read from a list. */
STEP(text_through_a_field) {
    char letters[] = "abcdefghijklmnop";
    letters[below(machine, sizeof letters - 1)] = 'A';
    letters[below(machine, sizeof letters)] = '\0';
    Holder *holder;
    HPy owner = HPy_New(ctx, machine->holder_type, &holder);
    HPy made = HPyUnicode_FromString(ctx, letters), tuple = HPyTuple_FromArray(ctx, &made, 1);
    HPy read = HPy_GetItem_i(ctx, tuple, 0);
    HPyField_Store(ctx, owner, &holder->fields[0], one_in(machine, 2) ? made : read);
    HPyField_Store(ctx, owner, &holder->fields[1], pick_scalar(machine, TEXT));
    HPy first = HPyField_Load(ctx, owner, holder->fields[0]);
    HPy second = HPyField_Load(ctx, owner, holder->fields[1]);
    note(machine, HPy_RichCompareBool(ctx, first, made, HPy_EQ));
    note(machine, HPy_RichCompareBool(ctx, first, second, HPy_LT));
    note(machine, HPy_Is(ctx, first, second));
    note(machine, HPy_Hash(ctx, first));
    walk(machine, first, &(int){2});
    walk(machine, second, &(int){2});
    HPy_Close(ctx, read);
    HPy_Close(ctx, tuple);
    HPy_Close(ctx, made);
    HPy_Close(ctx, owner);
}

/* Java changes the dict with no user code, between reads of it that may have been made ahead. */
STEP(edit_dict) {
    HPy dict = HPy_Dup(ctx, pick(machine, DICT)), outer = HPyTuple_FromArray(ctx, &dict, 1);
    HPy key = HPyUnicode_FromString(ctx, "edited"), list = HPyList_New(ctx, 0);
    for (int round = 0; round < 5 && HPyDict_Check(ctx, dict); round++) {
        if (one_in(machine, 3))
            note(machine, HPy_DelItem(ctx, dict, key));
        else
            note(machine, HPy_SetItem(ctx, dict, key, one_in(machine, 4) ? key : list));
        for (size_t reads = below(machine, 3); reads > 0; reads--) {
            walk(machine, HPy_Dup(ctx, one_in(machine, 2) ? dict : outer), &(int){30});
            note(machine, HPy_Length(ctx, dict));
            note(machine, HPyList_Append(ctx, list, key));
        }
    }
    HPy_Close(ctx, list);
    HPy_Close(ctx, key);
    HPy_Close(ctx, outer);
    HPy_Close(ctx, dict);
}

#endif
