/* Questions about an object's type, truth and length that its descriptor can answer. */
#include "known_text.h"
#include "snapshots.h"
#include "utf8.h"

/* -1 for a handle that is not open. */
static inline int kind_of(HPyContext *ctx, HPy h) {
    if ((uint64_t)h._i >= HANDLES(READ_STR_BASE))
        return holds_float(h) ? KIND(FLOAT) : holds_number(h) ? KIND(INT) : KIND(STR);
    const Descriptor *descriptor = describe(state_of(ctx), h);
    return descriptor != NULL ? descriptor->kind : -1;
}

#define KIND_CHECK(function, expected)                                                             \
    int fast_##function(HPyContext *ctx, HPy h) {                                                  \
        int kind = kind_of(ctx, h);                                                                \
        return kind < 0 ? plain_##function(ctx, h) : kind == expected;                             \
    }

KIND_CHECK(HPyBytes_Check, KIND(BYTES))
KIND_CHECK(HPyList_Check, KIND(LIST))
KIND_CHECK(HPyTuple_Check, KIND(TUPLE))
KIND_CHECK(HPyDict_Check, KIND(DICT))

int fast_HPyUnicode_Check(HPyContext *ctx, HPy h) {
    int kind = kind_of(ctx, h);
    if (kind < 0)
        return plain_HPyUnicode_Check(ctx, h);
    return kind == KIND(STR) || (kind == KIND(BYTES) && state_of(ctx)->bytes_are_text);
}

/* 0 if unknown. */
static inline uint32_t type_id_of(HPyContext *ctx, HPy h) {
    if ((uint64_t)h._i >= HANDLES(READ_STR_BASE))
        return (uint32_t)kind_of(ctx, h);
    const Descriptor *descriptor = describe(state_of(ctx), h);
    return descriptor != NULL ? descriptor->type_id : 0;
}

/* Whether it is None, a number, text or a container, and of the built-in type itself. */
static inline bool is_plain_value(HPyContext *ctx, HPy h) {
    return is_type_up_to(type_id_of(ctx, h), KIND(DICT));
}

int fast_HPyNumber_Check(HPyContext *ctx, HPy h) {
    int kind = kind_of(ctx, h);
    return kind == KIND(INT) || kind == KIND(FLOAT) || kind == KIND(BOOL) ||
           (!is_plain_value(ctx, h) && plain_HPyNumber_Check(ctx, h));
}

int fast_HPyCallable_Check(HPyContext *ctx, HPy h) {
    return is_plain_value(ctx, h) ? 0 : plain_HPyCallable_Check(ctx, h);
}

int fast_HPyIter_Check(HPyContext *ctx, HPy obj) {
    return is_plain_value(ctx, obj) ? 0 : plain_HPyIter_Check(ctx, obj);
}

static inline HPy recent_type(HPyContext *ctx, HPy obj, uint32_t id) {
    const PinnedHandle *type = &state_of(ctx)->types[id % MIRRORS(TYPES)];
    return id != 0 && type->key == id ? retain(state_of(ctx), type->handle)
                                      : plain_HPy_Type(ctx, obj);
}

HPy fast_HPy_Type(HPyContext *ctx, HPy obj) {
    uint32_t id = type_id_of(ctx, obj);
    switch (id) {
    case KIND(BOOL):
        return ctx->h_BoolType;
    case KIND(FLOAT):
        return ctx->h_FloatType;
    case KIND(STR):
        return ctx->h_UnicodeType;
    case KIND(LIST):
        return ctx->h_ListType;
    case KIND(TUPLE):
        return ctx->h_TupleType;
    case KIND(DICT):
        return ctx->h_DictType;
    case KIND(INT):
        /* Python 2 has two types of int. */
        return state_of(ctx)->bytes_are_text ? plain_HPy_Type(ctx, obj) : ctx->h_LongType;
    default:
        return recent_type(ctx, obj, id);
    }
}

/* 0 unless the handle is of a type with an id. Such a type never changes its bases. */
static inline uint32_t own_id_of(RuntimeState *state, HPy type) {
    const Descriptor *descriptor = describe(state, type);
    return descriptor != NULL && descriptor->kind == KIND(TYPE) ? descriptor->own_type_id : 0;
}

/* Two neighbouring places serve the ids that collide. */
static inline SubtypeAnswer *pair_for(RuntimeState *state, uint64_t ids) {
    return &state
                ->subtype_answers[2 * (((ids >> 32) * 37 + (uint32_t)ids) % (SUBTYPE_ANSWERS / 2))];
}

/* 1, 0, or -1 if Java has yet to be asked. It is asked once for each pair of types. */
static inline int known_answer(RuntimeState *state, uint64_t ids) {
    const SubtypeAnswer *pair = pair_for(state, ids);
    return pair[0].ids == ids ? pair[0].is_subtype : pair[1].ids == ids ? pair[1].is_subtype : -1;
}

static void keep_answer(RuntimeState *state, uint64_t ids, bool is_subtype) {
    SubtypeAnswer *pair = pair_for(state, ids);
    pair[1] = pair[0];
    pair[0] = (SubtypeAnswer){ids, is_subtype};
}

typedef int Question(HPyContext *, HPy, HPy);

OUT_OF_LINE static int learn_answer(HPyContext *ctx, HPy h, HPy base, uint64_t ids, Question *ask) {
    int is_subtype = ask(ctx, h, base);
    if (state_of(ctx)->error == STATE(NO_ERROR))
        keep_answer(state_of(ctx), ids, is_subtype);
    return is_subtype;
}

/* The id is that of the type which `h` is, or which it has. */
static IN_LINE int check_subtype(HPyContext *ctx, HPy h, uint32_t id, HPy base, Question *ask) {
    uint32_t base_id = own_id_of(state_of(ctx), base);
    if (id == 0 || base_id == 0)
        return ask(ctx, h, base);
    uint64_t ids = (uint64_t)id << 32 | base_id;
    int answer = id == base_id ? 1 : known_answer(state_of(ctx), ids);
    return USUALLY(answer >= 0) ? answer : learn_answer(ctx, h, base, ids, ask);
}

int fast_HPy_TypeCheck(HPyContext *ctx, HPy obj, HPy type) {
    return check_subtype(ctx, obj, type_id_of(ctx, obj), type, plain_HPy_TypeCheck);
}

int fast_HPyType_IsSubtype(HPyContext *ctx, HPy sub, HPy type) {
    return check_subtype(ctx, sub, own_id_of(state_of(ctx), sub), type, plain_HPyType_IsSubtype);
}

int fast_HPyErr_ExceptionMatches(HPyContext *ctx, HPy exc) {
    RuntimeState *state = state_of(ctx);
    uint32_t type_id = state->error_type_id, base_id = own_id_of(state, exc);
    if (state->error != STATE(RAISED) || type_id == 0 || base_id == 0)
        return plain_HPyErr_ExceptionMatches(ctx, exc);
    /* No id has the top bit. These answers differ, since a base must be an exception to match. */
    uint64_t ids = UINT64_C(1) << 63 | (uint64_t)type_id << 32 | base_id;
    int matches = known_answer(state, ids);
    if (matches >= 0)
        return matches;
    matches = plain_HPyErr_ExceptionMatches(ctx, exc);
    if (state->error == STATE(RAISED) && state->error_type_id == type_id)
        keep_answer(state, ids, matches);
    return matches;
}

/* -1 if unknown. */
static HPy_ssize_t length_of_read_str(RuntimeState *state, HPy h) {
    Characters text = known_ascii(state, h);
    if (text.bytes != NULL)
        return (HPy_ssize_t)text.size;
    text = known_short_utf8(state, h);
    return text.bytes != NULL ? (HPy_ssize_t)count_code_points(text.bytes, text.size) : -1;
}

/* -1 if unknown. A list's length holds only until user code may have run. */
static HPy_ssize_t known_length(HPyContext *ctx, HPy h) {
    RuntimeState *state = state_of(ctx);
    const Descriptor *descriptor = describe(state, h);
    if (descriptor == NULL)
        return length_of_read_str(state, h);
    bool known =
        descriptor->flags & FLAG(HAS_LENGTH) || is_untouched(state, descriptor, KIND(LIST));
    if (known)
        return descriptor->length;
    const ContainerNode *contents = contents_of(state, descriptor);
    if (contents == NULL)
        return -1;
    state->reading.hits++;
    return contents->length;
}

/* Who asks for a list's length often reads its items next. */
HPy_ssize_t fast_HPy_Length(HPyContext *ctx, HPy h) {
    HPy_ssize_t length = known_length(ctx, h);
    if (length < 0 && kind_of(ctx, h) == KIND(LIST)) {
        if (!read_ahead(ctx, h, 0))
            return -1;
        length = known_length(ctx, h);
    }
    return length >= 0 ? length : plain_HPy_Length(ctx, h);
}

HPy_ssize_t fast_HPyBytes_Size(HPyContext *ctx, HPy h) {
    HPy_ssize_t length = kind_of(ctx, h) == KIND(BYTES) ? known_length(ctx, h) : -1;
    return length >= 0 ? length : plain_HPyBytes_Size(ctx, h);
}

HPy_ssize_t fast_HPyBytes_GET_SIZE(HPyContext *ctx, HPy h) {
    HPy_ssize_t length = kind_of(ctx, h) == KIND(BYTES) ? known_length(ctx, h) : -1;
    return length >= 0 ? length : plain_HPyBytes_GET_SIZE(ctx, h);
}

int fast_HPy_IsTrue(HPyContext *ctx, HPy h) {
    if (holds_number(h))
        return holds_float(h) ? float_in(h) != 0 : int_in(h) != 0;
    if (h._i == ctx->h_True._i)
        return 1;
    if (h._i == ctx->h_False._i || h._i == ctx->h_None._i)
        return 0;
    HPy_ssize_t length = known_length(ctx, h);
    return length >= 0 ? length != 0 : plain_HPy_IsTrue(ctx, h);
}
