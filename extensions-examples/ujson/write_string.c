#include "writer.h"

#include "unicode.h"

enum {
    /* Room is reserved for this much input at a time, to bound the over-allocation. */
    CHUNK_SIZE = 4096,
    /* The length of \uXXXX, which is the most that one byte of input becomes. */
    LONGEST_ESCAPE = 6,
    /* A chunk's last character may run over by this many bytes. */
    LONGEST_OVERRUN = 3,
};

/* Why a byte may need escaping. */
enum { ALWAYS = 1, SLASH = 2, HTML = 4, NON_ASCII = 8 };

__extension__ static const unsigned char ESCAPE_REASONS[256] = {
    [0x00 ... 0x1F] = ALWAYS,
    ['"'] = ALWAYS,
    ['\\'] = ALWAYS,
    ['/'] = SLASH,
    ['<'] = HTML,
    ['>'] = HTML,
    ['&'] = HTML,
    [0x80 ... 0xFF] = NON_ASCII,
};

static const char ESCAPE_LETTERS[FIRST_NON_ASCII] = {
    ['"'] = '"',  ['\\'] = '\\', ['/'] = '/',  ['\b'] = 'b',
    ['\f'] = 'f', ['\n'] = 'n',  ['\r'] = 'r', ['\t'] = 't'};

static char *escape_code_unit(char *out, uint32_t unit) {
    static const char HEX_DIGITS[] = "0123456789abcdef";
    out[0] = '\\';
    out[1] = 'u';
    out[2] = HEX_DIGITS[unit >> 12];
    out[3] = HEX_DIGITS[unit >> 8 & 0xF];
    out[4] = HEX_DIGITS[unit >> 4 & 0xF];
    out[5] = HEX_DIGITS[unit & 0xF];
    return out + LONGEST_ESCAPE;
}

static char *escape_code_point(char *out, uint32_t code_point) {
    if (code_point < FIRST_NON_ASCII && ESCAPE_LETTERS[code_point] != '\0') {
        out[0] = '\\';
        out[1] = ESCAPE_LETTERS[code_point];
        return out + 2;
    }
    if (code_point < FIRST_SUPPLEMENTARY) {
        return escape_code_unit(out, code_point);
    }
    uint32_t offset = code_point - FIRST_SUPPLEMENTARY;
    out = escape_code_unit(out, FIRST_HIGH_SURROGATE + (offset >> 10));
    return escape_code_unit(out, FIRST_LOW_SURROGATE + (offset & 0x3FF));
}

/* The text came from a str, so its sequences are complete. */
static bool write_escaped(Writer *writer, const char *in, const char *end) {
    const Options *options = writer->options;
    int reasons = ALWAYS | (options->escape_forward_slashes ? SLASH : 0) |
                  (options->encode_html_chars ? HTML : 0) | (options->ensure_ascii ? NON_ASCII : 0);
    while (in < end) {
        size_t chunk_size = end - in < CHUNK_SIZE ? (size_t)(end - in) : CHUNK_SIZE;
        if (!writer_reserve(writer, (chunk_size + LONGEST_OVERRUN) * LONGEST_ESCAPE)) {
            return false;
        }
        char *out = writer->bytes + writer->size;
        for (const char *chunk_end = in + chunk_size; in < chunk_end;) {
            unsigned char byte = (unsigned char)*in;
            if ((ESCAPE_REASONS[byte] & reasons) == 0) {
                *out++ = *in++;
            } else if (byte < FIRST_NON_ASCII) {
                out = escape_code_point(out, byte);
                in++;
            } else {
                int length = utf8_sequence_length(byte);
                out = escape_code_point(out, utf8_decode(in, length));
                in += length;
            }
        }
        writer->size = (size_t)(out - writer->bytes);
    }
    return true;
}

bool write_string(Writer *writer, HPy str) {
    Text text;
    if (!text_open_str(writer->ctx, str, &text)) {
        return false;
    }
    writer->unusual |= text.has_surrogates && !writer->options->ensure_ascii;
    bool written = write_word(writer, "\"") &&
                   write_escaped(writer, text.bytes, text.bytes + text.size) &&
                   write_word(writer, "\"");
    text_close(writer->ctx, &text);
    return written;
}
