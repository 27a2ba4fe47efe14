/* Structs, fields and globals that are not what, or whose, they are taken for. */
#include "gallery.h"

#include <string.h>

typedef struct {
    HPyField left;
    HPyField right;
} Pair;

HPyType_HELPERS(Pair)

HPyDef_SLOT(pair_traverse, HPy_tp_traverse)
static int pair_traverse_impl(void *object, HPyFunc_visitproc visit, void *arg) {
    HPy_VISIT(&((Pair *)object)->left); /* and not the right one */
    return 0;
}

static HPyDef *pair_definitions[] = {&pair_traverse, NULL};
static HPyType_Spec pair_spec = {
    .name = "gallery.Pair",
    .basicsize = sizeof(Pair),
    .flags = HPy_TPFLAGS_DEFAULT | HPy_TPFLAGS_HAVE_GC,
    .defines = pair_definitions,
};

HPyDef_SLOT(add_pair_type, HPy_mod_exec)
static int add_pair_type_impl(HPyContext *ctx, HPy module) {
    return HPyHelpers_AddType(ctx, module, "Pair", &pair_spec, NULL) ? 0 : -1;
}

static HPy new_pair(HPyContext *ctx, HPy module) {
    HPy type = HPy_GetAttr_s(ctx, module, "Pair");
    HPy pair = HPy_Call(ctx, type, NULL, 0, HPy_NULL);
    HPy_Close(ctx, type);
    return pair;
}

FUNCTION(struct_of_wrong_type) {
    Pair *pair = Pair_AsStruct(ctx, self); /* wrong-struct */
    return HPyBool_FromLong(ctx, HPyField_IsNull(pair->left));
}

typedef struct {
    int unit;
} Quantity;

HPyType_HELPERS(Quantity, HPyType_BuiltinShape_Float)

FUNCTION(struct_of_wrong_shape) {
    HPy pair = new_pair(ctx, self);
    Quantity_AsStruct(ctx, pair); /* wrong-struct */
    return pair;
}

FUNCTION(write_past_the_struct) {
    HPy pair = new_pair(ctx, self);
    Pair *data = Pair_AsStruct(ctx, pair); /* struct-overrun */
    memset(data, 0, sizeof *data + 1);
    return pair;
}

FUNCTION(store_on_wrong_owner) {
    HPy pair = new_pair(ctx, self), other = new_pair(ctx, self);
    Pair *data = Pair_AsStruct(ctx, pair);
    HPyField_Store(ctx, other, &data->left, self); /* field-wrong-owner */
    HPy_Close(ctx, other);
    return pair;
}

FUNCTION(store_untraversed_field) {
    HPy pair = new_pair(ctx, self);
    Pair *data = Pair_AsStruct(ctx, pair);
    HPyField_Store(ctx, pair, &data->left, self);
    HPyField_Store(ctx, pair, &data->right, self); /* field-not-traversed */
    return pair;
}

static HPyGlobal unlisted;

FUNCTION(store_unlisted_global) {
    HPyGlobal_Store(ctx, &unlisted, self); /* global-not-listed */
    return none(ctx);
}
