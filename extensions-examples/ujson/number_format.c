#include "number_format.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

#include "powers_of_ten.h"

/* A float whose leading digit has a power of ten in this range is written without an exponent. */
enum { SMALLEST_PLAIN_POWER = -4, LARGEST_PLAIN_POWER = 15 };

/* digits * 10^power */
typedef struct {
    uint64_t digits;
    int power;
} Decimal;

static int count_digits(uint64_t value) {
    int count = 1;
    for (; value >= 10000; value /= 10000) {
        count += 4;
    }
    return count + (value >= 10) + (value >= 100) + (value >= 1000);
}

/* Writes the last `count` digits of the value, padded with zeros, and returns the digits above. */
static uint64_t write_digits(char *out, uint64_t value, int count) {
    for (; count >= 2; count -= 2, value /= 100) {
        unsigned pair = (unsigned)(value % 100);
        out[count - 2] = (char)('0' + pair / 10);
        out[count - 1] = (char)('0' + pair % 10);
    }
    if (count == 1) {
        out[0] = (char)('0' + value % 10);
        value /= 10;
    }
    return value;
}

char *format_integer(char *out, int64_t value) {
    uint64_t magnitude = (uint64_t)value;
    if (value < 0) {
        *out++ = '-';
        magnitude = -magnitude;
    }
    int count = count_digits(magnitude);
    write_digits(out, magnitude, count);
    return out + count;
}

/* An inexact product is made odd, so it compares with any even number as the true product would.
 * The last bit of the fraction is ignored: it is the error of a factor that was rounded up. */
static uint64_t scale(Uint128 factor, uint64_t value) {
    Uint128 product = multiply_high(factor, value);
    return (uint64_t)(product >> 64) | ((uint64_t)product > 1);
}

/* The Schubfach method. Scale the interval of reals that round to the value until it is between
 * one and ten units wide. It then holds at most one multiple of ten, which is the shortest answer,
 * and otherwise at least one of the two integers around the value. The value is positive. */
static Decimal shortest_decimal(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    uint64_t implicit_bit = UINT64_C(1) << FRACTION_BITS;
    uint64_t fraction = bits & (implicit_bit - 1);
    int biased_exponent = (int)(bits >> FRACTION_BITS);
    uint64_t significand = biased_exponent == 0 ? fraction : fraction | implicit_bit;
    int exponent = (biased_exponent == 0 ? 1 : biased_exponent) - EXPONENT_BIAS - FRACTION_BITS;

    /* Below a power of two, floats are twice as dense and the interval is 3/4 as wide. */
    bool lopsided = fraction == 0 && biased_exponent > 1;
    /* floor(log10(width)), with log10(2) and log10(4/3) scaled by 2^22. */
    int power = (exponent * 1262611 - (lopsided ? 524031 : 0)) >> 22;
    bool exact = power <= 0 && -power <= LARGEST_EXACT_POWER;
    Uint128 factor = power_of_ten_bits(-power) + !exact;
    int shift = exponent + power_of_ten_log2(-power) + 1;

    /* In quarters of a unit. Ties round to even, so an odd significand excludes both ends. */
    uint64_t odd = significand & 1;
    uint64_t lowest = scale(factor, (4 * significand - (lopsided ? 1 : 2)) << shift) + odd;
    uint64_t middle = scale(factor, (4 * significand) << shift);
    uint64_t highest = scale(factor, (4 * significand + 2) << shift) - odd;

    uint64_t tens = highest / 40;
    if (40 * tens >= lowest) {
        return (Decimal){tens, power + 1};
    }
    uint64_t below = middle / 4;
    bool above_is_nearer = middle % 4 == 3 || (middle % 4 == 2 && below % 2 == 1);
    bool take_above = 4 * below < lowest || (above_is_nearer && 4 * (below + 1) <= highest);
    return (Decimal){below + take_above, power};
}

static Decimal without_trailing_zeros(Decimal decimal) {
    for (; decimal.digits % 10000 == 0; decimal.digits /= 10000) {
        decimal.power += 4;
    }
    for (; decimal.digits % 10 == 0; decimal.digits /= 10) {
        decimal.power++;
    }
    return decimal;
}

static char *write_with_point(char *out, uint64_t digits, int before_point, int after_point) {
    write_digits(out, write_digits(out + before_point + 1, digits, after_point), before_point);
    out[before_point] = '.';
    return out + before_point + 1 + after_point;
}

char *format_float(char *out, double value) {
    if (signbit(value)) {
        *out++ = '-';
        value = -value;
    }
    if (value < 1e16 && value == (double)(int64_t)value) {
        out = format_integer(out, (int64_t)value);
        memcpy(out, ".0", 2);
        return out + 2;
    }
    Decimal decimal = without_trailing_zeros(shortest_decimal(value));
    int count = count_digits(decimal.digits);
    int leading_power = decimal.power + count - 1;
    if (leading_power >= SMALLEST_PLAIN_POWER && leading_power <= LARGEST_PLAIN_POWER) {
        int before_point = leading_power < 0 ? 1 : leading_power + 1;
        return write_with_point(out, decimal.digits, before_point, -decimal.power);
    }
    out = count == 1 ? format_integer(out, (int64_t)decimal.digits)
                     : write_with_point(out, decimal.digits, 1, count - 1);
    *out++ = 'e';
    if (leading_power > 0) {
        *out++ = '+';
    }
    return format_integer(out, leading_power);
}
