/* Evaluates the expressions that the test writes to figures.inc. */
#include "testing.h"

#include <stddef.h>

#define FIGURE(expression) {#expression, (int64_t)(expression)},

static const struct {
    const char *expression;
    int64_t value;
} all[] = {
#include "figures.inc"
};

NOARGS(figures) {
    HPy dict = HPyDict_New(ctx);
    for (size_t i = 0; i < sizeof all / sizeof *all; i++) {
        HPy value = HPyLong_FromInt64_t(ctx, all[i].value);
        HPy_SetItem_s(ctx, dict, all[i].expression, value);
        HPy_Close(ctx, value);
    }
    return dict;
}

MODULE(abi_layout, &figures)
