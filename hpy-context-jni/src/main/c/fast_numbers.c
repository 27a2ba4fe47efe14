/* Makes and reads ints, floats and bools without an upcall. */
#include "journal.h"

#include <math.h>

static HPy journal_number(HPyContext *ctx, int operation, uint8_t kind, uint64_t bits) {
    return journal_new(ctx, (NewObject){operation, kind, 0, 1, &bits, sizeof bits});
}

static HPy new_int(HPyContext *ctx, int64_t value) {
    return int_fits(value) ? box_int(value)
                           : journal_number(ctx, JOURNAL(NEW_INT), KIND(INT), (uint64_t)value);
}

/* Defines a conversion that is quick when `applies` holds for the C value. */
#define FROM_C(function, type, applies)                                                            \
    HPy fast_##function(HPyContext *ctx, type value) {                                             \
        return applies ? new_int(ctx, (int64_t)value) : plain_##function(ctx, value);              \
    }

FROM_C(HPyLong_FromInt32_t, int32_t, true)
FROM_C(HPyLong_FromUInt32_t, uint32_t, true)
FROM_C(HPyLong_FromInt64_t, int64_t, true)
FROM_C(HPyLong_FromUInt64_t, uint64_t, value <= INT64_MAX)
FROM_C(HPyLong_FromSize_t, size_t, value <= INT64_MAX)
FROM_C(HPyLong_FromSsize_t, HPy_ssize_t, true)

/* Defines a conversion that is quick for an int in the handle between `lowest` and `highest`. */
#define TO_C(function, type, lowest, highest)                                                      \
    type fast_##function(HPyContext *ctx, HPy h) {                                                 \
        if (holds_int(h) && int_in(h) >= lowest && int_in(h) <= highest)                           \
            return (type)int_in(h);                                                                \
        return plain_##function(ctx, h);                                                           \
    }

TO_C(HPyLong_AsInt32_t, int32_t, INT32_MIN, INT32_MAX)
TO_C(HPyLong_AsUInt32_t, uint32_t, 0, UINT32_MAX)
TO_C(HPyLong_AsUInt32_tMask, uint32_t, INT64_MIN, INT64_MAX)
TO_C(HPyLong_AsInt64_t, int64_t, INT64_MIN, INT64_MAX)
TO_C(HPyLong_AsUInt64_t, uint64_t, 0, INT64_MAX)
TO_C(HPyLong_AsUInt64_tMask, uint64_t, INT64_MIN, INT64_MAX)
TO_C(HPyLong_AsSize_t, size_t, 0, INT64_MAX)
TO_C(HPyLong_AsSsize_t, HPy_ssize_t, INT64_MIN, INT64_MAX)
TO_C(HPyLong_AsDouble, double, INT64_MIN, INT64_MAX)

HPy fast_HPyFloat_FromDouble(HPyContext *ctx, double v) {
    return isnan(v) ? journal_number(ctx, JOURNAL(NEW_FLOAT), KIND(FLOAT), bits_of(v))
                    : box_float(v);
}

double fast_HPyFloat_AsDouble(HPyContext *ctx, HPy h) {
    if (holds_number(h))
        return holds_float(h) ? float_in(h) : (double)int_in(h);
    return plain_HPyFloat_AsDouble(ctx, h);
}

HPy fast_HPyBool_FromBool(HPyContext *ctx, bool v) {
    return v ? ctx->h_True : ctx->h_False;
}
