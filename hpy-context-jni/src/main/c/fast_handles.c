/* Handles, identity, structs and the error flag, without an upcall.
 *
 * Every fast function answers only what it is sure of, and leaves the rest, errors included, to
 * its plain twin. */
#include "known_text.h"

HPy fast_HPy_Dup(HPyContext *ctx, HPy h) {
    RuntimeState *state = state_of(ctx);
    return is_constant(h) ? h : is_open(state, h) ? retain(state, h) : plain_HPy_Dup(ctx, h);
}

/* Whether the end of this handle may be the moment for a destructor. */
static inline bool may_destroy(const RuntimeState *state, const Descriptor *descriptor) {
    if (USUALLY(!(descriptor->flags & FLAG(IS_FRESH)) && !state->is_overdue))
        return false;
    if (descriptor->references != 1)
        return false;
    return state->is_overdue ? !is_type_up_to(descriptor->type_id, KIND(BYTES))
                             : !(descriptor->flags & FLAG(SHARED));
}

void fast_HPy_Close(HPyContext *ctx, HPy h) {
    RuntimeState *state = state_of(ctx);
    if ((uint64_t)h._i < state->capacity && may_destroy(state, &state->descriptors[h._i]))
        plain_HPy_Close(ctx, h);
    else
        release(state, h);
}

static bool differ_in_text(RuntimeState *state, HPy obj, HPy other) {
    Characters left = known_utf8(state, obj), right = known_utf8(state, other);
    return left.bytes != NULL && right.bytes != NULL &&
           (left.size != right.size || memcmp(left.bytes, right.bytes, left.size) != 0);
}

OUT_OF_LINE static int is_same_object(HPyContext *ctx, HPy obj, HPy other) {
    RuntimeState *state = state_of(ctx);
    if (!is_open(state, obj) || !is_open(state, other))
        return plain_HPy_Is(ctx, obj, other);
    if (obj._i == other._i || has_one_handle(obj))
        return obj._i == other._i;
    static const Descriptor READ_STR = {.kind = KIND(STR)};
    const Descriptor *left = is_read_str(obj) ? &READ_STR : describe(state, obj);
    const Descriptor *right = is_read_str(other) ? &READ_STR : describe(state, other);
    if (left->kind != right->kind || differ_in_text(state, obj, other))
        return 0;
    if (left->flags & right->flags & FLAG(HAS_STRUCT))
        return left->struct_address == right->struct_address;
    if (left->kind == KIND(TYPE) && left->own_type_id != 0 && right->own_type_id != 0)
        return left->own_type_id == right->own_type_id;
    return plain_HPy_Is(ctx, obj, other);
}

int fast_HPy_Is(HPyContext *ctx, HPy obj, HPy other) {
    if (USUALLY(has_one_handle(other)))
        return holds_number(other) ? in_usual_form(obj)._i == in_usual_form(other)._i
                                   : obj._i == other._i;
    return is_same_object(ctx, obj, other);
}

int fast_HPyErr_Occurred(HPyContext *ctx) {
    return state_of(ctx)->error != STATE(NO_ERROR);
}

void fast_HPyErr_Clear(HPyContext *ctx) {
    state_of(ctx)->error = STATE(NO_ERROR);
}

static inline bool may_be_destroyed(const RuntimeState *state, const void *address) {
    return !USUALLY(state->tombstone == 0) &&
           memcmp(address, &state->tombstone, sizeof state->tombstone) == 0;
}

/* A struct is apart from its object, so the shape makes no difference. */
#define AS_STRUCT(shape)                                                                           \
    void *fast__HPy_AsStruct_##shape(HPyContext *ctx, HPy h) {                                     \
        const Descriptor *descriptor = describe(state_of(ctx), h);                                 \
        if (descriptor != NULL && descriptor->flags & FLAG(HAS_STRUCT) &&                          \
            !may_be_destroyed(state_of(ctx), descriptor->struct_address))                          \
            return descriptor->struct_address;                                                     \
        return plain__HPy_AsStruct_##shape(ctx, h);                                                \
    }

AS_STRUCT(Object)
AS_STRUCT(Type)
AS_STRUCT(Long)
AS_STRUCT(Float)
AS_STRUCT(Unicode)
AS_STRUCT(Tuple)
AS_STRUCT(List)
AS_STRUCT(Dict)
