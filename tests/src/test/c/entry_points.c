/* A module whose entry points are written out, so that each can be made wrong with a macro. */
#include "testing.h"

#ifndef MAJOR
#define MAJOR 0
#endif
#ifndef MINOR
#define MINOR 0
#endif
#ifndef DEFINITION
#define DEFINITION &definition
#endif
#ifndef EXECUTE
#define EXECUTE 0
#endif
#ifndef CREATED
#define CREATED HPy_Dup(ctx, spec)
#endif
#ifndef FIELDS
#define FIELDS .defines = definitions
#endif

#define EXPORTED __attribute__((visibility("default")))

EXPORTED int missing_function(void);

static int raise_error(HPyContext *ctx) {
    HPyErr_SetString(ctx, ctx->h_KeyError, "no luck");
    return -1;
}

/* Appends to module.steps, so that the order of the slots shows. */
static int step(HPyContext *ctx, HPy module, long number) {
    HPy steps = HPy_HasAttr_s(ctx, module, "steps") ? HPy_GetAttr_s(ctx, module, "steps")
                                                    : HPyList_New(ctx, 0);
    HPy item = HPyLong_FromLong(ctx, number);
    int status =
        HPyList_Append(ctx, steps, item) < 0 ? -1 : HPy_SetAttr_s(ctx, module, "steps", steps);
    HPy_Close(ctx, item);
    HPy_Close(ctx, steps);
    return status;
}

HPyDef_SLOT(first, HPy_mod_exec)
static int first_impl(HPyContext *ctx, HPy module) {
    return step(ctx, module, 1);
}

HPyDef_SLOT(second, HPy_mod_exec)
static int second_impl(HPyContext *ctx, HPy module) {
    (void)raise_error;
    return step(ctx, module, 2) < 0 ? -1 : EXECUTE;
}

HPyDef_SLOT(create, HPy_mod_create)
static HPy create_impl(HPyContext *ctx, HPy spec) {
    (void)spec;
    return CREATED;
}

HPyDef *definitions[] = {&first, &second, NULL};
HPyDef *creation[] = {&create, NULL};
HPyDef *creation_and_more[] = {&create, &first, NULL};
HPyModuleDef definition = {FIELDS};

HPyContext *_hpy_trampoline_context;

EXPORTED uint32_t get_required_hpy_major_version_entry_points(void) {
    return MAJOR;
}

EXPORTED uint32_t get_required_hpy_minor_version_entry_points(void) {
    return MINOR;
}

EXPORTED void HPyInitGlobalContext_entry_points(HPyContext *ctx) {
    _hpy_trampoline_context = ctx;
}

EXPORTED HPyModuleDef *HPyInit_entry_points(void) {
    return DEFINITION;
}
