/* The ways by which a value can pass through C, and be looked at again later. */
#include "testing.h"

#include <math.h>
#include <sched.h>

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

/* Gives (the length of the dict's keys as first seen, the keys). */
ONE_ARG(count_keys) {
    HPy keys = HPyDict_Keys(ctx, arg);
    HPy_ssize_t length = HPy_Length(ctx, keys);
    sched_yield();
    HPy result = HPy_BuildValue(ctx, "(nO)", length, keys);
    HPy_Close(ctx, keys);
    return result;
}

/* Gives (the type of the object, whether it is an instance of the other one), and closes it. */
static HPy classify(HPyContext *ctx, HPy object, HPy other) {
    HPy type = HPy_Type(ctx, object);
    HPy is_instance = HPy_TypeCheck(ctx, object, other) ? ctx->h_True : ctx->h_False;
    HPy result = HPyTuple_Pack(ctx, 2, type, is_instance);
    HPy_Close(ctx, type);
    HPy_Close(ctx, object);
    return result;
}

ONE_ARG(classify_remembered) {
    return classify(ctx, HPyGlobal_Load(ctx, remembered), arg);
}

/* classify_after(function, object, other) */
VARARGS(classify_after) {
    HPy_Close(ctx, classify(ctx, HPy_Dup(ctx, args[1]), args[2]));
    HPy_Close(ctx, HPy_Call(ctx, args[0], NULL, 0, HPy_NULL));
    return HPyErr_Occurred(ctx) ? HPy_NULL : classify(ctx, HPy_Dup(ctx, args[1]), args[2]);
}

/* Whether two NaNs that C makes are one object, and whether one is the same as its duplicate. */
NOARGS(compare_nans) {
    HPy one = HPyFloat_FromDouble(ctx, NAN), other = HPyFloat_FromDouble(ctx, NAN);
    HPy duplicate = HPy_Dup(ctx, one);
    HPy result = HPy_BuildValue(
        ctx, "(iiii)", HPy_Is(ctx, one, other), HPy_RichCompareBool(ctx, one, other, HPy_EQ),
        HPy_Is(ctx, one, duplicate), HPy_RichCompareBool(ctx, one, duplicate, HPy_EQ));
    HPy_Close(ctx, one);
    HPy_Close(ctx, other);
    HPy_Close(ctx, duplicate);
    return result;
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

ONE_ARG(classify_value) {
    return classify(ctx, get_impl(ctx, self), arg);
}

HPyDef_SLOT(traverse, HPy_tp_traverse)
static int traverse_impl(void *self, HPyFunc_visitproc visit, void *arg) {
    HPy_VISIT(&((Cell *)self)->value);
    return 0;
}

HPyDef_SLOT(initialize, HPy_mod_exec)
static int initialize_impl(HPyContext *ctx, HPy module) {
    static HPyDef *defines[] = {&put, &get, &classify_value, &traverse, NULL};
    static HPyType_Spec spec = {.name = "passing.Cell",
                                .basicsize = sizeof(Cell),
                                .flags = HPy_TPFLAGS_DEFAULT | HPy_TPFLAGS_BASETYPE,
                                .defines = defines};
    return HPyHelpers_AddType(ctx, module, "Cell", &spec, NULL) ? 0 : -1;
}

static HPyDef *definitions[] = {&echo,
                                &wrap,
                                &apply,
                                &is_same,
                                &reverse,
                                &remember,
                                &recall,
                                &count_keys,
                                &classify_remembered,
                                &classify_after,
                                &compare_nans,
                                &initialize,
                                NULL};
static HPyGlobal *globals[] = {&remembered, NULL};
static HPyModuleDef module = {.defines = definitions, .globals = globals};

HPy_MODINIT(passing, module)
