/* Matrix(ledger, kind) exports its two rows of three ints, in the way that `kind` names. */
#include "ledger.h"

#include <string.h>

typedef struct {
    Ledger *ledger;
    char kind[16];
    int cells[2][3];
} Matrix;
HPyType_HELPERS(Matrix)

HPyDef_SLOT(matrix_new, HPy_tp_new)
static HPy matrix_new_impl(HPyContext *ctx, HPy type, const HPy *args, HPy_ssize_t nargs, HPy kw) {
    Matrix *matrix;
    HPy self = HPy_New(ctx, type, &matrix);
    if (!HPy_IsNull(self)) {
        *matrix = (Matrix){.ledger = ledger_at(ctx, args[0]), .cells = {{1, 2, 3}, {4, 5, 6}}};
        strncat(matrix->kind, HPyUnicode_AsUTF8AndSize(ctx, args[1], NULL),
                sizeof matrix->kind - 1);
    }
    return self;
}

/* Adds 100 to the last cell, and gives the first. */
NOARGS(touch) {
    Matrix *matrix = Matrix_AsStruct(ctx, self);
    matrix->cells[1][2] += 100;
    return HPyLong_FromLong(ctx, matrix->cells[0][0]);
}

HPyDef_SLOT(get_buffer, HPy_bf_getbuffer)
static int get_buffer_impl(HPyContext *ctx, HPy self, HPy_buffer *view, int flags) {
    static HPy_ssize_t shape[] = {2, 3};
    static HPy_ssize_t by_rows[] = {3 * sizeof(int), sizeof(int)};
    static HPy_ssize_t by_columns[] = {sizeof(int), 2 * sizeof(int)};
    Matrix *matrix = Matrix_AsStruct(ctx, self);
    if (strcmp(matrix->kind, "refusing") == 0) {
        HPyErr_SetString(ctx, ctx->h_BufferError, "not now");
        return -1;
    }
    *view = (HPy_buffer){
        .buf = matrix->cells,
        .obj = HPy_Dup(ctx, self),
        .len = strcmp(matrix->kind, "huge") == 0 ? 1L << 31 : (long)sizeof matrix->cells,
        .itemsize = sizeof(int),
        .readonly = strcmp(matrix->kind, "read-only") == 0,
        .ndim = 2,
        .format = "i",
        .shape = shape,
        .strides = strcmp(matrix->kind, "by columns") == 0 ? by_columns : by_rows,
        .internal = matrix,
    };
    return 0;
}

HPyDef_SLOT(release_buffer, HPy_bf_releasebuffer)
static void release_buffer_impl(HPyContext *ctx, HPy self, HPy_buffer *view) {
    Matrix *matrix = Matrix_AsStruct(ctx, self);
    matrix->ledger->out_of_order += view->internal != matrix || !HPy_Is(ctx, view->obj, self);
    matrix->ledger->released++;
}

HPyDef_SLOT(matrix_destroy, HPy_tp_destroy)
static void matrix_destroy_impl(void *self) {
    ((Matrix *)self)->ledger->destroyed++;
}

static HPyDef *definitions[] = {&matrix_new,     &touch,          &get_buffer,
                                &release_buffer, &matrix_destroy, NULL};
static HPyType_Spec spec = {
    .name = "buffers.Matrix",
    .basicsize = sizeof(Matrix),
    .flags = HPy_TPFLAGS_DEFAULT,
    .defines = definitions,
};

HPyDef_SLOT(add_type, HPy_mod_exec)
static int add_type_impl(HPyContext *ctx, HPy module) {
    return HPyHelpers_AddType(ctx, module, "Matrix", &spec, NULL) ? 0 : -1;
}

MODULE(buffers, &add_type)
