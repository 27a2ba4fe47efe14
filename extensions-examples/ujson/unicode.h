/* UTF-8 and UTF-16 arithmetic. */
#ifndef UJSON_UNICODE_H
#define UJSON_UNICODE_H

#include <stdbool.h>
#include <stdint.h>

enum {
    FIRST_NON_ASCII = 0x80,
    FIRST_HIGH_SURROGATE = 0xD800,
    FIRST_LOW_SURROGATE = 0xDC00,
    LAST_SURROGATE = 0xDFFF,
    FIRST_SUPPLEMENTARY = 0x10000,
    LAST_CODE_POINT = 0x10FFFF,
};

static inline bool is_surrogate(uint32_t code_point) {
    return code_point >= FIRST_HIGH_SURROGATE && code_point <= LAST_SURROGATE;
}

static inline bool is_utf8_continuation(char byte) {
    return (byte & 0xC0) == 0x80;
}

/* The length of the sequence that a byte from 0xC0 to 0xF7 starts. */
static inline int utf8_sequence_length(unsigned char lead) {
    return 2 + (lead >= 0xE0) + (lead >= 0xF0);
}

static inline int utf8_encoded_length(uint32_t code_point) {
    return 1 + (code_point >= FIRST_NON_ASCII) + (code_point >= 0x800) +
           (code_point >= FIRST_SUPPLEMENTARY);
}

/* Reads a sequence of two to four bytes. */
static inline uint32_t utf8_decode(const char *bytes, int length) {
    uint32_t code_point = (unsigned char)bytes[0] & (0x7Fu >> length);
    for (int index = 1; index < length; index++) {
        code_point = code_point << 6 | (bytes[index] & 0x3F);
    }
    return code_point;
}

/* Returns the end of what it wrote. */
static inline char *utf8_encode(char *out, uint32_t code_point) {
    int length = utf8_encoded_length(code_point);
    for (int index = length - 1; index > 0; index--, code_point >>= 6) {
        out[index] = (char)(0x80 | (code_point & 0x3F));
    }
    out[0] = (char)(length == 1 ? code_point : (0xFF00u >> length) | code_point);
    return out + length;
}

#endif
