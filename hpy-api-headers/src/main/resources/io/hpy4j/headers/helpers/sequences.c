/* Helpers for tuples and slices. */
#include "hpy.h"

HPy HPyTuple_Pack(HPyContext *ctx, HPy_ssize_t n, ...) {
    if (n < 0) {
        return HPyErr_SetString(ctx, ctx->h_SystemError,
                                "HPyTuple_Pack was given a negative count");
    }
    HPy items[n + 1]; /* no larger than the caller's own argument list */
    items[0] = HPy_NULL;
    va_list values;
    va_start(values, n);
    for (HPy_ssize_t i = 0; i < n; i++) {
        items[i] = va_arg(values, HPy);
    }
    va_end(values);
    return HPyTuple_FromArray(ctx, items, n);
}

/* Counts a negative index from the end, then keeps it between `lowest` and `highest`. */
static HPy_ssize_t clip(HPy_ssize_t index, HPy_ssize_t length, HPy_ssize_t lowest,
                        HPy_ssize_t highest) {
    if (index < 0) {
        index += length;
    }
    return index < lowest ? lowest : index > highest ? highest : index;
}

HPy_ssize_t HPySlice_AdjustIndices(HPyContext *ctx, HPy_ssize_t length, HPy_ssize_t *start,
                                   HPy_ssize_t *stop, HPy_ssize_t step) {
    (void)ctx;
    /* Going backwards, a slice runs from the last item to just before the first. */
    HPy_ssize_t lowest = step < 0 ? -1 : 0;
    *start = clip(*start, length, lowest, length + lowest);
    *stop = clip(*stop, length, lowest, length + lowest);
    if (step > 0 && *start < *stop) {
        return (*stop - *start - 1) / step + 1;
    }
    if (step < 0 && *start > *stop) {
        return (*stop - *start + 1) / step + 1;
    }
    return 0;
}
