/* Window(size) gives the average of the last `size` numbers that were added to it. */
#include <hpy.h>

#include <stdlib.h>

typedef struct {
    double *numbers; /* a ring */
    long size;
    long added;
} Window;
HPyType_HELPERS(Window)

HPyDef_SLOT(window_new, HPy_tp_new)
static HPy window_new_impl(HPyContext *ctx, HPy type, const HPy *args, HPy_ssize_t nargs, HPy kw) {
    long size;
    if (!HPyArg_Parse(ctx, NULL, args, (size_t)nargs, "l:Window", &size))
        return HPy_NULL;
    if (size < 1)
        return HPyErr_Format(ctx, ctx->h_ValueError, "the size must be positive, not %ld", size);
    double *numbers = calloc((size_t)size, sizeof *numbers);
    if (numbers == NULL)
        return HPyErr_NoMemory(ctx);

    Window *window;
    HPy self = HPy_New(ctx, type, &window);
    if (HPy_IsNull(self))
        free(numbers);
    else
        *window = (Window){.numbers = numbers, .size = size};
    return self;
}

HPyDef_METH(window_add, "add", HPyFunc_O)
static HPy window_add_impl(HPyContext *ctx, HPy self, HPy argument) {
    double number = HPyFloat_AsDouble(ctx, argument);
    if (number == -1 && HPyErr_Occurred(ctx))
        return HPy_NULL;
    Window *window = Window_AsStruct(ctx, self);
    window->numbers[window->added++ % window->size] = number;

    long count = window->added < window->size ? window->added : window->size;
    double sum = 0;
    for (long i = 0; i < count; i++)
        sum += window->numbers[i];
    return HPyFloat_FromDouble(ctx, sum / (double)count);
}

HPyDef_MEMBER(window_size, "size", HPyMember_LONG, offsetof(Window, size), .readonly = 1)

HPyDef_SLOT(window_destroy, HPy_tp_destroy)
static void window_destroy_impl(void *window) {
    free(((Window *)window)->numbers);
}

static HPyDef *window_definitions[] = {&window_new, &window_add, &window_size, &window_destroy,
                                       NULL};
static HPyType_Spec window_spec = {
    .name = "averages.Window",
    .basicsize = sizeof(Window),
    .flags = HPy_TPFLAGS_DEFAULT,
    .defines = window_definitions,
};

HPyDef_SLOT(add_types, HPy_mod_exec)
static int add_types_impl(HPyContext *ctx, HPy module) {
    return HPyHelpers_AddType(ctx, module, "Window", &window_spec, NULL) ? 0 : -1;
}

static HPyDef *definitions[] = {&add_types, NULL};
static HPyModuleDef module = {.defines = definitions};

HPy_MODINIT(averages, module)
