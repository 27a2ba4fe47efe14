/* Steps of a random program that read containers back, and that use fields and globals. */
#ifndef RANDOM_READS_H
#define RANDOM_READS_H

#include "random_machine.h"

static Role role_of(Machine *machine, HPy h) {
    HPyContext *ctx = machine->ctx;
    if (HPy_IsNull(h))
        return ANY;
    if (HPy_TypeCheck(ctx, h, machine->holder_type))
        return HOLDER;
    return HPyList_Check(ctx, h)      ? LIST
           : HPyDict_Check(ctx, h)    ? DICT
           : HPyUnicode_Check(ctx, h) ? TEXT
                                      : ANY;
}

static void store_as_found(Machine *machine, HPy h) {
    store(machine, role_of(machine, h), h);
}

/* Notes what an object holds, within a budget, and keeps some of it. Takes over the handle. */
static void walk(Machine *machine, HPy h, int *budget) {
    HPyContext *ctx = machine->ctx;
    note(machine, HPy_IsNull(h));
    if (HPy_IsNull(h))
        return;
    Role role = role_of(machine, h);
    note(machine, role);
    if (role == TEXT) {
        HPy_ssize_t length = HPy_Length(ctx, h);
        note(machine, length);
        if (length > 0 && one_in(machine, 4))
            note(machine, HPyUnicode_ReadChar(ctx, h, (HPy_ssize_t)below(machine, (size_t)length)));
        HPy_ssize_t size = 0;
        const char *utf8 = HPyUnicode_AsUTF8AndSize(ctx, h, &size);
        note_text(machine, utf8, size);
    } else if (role == LIST || role == DICT || HPyTuple_Check(ctx, h)) {
        HPy sequence = role == DICT ? HPyDict_Keys(ctx, h) : HPy_Dup(ctx, h);
        HPy_ssize_t length = HPy_IsNull(sequence) ? 0 : HPy_Length(ctx, sequence);
        note(machine, length);
        if (role == DICT && one_in(machine, 4))
            note(machine, HPy_Contains(ctx, h, pick(machine, TEXT)));
        for (HPy_ssize_t i = 0; i < length && --*budget > 0; i++) {
            HPy item = HPy_GetItem_i(ctx, sequence, i);
            if (role == DICT && !HPy_IsNull(item))
                walk(machine, HPy_GetItem(ctx, h, item), budget);
            walk(machine, item, budget);
        }
        if (!HPy_IsNull(sequence) && one_in(machine, 16))
            store_as_found(machine, HPy_Dup(ctx, sequence));
        HPy_Close(ctx, sequence);
    } else if (HPyBytes_Check(ctx, h)) {
        note_text(machine, HPyBytes_AsString(ctx, h), HPyBytes_Size(ctx, h));
    } else if (HPy_TypeCheck(ctx, h, ctx->h_FloatType)) {
        note(machine, bits_of(HPyFloat_AsDouble(ctx, h)));
    }
    if (one_in(machine, 16))
        store(machine, role, h);
    else
        HPy_Close(ctx, h);
}

STEP(walk_over) {
    int budget = one_in(machine, 8) ? 200 : 12;
    walk(machine, HPy_Dup(ctx, pick(machine, one_in(machine, 2) ? LIST : DICT)), &budget);
}

STEP(read_by_key) {
    const char *keys[] = {"a", "b", "", "\xc3\xa9", "\x80"};
    note(machine, HPy_Contains(ctx, pick(machine, DICT), pick(machine, TEXT)));
    if (one_in(machine, 2))
        store_as_found(machine, HPy_GetItem_s(ctx, pick(machine, DICT), ONE_OF(machine, keys)));
    else
        store_as_found(machine, HPy_GetItem(ctx, pick(machine, LIST), pick(machine, NUMBER)));
}

/* Changes a container between two readings of it through another. */
STEP(change_what_was_read) {
    bool is_dict = one_in(machine, 2);
    HPy inner = is_dict ? HPyDict_New(ctx) : HPyList_New(ctx, 1);
    HPy outer = HPyTuple_FromArray(ctx, &inner, 1);
    for (int round = 0; round < 3; round++) {
        int budget = 6;
        walk(machine, HPy_Dup(ctx, one_in(machine, 3) ? inner : outer), &budget);
        if (is_dict)
            note(machine,
                 HPy_SetItem_s(ctx, inner, one_in(machine, 2) ? "a" : "b", pick(machine, TEXT)));
        else if (one_in(machine, 2))
            note(machine, HPyList_Append(ctx, inner, pick(machine, ANY)));
        else
            note(machine, HPy_SetItem_i(ctx, inner, 0, pick(machine, TEXT)));
    }
    HPy_Close(ctx, outer);
    store(machine, is_dict ? DICT : LIST, inner);
}

STEP(new_holder) {
    Holder *holder;
    if (one_in(machine, 4))
        store_as_found(machine, HPy_New(ctx, machine->types[0], &holder));
    else if (one_in(machine, 2))
        store(machine, HOLDER, HPy_New(ctx, machine->holder_type, &holder));
    else
        store(machine, HOLDER, HPyType_GenericNew(ctx, machine->holder_type, NULL, 0, HPy_NULL));
}

STEP(use_fields) {
    if (role_of(machine, pick(machine, HOLDER)) != HOLDER)
        new_holder(machine, ctx);
    HPy owner = HPy_Dup(ctx, pick(machine, HOLDER));
    size_t used = one_in(machine, 4) ? HOLDER_FIELDS : 2;
    for (size_t i = 0; i < 2 * used && role_of(machine, owner) == HOLDER; i++) {
        HPyField *field = &Holder_AsStruct(ctx, owner)->fields[below(machine, used)];
        if (one_in(machine, 12))
            note(machine, HPy_SetAttr_s(ctx, owner, "first", pick(machine, ANY)));
        else if (one_in(machine, 3))
            store_as_found(machine, HPyField_Load(ctx, owner, *field));
        else
            HPyField_Store(ctx, owner, field, one_in(machine, 8) ? HPy_NULL : pick(machine, ANY));
    }
    HPy_Close(ctx, owner);
}

/* Each shares its place in the fast table's cache with another. They last from call to call. */
static const size_t USED_GLOBALS[] = {0, 1, 2, 64, 65, 66};

STEP(use_global) {
    HPyGlobal *global = &globals[ONE_OF(machine, USED_GLOBALS)];
    if (one_in(machine, 3))
        HPyGlobal_Store(ctx, global, one_in(machine, 8) ? HPy_NULL : pick(machine, ANY));
    else
        store_as_found(machine, HPyGlobal_Load(ctx, *global));
}

#endif
