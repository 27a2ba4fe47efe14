#include "powers_of_ten.h"

#include <stdbool.h>

/* A power of ten has the same leading bits as the power of five, which needs fewer limbs. */
enum { LIMB_COUNT = 16 };

/* Least significant limb first. */
typedef struct {
    uint64_t limbs[LIMB_COUNT];
} BigNumber;

static Uint128 table[LARGEST_POWER - SMALLEST_POWER + 1];

static void multiply_by_five(BigNumber *number) {
    Uint128 carry = 0;
    for (int index = 0; index < LIMB_COUNT; index++) {
        carry += (Uint128)number->limbs[index] * 5;
        number->limbs[index] = (uint64_t)carry;
        carry >>= 64;
    }
}

static void divide_by_five(BigNumber *number) {
    Uint128 remainder = 0;
    for (int index = LIMB_COUNT - 1; index >= 0; index--) {
        Uint128 dividend = remainder << 64 | number->limbs[index];
        number->limbs[index] = (uint64_t)(dividend / 5);
        remainder = dividend % 5;
    }
}

/* The number is at least 2^128. */
static Uint128 leading_bits(const BigNumber *number) {
    const uint64_t *top = &number->limbs[LIMB_COUNT - 1];
    while (*top == 0) {
        top--;
    }
    int shift = __builtin_clzll(*top);
    return ((Uint128)top[0] << 64 | top[-1]) << shift | ((Uint128)top[-2] << shift) >> 64;
}

void powers_of_ten_prepare(void) {
    static bool prepared;
    if (prepared) {
        return;
    }
    BigNumber rising = {.limbs[2] = 1};
    for (int power = 0; power <= LARGEST_POWER; power++) {
        table[power - SMALLEST_POWER] = leading_bits(&rising);
        multiply_by_five(&rising);
    }
    BigNumber falling = {.limbs[LIMB_COUNT - 1] = 1};
    for (int power = -1; power >= SMALLEST_POWER; power--) {
        divide_by_five(&falling);
        table[power - SMALLEST_POWER] = leading_bits(&falling);
    }
    prepared = true;
}

Uint128 power_of_ten_bits(int power) {
    return table[power - SMALLEST_POWER];
}
