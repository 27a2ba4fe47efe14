/* Blocks that own memory, and the ways in which C can come by one. */
#include "ledger.h"

#include <stdlib.h>

typedef struct {
    Ledger *ledger;
    long *number;
    HPyField held;
} Block;
HPyType_HELPERS(Block)

static HPyGlobal remembered;

/* Block(ledger, number[, held]) */
HPyDef_SLOT(block_new, HPy_tp_new)
static HPy block_new_impl(HPyContext *ctx, HPy type, const HPy *args, HPy_ssize_t nargs, HPy kw) {
    Block *block;
    HPy self = HPy_New(ctx, type, &block);
    if (HPy_IsNull(self))
        return self;
    block->ledger = ledger_at(ctx, args[0]);
    block->number = malloc(sizeof *block->number);
    *block->number = HPyLong_AsLong(ctx, args[1]);
    if (nargs > 2)
        HPyField_Store(ctx, self, &block->held, args[2]);
    return self;
}

NOARGS(number) {
    return HPyLong_FromLong(ctx, *Block_AsStruct(ctx, self)->number);
}

/* Like most extensions, it trusts its own fields. */
static long last_number(HPyContext *ctx, HPy h, int depth) {
    Block *block = Block_AsStruct(ctx, h);
    if (depth == 0)
        return *block->number;
    HPy next = HPyField_Load(ctx, h, block->held);
    long found = last_number(ctx, next, depth - 1);
    HPy_Close(ctx, next);
    return found;
}

ONE_ARG(number_at) {
    return HPyLong_FromLong(ctx, last_number(ctx, self, (int)HPyLong_AsLong(ctx, arg)));
}

HPyDef_SLOT(block_length, HPy_sq_length)
static HPy_ssize_t block_length_impl(HPyContext *ctx, HPy self) {
    return last_number(ctx, self, 2);
}

/* Reads its memory after the callback has run. */
ONE_ARG(number_after) {
    long *own = Block_AsStruct(ctx, self)->number;
    HPy result = HPy_Call(ctx, arg, NULL, 0, HPy_NULL);
    if (HPy_IsNull(result))
        return result;
    HPy_Close(ctx, result);
    return HPyLong_FromLong(ctx, *own);
}

HPyDef_SLOT(get_buffer, HPy_bf_getbuffer)
static int get_buffer_impl(HPyContext *ctx, HPy self, HPy_buffer *view, int flags) {
    *view = (HPy_buffer){.buf = Block_AsStruct(ctx, self)->number,
                         .obj = HPy_Dup(ctx, self),
                         .len = sizeof(long),
                         .itemsize = 1,
                         .ndim = 1};
    return 0;
}

HPyDef_MEMBER(held, "held", HPyMember_OBJECT, offsetof(Block, held))

HPyDef_SLOT(block_traverse, HPy_tp_traverse)
static int block_traverse_impl(void *data, HPyFunc_visitproc visit, void *arg) {
    HPy_VISIT(&((Block *)data)->held);
    return 0;
}

HPyDef_SLOT(block_finalize, HPy_tp_finalize)
static void block_finalize_impl(HPyContext *ctx, HPy self) {
    Ledger *ledger = Block_AsStruct(ctx, self)->ledger;
    ledger->out_of_order += ledger->destroyed;
    ledger->finalized++;
}

HPyDef_SLOT(block_destroy, HPy_tp_destroy)
static void block_destroy_impl(void *data) {
    Block *block = data;
    block->ledger->destroyed++;
    block->ledger->context = *block->number;
    *block->number = -1;
    free(block->number);
}

/* The finalizer comes first, so that one type can leave it out. */
static HPyDef *definitions[] = {&block_finalize, &block_new,     &number,     &number_at,
                                &block_length,   &number_after,  &get_buffer, &held,
                                &block_traverse, &block_destroy, NULL};

#define SPEC(type_name, size, own_definitions)                                                     \
    {                                                                                              \
        .name = "scoped." type_name, .basicsize = size, .defines = own_definitions,                \
        .flags = HPy_TPFLAGS_DEFAULT | HPy_TPFLAGS_HAVE_GC                                         \
    }

static HPyType_Spec small_spec = SPEC("Block", sizeof(Block), definitions + 1);
static HPyType_Spec large_spec = SPEC("Large", 4096, definitions + 1);
static HPyType_Spec finalized_spec = SPEC("Finalized", sizeof(Block), definitions);
static HPyType_Spec empty_spec = {.name = "scoped.Empty", .flags = HPy_TPFLAGS_DEFAULT};

ONE_ARG(number_of_first) {
    HPy first = HPy_GetItem_i(ctx, arg, 0);
    if (HPy_IsNull(first))
        return first;
    long found = last_number(ctx, first, 0);
    HPy_Close(ctx, first);
    return HPyLong_FromLong(ctx, found);
}

ONE_ARG(remember) {
    HPyGlobal_Store(ctx, &remembered, arg);
    return none(ctx);
}

NOARGS(remembered_number) {
    HPy block = HPyGlobal_Load(ctx, remembered);
    long found = last_number(ctx, block, 0);
    HPy_Close(ctx, block);
    return HPyLong_FromLong(ctx, found);
}

/* Makes an instance without Java, on the fast table. */
ONE_ARG(make) {
    void *data;
    return HPy_New(ctx, arg, &data);
}

ONE_ARG(same) {
    return HPy_Dup(ctx, arg);
}

HPyDef_SLOT(add_types, HPy_mod_exec)
static int add_types_impl(HPyContext *ctx, HPy module) {
    if (!HPyHelpers_AddType(ctx, module, "Block", &small_spec, NULL) ||
        !HPyHelpers_AddType(ctx, module, "Large", &large_spec, NULL) ||
        !HPyHelpers_AddType(ctx, module, "Finalized", &finalized_spec, NULL) ||
        !HPyHelpers_AddType(ctx, module, "Empty", &empty_spec, NULL))
        return -1;
    HPy type = HPy_GetAttr_s(ctx, module, "Empty");
    HPy singleton = make_impl(ctx, module, type);
    int status = HPy_SetAttr_s(ctx, module, "SINGLETON", singleton);
    HPy_Close(ctx, singleton);
    HPy_Close(ctx, type);
    return status;
}

static HPyGlobal *globals[] = {&remembered, NULL};
static HPyDef *module_definitions[] = {
    &number_of_first, &remember, &remembered_number, &make, &same, &add_types, NULL};
static HPyModuleDef module = {.defines = module_definitions, .globals = globals};
HPy_MODINIT(scoped, module)
