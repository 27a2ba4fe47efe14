#include "reader.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "number_format.h"
#include "powers_of_ten.h"

/* Larger than any document is long, so clamping a written exponent changes no result. */
static const int64_t EXPONENT_CLAMP = INT64_C(1) << 56;

static const double EXACT_POWERS[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                      1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                      1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
enum { EXACT_POWER_COUNT = sizeof EXACT_POWERS / sizeof EXACT_POWERS[0] };

/* A number's digits, without its point. */
typedef struct {
    uint64_t value;
    bool overflowed;
} Digits;

static inline bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

static inline char *scan_digits(char *cursor, Digits *digits) {
    for (; is_digit(*cursor); cursor++) {
        digits->overflowed |= __builtin_mul_overflow(digits->value, 10, &digits->value);
        digits->overflowed |= __builtin_add_overflow(digits->value, *cursor - '0', &digits->value);
    }
    return cursor;
}

/* Adds the exponent to `power`. An `e` with no digits is not part of the number. */
static char *scan_exponent(char *start, int64_t *power) {
    if (*start != 'e' && *start != 'E') {
        return start;
    }
    char *cursor = start + 1 + (start[1] == '-' || start[1] == '+');
    if (!is_digit(*cursor)) {
        return start;
    }
    int64_t exponent = 0;
    for (; is_digit(*cursor); cursor++) {
        if (exponent < EXPONENT_CLAMP) {
            exponent = exponent * 10 + (*cursor - '0');
        }
    }
    *power += start[1] == '-' ? -exponent : exponent;
    return cursor;
}

/* One operation on exact operands rounds correctly. */
static bool convert_exactly(uint64_t digits, int64_t power, double *result) {
    if (digits >> (FRACTION_BITS + 1) != 0 || llabs(power) >= EXACT_POWER_COUNT) {
        return false;
    }
    *result =
        power < 0 ? (double)digits / EXACT_POWERS[-power] : (double)digits * EXACT_POWERS[power];
    return true;
}

/* The 128-bit product falls short of the truth by less than two units, which settles the rounding
 * unless it is that near a tie. Such cases, and results that are not normal floats, are declined.
 */
static bool convert_by_table(uint64_t digits, int64_t power, double *result) {
    if (digits == 0 || power < SMALLEST_POWER || power > LARGEST_POWER) {
        return false;
    }
    int leading_zeros = __builtin_clzll(digits);
    Uint128 product = multiply_high(power_of_ten_bits((int)power), digits << leading_zeros);
    int carried = (int)(product >> 127);
    int dropped_bits = 126 + carried - FRACTION_BITS;
    Uint128 half = (Uint128)1 << (dropped_bits - 1);
    Uint128 dropped = product & (2 * half - 1);
    int exponent = EXPONENT_BIAS + power_of_ten_log2((int)power) + 63 - leading_zeros + carried;
    if (dropped == half || dropped == half - 1 || exponent <= 0 || exponent >= INFINITE_EXPONENT) {
        return false;
    }
    /* The significand's leading bit, and any carry from rounding, add into the exponent. */
    uint64_t significand = (uint64_t)(product >> dropped_bits) + (dropped > half);
    uint64_t bits = ((uint64_t)(exponent - 1) << FRACTION_BITS) + significand;
    memcpy(result, &bits, sizeof bits);
    return true;
}

/* The locale decides strtod's decimal point, so it gets a number that has none. Returns false when
 * out of memory. */
static bool convert_by_strtod(const char *start, const char *end, int64_t power, double *result) {
    char *text = malloc((size_t)(end - start) + sizeof "e" + LONGEST_NUMBER);
    if (text == NULL) {
        return false;
    }
    char *out = text;
    for (; start < end; start++) {
        if (*start != '.') {
            *out++ = *start;
        }
    }
    *out++ = 'e';
    *format_integer(out, power) = '\0';
    *result = strtod(text, NULL);
    free(text);
    return true;
}

static HPy new_big_integer(HPyContext *ctx, const char *start, char *end) {
    char following = *end;
    *end = '\0';
    HPy text = HPyUnicode_FromString(ctx, start);
    *end = following;
    if (HPy_IsNull(text)) {
        return HPy_NULL;
    }
    HPy integer = HPy_Call(ctx, ctx->h_LongType, &text, 1, HPy_NULL);
    HPy_Close(ctx, text);
    return integer;
}

static HPy new_integer(HPyContext *ctx, Digits digits, const char *start, char *end) {
    bool negative = *start == '-';
    if (digits.overflowed || (negative && digits.value > (uint64_t)INT64_MAX + 1)) {
        return new_big_integer(ctx, start, end);
    }
    if (!negative && digits.value > INT64_MAX) {
        return HPyLong_FromUInt64_t(ctx, digits.value);
    }
    return HPyLong_FromInt64_t(ctx, (int64_t)(negative ? -digits.value : digits.value));
}

/* As in ujson, leading zeros are allowed, and a point needs digits on one side only. */
HPy read_number(Reader *reader) {
    char *start = reader->cursor;
    bool negative = *start == '-';
    char *digits_start = start + negative;
    Digits digits = {0};
    char *integer_end = scan_digits(digits_start, &digits);
    char *digits_end = integer_end;
    int64_t power = 0;
    if (*integer_end == '.') {
        digits_end = scan_digits(integer_end + 1, &digits);
        power = integer_end + 1 - digits_end;
    }
    if (integer_end == digits_start && power == 0) {
        return reader_fail(reader, "Expected object or value");
    }
    reader->cursor = scan_exponent(digits_end, &power);
    if (reader->cursor == integer_end) {
        return new_integer(reader->ctx, digits, start, integer_end);
    }
    double magnitude;
    bool converted = !digits.overflowed && (convert_exactly(digits.value, power, &magnitude) ||
                                            convert_by_table(digits.value, power, &magnitude));
    if (!converted && !convert_by_strtod(digits_start, digits_end, power, &magnitude)) {
        HPyErr_NoMemory(reader->ctx);
        return HPy_NULL;
    }
    return HPyFloat_FromDouble(reader->ctx, negative ? -magnitude : magnitude);
}
