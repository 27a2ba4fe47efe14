/* An ordinary type, for the tests of how instances look from Java. */
#include "testing.h"

#include <stddef.h>

typedef struct {
    long x;
    long y;
} Vector;
HPyType_HELPERS(Vector)

static HPyGlobal vector_type;

static HPy new_vector(HPyContext *ctx, long x, long y) {
    Vector *vector;
    HPy type = HPyGlobal_Load(ctx, vector_type);
    HPy self = HPy_New(ctx, type, &vector);
    HPy_Close(ctx, type);
    if (!HPy_IsNull(self))
        *vector = (Vector){x, y};
    return self;
}

/* NULL for anything but a Vector. */
static Vector *vector_of(HPyContext *ctx, HPy object) {
    HPy type = HPyGlobal_Load(ctx, vector_type);
    bool is_vector = HPy_TypeCheck(ctx, object, type);
    HPy_Close(ctx, type);
    return is_vector ? Vector_AsStruct(ctx, object) : NULL;
}

HPyDef_MEMBER(x, "x", HPyMember_LONG, offsetof(Vector, x))
HPyDef_MEMBER(y, "y", HPyMember_LONG, offsetof(Vector, y))

HPyDef_SLOT(init, HPy_tp_init)
static int init_impl(HPyContext *ctx, HPy self, const HPy *args, HPy_ssize_t nargs, HPy kw) {
    static const char *keywords[] = {"x", "y", NULL};
    Vector *v = Vector_AsStruct(ctx, self);
    return HPyArg_ParseKeywordsDict(ctx, NULL, args, nargs, kw, "|ll", keywords, &v->x, &v->y) - 1;
}

KEYWORDS(moved_by) {
    static const char *keywords[] = {"dx", "dy", NULL};
    long dx = 0, dy = 0;
    if (!HPyArg_ParseKeywords(ctx, NULL, args, nargs, kwnames, "|ll", keywords, &dx, &dy))
        return HPy_NULL;
    Vector *v = Vector_AsStruct(ctx, self);
    return new_vector(ctx, v->x + dx, v->y + dy);
}

HPyDef_SLOT(add, HPy_nb_add)
static HPy add_impl(HPyContext *ctx, HPy left, HPy right) {
    Vector *a = vector_of(ctx, left), *b = vector_of(ctx, right);
    if (a == NULL || b == NULL)
        return HPy_Dup(ctx, ctx->h_NotImplemented);
    return new_vector(ctx, a->x + b->x, a->y + b->y);
}

/* Only `number * vector`, so that the order of the operands shows. */
HPyDef_SLOT(multiply, HPy_nb_multiply)
static HPy multiply_impl(HPyContext *ctx, HPy left, HPy right) {
    Vector *v = vector_of(ctx, right);
    if (v == NULL || !HPy_TypeCheck(ctx, left, ctx->h_LongType))
        return HPy_Dup(ctx, ctx->h_NotImplemented);
    long factor = HPyLong_AsLong(ctx, left);
    return HPyErr_Occurred(ctx) ? HPy_NULL : new_vector(ctx, factor * v->x, factor * v->y);
}

HPyDef_SLOT(negative, HPy_nb_negative)
static HPy negative_impl(HPyContext *ctx, HPy self) {
    Vector *v = Vector_AsStruct(ctx, self);
    return new_vector(ctx, -v->x, -v->y);
}

HPyDef_SLOT(length, HPy_sq_length)
static HPy_ssize_t length_impl(HPyContext *ctx, HPy self) {
    return 2;
}

HPyDef_SLOT(item, HPy_sq_item)
static HPy item_impl(HPyContext *ctx, HPy self, HPy_ssize_t index) {
    Vector *v = Vector_AsStruct(ctx, self);
    if (index < 0 || index > 1)
        return HPyErr_SetString(ctx, ctx->h_IndexError, "a Vector has two items");
    return HPyLong_FromLong(ctx, index == 0 ? v->x : v->y);
}

HPyDef_SLOT(compare, HPy_tp_richcompare)
static HPy compare_impl(HPyContext *ctx, HPy left, HPy right, HPy_RichCmpOp op) {
    Vector *a = vector_of(ctx, left), *b = vector_of(ctx, right);
    if (b == NULL || (op != HPy_EQ && op != HPy_NE))
        return HPy_Dup(ctx, ctx->h_NotImplemented);
    return HPyBool_FromLong(ctx, (a->x == b->x && a->y == b->y) == (op == HPy_EQ));
}

HPyDef_SLOT(hash, HPy_tp_hash)
static HPy_hash_t hash_impl(HPyContext *ctx, HPy self) {
    Vector *v = Vector_AsStruct(ctx, self);
    return (100 * v->x + v->y) & 0xFFFF;
}

HPyDef_SLOT(repr, HPy_tp_repr)
static HPy repr_impl(HPyContext *ctx, HPy self) {
    Vector *v = Vector_AsStruct(ctx, self);
    return HPyUnicode_FromFormat(ctx, "Vector(%ld, %ld)", v->x, v->y);
}

HPyDef_SLOT(str, HPy_tp_str)
static HPy str_impl(HPyContext *ctx, HPy self) {
    Vector *v = Vector_AsStruct(ctx, self);
    return HPyUnicode_FromFormat(ctx, "%ld/%ld", v->x, v->y);
}

static HPyDef *vector_definitions[] = {&x,        &y,        &init,   &moved_by, &add,
                                       &multiply, &negative, &length, &item,     &compare,
                                       &hash,     &repr,     &str,    NULL};
static HPyType_Spec spec = {
    .name = "vectors.Vector",
    .basicsize = sizeof(Vector),
    .flags = HPy_TPFLAGS_DEFAULT,
    .defines = vector_definitions,
};

NOARGS(unit_x) {
    return new_vector(ctx, 1, 0);
}

HPyDef_SLOT(add_type, HPy_mod_exec)
static int add_type_impl(HPyContext *ctx, HPy module) {
    HPy type = HPyType_FromSpec(ctx, &spec, NULL);
    if (HPy_IsNull(type))
        return -1;
    HPyGlobal_Store(ctx, &vector_type, type);
    int status = HPy_SetAttr_s(ctx, module, "Vector", type);
    HPy_Close(ctx, type);
    return status;
}

static HPyDef *definitions[] = {&unit_x, &add_type, NULL};
static HPyGlobal *globals[] = {&vector_type, NULL};
static HPyModuleDef module = {.defines = definitions, .globals = globals};
HPy_MODINIT(vectors, module)
