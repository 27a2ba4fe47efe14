/* The Java host's hash of an ASCII str. KeyedHash.java defines it. */
#ifndef HPY4J_TEXT_HASH_H
#define HPY4J_TEXT_HASH_H

#include "known_text.h"

static inline uint64_t extend_hash(uint64_t hash, uint64_t point, uint64_t word) {
    const uint64_t modulus = (UINT64_C(1) << 61) - 1;
    __extension__ unsigned __int128 product = (unsigned __int128)hash * point;
    uint64_t sum = ((uint64_t)product & modulus) + (uint64_t)(product >> 61) + word;
    return (sum & modulus) + (sum >> 61);
}

/* The text must not be empty. */
static inline HPy_hash_t hash_of_ascii(Characters text, uint64_t point) {
    const unsigned char *at = (const unsigned char *)text.bytes;
    uint64_t hash = 1, left = text.size;
    for (; left >= 3; left -= 3, at += 3)
        hash = extend_hash(hash, point, at[0] | at[1] << 16 | (uint64_t)at[2] << 32);
    uint64_t rest = (left > 0 ? at[0] : 0) | (left > 1 ? at[1] << 16 : 0) | left << 32;
    return (HPy_hash_t)extend_hash(extend_hash(hash, point, rest), point, 0);
}

#endif
