/* Small functions that each stress one part of the API. Standard HPy, so that any peer runs it. */
#include <hpy.h>

#pragma GCC diagnostic ignored "-Wunused-parameter"

typedef struct {
    double x;
    double y;
} Point;

typedef struct {
    HPyField left;
    HPyField right;
} Pair;

HPyType_HELPERS(Point)
HPyType_HELPERS(Pair)

static HPyGlobal pair_type;

static bool takes_two(HPyContext *ctx, size_t nargs) {
    if (nargs != 2)
        HPyErr_SetString(ctx, ctx->h_TypeError, "expected two arguments");
    return nargs == 2;
}

HPyDef_METH(nothing, "nothing", HPyFunc_NOARGS)
static HPy nothing_impl(HPyContext *ctx, HPy self) {
    return HPy_Dup(ctx, ctx->h_None);
}

HPyDef_METH(add, "add", HPyFunc_VARARGS)
static HPy add_impl(HPyContext *ctx, HPy self, const HPy *args, size_t nargs) {
    if (!takes_two(ctx, nargs))
        return HPy_NULL;
    int64_t left = HPyLong_AsInt32_t(ctx, args[0]), right = HPyLong_AsInt32_t(ctx, args[1]);
    if ((left == -1 || right == -1) && HPyErr_Occurred(ctx))
        return HPy_NULL;
    return HPyLong_FromInt64_t(ctx, left + right);
}

/* Gives (number, number / 2, "item"). */
static HPy new_triple(HPyContext *ctx, int64_t number) {
    HPy items[] = {HPyLong_FromInt64_t(ctx, number), HPyFloat_FromDouble(ctx, number / 2.0),
                   HPyUnicode_FromString(ctx, "item")};
    bool made = !HPy_IsNull(items[0]) && !HPy_IsNull(items[1]) && !HPy_IsNull(items[2]);
    HPy tuple = made ? HPyTuple_FromArray(ctx, items, 3) : HPy_NULL;
    for (int i = 0; i < 3; i++)
        HPy_Close(ctx, items[i]);
    return tuple;
}

HPyDef_METH(triple, "triple", HPyFunc_NOARGS)
static HPy triple_impl(HPyContext *ctx, HPy self) {
    return new_triple(ctx, 1000);
}

/* Adds a number to the sum, and closes it. It is null if getting it failed. */
static bool add_to(HPyContext *ctx, double *sum, HPy number) {
    if (HPy_IsNull(number))
        return false;
    double value = HPyFloat_AsDouble(ctx, number);
    HPy_Close(ctx, number);
    *sum += value;
    return value != -1.0 || !HPyErr_Occurred(ctx);
}

HPyDef_METH(total, "total", HPyFunc_O)
static HPy total_impl(HPyContext *ctx, HPy self, HPy numbers) {
    HPy_ssize_t length = HPy_Length(ctx, numbers);
    double sum = 0;
    bool ok = length >= 0;
    for (HPy_ssize_t i = 0; ok && i < length; i++)
        ok = add_to(ctx, &sum, HPy_GetItem_i(ctx, numbers, i));
    return ok ? HPyFloat_FromDouble(ctx, sum) : HPy_NULL;
}

HPyDef_METH(seventh, "seventh", HPyFunc_O)
static HPy seventh_impl(HPyContext *ctx, HPy self, HPy sequence) {
    return HPy_GetItem_i(ctx, sequence, 6);
}

/* Appends {"triple": (number, number / 2, "item")}. */
static bool append_record(HPyContext *ctx, HPy records, int64_t number) {
    HPy record = HPyDict_New(ctx);
    HPy tuple = HPy_IsNull(record) ? HPy_NULL : new_triple(ctx, number);
    bool ok = !HPy_IsNull(tuple) && HPy_SetItem_s(ctx, record, "triple", tuple) == 0 &&
              HPyList_Append(ctx, records, record) == 0;
    HPy_Close(ctx, tuple);
    HPy_Close(ctx, record);
    return ok;
}

static bool add_record(HPyContext *ctx, double *sum, HPy records, HPy_ssize_t index) {
    HPy record = HPy_GetItem_i(ctx, records, index);
    HPy tuple = HPy_IsNull(record) ? HPy_NULL : HPy_GetItem_s(ctx, record, "triple");
    bool ok = !HPy_IsNull(tuple) && add_to(ctx, sum, HPy_GetItem_i(ctx, tuple, 0)) &&
              add_to(ctx, sum, HPy_GetItem_i(ctx, tuple, 1));
    HPy_Close(ctx, tuple);
    HPy_Close(ctx, record);
    return ok;
}

/* Builds a list of that many records, then sums their numbers. */
HPyDef_METH(read_back, "read_back", HPyFunc_O)
static HPy read_back_impl(HPyContext *ctx, HPy self, HPy size) {
    HPy_ssize_t count = HPyLong_AsSsize_t(ctx, size);
    HPy records = HPyErr_Occurred(ctx) ? HPy_NULL : HPyList_New(ctx, 0);
    double sum = 0;
    bool ok = !HPy_IsNull(records);
    for (HPy_ssize_t i = 0; ok && i < count; i++)
        ok = append_record(ctx, records, i);
    for (HPy_ssize_t i = 0; ok && i < count; i++)
        ok = add_record(ctx, &sum, records, i);
    HPy_Close(ctx, records);
    return ok ? HPyFloat_FromDouble(ctx, sum) : HPy_NULL;
}

HPyDef_SLOT(point_new, HPy_tp_new)
static HPy point_new_impl(HPyContext *ctx, HPy type, const HPy *args, HPy_ssize_t nargs, HPy kw) {
    if (!takes_two(ctx, (size_t)nargs))
        return HPy_NULL;
    Point value = {HPyFloat_AsDouble(ctx, args[0]), HPyFloat_AsDouble(ctx, args[1])}, *point;
    HPy instance = HPyErr_Occurred(ctx) ? HPy_NULL : HPy_New(ctx, type, &point);
    if (!HPy_IsNull(instance))
        *point = value;
    return instance;
}

HPyDef_MEMBER(point_y, "y", HPyMember_DOUBLE, offsetof(Point, y))

static HPyType_Spec point_spec = {.name = "workloads.Point",
                                  .basicsize = sizeof(Point),
                                  .flags = HPy_TPFLAGS_DEFAULT,
                                  .defines = (HPyDef *[]){&point_new, &point_y, NULL}};

HPyDef_SLOT(pair_new, HPy_tp_new)
static HPy pair_new_impl(HPyContext *ctx, HPy type, const HPy *args, HPy_ssize_t nargs, HPy kw) {
    Pair *pair;
    HPy instance = takes_two(ctx, (size_t)nargs) ? HPy_New(ctx, type, &pair) : HPy_NULL;
    if (!HPy_IsNull(instance)) {
        HPyField_Store(ctx, instance, &pair->left, args[0]);
        HPyField_Store(ctx, instance, &pair->right, args[1]);
    }
    return instance;
}

HPyDef_SLOT(pair_traverse, HPy_tp_traverse)
static int pair_traverse_impl(void *data, HPyFunc_visitproc visit, void *arg) {
    HPy_VISIT(&((Pair *)data)->left);
    HPy_VISIT(&((Pair *)data)->right);
    return 0;
}

static HPyType_Spec pair_spec = {.name = "workloads.Pair",
                                 .basicsize = sizeof(Pair),
                                 .flags = HPy_TPFLAGS_DEFAULT | HPy_TPFLAGS_HAVE_GC,
                                 .defines = (HPyDef *[]){&pair_new, &pair_traverse, NULL}};

/* Checks the type against a global, swaps the two fields, and gives the new left one. */
HPyDef_METH(swap, "swap", HPyFunc_O)
static HPy swap_impl(HPyContext *ctx, HPy self, HPy instance) {
    HPy type = HPyGlobal_Load(ctx, pair_type);
    int is_pair = HPy_TypeCheck(ctx, instance, type);
    HPy_Close(ctx, type);
    if (!is_pair)
        return HPyErr_SetString(ctx, ctx->h_TypeError, "expected a Pair");
    Pair *pair = Pair_AsStruct(ctx, instance);
    HPy left = HPyField_Load(ctx, instance, pair->left);
    HPy right = HPyField_Load(ctx, instance, pair->right);
    HPyField_Store(ctx, instance, &pair->left, right);
    HPyField_Store(ctx, instance, &pair->right, left);
    HPy_Close(ctx, left);
    return right;
}

HPyDef_SLOT(execute, HPy_mod_exec)
static int execute_impl(HPyContext *ctx, HPy module) {
    if (!HPyHelpers_AddType(ctx, module, "Point", &point_spec, NULL) ||
        !HPyHelpers_AddType(ctx, module, "Pair", &pair_spec, NULL))
        return -1;
    HPy type = HPy_GetAttr_s(ctx, module, "Pair");
    HPyGlobal_Store(ctx, &pair_type, type);
    HPy_Close(ctx, type);
    return HPy_IsNull(type) ? -1 : 0;
}

static HPyModuleDef definition = {
    .defines =
        (HPyDef *[]){&nothing, &add, &triple, &total, &seventh, &read_back, &swap, &execute, NULL},
    .globals = (HPyGlobal *[]){&pair_type, NULL},
};

HPy_MODINIT(workloads, definition)
