/* What the Python scripts of the tests import, call from threads, and catch making mistakes. */
#include "testing.h"

#include <sched.h>

static HPyGlobal remembered;
static long calls;

/* The scripts decide what happens while the module initializes. */
HPyDef_SLOT(initialize, HPy_mod_exec)
static int initialize_impl(HPyContext *ctx, HPy module) {
    HPy support = HPyImport_ImportModule(ctx, "support");
    if (HPy_IsNull(support))
        return -1;
    HPy hook = HPy_GetAttr_s(ctx, support, "on_initialize");
    HPy_Close(ctx, support);
    if (HPy_IsNull(hook))
        return -1;
    HPy result = HPy_Call(ctx, hook, &module, 1, HPy_NULL);
    HPy_Close(ctx, hook);
    HPy_Close(ctx, result);
    return HPy_IsNull(result) ? -1 : 0;
}

ONE_ARG(remember) {
    HPyGlobal_Store(ctx, &remembered, arg);
    return none(ctx);
}

NOARGS(recall) {
    HPy object = HPyGlobal_Load(ctx, remembered);
    return HPy_IsNull(object) ? none(ctx) : object;
}

NOARGS(count) {
    return HPyLong_FromLong(ctx, ++calls);
}

ONE_ARG(twice) {
    return HPy_Add(ctx, arg, arg);
}

/* Ways into Python code. */

ONE_ARG(call) {
    return HPy_Call(ctx, arg, NULL, 0, HPy_NULL);
}

ONE_ARG(read_value) {
    return HPy_GetAttr_s(ctx, arg, "value");
}

ONE_ARG(first_item) {
    return HPy_GetItem_i(ctx, arg, 0);
}

ONE_ARG(describe) {
    return HPy_Repr(ctx, arg);
}

/* operate(name, a, b, c) calls the API function of that name, with the operands that it takes. */
VARARGS(operate) {
    const char *name = HPyUnicode_AsUTF8AndSize(ctx, args[0], NULL);
    HPy a = args[1], b = nargs > 2 ? args[2] : HPy_NULL, c = nargs > 3 ? args[3] : HPy_NULL;
#define GIVES_OBJECT(function, ...)                                                                \
    if (strcmp(name, #function) == 0)                                                              \
    return function(ctx, __VA_ARGS__)
#define GIVES_NOTHING(function, ...)                                                               \
    if (strcmp(name, #function) == 0)                                                              \
    (void)function(ctx, __VA_ARGS__)
    GIVES_OBJECT(HPy_Repr, a);
    GIVES_OBJECT(HPy_Str, a);
    GIVES_OBJECT(HPy_ASCII, a);
    GIVES_OBJECT(HPy_Bytes, a);
    GIVES_OBJECT(HPy_GetAttr, a, b);
    GIVES_OBJECT(HPy_GetItem, a, b);
    GIVES_OBJECT(HPy_Add, a, b);
    GIVES_OBJECT(HPy_Remainder, a, b);
    GIVES_OBJECT(HPy_InPlaceAdd, a, b);
    GIVES_OBJECT(HPy_RichCompare, a, b, HPy_EQ);
    GIVES_OBJECT(HPy_CallTupleDict, a, b, c);
    GIVES_OBJECT(HPyDict_Copy, a);
    GIVES_NOTHING(HPy_Hash, a);
    GIVES_NOTHING(HPy_Contains, a, b);
    GIVES_NOTHING(HPy_SetAttr, a, b, c);
    GIVES_NOTHING(HPy_SetItem, a, b, c);
    GIVES_NOTHING(HPyErr_SetObject, a, b);
    return HPyErr_Occurred(ctx) ? HPy_NULL : none(ctx);
}

typedef struct {
    double number;
} Box;

HPyType_HELPERS(Box)

HPyDef_MEMBER(box_number, "number", HPyMember_DOUBLE, offsetof(Box, number))

/* Counts the number down, since HPy has no slot for an iterator. */
HPyDef_METH(box_next, "__next__", HPyFunc_NOARGS)
static HPy box_next_impl(HPyContext *ctx, HPy self) {
    Box *box = Box_AsStruct(ctx, self);
    return box->number > 0 ? HPyFloat_FromDouble(ctx, box->number--)
                           : HPyErr_SetString(ctx, ctx->h_StopIteration, "at zero");
}

/* A new type Box, with the base if one is given. */
VARARGS(box_type) {
    static HPyDef *defines[] = {&box_number, &box_next, NULL};
    static HPyType_Spec spec = {.name = "scripted.Box",
                                .basicsize = sizeof(Box),
                                .flags = HPy_TPFLAGS_DEFAULT | HPy_TPFLAGS_BASETYPE,
                                .defines = defines};
    HPyType_SpecParam base[] = {{HPyType_SpecParam_Base, nargs ? args[0] : HPy_NULL}, {0}};
    return HPyType_FromSpec(ctx, &spec, nargs ? base : NULL);
}

/* Counts in static data around each operation on the iterable's items, none of which may let
 * another thread in. */
VARARGS(count_while_reading) {
    long seen = calls;
    HPy iterator = HPy_GetIter(ctx, args[0]), item;
    while (!HPy_IsNull(item = HPyIter_Next(ctx, iterator))) {
        sched_yield();
        HPy_Close(ctx, HPy_Repr(ctx, item));
        HPy_Contains(ctx, args[0], item);
        HPy_SetItem(ctx, args[1], item, item);
        HPy pop = HPy_GetAttr_s(ctx, args[1], "pop");
        HPy_Close(ctx, HPy_Call(ctx, pop, &item, 1, HPy_NULL));
        HPy_Close(ctx, pop);
        HPyErr_SetObject(ctx, args[2], item);
        HPyErr_Clear(ctx);
        HPy_Close(ctx, item);
    }
    HPy_Close(ctx, iterator);
    calls = seen + 1;
    return none(ctx);
}

/* Whether calling arg fails with FileNotFoundError. */
ONE_ARG(misses_file) {
    HPy_Close(ctx, HPy_Call(ctx, arg, NULL, 0, HPy_NULL));
    bool matches = HPyErr_ExceptionMatches(ctx, ctx->h_FileNotFoundError);
    HPyErr_Clear(ctx);
    return HPyBool_FromLong(ctx, matches);
}

ONE_ARG(import_module) {
    const char *name = HPyUnicode_AsUTF8AndSize(ctx, arg, NULL);
    return name == NULL ? HPy_NULL : HPyImport_ImportModule(ctx, name);
}

/* Gives ["before", arg(), "after"], and leaves the lock once more on the way. */
ONE_ARG(surround) {
    HPy list = HPyList_New(ctx, 0);
    append_text(ctx, list, "before");
    HPy result = HPy_Call(ctx, arg, NULL, 0, HPy_NULL);
    if (HPy_IsNull(result)) {
        HPy_Close(ctx, list);
        return HPy_NULL;
    }
    HPyList_Append(ctx, list, result);
    HPy_Close(ctx, result);
    HPy_BEGIN_LEAVE_PYTHON(ctx);
    sched_yield();
    HPy_END_LEAVE_PYTHON(ctx);
    append_text(ctx, list, "after");
    return list;
}

/* Cleans up by calling arg, with its own error already set. */
ONE_ARG(fail_then_call) {
    HPyErr_SetString(ctx, ctx->h_KeyError, "set first");
    HPy_Close(ctx, HPy_Call(ctx, arg, NULL, 0, HPy_NULL));
    return HPy_NULL;
}

/* Adds one to arg[0], and loses counts if another thread gets in meanwhile. */
ONE_ARG(increment) {
    HPy seen = HPy_GetItem_i(ctx, arg, 0);
    HPy one = HPyLong_FromLong(ctx, 1);
    sched_yield();
    HPy next = HPy_Add(ctx, seen, one);
    int status = HPy_SetItem_i(ctx, arg, 0, next);
    HPy_Close(ctx, seen);
    HPy_Close(ctx, one);
    HPy_Close(ctx, next);
    return status < 0 ? HPy_NULL : none(ctx);
}

ONE_ARG(text_size) {
    HPy_ssize_t size;
    return HPyUnicode_AsUTF8AndSize(ctx, arg, &size) ? HPyLong_FromSsize_t(ctx, size) : HPy_NULL;
}

NOARGS(context_name) {
    return HPyUnicode_FromString(ctx, ctx->name);
}

/* Mistakes, for debug mode alone. */

ONE_ARG(leak) {
    HPy_Dup(ctx, arg);
    return none(ctx);
}

ONE_ARG(close_twice) {
    HPy copy = HPy_Dup(ctx, arg);
    HPy_Close(ctx, copy);
    HPy_Close(ctx, copy);
    return none(ctx);
}

ONE_ARG(size_after_close) {
    HPy copy = HPy_Dup(ctx, arg);
    HPy_Close(ctx, copy);
    return text_size_impl(ctx, self, copy);
}

ONE_ARG(return_borrowed) {
    return arg;
}

NOARGS(build_cancelled) {
    HPyListBuilder builder = HPyListBuilder_New(ctx, 0);
    HPyListBuilder_Cancel(ctx, builder);
    return HPyListBuilder_Build(ctx, builder);
}

NOARGS(build_unfilled) {
    return HPyTupleBuilder_Build(ctx, HPyTupleBuilder_New(ctx, 1));
}

static HPyDef *definitions[] = {&initialize,
                                &remember,
                                &recall,
                                &count,
                                &twice,
                                &call,
                                &read_value,
                                &first_item,
                                &describe,
                                &import_module,
                                &surround,
                                &fail_then_call,
                                &increment,
                                &text_size,
                                &context_name,
                                &leak,
                                &close_twice,
                                &size_after_close,
                                &return_borrowed,
                                &build_cancelled,
                                &build_unfilled,
                                &operate,
                                &misses_file,
                                &box_type,
                                &count_while_reading,
                                NULL};
static HPyGlobal *globals[] = {&remembered, NULL};
static HPyModuleDef module = {.defines = definitions, .globals = globals};

HPy_MODINIT(scripted, module)
