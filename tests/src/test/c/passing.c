/* The ways by which a value can pass through C, and be looked at again later. */
#include "testing.h"

#include <math.h>

static HPyGlobal remembered;

ONE_ARG(echo) {
    return HPy_Dup(ctx, arg);
}

ONE_ARG(wrap) {
    return HPy_BuildValue(ctx, "([O]{s:O})", arg, "value", arg);
}

VARARGS(apply) {
    return HPy_Call(ctx, args[0], args + 1, nargs - 1, HPy_NULL);
}

VARARGS(is_same) {
    return HPyBool_FromLong(ctx, HPy_Is(ctx, args[0], args[1]));
}

ONE_ARG(reverse) {
    for (HPy_ssize_t low = 0, high = HPy_Length(ctx, arg) - 1; low < high; low++, high--) {
        HPy first = HPy_GetItem_i(ctx, arg, low), last = HPy_GetItem_i(ctx, arg, high);
        HPy_SetItem_i(ctx, arg, low, last);
        HPy_SetItem_i(ctx, arg, high, first);
        HPy_Close(ctx, first);
        HPy_Close(ctx, last);
    }
    return none(ctx);
}

ONE_ARG(remember) {
    HPyGlobal_Store(ctx, &remembered, arg);
    return none(ctx);
}

NOARGS(recall) {
    return HPyGlobal_Load(ctx, remembered);
}

typedef struct {
    HPyField value;
} Cell;

HPyType_HELPERS(Cell)

ONE_ARG(put) {
    HPyField_Store(ctx, self, &Cell_AsStruct(ctx, self)->value, arg);
    return none(ctx);
}

NOARGS(get) {
    return HPyField_Load(ctx, self, Cell_AsStruct(ctx, self)->value);
}

HPyDef_SLOT(traverse, HPy_tp_traverse)
static int traverse_impl(void *self, HPyFunc_visitproc visit, void *arg) {
    HPy_VISIT(&((Cell *)self)->value);
    return 0;
}

HPyDef_SLOT(initialize, HPy_mod_exec)
static int initialize_impl(HPyContext *ctx, HPy module) {
    static HPyDef *defines[] = {&put, &get, &traverse, NULL};
    static HPyType_Spec spec = {.name = "passing.Cell",
                                .basicsize = sizeof(Cell),
                                .flags = HPy_TPFLAGS_DEFAULT | HPy_TPFLAGS_BASETYPE,
                                .defines = defines};
    return HPyHelpers_AddType(ctx, module, "Cell", &spec, NULL) ? 0 : -1;
}

static HPyDef *definitions[] = {&echo,     &wrap,   &apply,      &is_same, &reverse,
                                &remember, &recall, &initialize, NULL};
static HPyGlobal *globals[] = {&remembered, NULL};
static HPyModuleDef module = {.defines = definitions, .globals = globals};

HPy_MODINIT(passing, module)
