/* Numbers held in handles. Handles.java describes the encoding. */
#ifndef HPY4J_BOXING_H
#define HPY4J_BOXING_H

#include "state.h"

static inline bool holds_number(HPy h) {
    return (uint64_t)h._i >= HANDLES(INT_BASE);
}

static inline bool holds_float(HPy h) {
    return (uint64_t)h._i >= HANDLES(FLOAT_BASE);
}

static inline bool holds_int(HPy h) {
    return holds_number(h) && !holds_float(h);
}

static inline bool int_fits(int64_t value) {
    return value >= -HANDLES(INT_MAGNITUDE) && value < HANDLES(INT_MAGNITUDE);
}

static inline HPy box_int(int64_t value) {
    return (HPy){value + HANDLES(INT_MAGNITUDE) + HANDLES(INT_BASE)};
}

static inline int64_t int_in(HPy h) {
    return (h._i & (2 * HANDLES(INT_MAGNITUDE) - 1)) - HANDLES(INT_MAGNITUDE);
}

static inline uint64_t bits_of(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

/* The value must not be a NaN. */
static inline HPy box_float(double value) {
    return (HPy){(intptr_t)(bits_of(value) + HANDLES(FLOAT_BASE))};
}

static inline double double_of(uint64_t bits) {
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline double float_in(HPy h) {
    uint64_t bits = (uint64_t)h._i - HANDLES(FLOAT_BASE);
    double value = double_of(bits);
    if (USUALLY(!__builtin_isnan(value)))
        return value;
    uint32_t low_half = (uint32_t)bits;
    float narrow;
    memcpy(&narrow, &low_half, sizeof narrow);
    return narrow;
}

/* The handle of a number in its usual form, and any other handle as it is. */
static inline HPy in_usual_form(HPy h) {
    return !holds_number(h) ? h : holds_float(h) ? box_float(float_in(h)) : box_int(int_in(h));
}

#endif
