/* A type of each built-in shape, whose struct is a counter. */
#ifndef SHAPED_TYPES_H
#define SHAPED_TYPES_H

#include "testing.h"

/* Gives X each shape, and the constant for its base. */
// clang-format off
#define SHAPES(X) \
    X(Object, BaseObjectType) X(Type, TypeType) X(Long, LongType) X(Float, FloatType) \
    X(Unicode, UnicodeType) X(Tuple, TupleType) X(List, ListType) X(Dict, DictType)
// clang-format on

enum { SHAPE_COUNT = 8 };

static inline int64_t *counter_of(HPyContext *ctx, HPy instance, int shape) {
    return _HPy_AsStructOfShape(ctx, instance, (HPyType_BuiltinShape)shape);
}

/* A tuple of new types, in the order of the shapes' values. */
NOARGS(shaped_types) {
    HPyTupleBuilder types = HPyTupleBuilder_New(ctx, SHAPE_COUNT);
#define ADD_TYPE(shape, base)                                                                      \
    if (!HPyErr_Occurred(ctx)) {                                                                   \
        static HPyType_Spec spec = {.name = "shaped." #shape,                                      \
                                    .basicsize = sizeof(int64_t),                                  \
                                    .flags = HPy_TPFLAGS_DEFAULT | HPy_TPFLAGS_BASETYPE,           \
                                    .builtin_shape = HPyType_BuiltinShape_##shape};                \
        HPyType_SpecParam parameters[] = {{HPyType_SpecParam_Base, ctx->h_##base}, {0}};           \
        HPy type = HPyType_FromSpec(ctx, &spec, parameters);                                       \
        if (!HPy_IsNull(type))                                                                     \
            HPyTupleBuilder_Set(ctx, types, HPyType_BuiltinShape_##shape, type);                   \
        HPy_Close(ctx, type);                                                                      \
    }
    SHAPES(ADD_TYPE)
    if (!HPyErr_Occurred(ctx))
        return HPyTupleBuilder_Build(ctx, types);
    HPyTupleBuilder_Cancel(ctx, types);
    return HPy_NULL;
}

#endif
