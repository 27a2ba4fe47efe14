/* List and tuple builders, kept in C memory. A builder that could not be allocated is NULL. */
#include "fast_containers.h"

#include "descriptors.h"

/* The most items that a Java array holds. */
enum { MAX_ITEMS = INT32_MAX - 8 };

typedef struct {
    size_t size;
    HPy items[]; /* owned; HPy_NULL until set */
} Builder;

static Builder *new_builder(HPy_ssize_t size) {
    Builder *builder =
        (size_t)size > MAX_ITEMS ? NULL : calloc(1, sizeof(Builder) + (size_t)size * sizeof(HPy));
    if (builder != NULL)
        builder->size = (size_t)size;
    return builder;
}

static void set_item(HPyContext *ctx, Builder *builder, HPy_ssize_t index, HPy item) {
    if ((size_t)index >= builder->size) {
        plain_HPyErr_SetString(ctx, ctx->h_IndexError, "builder index out of range");
        return;
    }
    RuntimeState *state = state_of(ctx);
    HPy replaced = builder->items[index];
    builder->items[index] = retain(state, item);
    release(state, replaced);
}

static void cancel(HPyContext *ctx, Builder *builder) {
    for (size_t i = 0; builder != NULL && i < builder->size; i++)
        release(state_of(ctx), builder->items[i]);
    free(builder);
}

static HPy build(HPyContext *ctx, Builder *builder, int kind) {
    if (builder == NULL) {
        state_of(ctx)->error = STATE(OUT_OF_MEMORY);
        return HPy_NULL;
    }
    for (size_t i = 0; i < builder->size; i++) {
        if (HPy_IsNull(builder->items[i]))
            builder->items[i] = ctx->h_None;
    }
    HPy built = kind == KIND(LIST)
                    ? new_list_from_array(ctx, builder->items, builder->size)
                    : fast_HPyTuple_FromArray(ctx, builder->items, (HPy_ssize_t)builder->size);
    cancel(ctx, builder);
    return built;
}

/* Set leaves a bad item to the plain table, which reports it before it looks at the builder. */
#define BUILDER_FUNCTIONS(Type, field, kind)                                                       \
    Type fast_##Type##_New(HPyContext *ctx __attribute__((unused)), HPy_ssize_t size) {            \
        return (Type){(intptr_t)new_builder(size)};                                                \
    }                                                                                              \
    void fast_##Type##_Set(HPyContext *ctx, Type builder, HPy_ssize_t index, HPy h_item) {         \
        if (!is_open(state_of(ctx), h_item))                                                       \
            plain_##Type##_Set(ctx, (Type){0}, index, h_item);                                     \
        else if (builder.field != 0)                                                               \
            set_item(ctx, (Builder *)builder.field, index, h_item);                                \
    }                                                                                              \
    HPy fast_##Type##_Build(HPyContext *ctx, Type builder) {                                       \
        return build(ctx, (Builder *)builder.field, kind);                                         \
    }                                                                                              \
    void fast_##Type##_Cancel(HPyContext *ctx, Type builder) {                                     \
        cancel(ctx, (Builder *)builder.field);                                                     \
    }

BUILDER_FUNCTIONS(HPyListBuilder, _lst, KIND(LIST))
BUILDER_FUNCTIONS(HPyTupleBuilder, _tup, KIND(TUPLE))
