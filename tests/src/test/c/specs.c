/* The parts of specs apart from operators: structs, shapes, call functions and docstrings. */
#include "type_maker.h"

#include <stddef.h>

typedef struct {
    long first;
    HPyCallFunction call;
} Base;

typedef struct {
    Base base;
    long second;
} Extended;

HPyDef_MEMBER(first, "first", HPyMember_LONG, offsetof(Base, first), .doc = "The first.")
HPyDef_MEMBER(second, "second", HPyMember_LONG, offsetof(Extended, second))
HPyDef_MEMBER(call_offset, "__vectorcalloffset__", HPyMember_HPYSSIZET, offsetof(Base, call),
              .readonly = 1)

static Base *struct_of(HPyContext *ctx, HPy object, long shape) {
    switch (shape) {
    case HPyType_BuiltinShape_Type:
        return _HPy_AsStruct_Type(ctx, object);
    case HPyType_BuiltinShape_Long:
        return _HPy_AsStruct_Long(ctx, object);
    case HPyType_BuiltinShape_Float:
        return _HPy_AsStruct_Float(ctx, object);
    case HPyType_BuiltinShape_Unicode:
        return _HPy_AsStruct_Unicode(ctx, object);
    case HPyType_BuiltinShape_Tuple:
        return _HPy_AsStruct_Tuple(ctx, object);
    case HPyType_BuiltinShape_List:
        return _HPy_AsStruct_List(ctx, object);
#ifdef NEWER_THAN_HPY_0_9
    case HPyType_BuiltinShape_Dict:
        return _HPy_AsStruct_Dict(ctx, object);
#endif
    default:
        return _HPy_AsStruct_Object(ctx, object);
    }
}

ONE_ARG(shape_of) {
    return HPyLong_FromLong(ctx, _HPyType_GetBuiltinShape(ctx, arg));
}

/* Adds 1 to `first` through the AsStruct of the object's shape, and gives the sum. */
ONE_ARG(increment) {
    HPy type = HPy_Type(ctx, arg);
    Base *base = struct_of(ctx, arg, _HPyType_GetBuiltinShape(ctx, type));
    HPy_Close(ctx, type);
    return HPyLong_FromLong(ctx, ++base->first);
}

ONE_ARG(name_of) {
    return HPyUnicode_FromString(ctx, HPyType_GetName(ctx, arg));
}

VARARGS(type_check) {
    return HPyBool_FromLong(ctx, HPy_TypeCheck(ctx, args[0], args[1]));
}

VARARGS(is_subtype) {
    return HPyBool_FromLong(ctx, HPyType_IsSubtype(ctx, args[0], args[1]));
}

ONE_ARG(allocate) {
    void *data;
    return HPy_New(ctx, arg, &data);
}

HPyDef_SLOT_IMPL(generic_new, HPyType_GenericNew, HPy_tp_new)

/* clang-format off */
#define ANSWERING(name, answer) \
    HPyDef_METH(name, "who", HPyFunc_NOARGS) \
    static HPy name##_impl(HPyContext *ctx, HPy self) { return HPyUnicode_FromString(ctx, answer); }

#define DOCUMENTED(name, text) \
    HPyDef_METH(name, #name, HPyFunc_NOARGS, .doc = text) \
    static HPy name##_impl(HPyContext *ctx, HPy self) { return none(ctx); }

#define CALLED(name) \
    static HPy name##_impl(HPyContext *ctx, HPy self, const HPy *args, size_t nargs, HPy names) { \
        return HPy_BuildValue(ctx, "(slO)", #name, (long)nargs, \
                              HPy_IsNull(names) ? ctx->h_None : names); \
    }

#define EXPORTING(name) \
    HPyDef_SLOT(name, HPy_bf_getbuffer) \
    static int name##_impl(HPyContext *ctx, HPy self, HPy_buffer *view, int flags) { \
        static HPy_ssize_t length = sizeof #name - 1; \
        *view = (HPy_buffer){.buf = #name, .obj = HPy_Dup(ctx, self), .len = length, \
                             .itemsize = 1, .readonly = 1, .ndim = 1, .shape = &length}; \
        return 0; \
    }

ANSWERING(who_a, "a")
ANSWERING(who_b, "b")
EXPORTING(buffer_a)
EXPORTING(buffer_b)
DOCUMENTED(signed_doc, "signed_doc($self, /)\n--\n\nHas a signature.")
DOCUMENTED(plain_doc, "plain_doc(x)\n\nHas no end marker, so no signature: \xc3\xa9.")
DOCUMENTED(misnamed_doc, "other($self)\n--\n\nNames another function.")
DOCUMENTED(only_signature, "only_signature($self)\n--\n\n")
HPyDef_SLOT(call_a, HPy_tp_call) CALLED(call_a)
HPyDef_SLOT(call_b, HPy_tp_call) CALLED(call_b)
HPyDef_CALL_FUNCTION(own_call) CALLED(own_call)
/* clang-format on */

ONE_ARG(set_call_function) {
    return HPy_SetCallFunction(ctx, arg, &own_call) < 0 ? HPy_NULL : none(ctx);
}

HPyDef_SLOT(traverse, HPy_tp_traverse)
static int traverse_impl(void *self, HPyFunc_visitproc visit, void *arg) {
    return 0;
}

HPyDef_SLOT(module_slot, HPy_mod_exec)
static int module_slot_impl(HPyContext *ctx, HPy module) {
    return 0;
}

static HPyDef unknown_kind = {.kind = (HPyDef_Kind)9};
static HPyDef unknown_slot = {.kind = HPyDef_Kind_Slot,
                              .slot = {.slot = (HPySlot_Slot)999, .impl = (HPyCFunction)abort}};
static HPyDef unknown_signature = {
    .kind = HPyDef_Kind_Meth,
    .meth = {.name = "odd", .impl = (HPyCFunction)abort, .signature = HPyFunc_GETTER}};
static HPyDef no_function = {.kind = HPyDef_Kind_Meth,
                             .meth = {.name = "empty", .signature = HPyFunc_NOARGS}};
HPyDef_MEMBER(unknown_member, "odd", (HPyMember_FieldType)15, 0)

/* clang-format off */
static const NamedDefinition DEFINITIONS[] = {
    NAMED(first) NAMED(second) NAMED(call_offset) NAMED(generic_new) NAMED(who_a) NAMED(who_b)
    NAMED(buffer_a) NAMED(buffer_b) NAMED(signed_doc) NAMED(plain_doc) NAMED(misnamed_doc)
    NAMED(only_signature) NAMED(call_a) NAMED(call_b) NAMED(traverse) NAMED(module_slot)
    NAMED(unknown_kind) NAMED(unknown_slot) NAMED(unknown_signature) NAMED(no_function)
    NAMED(unknown_member)
    {NULL, NULL}};
/* clang-format on */

/* Its types have the struct Base unless `size` says otherwise. */
KEYWORDS(make_type) {
    return make_type_from(ctx, DEFINITIONS, sizeof(Base), args, nargs, kwnames);
}

HPyDef_SLOT(add_constants, HPy_mod_exec)
static int add_constants_impl(HPyContext *ctx, HPy module) {
    static const struct {
        const char *name;
        long value;
    } constants[] = {
        {"EXTENDED", sizeof(Extended)},
        {"HAVE_GC", HPy_TPFLAGS_HAVE_GC},
        {"HAVE_VECTORCALL", HPy_TPFLAGS_HAVE_VECTORCALL},
        {"LEGACY", HPyType_BuiltinShape_Legacy},
        {"TYPE", HPyType_BuiltinShape_Type},
        {"LONG", HPyType_BuiltinShape_Long},
        {"FLOAT", HPyType_BuiltinShape_Float},
        {"UNICODE", HPyType_BuiltinShape_Unicode},
        {"TUPLE", HPyType_BuiltinShape_Tuple},
        {"LIST", HPyType_BuiltinShape_List},
#ifdef NEWER_THAN_HPY_0_9
        {"DICT", HPyType_BuiltinShape_Dict},
#endif
    };
    int status = 0;
    for (size_t i = 0; status == 0 && i < sizeof constants / sizeof *constants; i++) {
        HPy value = HPyLong_FromLong(ctx, constants[i].value);
        status = HPy_SetAttr_s(ctx, module, constants[i].name, value);
        HPy_Close(ctx, value);
    }
    return status;
}

MODULE(specs, &make_type, &shape_of, &increment, &name_of, &type_check, &is_subtype, &allocate,
       &set_call_function, &add_constants)
