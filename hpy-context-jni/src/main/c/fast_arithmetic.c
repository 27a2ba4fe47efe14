/* Arithmetic, comparison and hashes of the numbers in handles, and the last two for known text.
 * Java answers wherever the hosts could differ, or the result is an error or needs a descriptor. */
#include "text_hash.h"

#include <math.h>

/* An int in a handle has 49 bits, so it is exact as a double, and no sum of two overflows. */
static inline double number_in(HPy h) {
    return holds_float(h) ? float_in(h) : (double)int_in(h);
}

/* Each of these gives HPy_NULL where Java must answer. */

static inline HPy int_result(int64_t value) {
    return int_fits(value) ? box_int(value) : HPy_NULL;
}

static inline HPy float_result(double value) {
    return isnan(value) ? HPy_NULL : box_float(value);
}

static inline bool are_ints(HPy left, HPy right) {
    return holds_int(left) && holds_int(right);
}

static inline bool are_numbers(HPy left, HPy right) {
    return holds_number(left) && holds_number(right);
}

#define INT_OR_FLOAT(name, overflows, operator)                                                    \
    static inline HPy name(HPy left, HPy right) {                                                  \
        int64_t value;                                                                             \
        if (are_ints(left, right))                                                                 \
            return overflows(int_in(left), int_in(right), &value) ? HPy_NULL : int_result(value);  \
        return are_numbers(left, right) ? float_result(number_in(left) operator number_in(right))  \
                                        : HPy_NULL;                                                \
    }

INT_OR_FLOAT(add, __builtin_add_overflow, +)
INT_OR_FLOAT(subtract, __builtin_sub_overflow, -)
INT_OR_FLOAT(multiply, __builtin_mul_overflow, *)

#define BITWISE(name, operator)                                                                    \
    static inline HPy name(HPy left, HPy right) {                                                  \
        return are_ints(left, right) ? box_int(int_in(left) operator int_in(right)) : HPy_NULL;    \
    }

BITWISE(bit_and, &)
BITWISE(bit_or, |)
BITWISE(bit_xor, ^)

static inline HPy divide(HPy left, HPy right) {
    return are_numbers(left, right) && number_in(right) != 0
               ? float_result(number_in(left) / number_in(right))
               : HPy_NULL;
}

/* C rounds a quotient towards zero, and Python downwards. */
static inline bool is_rounded_up(int64_t dividend, int64_t divisor) {
    return dividend % divisor != 0 && (dividend < 0) != (divisor < 0);
}

static inline HPy floor_divide(HPy left, HPy right) {
    if (!are_ints(left, right) || int_in(right) == 0)
        return HPy_NULL;
    return int_result(int_in(left) / int_in(right) - is_rounded_up(int_in(left), int_in(right)));
}

static inline HPy modulo(HPy left, HPy right) {
    if (!are_ints(left, right) || int_in(right) == 0)
        return HPy_NULL;
    int64_t dividend = int_in(left), divisor = int_in(right);
    return box_int(dividend % divisor + (is_rounded_up(dividend, divisor) ? divisor : 0));
}

static inline bool is_short_shift(HPy left, HPy right) {
    return are_ints(left, right) && (uint64_t)int_in(right) < 63;
}

static inline HPy shift_left(HPy left, HPy right) {
    int64_t value;
    return is_short_shift(left, right) &&
                   !__builtin_mul_overflow(int_in(left), INT64_C(1) << int_in(right), &value)
               ? int_result(value)
               : HPy_NULL;
}

static inline HPy shift_right(HPy left, HPy right) {
    return is_short_shift(left, right) ? box_int(int_in(left) >> int_in(right)) : HPy_NULL;
}

#define BINARY_FUNCTION(function, operation)                                                       \
    HPy fast_##function(HPyContext *ctx, HPy h1, HPy h2) {                                         \
        HPy result = operation(h1, h2);                                                            \
        if (HPy_IsNull(result))                                                                    \
            return plain_##function(ctx, h1, h2);                                                  \
        return result;                                                                             \
    }

#define BINARY(name, operation)                                                                    \
    BINARY_FUNCTION(HPy_##name, operation)                                                         \
    BINARY_FUNCTION(HPy_InPlace##name, operation)

BINARY(Add, add)
BINARY(Subtract, subtract)
BINARY(Multiply, multiply)
BINARY(TrueDivide, divide)
BINARY(FloorDivide, floor_divide)
BINARY(Remainder, modulo)
BINARY(Lshift, shift_left)
BINARY(Rshift, shift_right)
BINARY(And, bit_and)
BINARY(Or, bit_or)
BINARY(Xor, bit_xor)

#define UNARY(function, of_int, of_float)                                                          \
    HPy fast_##function(HPyContext *ctx, HPy h) {                                                  \
        HPy result = holds_int(h) ? of_int : holds_float(h) ? of_float : HPy_NULL;                 \
        if (HPy_IsNull(result))                                                                    \
            return plain_##function(ctx, h);                                                       \
        return result;                                                                             \
    }

static inline HPy truncate_float(double value) {
    return fabs(value) < HANDLES(INT_MAGNITUDE) ? box_int((int64_t)value) : HPy_NULL;
}

UNARY(HPy_Negative, int_result(-int_in(h)), box_float(-float_in(h)))
UNARY(HPy_Positive, h, h)
UNARY(HPy_Absolute, int_result(llabs(int_in(h))), box_float(fabs(float_in(h))))
UNARY(HPy_Invert, box_int(~int_in(h)), HPy_NULL)
UNARY(HPy_Index, h, HPy_NULL)
UNARY(HPy_Long, h, truncate_float(float_in(h)))
UNARY(HPy_Float, box_float((double)int_in(h)), h)

/* Every host hashes these ints to themselves. */
HPy_hash_t fast_HPy_Hash(HPyContext *ctx, HPy obj) {
    if (holds_int(obj) && int_in(obj) == (int32_t)int_in(obj) && int_in(obj) != -1)
        return int_in(obj);
    RuntimeState *state = state_of(ctx);
    Characters text = known_ascii(state, obj);
    if (text.bytes != NULL && text.size != 0 && state->hash_point != 0)
        return hash_of_ascii(text, state->hash_point);
    return plain_HPy_Hash(ctx, obj);
}

enum { LESS, EQUAL, GREATER, UNKNOWN };

static inline int order_of_text(Characters left, Characters right) {
    int order = memcmp(left.bytes, right.bytes, left.size < right.size ? left.size : right.size);
    if (order == 0)
        order = (left.size > right.size) - (left.size < right.size);
    return order < 0 ? LESS : order == 0 ? EQUAL : GREATER;
}

static IN_LINE int order_of(RuntimeState *state, HPy v, HPy w) {
    if (are_numbers(v, w))
        return EQUAL + (number_in(v) > number_in(w)) - (number_in(v) < number_in(w));
    /* UTF-8 is in the order of code points, and Python 2's text in that of UTF-16. */
    Characters left = known_characters(state, v, state->bytes_are_text);
    Characters right =
        left.bytes == NULL ? left : known_characters(state, w, state->bytes_are_text);
    return right.bytes == NULL ? UNKNOWN : order_of_text(left, right);
}

/* 1, 0, or -1 if Java must compare. */
static IN_LINE int compare(HPyContext *ctx, HPy v, HPy w, int op) {
    static const uint8_t ORDERS_THAT_HOLD[] = {
        [HPy_LT] = 1 << LESS,    [HPy_LE] = 1 << LESS | 1 << EQUAL,
        [HPy_EQ] = 1 << EQUAL,   [HPy_NE] = 1 << LESS | 1 << GREATER,
        [HPy_GT] = 1 << GREATER, [HPy_GE] = 1 << GREATER | 1 << EQUAL};
    int order = (size_t)op < sizeof ORDERS_THAT_HOLD ? order_of(state_of(ctx), v, w) : UNKNOWN;
    return order == UNKNOWN ? -1 : ORDERS_THAT_HOLD[op] >> order & 1;
}

int fast_HPy_RichCompareBool(HPyContext *ctx, HPy v, HPy w, int op) {
    int holds = compare(ctx, v, w, op);
    return holds < 0 ? plain_HPy_RichCompareBool(ctx, v, w, op) : holds;
}

HPy fast_HPy_RichCompare(HPyContext *ctx, HPy v, HPy w, int op) {
    int holds = compare(ctx, v, w, op);
    if (holds < 0)
        return plain_HPy_RichCompare(ctx, v, w, op);
    return holds ? ctx->h_True : ctx->h_False;
}
