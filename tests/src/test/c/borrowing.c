/* Reads borrowed strings after their handles have closed, while their objects are alive. */
#include "testing.h"

#include <stdio.h>
#include <stdlib.h>

static const char *text_of(HPyContext *ctx, HPy h) {
    return HPyUnicode_Check(ctx, h) ? HPyUnicode_AsUTF8AndSize(ctx, h, NULL)
                                    : HPyBytes_AsString(ctx, h);
}

static const char *text_of_item(HPyContext *ctx, HPy sequence, HPy_ssize_t index) {
    HPy item = HPy_GetItem_i(ctx, sequence, index);
    const char *text = HPy_IsNull(item) ? NULL : text_of(ctx, item);
    HPy_Close(ctx, item);
    return text;
}

/* Takes a count and a size. Gives texts of that size, each starting with its own index. */
VARARGS(numbered) {
    HPy_ssize_t count = HPyLong_AsSsize_t(ctx, args[0]);
    int size = (int)HPyLong_AsLong(ctx, args[1]);
    char *text = malloc((size_t)size + 1);
    HPy list = HPyList_New(ctx, 0);
    for (HPy_ssize_t i = 0; i < count; i++) {
        snprintf(text, (size_t)size + 1, "%-*ld", size, (long)i);
        HPy item = i % 5 == 4 ? HPyBytes_FromString(ctx, text) : HPyUnicode_FromString(ctx, text);
        HPyList_Append(ctx, list, item);
        HPy_Close(ctx, item);
    }
    free(text);
    return list;
}

/* Takes such a list and a callable. Borrows every item, calls, and counts those that still hold. */
VARARGS(count_intact) {
    HPy_ssize_t count = HPy_Length(ctx, args[0]), intact = 0;
    const char **texts = calloc((size_t)count, sizeof *texts);
    for (HPy_ssize_t i = 0; i < count; i++)
        texts[i] = text_of_item(ctx, args[0], i);
    HPy_Close(ctx, HPy_Call(ctx, args[1], NULL, 0, HPy_NULL));
    for (HPy_ssize_t i = 0; i < count; i++)
        intact += texts[i] != NULL && atol(texts[i]) == i;
    free(texts);
    return HPyErr_Occurred(ctx) ? HPy_NULL : HPyLong_FromSsize_t(ctx, intact);
}

/* Job(lines, label=...) reads every line, and then gives its label. */
HPyDef_SLOT(job_new, HPy_tp_new)
static HPy job_new_impl(HPyContext *ctx, HPy type, const HPy *args, HPy_ssize_t nargs, HPy kw) {
    static const char *names[] = {"label", "other", NULL};
    const char *label, *other;
    if (!HPyArg_ParseKeywordsDict(ctx, NULL, NULL, 0, kw, "ss", names, &label, &other))
        return HPy_NULL;
    for (HPy_ssize_t i = 0, lines = HPy_Length(ctx, args[0]); i < lines; i++)
        text_of_item(ctx, args[0], i);
    return HPyUnicode_FromString(ctx, label);
}

static HPyDef *job_definitions[] = {&job_new, NULL};
static HPyType_Spec job_spec = {.name = "borrowing.Job", .defines = job_definitions};

/* Keeper(object) holds a str, bytes or a tuple of one in a field, and its pointer in the struct. */
typedef struct {
    HPyField object;
    const char *text;
} Keeper;
HPyType_HELPERS(Keeper)

HPyDef_SLOT(keeper_new, HPy_tp_new)
static HPy keeper_new_impl(HPyContext *ctx, HPy type, const HPy *args, HPy_ssize_t nargs, HPy kw) {
    Keeper *keeper;
    HPy self = HPy_New(ctx, type, &keeper);
    if (nargs == 1)
        keeper->text =
            HPyTuple_Check(ctx, args[0]) ? text_of_item(ctx, args[0], 0) : text_of(ctx, args[0]);
    HPyField_Store(ctx, self, &keeper->object, args[0]);
    return self;
}

HPyDef_SLOT(keeper_traverse, HPy_tp_traverse)
static int keeper_traverse_impl(void *self, HPyFunc_visitproc visit, void *arg) {
    HPy_VISIT(&((Keeper *)self)->object);
    return 0;
}

/* With a second argument, Keeper leaves the borrowing to this. It looks inside lists. */
NOARGS(borrow) {
    Keeper *keeper = Keeper_AsStruct(ctx, self);
    HPy object = HPyField_Load(ctx, self, keeper->object);
    while (HPyList_Check(ctx, object)) {
        HPy item = HPy_GetItem_i(ctx, object, 0);
        HPy_Close(ctx, object);
        object = item;
    }
    keeper->text = text_of(ctx, object);
    HPy_Close(ctx, object);
    return none(ctx);
}

/* The list in the field is what keeps the argument alive. */
ONE_ARG(append) {
    Keeper *keeper = Keeper_AsStruct(ctx, self);
    HPy list = HPyField_Load(ctx, self, keeper->object);
    keeper->text = text_of(ctx, arg);
    int status = HPyList_Append(ctx, list, arg);
    HPy_Close(ctx, list);
    return status < 0 ? HPy_NULL : none(ctx);
}

ONE_ARG(append_unkept) {
    const char *kept = Keeper_AsStruct(ctx, self)->text;
    HPy result = append_impl(ctx, self, arg);
    Keeper_AsStruct(ctx, self)->text = kept;
    return result;
}

/* Makes a key of the argument's text, and borrows that only once the dict in the field has it. */
ONE_ARG(insert_key) {
    Keeper *keeper = Keeper_AsStruct(ctx, self);
    HPy dict = HPyField_Load(ctx, self, keeper->object);
    if (!HPyDict_Check(ctx, dict)) {
        HPy_Close(ctx, dict);
        dict = HPyDict_New(ctx);
        HPyField_Store(ctx, self, &keeper->object, dict);
    }
    HPy key = HPyUnicode_FromString(ctx, text_of(ctx, arg));
    int status = HPy_SetItem(ctx, dict, key, ctx->h_None);
    keeper->text = text_of(ctx, key);
    HPy_Close(ctx, key);
    HPy_Close(ctx, dict);
    return status < 0 ? HPy_NULL : none(ctx);
}

NOARGS(held) {
    return HPyField_Load(ctx, self, Keeper_AsStruct(ctx, self)->object);
}

NOARGS(text) {
    return HPyUnicode_FromString(ctx, Keeper_AsStruct(ctx, self)->text);
}

/* Only a string that is not copied again shows what was written into it, against the rules. */
static HPy count_in(HPyContext *ctx, HPy object) {
    char *text = (char *)text_of(ctx, object);
    return text == NULL ? HPy_NULL : HPyLong_FromLong(ctx, ++text[0] - '0');
}

NOARGS(count_in_field) {
    HPy object = HPyField_Load(ctx, self, Keeper_AsStruct(ctx, self)->object);
    HPy count = count_in(ctx, object);
    HPy_Close(ctx, object);
    return count;
}

static HPyDef *keeper_definitions[] = {
    &keeper_new,    &keeper_traverse, &borrow, &text,           &append,
    &append_unkept, &insert_key,      &held,   &count_in_field, NULL};
static HPyType_Spec keeper_spec = {.name = "borrowing.Keeper",
                                   .basicsize = sizeof(Keeper),
                                   .flags = HPy_TPFLAGS_DEFAULT | HPy_TPFLAGS_HAVE_GC,
                                   .defines = keeper_definitions};

static HPyGlobal remembered;

ONE_ARG(remember) {
    HPyGlobal_Store(ctx, &remembered, arg);
    return none(ctx);
}

NOARGS(text_of_global) {
    HPy object = HPyGlobal_Load(ctx, remembered);
    HPy copy = HPyUnicode_FromString(ctx, text_of(ctx, object));
    HPy_Close(ctx, object);
    return copy;
}

NOARGS(count_in_global) {
    HPy object = HPyGlobal_Load(ctx, remembered);
    HPy count = count_in(ctx, object);
    HPy_Close(ctx, object);
    return count;
}

ONE_ARG(count_in_argument) {
    return count_in(ctx, arg);
}

/* Passes its argument to count_in_argument three times, and gives the last count. */
ONE_ARG(count_in_each_call) {
    HPy function = HPy_GetAttr_s(ctx, self, "count_in_argument"), count = HPy_NULL;
    for (int call = 0; call < 3; call++) {
        HPy_Close(ctx, count);
        count = HPy_Call(ctx, function, &arg, 1, HPy_NULL);
    }
    HPy_Close(ctx, function);
    return count;
}

/* Takes a list and a count of rounds. Each borrows every item, and as many new objects. */
VARARGS(borrow_for_long) {
    for (long round = HPyLong_AsLong(ctx, args[1]); round > 0; round--) {
        for (HPy_ssize_t i = 0, count = HPy_Length(ctx, args[0]); i < count; i++) {
            const char *text = text_of_item(ctx, args[0], i);
            HPy copy = text == NULL ? HPy_NULL : HPyBytes_FromString(ctx, text);
            if (HPy_IsNull(copy) || HPyBytes_AsString(ctx, copy) == NULL)
                return HPy_NULL;
            HPy_Close(ctx, copy);
        }
    }
    return none(ctx);
}

HPyDef_SLOT(add_types, HPy_mod_exec)
static int add_types_impl(HPyContext *ctx, HPy module) {
    bool added = HPyHelpers_AddType(ctx, module, "Job", &job_spec, NULL) &&
                 HPyHelpers_AddType(ctx, module, "Keeper", &keeper_spec, NULL);
    return added ? 0 : -1;
}

static HPyDef *definitions[] = {
    &numbered,          &count_intact,    &remember,           &text_of_global, &count_in_global,
    &count_in_argument, &borrow_for_long, &count_in_each_call, &add_types,      NULL};
static HPyGlobal *globals[] = {&remembered, NULL};
static HPyModuleDef module = {.defines = definitions, .globals = globals};
HPy_MODINIT(borrowing, module)
