/* Makes instances, and uses fields and globals, from what Mirrors.java keeps in C memory. */
#include "summaries.h"

/* NULL unless the type's structs come from slabs, and the current slab has room for one. */
static const SlabType *slab_type_of(RuntimeState *state, HPy h_type) {
    const Descriptor *type = describe(state, h_type);
    if (type == NULL || type->kind != KIND(TYPE) || type->own_type_id == 0)
        return NULL;
    const SlabType *known = &state->slab_types[type->own_type_id % MIRRORS(SLAB_TYPES)];
    bool fits = known->type_id == type->own_type_id &&
                known->slot_size <= state->slab_end - state->slab_next;
    return fits ? known : NULL;
}

static HPy new_in_slab(HPyContext *ctx, HPy h_type, const SlabType *type, void **data) {
    RuntimeState *state = state_of(ctx);
    char *address = state->slab_next + type->header_size;
    int64_t operands[] = {h_type._i, (int64_t)address};
    HPy h = journal_new(ctx, (NewObject){JOURNAL(NEW_INSTANCE), KIND(OTHER), FLAG(HAS_STRUCT), 2,
                                         operands, sizeof operands});
    if (HPy_IsNull(h))
        return h;
    state->slab_next += type->slot_size;
    state->descriptors[h._i].mirrored_fields = (uint8_t)(type->header_size / sizeof(Summary));
    state->descriptors[h._i].type_id = type->type_id;
    state->descriptors[h._i].struct_address = address;
    if (data != NULL)
        *data = address;
    return h;
}

HPy fast__HPy_New(HPyContext *ctx, HPy h_type, void **data) {
    const SlabType *type = slab_type_of(state_of(ctx), h_type);
    return type != NULL ? new_in_slab(ctx, h_type, type, data) : plain__HPy_New(ctx, h_type, data);
}

HPy fast_HPyType_GenericNew(HPyContext *ctx, HPy h_type, const HPy *args, HPy_ssize_t nargs,
                            HPy kw) {
    const SlabType *type = slab_type_of(state_of(ctx), h_type);
    if (type == NULL || !(HPy_IsNull(kw) || is_open(state_of(ctx), kw)))
        return plain_HPyType_GenericNew(ctx, h_type, args, nargs, kw);
    return new_in_slab(ctx, h_type, type, NULL);
}

/* The summaries of an instance's first fields precede its struct: number n is at index -n. */
typedef struct {
    Summary *summaries;
    int count;
} Mirror;

static Mirror mirror_of(RuntimeState *state, HPy owner) {
    const Descriptor *descriptor = describe(state, owner);
    return descriptor != NULL ? (Mirror){descriptor->struct_address, descriptor->mirrored_fields}
                              : (Mirror){NULL, 0};
}

static uint64_t tag_of(Mirror mirror) {
    return (uint64_t)mirror.summaries >> MIRRORS(TAG_SHIFT) << 32;
}

/* The number of a mirrored field that this owner holds, or 0. */
static int held_number(Mirror mirror, HPyField field) {
    uint64_t number = (uint64_t)field._i - tag_of(mirror);
    bool is_held = number - 1 < (uint64_t)mirror.count && mirror.summaries[-(int)number].head != 0;
    return is_held ? (int)number : 0;
}

static int unused_number(Mirror mirror) {
    for (int number = 1; number <= mirror.count; number++) {
        if (mirror.summaries[-number].head == 0)
            return number;
    }
    return 0;
}

/* The two functions for fields make no call but in their tail, and so need no stack frame. */
HPy fast_HPyField_Load(HPyContext *ctx, HPy source_object, HPyField source_field) {
    RuntimeState *state = state_of(ctx);
    Mirror mirror = mirror_of(state, source_object);
    int number = held_number(mirror, source_field);
    if (number == 0 && mirror.count != 0 && source_field._i == 0)
        return HPy_NULL;
    if (number != 0) {
        Summary summary = mirror.summaries[-number];
        if (is_own_handle(summary))
            return (HPy){summary.head};
        drop_closed_loads(state);
        if (has_room(state, 1)) {
            uint32_t index = write_load(state, JOURNAL(LOAD_FIELD), (uint32_t)source_object._i,
                                        (uint32_t)number);
            describe_summarized(state, index, summary, FLAG(IS_STORED));
            return (HPy){index};
        }
    }
    return plain_HPyField_Load(ctx, source_object, source_field);
}

OUT_OF_LINE static void empty_field(HPyContext *ctx, HPy owner, HPyField *field) {
    Mirror mirror = mirror_of(state_of(ctx), owner);
    int number = held_number(mirror, *field);
    if (number == 0) {
        if (field->_i != 0)
            plain_HPyField_Store(ctx, owner, field, HPy_NULL);
    } else if (journal_change(ctx, JOURNAL(STORE_FIELD), owner, (int64_t[]){number, ctx->h_None._i},
                              2) == 0) {
        mirror.summaries[-number].head = 0;
        field->_i = 0;
    }
}

/* False if Java must store it. Gives the field a mirrored number, and writes the entry. */
static IN_LINE bool try_store(RuntimeState *state, HPy owner, HPyField *field, HPy h,
                              Summary summary) {
    Mirror mirror = mirror_of(state, owner);
    int number = field->_i == 0 ? unused_number(mirror) : held_number(mirror, *field);
    if (number == 0 || !has_room(state, 2))
        return false;
    uint64_t *operands = write_entry(state, JOURNAL(STORE_FIELD), 2, (uint32_t)owner._i, 2);
    operands[0] = (uint64_t)number;
    operands[1] = (uint64_t)h._i;
    mirror.summaries[-number] = summary;
    field->_i = (intptr_t)(tag_of(mirror) + (uint64_t)number);
    return true;
}

OUT_OF_LINE static void store_undescribed(HPyContext *ctx, HPy owner, HPyField *field, HPy h) {
    RuntimeState *state = state_of(ctx);
    if (HPy_IsNull(h) && mirror_of(state, owner).count != 0)
        empty_field(ctx, owner, field);
    else if (is_open(state, h) && try_store(state, owner, field, h, summarize(state, h)))
        state->text_stores += is_read_str(h);
    else
        plain_HPyField_Store(ctx, owner, field, h);
}

void fast_HPyField_Store(HPyContext *ctx, HPy target_object, HPyField *target_field, HPy h) {
    RuntimeState *state = state_of(ctx);
    Descriptor *value = describe(state, h);
    if (target_field != NULL && value == NULL) {
        store_undescribed(ctx, target_object, target_field, h);
    } else if (target_field != NULL &&
               try_store(state, target_object, target_field, h, summarize_described(state, h))) {
        value->flags |= FLAG(SHARED);
        state->text_stores += value->kind >= KIND(STR) && value->kind <= KIND(DICT);
    } else {
        plain_HPyField_Store(ctx, target_object, target_field, h);
    }
}

HPy fast_HPyGlobal_Load(HPyContext *ctx, HPyGlobal global) {
    RuntimeState *state = state_of(ctx);
    const PinnedHandle *mirror = &state->globals[(uint64_t)global._i % MIRRORS(GLOBALS)];
    if (mirror->key != global._i)
        return plain_HPyGlobal_Load(ctx, global);
    return HPy_IsNull(mirror->handle) ? HPy_NULL : retain(state, mirror->handle);
}
