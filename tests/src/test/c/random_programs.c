/* Runs a random but correct sequence of API calls, and gives a trace of what they returned. */
#include "random_operations.h"

STEP(new_int) {
    uint64_t value = some_integer(machine);
    switch (below(machine, 7)) {
    case 0:
        return store(machine, NUMBER, HPyLong_FromInt32_t(ctx, (int32_t)value));
    case 1:
        return store(machine, NUMBER, HPyLong_FromUInt32_t(ctx, (uint32_t)value));
    case 2:
        return store(machine, NUMBER, HPyLong_FromInt64_t(ctx, (int64_t)value));
    case 3:
        return store(machine, NUMBER, HPyLong_FromUInt64_t(ctx, value));
    case 4:
        return store(machine, NUMBER, HPyLong_FromSize_t(ctx, value));
    case 5:
        return store(machine, NUMBER, HPyLong_FromSsize_t(ctx, (HPy_ssize_t)value));
    default:
        return store(machine, NUMBER, HPyBool_FromBool(ctx, value & 1));
    }
}

STEP(new_float) {
    store(machine, NUMBER, HPyFloat_FromDouble(ctx, some_double(machine)));
}

STEP(read_number) {
    HPy h = pick(machine, NUMBER);
    note(machine, HPyLong_AsInt32_t(ctx, h));
    note(machine, HPyLong_AsUInt32_t(ctx, h));
    note(machine, HPyLong_AsUInt32_tMask(ctx, h));
    note(machine, HPyLong_AsInt64_t(ctx, h));
    note(machine, (int64_t)HPyLong_AsUInt64_t(ctx, h));
    note(machine, (int64_t)HPyLong_AsUInt64_tMask(ctx, h));
    note(machine, (int64_t)HPyLong_AsSize_t(ctx, h));
    note(machine, HPyLong_AsSsize_t(ctx, h));
    note(machine, bits_of(HPyLong_AsDouble(ctx, h)));
    note(machine, bits_of(HPyFloat_AsDouble(ctx, h)));
}

STEP(new_str) {
    store(machine, TEXT, HPyUnicode_FromString(ctx, some_text(machine)));
}

STEP(new_bytes) {
    const char *text = some_text(machine);
    HPy_ssize_t size = (HPy_ssize_t)(strlen(text) + below(machine, 2));
    store(machine, TEXT,
          one_in(machine, 2) ? HPyBytes_FromString(ctx, text)
                             : HPyBytes_FromStringAndSize(ctx, text, size));
}

STEP(read_text) {
    HPy h = pick(machine, TEXT);
    HPy_ssize_t size = HPyBytes_Size(ctx, h);
    note(machine, size);
    note_text(machine, HPyBytes_AsString(ctx, h), size);
    if (HPyBytes_Check(ctx, h))
        note_text(machine, HPyBytes_AS_STRING(ctx, h), HPyBytes_GET_SIZE(ctx, h));
    size = 0;
    const char *utf8 = HPyUnicode_AsUTF8AndSize(ctx, h, &size);
    note_text(machine, utf8, size);
}

STEP(new_list) {
    store(machine, LIST, HPyList_New(ctx, some_size(machine, 256)));
}

STEP(new_dict) {
    store(machine, DICT, HPyDict_New(ctx));
}

/* A new handle. Only the first few items may be containers, so that the sizes do not multiply. */
static HPy some_item(Machine *machine, HPy_ssize_t index) {
    HPyContext *ctx = machine->ctx;
    if (index < 3)
        return HPy_Dup(ctx, pick(machine, ANY));
    return index % 8 == 0 ? HPyUnicode_FromString(ctx, "item") : HPyLong_FromSsize_t(ctx, index);
}

STEP(new_tuple) {
    HPy items[4097] = {0};
    HPy_ssize_t size = some_size(machine, 4096);
    for (HPy_ssize_t i = 0; i < size; i++)
        items[i] = some_item(machine, i);
    store(machine, ANY, HPyTuple_FromArray(ctx, items, size));
    for (HPy_ssize_t i = 0; i < size; i++)
        HPy_Close(ctx, items[i]);
}

#define BUILDER_STEPS(kind, Builder, role)                                                         \
    STEP(build_##kind) {                                                                           \
        HPy_ssize_t size = some_size(machine, 4096);                                               \
        Builder builder = Builder##_New(ctx, size);                                                \
        for (HPy_ssize_t i = 0; i < size; i++) {                                                   \
            HPy item = some_item(machine, i);                                                      \
            Builder##_Set(ctx, builder, i, item);                                                  \
            HPy_Close(ctx, item);                                                                  \
        }                                                                                          \
        store(machine, role, Builder##_Build(ctx, builder));                                       \
    }                                                                                              \
    STEP(start_lasting_##kind) {                                                                   \
        machine->kind##_builder = Builder##_New(ctx, 2);                                           \
        Builder##_Set(ctx, machine->kind##_builder, 0, pick(machine, ANY));                        \
    }                                                                                              \
    STEP(finish_lasting_##kind) {                                                                  \
        Builder##_Set(ctx, machine->kind##_builder, 1, pick(machine, ANY));                        \
        if (one_in(machine, 3))                                                                    \
            Builder##_Set(ctx, machine->kind##_builder, 1, pick(machine, ANY));                    \
        if (one_in(machine, 3))                                                                    \
            Builder##_Cancel(ctx, machine->kind##_builder);                                        \
        else                                                                                       \
            store(machine, role, Builder##_Build(ctx, machine->kind##_builder));                   \
        start_lasting_##kind(machine, ctx);                                                        \
    }
BUILDER_STEPS(list, HPyListBuilder, LIST)
BUILDER_STEPS(tuple, HPyTupleBuilder, ANY)

STEP(append) {
    HPy list = pick(machine, LIST);
    if (HPyList_Check(ctx, list))
        note(machine, HPyList_Append(ctx, list, pick(machine, ANY)));
}

STEP(set_index) {
    HPy_ssize_t index =
        (HPy_ssize_t)(one_in(machine, 6) ? some_integer(machine) : below(machine, 3));
    HPy container = pick(machine, one_in(machine, 2) ? LIST : DICT);
    note(machine, HPy_SetItem_i(ctx, container, index, pick(machine, ANY)));
}

STEP(set_name) {
    note(machine, HPy_SetItem_s(ctx, pick(machine, DICT), some_text(machine), pick(machine, ANY)));
}

STEP(set_item) {
    HPy container = pick(machine, one_in(machine, 4) ? LIST : DICT);
    HPy key = pick_key(machine, (Role)below(machine, TEXT + 1));
    note(machine, HPy_SetItem(ctx, container, key, pick(machine, ANY)));
}

/* No upcall comes between the stores, unless one of the keys needs it. */
STEP(fill_new_dict) {
    HPy dict = HPyDict_New(ctx);
    note(machine, HPy_SetItem_s(ctx, dict, "a", pick(machine, ANY)));
    note(machine, HPy_SetItem_i(ctx, dict, 1, pick(machine, ANY)));
    for (int i = 0; i < 3; i++)
        note(machine, HPy_SetItem(ctx, dict, pick_key(machine, ANY), pick(machine, ANY)));
    store(machine, DICT, dict);
}

STEP(fail_to_build) {
    store(machine, ANY, HPyTupleBuilder_Build(ctx, HPyTupleBuilder_New(ctx, HPY_SSIZE_T_MAX)));
    note(machine, 0);
}

/* Fills the journal with objects that only the list keeps. */
STEP(append_many) {
    HPy list = HPyList_New(ctx, 0);
    for (HPy_ssize_t i = some_size(machine, 6000); i > 0; i--) {
        HPy item = i % 2 ? HPyUnicode_FromString(ctx, "odd") : HPyLong_FromInt64_t(ctx, i << 50);
        HPyList_Append(ctx, list, item);
        HPy_Close(ctx, item);
    }
    store(machine, LIST, list);
}

STEP(duplicate) {
    size_t index = below(machine, REGISTERS);
    store(machine, machine->roles[index], HPy_Dup(ctx, machine->registers[index]));
}

static HPy some_type(Machine *machine) {
    HPyContext *ctx = machine->ctx;
    HPy types[] = {ctx->h_BaseObjectType, ctx->h_TypeType,  ctx->h_BoolType,    ctx->h_LongType,
                   ctx->h_FloatType,      ctx->h_BytesType, ctx->h_UnicodeType, ctx->h_TupleType,
                   ctx->h_ListType,       ctx->h_DictType,  ctx->h_Exception};
    return one_in(machine, 3) ? ONE_OF(machine, machine->types) : ONE_OF(machine, types);
}

STEP(constant) {
    HPy constants[] = {ctx->h_None, ctx->h_True, ctx->h_False, ctx->h_Ellipsis, some_type(machine)};
    store(machine, ANY, HPy_Dup(ctx, ONE_OF(machine, constants)));
}

STEP(check_kind) {
    HPy h = pick(machine, ANY);
    note(machine, HPyUnicode_Check(ctx, h) | HPyBytes_Check(ctx, h) << 1 |
                      HPyList_Check(ctx, h) << 2 | HPyTuple_Check(ctx, h) << 3 |
                      HPyDict_Check(ctx, h) << 4);
    note(machine,
         HPyNumber_Check(ctx, h) | HPyCallable_Check(ctx, h) << 1 | HPyIter_Check(ctx, h) << 2);
}

STEP(check_type) {
    HPy h = pick(machine, ANY), other = pick(machine, ANY);
    bool is_type = HPy_TypeCheck(ctx, other, ctx->h_TypeType);
    note(machine, HPy_TypeCheck(ctx, h, is_type ? other : some_type(machine)));
    note(machine, HPyType_IsSubtype(ctx, is_type ? other : some_type(machine), some_type(machine)));
}

STEP(count_in_struct) {
    /* The strangers start with an instance of each shape. */
    if (one_in(machine, 4)) {
        HPy_ssize_t shape = (HPy_ssize_t)below(machine, SHAPE_COUNT);
        store(machine, ANY, HPy_GetItem_i(ctx, machine->strangers, shape));
    }
    HPy h = pick(machine, ANY);
    for (int shape = 0; shape < SHAPE_COUNT; shape++) {
        if (HPy_TypeCheck(ctx, h, machine->types[shape]))
            note(machine, ++*counter_of(ctx, h, shape));
    }
}

STEP(measure) {
    HPy h = pick(machine, one_in(machine, 2) ? LIST : ANY);
    note(machine, one_in(machine, 2) ? HPy_Length(ctx, h) : HPy_IsTrue(ctx, h));
}

STEP(compare_identity) {
    HPy h = pick(machine, ANY);
    for (size_t i = 0; i < REGISTERS; i++)
        note(machine, HPy_Is(ctx, h, machine->registers[i]));
}

/* Enough handles, now and then, for the table to grow. */
STEP(track) {
    HPyTracker_Add(ctx, machine->tracker, HPy_Dup(ctx, pick(machine, ANY)));
    for (HPy_ssize_t i = some_size(machine, 3000); i > 0; i--)
        HPyTracker_Add(ctx, machine->tracker, HPyDict_New(ctx));
    note(machine, 0);
}

STEP(close_tracked) {
    HPyTracker_Close(ctx, machine->tracker);
    machine->tracker = HPyTracker_New(ctx, 1);
    HPy forgotten = HPyList_New(ctx, 0);
    HPyTracker_Add(ctx, machine->tracker, forgotten);
    HPyTracker_ForgetAll(ctx, machine->tracker);
    store(machine, LIST, forgotten);
}

/* The steps below always make an upcall. */

STEP(raise_and_match) {
    HPy types[] = {ctx->h_KeyError, ctx->h_LookupError, ctx->h_MemoryError};
    HPy doomed = HPyList_New(ctx, 1);
    if (one_in(machine, 3))
        HPyListBuilder_Build(ctx, HPyListBuilder_New(ctx, HPY_SSIZE_T_MAX));
    else
        HPyErr_SetString(ctx, ONE_OF(machine, types), "raised");
    HPy_Close(ctx, doomed);
    note(machine, HPyErr_ExceptionMatches(ctx, ONE_OF(machine, types)));
    note(machine, HPyErr_ExceptionMatches(ctx, ctx->h_BaseException));
}

STEP(read_back) {
    HPy container = pick(machine, one_in(machine, 2) ? LIST : DICT);
    store(machine, (Role)below(machine, DICT + 1),
          one_in(machine, 3) ? HPy_GetItem(ctx, container, pick(machine, TEXT))
                             : HPy_GetItem_i(ctx, container, (HPy_ssize_t)below(machine, 3) - 1));
}

/* A second handle to an object, which shares nothing with the first. */
STEP(alias) {
    size_t index = below(machine, REGISTERS);
    HPy holder = HPyTuple_FromArray(ctx, &machine->registers[index], 1);
    store(machine, machine->roles[index], HPy_GetItem_i(ctx, holder, 0));
    HPy_Close(ctx, holder);
}

STEP(shrink) {
    note(machine, HPy_DelItem_i(ctx, pick(machine, LIST), 0));
}

STEP(take_type) {
    store(machine, ANY, HPy_Type(ctx, pick(machine, ANY)));
}

STEP(take_stranger) {
    size_t index = below(machine, (size_t)HPy_Length(ctx, machine->strangers));
    HPy h = HPy_GetItem_i(ctx, machine->strangers, (HPy_ssize_t)index);
    store(machine, HPyList_Check(ctx, h) ? LIST : HPyDict_Check(ctx, h) ? DICT : NUMBER, h);
}

STEP(call_back) {
    Role role = one_in(machine, 2) ? LIST : DICT;
    HPy argument = pick(machine, role);
    store(machine, role, HPy_Call(ctx, machine->callback, &argument, 1, HPy_NULL));
}

typedef void Step(Machine *, HPyContext *);

/* A step that is listed twice is chosen twice as often. */
// clang-format off
static Step *const steps[] = {
    new_int, new_float, read_number, new_str, new_bytes, read_text, new_list, new_dict, new_tuple,
    build_list, build_tuple, finish_lasting_list, finish_lasting_tuple, append, append, set_index,
    set_index, set_name, set_item, set_item, append_many, duplicate, constant, check_kind,
    check_type, count_in_struct, measure, measure, compare_identity, track, close_tracked,
    raise_and_match, read_back, alias, shrink, take_type, take_stranger, take_stranger, call_back,
    call_back, fill_new_dict, fail_to_build, walk_over, walk_over, walk_over, read_by_key,
    change_what_was_read, new_holder, use_fields, use_fields, use_global, calculate, compare,
    decode, encode, iterate, iterate, read_backwards, jump_about, read_table, iterate_dict,
    text_through_a_field, edit_dict};
// clang-format on

/* Each stretch of a program uses only a few kinds of step, so that some have no upcall at all. */
static void run_steps(Machine *machine, int64_t count) {
    Step *chosen[7];
    for (machine->step = 0; machine->step < count; machine->step++) {
        for (size_t i = 0; machine->step % 32 == 0 && i < COUNT(chosen); i++)
            chosen[i] = ONE_OF(machine, steps);
        ONE_OF(machine, chosen)(machine, machine->ctx);
    }
}

/* An argument of an earlier call. */
static HPy kept;

/* Starts from the operands, and from one that an earlier call has kept. */
static void take_operands(Machine *machine, const HPy *operands, size_t count) {
    HPyContext *ctx = machine->ctx;
    for (size_t i = 0; i < REGISTERS; i++) {
        machine->registers[i] = HPy_Dup(ctx, count == 0 ? ctx->h_None : operands[i % count]);
        machine->roles[i] = role_of(machine, machine->registers[i]);
    }
    if (count != 0 && one_in(machine, 3)) {
        if (!HPy_IsNull(kept))
            store_as_found(machine, kept);
        kept = HPy_Dup(ctx, operands[below(machine, count)]);
    }
}

NOARGS(close_kept) {
    HPy_Close(ctx, kept);
    kept = HPy_NULL;
    for (int i = 0; i < GLOBAL_COUNT; i++)
        HPyGlobal_Store(ctx, &globals[i], HPy_NULL);
    return none(ctx);
}

/* Takes a tuple of a seed, a count of steps, the shaped types, the strangers and the callback, and
 * then any operands. Gives the trace and the registers. */
VARARGS(run) {
    Machine *machine = calloc(1, sizeof *machine);
    if (machine == NULL)
        return HPyErr_NoMemory(ctx);
    machine->ctx = ctx;
    HPy settings[5];
    for (size_t i = 0; i < COUNT(settings); i++)
        settings[i] = HPy_GetItem_i(ctx, args[0], (HPy_ssize_t)i);
    machine->random = HPyLong_AsUInt64_tMask(ctx, settings[0]);
    machine->strangers = settings[3];
    machine->callback = settings[4];
    for (int i = 0; i < SHAPE_COUNT; i++)
        machine->types[i] = HPy_GetItem_i(ctx, settings[2], i);
    machine->holder_type = HPyType_FromSpec(ctx, &holder_spec, NULL);
    take_operands(machine, args + 1, nargs - 1);
    for (size_t i = 0; i < COUNT(USED_GLOBALS); i++)
        walk(machine, HPyGlobal_Load(ctx, globals[USED_GLOBALS[i]]), &(int){12});
    if (nargs > 1)
        HPyGlobal_Store(ctx, &globals[ONE_OF(machine, USED_GLOBALS)], args[1]);
    machine->tracker = HPyTracker_New(ctx, 0);
    start_lasting_list(machine, ctx);
    start_lasting_tuple(machine, ctx);

    for (size_t i = 1; i < nargs; i += 1 + below(machine, 2))
        walk(machine, HPy_Dup(ctx, args[i]), &(int){12});
    run_steps(machine, HPyLong_AsInt64_t(ctx, settings[1]));

    HPy trace = HPyBytes_FromStringAndSize(ctx, (const char *)machine->trace,
                                           (HPy_ssize_t)(machine->trace_length * sizeof(int64_t)));
    HPy registers = HPyTuple_FromArray(ctx, machine->registers, REGISTERS);
    HPy result = HPyTuple_Pack(ctx, 2, trace, registers);
    HPy_Close(ctx, trace);
    HPy_Close(ctx, registers);
    HPyListBuilder_Cancel(ctx, machine->list_builder);
    HPyTupleBuilder_Cancel(ctx, machine->tuple_builder);
    HPyTracker_Close(ctx, machine->tracker);
    for (int i = 0; i < SHAPE_COUNT; i++)
        HPy_Close(ctx, machine->types[i]);
    for (int i = 0; i < REGISTERS; i++)
        HPy_Close(ctx, machine->registers[i]);
    HPy_Close(ctx, machine->holder_type);
    for (size_t i = 0; i < COUNT(settings); i++)
        HPy_Close(ctx, settings[i]);
    free(machine);
    return result;
}

MODULE_WITH_GLOBALS(random_programs, &shaped_types, &run, &close_kept)
