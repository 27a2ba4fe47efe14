/* Powers of ten to 128 bits, for reading and writing floats. */
#ifndef UJSON_POWERS_OF_TEN_H
#define UJSON_POWERS_OF_TEN_H

#include <stdint.h>

#pragma GCC visibility push(hidden)

__extension__ typedef unsigned __int128 Uint128;

enum {
    SMALLEST_POWER = -326,
    LARGEST_POWER = 324,
    LARGEST_EXACT_POWER = 55, /* 5^55 < 2^128 */
};

/* The layout of an IEEE 754 double. */
enum { FRACTION_BITS = 52, EXPONENT_BIAS = 1023, INFINITE_EXPONENT = 2047 };

/* Fills the table on the first call. The caller holds the interpreter's lock. */
void powers_of_ten_prepare(void);

/* The leading 128 bits of 10^power, truncated. */
Uint128 power_of_ten_bits(int power);

/* floor(log2(10^power)), with log2(10) scaled by 2^19. */
static inline int power_of_ten_log2(int power) {
    return (power * 1741647) >> 19;
}

/* The leading 128 bits of a 192-bit product. */
static inline Uint128 multiply_high(Uint128 wide, uint64_t narrow) {
    return (wide >> 64) * narrow + (((Uint128)(uint64_t)wide * narrow) >> 64);
}

#pragma GCC visibility pop

#endif
