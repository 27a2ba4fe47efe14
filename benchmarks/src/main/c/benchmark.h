/* What the benchmarks' extensions share. Standard HPy, so that any peer runs them.
 *
 * A module's `prepare` makes the input, and each of its workloads takes that. A workload checks its
 * own result against what plain C computes, and raises AssertionError if they differ. */
#ifndef BENCHMARK_H
#define BENCHMARK_H

#include <hpy.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#pragma GCC diagnostic ignored "-Wunused-parameter"

#define CLOSE(h) HPy_Close(ctx, h)

/* Its body follows, and tells whether the result was right. */
#define WORKLOAD(name)                                                                             \
    static bool name##_body(HPyContext *ctx, HPy module, HPy input);                               \
    HPyDef_METH(name, #name, HPyFunc_O)                                                            \
    static HPy name##_impl(HPyContext *ctx, HPy module, HPy input) {                               \
        bool is_right = name##_body(ctx, module, input);                                           \
        if (HPyErr_Occurred(ctx))                                                                  \
            return HPy_NULL;                                                                       \
        return is_right ? HPy_Dup(ctx, ctx->h_None)                                                \
                        : HPyErr_SetString(ctx, ctx->h_AssertionError, #name " is wrong");         \
    }                                                                                              \
    static bool name##_body(HPyContext *ctx, HPy module, HPy input)

/* Each of these closes the handle that it is given. */

static inline long take_long(HPyContext *ctx, HPy number) {
    long value = HPy_IsNull(number) ? -1 : HPyLong_AsLong(ctx, number);
    CLOSE(number);
    return value;
}

static inline HPy_ssize_t take_length(HPyContext *ctx, HPy sized) {
    HPy_ssize_t length = HPy_IsNull(sized) ? -1 : HPy_Length(ctx, sized);
    CLOSE(sized);
    return length;
}

static inline void append_new(HPyContext *ctx, HPy list, HPy item) {
    HPyList_Append(ctx, list, item);
    CLOSE(item);
}

static inline void set_new(HPyContext *ctx, HPy dict, const char *key, HPy value) {
    HPy_SetItem_s(ctx, dict, key, value);
    CLOSE(value);
}

/* Numbers below 10,007 give different words of 10 letters, whose order is that of word_rank. */
static inline long word_rank(long number) {
    return number * 7919 % 10007;
}

static inline HPy new_word(HPyContext *ctx, long number) {
    char text[32];
    snprintf(text, sizeof text, "word-%05ld", word_rank(number));
    return HPyUnicode_FromString(ctx, text);
}

#endif
