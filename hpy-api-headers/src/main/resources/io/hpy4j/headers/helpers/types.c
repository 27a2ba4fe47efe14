/* Helpers that make types. A struct sequence is a class from collections.namedtuple. */
#include "hpy.h"

const char *const HPyStructSequence_UnnamedField = "_";

/* Stores and closes `value`, which is HPy_NULL if making it failed. */
static bool set_and_close(HPyContext *ctx, HPy owner, const char *name, HPy value) {
    if (HPy_IsNull(value)) {
        return false;
    }
    int status = HPy_SetAttr_s(ctx, owner, name, value);
    HPy_Close(ctx, value);
    return status == 0;
}

int HPyHelpers_AddType(HPyContext *ctx, HPy obj, const char *name, HPyType_Spec *hpyspec,
                       HPyType_SpecParam *params) {
    return set_and_close(ctx, obj, name, HPyType_FromSpec(ctx, hpyspec, params));
}

/* Returns a tuple of the fields' names, or of as many Nones if `fields` is NULL. */
static HPy field_tuple(HPyContext *ctx, const HPyStructSequence_Field *fields, HPy_ssize_t count) {
    HPyTupleBuilder tuple = HPyTupleBuilder_New(ctx, count);
    for (HPy_ssize_t i = 0; i < count; i++) {
        HPy item =
            fields == NULL ? HPy_Dup(ctx, ctx->h_None) : HPyUnicode_FromString(ctx, fields[i].name);
        if (HPy_IsNull(item)) {
            HPyTupleBuilder_Cancel(ctx, tuple);
            return HPy_NULL;
        }
        HPyTupleBuilder_Set(ctx, tuple, i, item);
        HPy_Close(ctx, item);
    }
    return HPyTupleBuilder_Build(ctx, tuple);
}

/* namedtuple accepts only identifiers, so the class gets its real name afterwards, and `rename`
 * turns an unnamed field into one named for its index. Each step runs if the one before worked. */
static HPy new_named_tuple(HPyContext *ctx, const HPyStructSequence_Field *fields,
                           HPy_ssize_t count) {
    HPy names = field_tuple(ctx, fields, count);
    HPy defaults = HPy_IsNull(names) ? HPy_NULL : field_tuple(ctx, NULL, count);
    HPy args =
        HPy_IsNull(defaults) ? HPy_NULL : HPy_BuildValue(ctx, "(sO)", "StructSequence", names);
    HPy keywords = HPy_IsNull(args) ? HPy_NULL
                                    : HPy_BuildValue(ctx, "{s:O, s:O}", "rename", ctx->h_True,
                                                     "defaults", defaults);
    HPy module = HPy_IsNull(keywords) ? HPy_NULL : HPyImport_ImportModule(ctx, "collections");
    HPy type = HPy_IsNull(module)
                   ? HPy_NULL
                   : HPy_CallMethodTupleDict_s(ctx, "namedtuple", module, args, keywords);
    HPy_Close(ctx, module);
    HPy_Close(ctx, keywords);
    HPy_Close(ctx, args);
    HPy_Close(ctx, defaults);
    HPy_Close(ctx, names);
    return type;
}

static bool set_names(HPyContext *ctx, HPy type, const char *full_name) {
    const char *dot = strrchr(full_name, '.');
    const char *name = dot == NULL ? full_name : dot + 1;
    if (!set_and_close(ctx, type, "__name__", HPyUnicode_FromString(ctx, name)) ||
        !set_and_close(ctx, type, "__qualname__", HPyUnicode_FromString(ctx, name))) {
        return false;
    }
    if (dot == NULL) {
        return true;
    }
    size_t size = (size_t)(dot - full_name);
    char module[size + 1];
    memcpy(module, full_name, size);
    module[size] = '\0';
    return set_and_close(ctx, type, "__module__", HPyUnicode_FromString(ctx, module));
}

HPy HPyStructSequence_NewType(HPyContext *ctx, HPyStructSequence_Desc *desc) {
    if (desc->name == NULL) {
        return HPyErr_SetString(ctx, ctx->h_SystemError,
                                "Struct sequence descriptor does not define the name field.");
    }
    HPy_ssize_t count = 0;
    while (desc->fields != NULL && desc->fields[count].name != NULL) {
        count++;
    }
    HPy type = new_named_tuple(ctx, desc->fields, count);
    if (HPy_IsNull(type)) {
        return HPy_NULL;
    }
    if (!set_names(ctx, type, desc->name) ||
        !set_and_close(ctx, type, "__doc__", HPy_BuildValue(ctx, "s", desc->doc)) ||
        !set_and_close(ctx, type, "n_fields", HPyLong_FromSsize_t(ctx, count))) {
        HPy_Close(ctx, type);
        return HPy_NULL;
    }
    return type;
}

HPy HPyStructSequence_New(HPyContext *ctx, HPy type, HPy_ssize_t nargs, HPy *args) {
    HPy field_count = HPy_GetAttr_s(ctx, type, "n_fields");
    if (HPy_IsNull(field_count)) {
        return HPyErr_ExceptionMatches(ctx, ctx->h_AttributeError)
                   ? HPyErr_Format(ctx, ctx->h_TypeError,
                                   "object '%R' does not look like a struct sequence type", type)
                   : HPy_NULL;
    }
    HPy_ssize_t count = HPyLong_AsSsize_t(ctx, field_count);
    HPy_Close(ctx, field_count);
    if (count == -1 && HPyErr_Occurred(ctx)) {
        return HPy_NULL;
    }
    if (nargs < 0 || nargs > count) {
        return HPyErr_Format(ctx, ctx->h_TypeError,
                             "a struct sequence of %zd fields was given %zd values", count, nargs);
    }
    return HPy_Call(ctx, type, args, (size_t)nargs, HPy_NULL);
}
