/* Valid as strict C11 and as strict C++17, which has no designated initializers. */
#include <hpy.h>

typedef struct {
    long count;
} Counter;

HPyType_HELPERS(Counter)

HPyDef_MEMBER(count, "count", HPyMember_LONG, offsetof(Counter, count))

HPyDef_GET(doubled, "doubled")
static HPy doubled_get(HPyContext *ctx, HPy self, void *closure) {
    (void)closure;
    return HPy_BuildValue(ctx, "l", 2 * Counter_AsStruct(ctx, self)->count);
}

HPyDef_METH(plus, "plus", HPyFunc_VARARGS)
static HPy plus_impl(HPyContext *ctx, HPy self, const HPy *args, size_t nargs) {
    long own = Counter_AsStruct(ctx, self)->count, other;
    if (!HPyArg_Parse(ctx, NULL, args, nargs, "l", &other))
        return HPy_NULL;
    return HPyUnicode_FromFormat(ctx, "%ld + %ld = %ld", own, other, own + other);
}

HPyDef_SLOT(length, HPy_sq_length)
static HPy_ssize_t length_impl(HPyContext *ctx, HPy self) {
    return Counter_AsStruct(ctx, self)->count;
}

static HPyDef *counter_definitions[] = {&count, &doubled, &plus, &length, NULL};
static HPyType_Spec counter_spec = {"dialects.Counter",
                                    sizeof(Counter),
                                    0,
                                    HPy_TPFLAGS_DEFAULT,
                                    SHAPE(Counter),
                                    NULL,
                                    counter_definitions,
                                    NULL};

HPyDef_SLOT(execute, HPy_mod_exec)
static int execute_impl(HPyContext *ctx, HPy module) {
    return HPyHelpers_AddType(ctx, module, "Counter", &counter_spec, NULL) ? 0 : -1;
}

static HPyDef *definitions[] = {&execute, NULL};
static HPyModuleDef definition = {NULL, 0, NULL, definitions, NULL};

HPy_MODINIT(dialects, definition)
