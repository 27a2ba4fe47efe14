/* A function for every slot. Each notes that it ran, and most describe the call as their result. */
#include "type_maker.h"

enum { SPARE_FIELDS = 64 };

typedef struct {
    HPyField value; /* what the slots that give a number or a text answer with */
    HPyField spare[SPARE_FIELDS];
} Probe;
HPyType_HELPERS(Probe)

enum { SLOT_NUMBERS = 4096 };
static bool reached[SLOT_NUMBERS];

/* The list of calls whose result cannot describe them. */
static HPyGlobal call_log;

/* A function of the slot HPy_NAME, with the definition's name NAME. Its body follows. */
#define SLOT(result, name, parameters, ...)                                                        \
    static result name##_body parameters;                                                          \
    HPyDef_SLOT(name, HPy_##name)                                                                  \
    static result name##_impl parameters {                                                         \
        reached[HPy_##name] = true;                                                                \
        return name##_body(__VA_ARGS__);                                                           \
    }                                                                                              \
    static result name##_body parameters

#define UNARY(result, name) SLOT(result, name, (HPyContext * ctx, HPy self), ctx, self)
#define BINARY(result, name) SLOT(result, name, (HPyContext * ctx, HPy a, HPy b), ctx, a, b)
#define TERNARY(result, name)                                                                      \
    SLOT(result, name, (HPyContext * ctx, HPy a, HPy b, HPy c), ctx, a, b, c)
#define INDEXED(name) SLOT(HPy, name, (HPyContext * ctx, HPy self, HPy_ssize_t i), ctx, self, i)

static HPy or_ellipsis(HPyContext *ctx, HPy nullable) {
    return HPy_IsNull(nullable) ? ctx->h_Ellipsis : nullable;
}

/* Takes over the description. */
static int log_call(HPyContext *ctx, HPy description) {
    if (HPy_IsNull(description))
        return -1;
    HPy log = HPyGlobal_Load(ctx, call_log);
    int status = HPyList_Append(ctx, log, description);
    HPy_Close(ctx, log);
    HPy_Close(ctx, description);
    return status;
}

static HPy value_of(HPyContext *ctx, HPy self) {
    HPyField value = Probe_AsStruct(ctx, self)->value;
    if (HPyField_IsNull(value))
        return HPyErr_SetString(ctx, ctx->h_LookupError, "no value");
    return HPyField_Load(ctx, self, value);
}

static HPy_ssize_t number_of(HPyContext *ctx, HPy self) {
    HPy value = value_of(ctx, self);
    HPy_ssize_t number = HPy_IsNull(value) ? -1 : HPyLong_AsSsize_t(ctx, value);
    HPy_Close(ctx, value);
    return number;
}

static HPy describe_arguments(HPyContext *ctx, const char *name, const HPy *args, size_t count,
                              HPy keywords) {
    HPy tuple = HPyTuple_FromArray(ctx, (HPy *)args, (HPy_ssize_t)count);
    HPy text = HPyUnicode_FromFormat(ctx, "%s%R %R", name, tuple, or_ellipsis(ctx, keywords));
    HPy_Close(ctx, tuple);
    return text;
}

/* clang-format off */
#define UNARY_SLOTS(X) X(nb_absolute) X(nb_invert) X(nb_negative) X(nb_positive)
#define BINARY_SLOTS(X) \
    X(nb_add) X(nb_and) X(nb_divmod) X(nb_floor_divide) X(nb_lshift) X(nb_matrix_multiply) \
    X(nb_multiply) X(nb_or) X(nb_remainder) X(nb_rshift) X(nb_subtract) X(nb_true_divide) \
    X(nb_xor) X(nb_inplace_add) X(nb_inplace_and) X(nb_inplace_floor_divide) \
    X(nb_inplace_lshift) X(nb_inplace_matrix_multiply) X(nb_inplace_multiply) X(nb_inplace_or) \
    X(nb_inplace_remainder) X(nb_inplace_rshift) X(nb_inplace_subtract) \
    X(nb_inplace_true_divide) X(nb_inplace_xor) X(mp_subscript) X(sq_concat) X(sq_inplace_concat)
#ifdef NEWER_THAN_HPY_0_9
#define TERNARY_SLOTS(X) X(nb_power) X(nb_inplace_power) X(tp_descr_get)
#else
#define TERNARY_SLOTS(X) X(nb_power) X(nb_inplace_power)
#endif
#define REPEAT_SLOTS(X) X(sq_repeat) X(sq_inplace_repeat)
#define VALUE_SLOTS(X) X(nb_float) X(nb_index) X(nb_int) X(tp_repr) X(tp_str)
#define NUMBER_SLOTS(X) X(mp_length) X(sq_length) X(tp_hash)

#define DEFINE_UNARY(name) \
    UNARY(HPy, name) { return HPyUnicode_FromFormat(ctx, #name "(%R)", self); }
#define DEFINE_BINARY(name) \
    BINARY(HPy, name) { return HPyUnicode_FromFormat(ctx, #name "(%R, %R)", a, b); }
#define DEFINE_TERNARY(name) \
    TERNARY(HPy, name) { \
        return HPyUnicode_FromFormat(ctx, #name "(%R, %R, %R)", a, or_ellipsis(ctx, b), \
                                     or_ellipsis(ctx, c)); \
    }
#define DEFINE_REPEAT(name) \
    INDEXED(name) { return HPyUnicode_FromFormat(ctx, #name "(%R, %zd)", self, i); }
#define DEFINE_VALUE(name) UNARY(HPy, name) { return value_of(ctx, self); }
#define DEFINE_NUMBER(name) UNARY(HPy_ssize_t, name) { return number_of(ctx, self); }

UNARY_SLOTS(DEFINE_UNARY)
BINARY_SLOTS(DEFINE_BINARY)
TERNARY_SLOTS(DEFINE_TERNARY)
REPEAT_SLOTS(DEFINE_REPEAT)
VALUE_SLOTS(DEFINE_VALUE)
NUMBER_SLOTS(DEFINE_NUMBER)

/* A second function for a slot, which logs its call and gives NotImplemented. */
#define DECLINING(name, slot, ...) \
    HPyDef_SLOT(name, slot) \
    static HPy name##_impl(HPyContext *ctx, HPy a, HPy b, ##__VA_ARGS__) { \
        if (log_call(ctx, HPyUnicode_FromFormat(ctx, #name "(%R, %R)", a, b)) < 0) \
            return HPy_NULL; \
        return HPy_Dup(ctx, ctx->h_NotImplemented); \
    }

DECLINING(decline_add, HPy_nb_add)
DECLINING(decline_inplace_add, HPy_nb_inplace_add)
DECLINING(decline_multiply, HPy_nb_multiply)
DECLINING(decline_power, HPy_nb_power, HPy modulus)
DECLINING(decline_compare, HPy_tp_richcompare, HPy_RichCmpOp op)
/* clang-format on */

UNARY(int, nb_bool) {
    return (int)number_of(ctx, self);
}

INDEXED(sq_item) {
    if (i > 2)
        return HPyErr_SetString(ctx, ctx->h_IndexError, "past the third");
    return HPyLong_FromSsize_t(ctx, i);
}

SLOT(int, sq_ass_item, (HPyContext * ctx, HPy self, HPy_ssize_t i, HPy item), ctx, self, i, item) {
    return log_call(ctx,
                    HPyUnicode_FromFormat(ctx, "sq_ass_item(%zd, %R)", i, or_ellipsis(ctx, item)));
}

TERNARY(int, mp_ass_subscript) {
    return log_call(ctx,
                    HPyUnicode_FromFormat(ctx, "mp_ass_subscript(%R, %R)", b, or_ellipsis(ctx, c)));
}

BINARY(int, sq_contains) {
    return (int)HPyLong_AsLong(ctx, b);
}

SLOT(HPy, tp_richcompare, (HPyContext * ctx, HPy a, HPy b, HPy_RichCmpOp op), ctx, a, b, op) {
    static const char *const symbols[] = {"<", "<=", "==", "!=", ">", ">="};
    return HPyUnicode_FromFormat(ctx, "%R %s %R", a, symbols[op], b);
}

SLOT(HPy, tp_call, (HPyContext * ctx, HPy self, const HPy *args, size_t nargs, HPy names), ctx,
     self, args, nargs, names) {
    size_t named = HPy_IsNull(names) ? 0 : (size_t)HPy_Length(ctx, names);
    return describe_arguments(ctx, "tp_call", args, nargs + named, names);
}

SLOT(int, tp_init, (HPyContext * ctx, HPy self, const HPy *args, HPy_ssize_t nargs, HPy kw), ctx,
     self, args, nargs, kw) {
    return log_call(ctx, describe_arguments(ctx, "tp_init", args, (size_t)nargs, kw));
}

SLOT(HPy, tp_new, (HPyContext * ctx, HPy type, const HPy *args, HPy_ssize_t nargs, HPy kw), ctx,
     type, args, nargs, kw) {
    Probe *probe;
    HPy self = HPy_New(ctx, type, &probe);
    if (!HPy_IsNull(self) && nargs > 0)
        HPyField_Store(ctx, self, &probe->value, args[0]);
    return self;
}

SLOT(int, tp_traverse, (void *self, HPyFunc_visitproc visit, void *arg), self, visit, arg) {
    Probe *probe = self;
    HPy_VISIT(&probe->value);
    for (int i = 0; i < SPARE_FIELDS; i++)
        HPy_VISIT(&probe->spare[i]);
    return 0;
}

SLOT(int, bf_getbuffer, (HPyContext * ctx, HPy self, HPy_buffer *view, int flags), ctx, self, view,
     flags) {
    static HPy_ssize_t length = 3;
    *view = (HPy_buffer){.buf = "abc",
                         .obj = HPy_Dup(ctx, self),
                         .len = length,
                         .itemsize = 1,
                         .readonly = 1,
                         .ndim = 1,
                         .shape = &length};
    return 0;
}

HPyDef_SLOT(bf_releasebuffer, HPy_bf_releasebuffer)
static void bf_releasebuffer_impl(HPyContext *ctx, HPy self, HPy_buffer *view) {
    reached[HPy_bf_releasebuffer] = true;
    log_call(ctx, HPyUnicode_FromString(ctx, "bf_releasebuffer"));
}

HPyDef_SLOT(tp_finalize, HPy_tp_finalize)
static void tp_finalize_impl(HPyContext *ctx, HPy self) {
    reached[HPy_tp_finalize] = true;
}

HPyDef_SLOT(tp_destroy, HPy_tp_destroy)
static void tp_destroy_impl(void *self) {
    reached[HPy_tp_destroy] = true;
}

HPyDef_SLOT(new_gives_argument, HPy_tp_new)
static HPy new_gives_argument_impl(HPyContext *ctx, HPy type, const HPy *args, HPy_ssize_t nargs,
                                   HPy kw) {
    return HPy_Dup(ctx, args[0]);
}

HPyDef_SLOT(name_as_repr, HPy_tp_repr)
static HPy name_as_repr_impl(HPyContext *ctx, HPy self) {
    HPy type = HPy_Type(ctx, self);
    HPy name = HPy_GetAttr_s(ctx, type, "__name__");
    HPy_Close(ctx, type);
    return name;
}

/* Stores so many fields that the runtime asks tp_traverse which are in use. */
NOARGS(fill_spare_fields) {
    Probe *probe = Probe_AsStruct(ctx, self);
    for (int i = 0; i < SPARE_FIELDS; i++)
        HPyField_Store(ctx, self, &probe->spare[i], ctx->h_None);
    return none(ctx);
}

/* clang-format off */
static const NamedDefinition DEFINITIONS[] = {
    UNARY_SLOTS(NAMED) BINARY_SLOTS(NAMED) TERNARY_SLOTS(NAMED) REPEAT_SLOTS(NAMED)
    VALUE_SLOTS(NAMED) NUMBER_SLOTS(NAMED)
    NAMED(decline_add) NAMED(decline_inplace_add) NAMED(decline_multiply) NAMED(decline_power)
    NAMED(decline_compare) NAMED(nb_bool) NAMED(sq_item) NAMED(sq_ass_item) NAMED(mp_ass_subscript)
    NAMED(sq_contains) NAMED(tp_richcompare) NAMED(tp_call) NAMED(tp_init) NAMED(tp_new)
    NAMED(tp_traverse) NAMED(bf_getbuffer) NAMED(bf_releasebuffer) NAMED(tp_finalize)
    NAMED(tp_destroy) NAMED(new_gives_argument) NAMED(name_as_repr)
    {NULL, NULL}};
/* clang-format on */

/* Its types inherit their struct, usually from Probe. */
KEYWORDS(make_type) {
    return make_type_from(ctx, DEFINITIONS, 0, args, nargs, kwnames);
}

static void start_log(HPyContext *ctx) {
    HPy log = HPyList_New(ctx, 0);
    HPyGlobal_Store(ctx, &call_log, log);
    HPy_Close(ctx, log);
}

/* Gives the log and starts a new one. */
NOARGS(calls) {
    HPy log = HPyGlobal_Load(ctx, call_log);
    start_log(ctx);
    return log;
}

/* Gives the numbers of the slots that have run since its last call. */
NOARGS(take_reached) {
    HPy numbers = HPyList_New(ctx, 0);
    for (int slot = 0; slot < SLOT_NUMBERS; slot++) {
        if (reached[slot]) {
            HPy number = HPyLong_FromLong(ctx, slot);
            HPyList_Append(ctx, numbers, number);
            HPy_Close(ctx, number);
        }
        reached[slot] = false;
    }
    return numbers;
}

static HPyDef *probe_definitions[] = {&tp_new, &tp_traverse, &name_as_repr, &fill_spare_fields,
                                      NULL};
static HPyType_Spec probe_spec = {
    .name = "slots.Probe",
    .basicsize = sizeof(Probe),
    .flags = HPy_TPFLAGS_DEFAULT | HPy_TPFLAGS_BASETYPE,
    .defines = probe_definitions,
};

UNARY(int, mod_exec) {
    start_log(ctx);
    return HPyHelpers_AddType(ctx, self, "Probe", &probe_spec, NULL) ? 0 : -1;
}

static HPyDef *definitions[] = {&make_type, &calls, &take_reached, &mod_exec, NULL};
static HPyGlobal *globals[] = {&call_log, NULL};
static HPyModuleDef module = {.defines = definitions, .globals = globals};
HPy_MODINIT(slots, module)

/* A module with HPy_mod_create can have no HPy_mod_exec, so the binary has a second one. */
UNARY(HPy, mod_create) {
    return HPy_Dup(ctx, self);
}

MODULE(its_own_spec, &mod_create)
