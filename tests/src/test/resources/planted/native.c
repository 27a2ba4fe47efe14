/* A package with planted mistakes. A comment marks each line that a report must name. */
#include <hpy.h>

static int *volatile nowhere;

HPyDef_METH(twice, "twice", HPyFunc_O)
static HPy twice_impl(HPyContext *ctx, HPy self, HPy value) {
    return HPy_Add(ctx, value, value);
}

HPyDef_METH(leak, "leak", HPyFunc_NOARGS)
static HPy leak_impl(HPyContext *ctx, HPy self) {
    HPy number = HPyLong_FromLong(ctx, 7); /* leak */
    return HPy_IsNull(number) ? number : HPy_Dup(ctx, number);
}

HPyDef_METH(crash, "crash", HPyFunc_NOARGS)
static HPy crash_impl(HPyContext *ctx, HPy self) {
    *nowhere = 1; /* crash */
    return HPy_Dup(ctx, ctx->h_None);
}

HPyDef_METH(first_letter, "first_letter", HPyFunc_O)
static HPy first_letter_impl(HPyContext *ctx, HPy self, HPy word) {
    const char *text = HPyUnicode_AsUTF8AndSize(ctx, word, NULL);
    char letter[] = {text[0], 0}; /* unchecked */
    return HPyUnicode_FromString(ctx, letter);
}

static HPyDef *definitions[] = {&twice, &leak, &crash, &first_letter, NULL};
static HPyModuleDef module = {.defines = definitions};

HPy_MODINIT(_native, module)
