/* Every function that returns a number, with the number and the error chosen by the caller. */
#include "testing.h"

static int status;
static int raises;

static int answer(HPyContext *ctx) {
    if (raises)
        HPyErr_SetString(ctx, ctx->h_ValueError, "left by the slot");
    return status;
}

/* returning(status, raises) */
VARARGS(returning) {
    return HPyArg_Parse(ctx, NULL, args, nargs, "ip", &status, &raises) ? none(ctx) : HPy_NULL;
}

#define ANSWERS(type, slot, ...)                                                                   \
    HPyDef_SLOT(slot, HPy_##slot)                                                                  \
    static type slot##_impl(HPyContext *ctx, __VA_ARGS__) {                                        \
        return answer(ctx);                                                                        \
    }

ANSWERS(int, tp_init, HPy self, const HPy *args, HPy_ssize_t nargs, HPy keywords)
ANSWERS(int, mp_ass_subscript, HPy self, HPy key, HPy value)
ANSWERS(int, sq_ass_item, HPy self, HPy_ssize_t index, HPy value)
ANSWERS(int, sq_contains, HPy self, HPy item)
ANSWERS(int, nb_bool, HPy self)
ANSWERS(HPy_ssize_t, mp_length, HPy self)
ANSWERS(HPy_ssize_t, sq_length, HPy self)
ANSWERS(HPy_hash_t, tp_hash, HPy self)
ANSWERS(int, mod_exec, HPy module)

HPyDef_SET(property, "property")
static int property_set(HPyContext *ctx, HPy self, HPy value, void *closure) {
    return answer(ctx);
}

static HPyDef *mapping_definitions[] = {&tp_init, &mp_ass_subscript, &mp_length, &nb_bool,
                                        &tp_hash, &property,         NULL};
static HPyType_Spec mapping_spec = {.name = "statuses.Mapping", .defines = mapping_definitions};

static HPyDef *sequence_definitions[] = {&sq_ass_item, &sq_contains, NULL};
static HPyType_Spec sequence_spec = {.name = "statuses.Sequence", .defines = sequence_definitions};

static HPyDef *sized_definitions[] = {&sq_length, NULL};
static HPyType_Spec sized_spec = {.name = "statuses.Sized", .defines = sized_definitions};

HPyDef_SLOT(add_types, HPy_mod_exec)
static int add_types_impl(HPyContext *ctx, HPy module) {
    bool added = HPyHelpers_AddType(ctx, module, "Mapping", &mapping_spec, NULL) &&
                 HPyHelpers_AddType(ctx, module, "Sequence", &sequence_spec, NULL) &&
                 HPyHelpers_AddType(ctx, module, "Sized", &sized_spec, NULL);
    return added ? 0 : -1;
}

MODULE(statuses, &returning, &add_types, &mod_exec)
