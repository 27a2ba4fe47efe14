#include "utf8.h"

#include <stdint.h>
#include <string.h>

static size_t ascii_prefix(const unsigned char *bytes, size_t size) {
    size_t at = 0;
    for (uint64_t word; at + sizeof word <= size; at += sizeof word) {
        memcpy(&word, bytes + at, sizeof word);
        if (word & NON_ASCII_BITS)
            break;
    }
    while (at < size && bytes[at] < 0x80)
        at++;
    return at;
}

/* The size of the sequence that starts with a byte above 0x7F, or 0 if it is malformed. */
static size_t sequence_size(const unsigned char *bytes, size_t available) {
    unsigned char lead = bytes[0];
    size_t size = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (lead < 0xC2 || lead > 0xF4 || size > available)
        return 0;
    unsigned char lowest = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    unsigned char highest = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    if (bytes[1] < lowest || bytes[1] > highest)
        return 0;
    for (size_t at = 2; at < size; at++) {
        if ((bytes[at] & 0xC0) != 0x80)
            return 0;
    }
    return size;
}

TextForm classify_text(const char *text, size_t size) {
    const unsigned char *bytes = (const unsigned char *)text;
    size_t at = ascii_prefix(bytes, size);
    if (at == size)
        return TEXT_IS_ASCII;
    while (at < size) {
        size_t step = bytes[at] < 0x80 ? 1 : sequence_size(bytes + at, size - at);
        if (step == 0)
            return TEXT_IS_MALFORMED;
        at += step;
    }
    return TEXT_IS_UTF8;
}
