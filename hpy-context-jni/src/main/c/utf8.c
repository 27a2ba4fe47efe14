#include "utf8.h"

#include <string.h>

#define NON_ASCII_BITS 0x8080808080808080u

bool is_ascii(const char *text, size_t size) {
    size_t at = 0;
    uint64_t bits = 0;
    for (uint64_t words[4]; at + sizeof words <= size; at += sizeof words) {
        memcpy(words, text + at, sizeof words);
        if ((words[0] | words[1] | words[2] | words[3]) & NON_ASCII_BITS)
            return false;
    }
    for (uint64_t word; at + sizeof word <= size; at += sizeof word) {
        memcpy(&word, text + at, sizeof word);
        bits |= word;
    }
    for (; at < size; at++)
        bits |= (unsigned char)text[at];
    return (bits & NON_ASCII_BITS) == 0;
}

/* The six bits of a continuation byte. Any other byte, the final NUL included, gives more. */
static inline uint32_t continuation(unsigned char byte) {
    return byte ^ 0x80u;
}

ptrdiff_t to_utf16(const char *text, Utf16Unit *units) {
    const unsigned char *in = (const unsigned char *)text;
    Utf16Unit *out = units;
    for (uint32_t lead; (lead = *in++) != 0;) {
        if (lead < 0x80) {
            *out++ = (uint16_t)lead;
            continue;
        }
        uint32_t second = continuation(*in++);
        if (lead < 0xC2 || second > 0x3F)
            return -1;
        if (lead < 0xE0) {
            *out++ = (uint16_t)((lead & 0x1F) << 6 | second);
            continue;
        }
        uint32_t third = continuation(*in++);
        if (third > 0x3F)
            return -1;
        uint32_t point = (lead & 0x0F) << 12 | second << 6 | third;
        if (lead < 0xF0) {
            if (point < 0x800 || (point & 0xF800) == 0xD800)
                return -1;
            *out++ = (uint16_t)point;
            continue;
        }
        uint32_t fourth = continuation(*in++);
        uint32_t beyond = (point << 6 | fourth) - 0x10000;
        if (fourth > 0x3F || beyond > 0xFFFFF)
            return -1;
        *out++ = (uint16_t)(0xD800 | beyond >> 10);
        *out++ = (uint16_t)(0xDC00 | (beyond & 0x3FF));
    }
    return out - units;
}

static inline bool continues_sequence(char byte) {
    return (byte & 0xC0) == 0x80;
}

size_t count_code_points(const char *text, size_t size) {
    size_t count = 0;
    for (size_t at = 0; at < size; at++)
        count += !continues_sequence(text[at]);
    return count;
}

int32_t code_point_at(const char *text, size_t size, size_t index) {
    size_t at = 0;
    while (at < size && (continues_sequence(text[at]) || index-- != 0))
        at++;
    if (at == size)
        return -1;
    int32_t lead = (unsigned char)text[at];
    int32_t point = lead & (lead < 0x80 ? 0x7F : lead < 0xE0 ? 0x1F : lead < 0xF0 ? 0x0F : 0x07);
    while (++at < size && continues_sequence(text[at]))
        point = point << 6 | (text[at] & 0x3F);
    return point;
}
