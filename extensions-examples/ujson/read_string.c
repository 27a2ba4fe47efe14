#include "reader.h"

#include <string.h>

#include "text.h"
#include "unicode.h"

/* Unescapes in place: no escape is shorter than its UTF-8, so `out` never passes `in`. */
typedef struct {
    char *in;
    char *out;
    bool unusual; /* Holds a NUL or a surrogate. */
} Unescaper;

static const char UNESCAPED[256] = {['"'] = '"',  ['\\'] = '\\', ['/'] = '/',  ['b'] = '\b',
                                    ['f'] = '\f', ['n'] = '\n',  ['r'] = '\r', ['t'] = '\t'};

/* Skips to the first quote, backslash, NUL or non-ASCII byte, eight bytes at a time. */
static inline char *skip_plain_ascii(char *cursor) {
    const uint64_t ones = UINT64_MAX / 0xFF;
    for (;; cursor += sizeof(uint64_t)) {
        uint64_t word;
        memcpy(&word, cursor, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
        word = __builtin_bswap64(word);
#endif
        /* Subtracting one sets the top bit of a zero byte; its borrow spoils only later bytes. */
        uint64_t stops =
            word | (word - ones) | ((word ^ ones * '"') - ones) | ((word ^ ones * '\\') - ones);
        stops &= ones * 0x80;
        if (stops != 0) {
            return cursor + __builtin_ctzll(stops) / 8;
        }
    }
}

/* The functions below return a message for a malformed string, and otherwise NULL. */

static const char *parse_code_unit(const char *hex, uint32_t *unit) {
    *unit = 0;
    for (int index = 0; index < 4; index++) {
        char digit = hex[index];
        char letter = digit | ('a' - 'A');
        if (digit >= '0' && digit <= '9') {
            *unit = *unit * 16 + (uint32_t)(digit - '0');
        } else if (letter >= 'a' && letter <= 'f') {
            *unit = *unit * 16 + (uint32_t)(letter - 'a' + 10);
        } else if (digit == '\0') {
            return "Unterminated unicode escape sequence when decoding 'string'";
        } else {
            return "Unexpected character in unicode escape sequence when decoding 'string'";
        }
    }
    return NULL;
}

static const char *copy_unicode_escape(Unescaper *string) {
    enum { ESCAPE_LENGTH = 6 };
    uint32_t code_point;
    const char *problem = parse_code_unit(string->in + 2, &code_point);
    if (problem != NULL) {
        return problem;
    }
    string->in += ESCAPE_LENGTH;
    uint32_t low;
    if (code_point >= FIRST_HIGH_SURROGATE && code_point < FIRST_LOW_SURROGATE &&
        string->in[0] == '\\' && string->in[1] == 'u' &&
        parse_code_unit(string->in + 2, &low) == NULL && low >= FIRST_LOW_SURROGATE &&
        low <= LAST_SURROGATE) {
        code_point = FIRST_SUPPLEMENTARY + ((code_point - FIRST_HIGH_SURROGATE) << 10) +
                     (low - FIRST_LOW_SURROGATE);
        string->in += ESCAPE_LENGTH;
    }
    string->unusual |= code_point == 0 || is_surrogate(code_point);
    string->out = utf8_encode(string->out, code_point);
    return NULL;
}

static const char *copy_escape(Unescaper *string) {
    unsigned char letter = (unsigned char)string->in[1];
    if (letter == 'u') {
        return copy_unicode_escape(string);
    }
    if (UNESCAPED[letter] == '\0') {
        return letter == '\0' ? "Unterminated escape sequence when decoding 'string'"
                              : "Unrecognized escape sequence when decoding 'string'";
    }
    *string->out++ = UNESCAPED[letter];
    string->in += 2;
    return NULL;
}

static const char INVALID_OCTET[] = "Invalid octet in UTF-8 sequence when decoding 'string'";

/* Inlined for each length, so that its loops unroll. */
static inline const char *copy_sequence(Unescaper *string, int length) {
    /* The wording is ujson's, including "encoding". */
    static const char *const OVERLONG[] = {
        [2] = "Overlong 2 byte UTF-8 sequence detected when decoding 'string'",
        [3] = "Overlong 3 byte UTF-8 sequence detected when encoding string",
        [4] = "Overlong 4 byte UTF-8 sequence detected when decoding 'string'",
    };
    for (int index = 1; index < length; index++) {
        if (!is_utf8_continuation(string->in[index])) {
            return INVALID_OCTET;
        }
    }
    uint32_t code_point = utf8_decode(string->in, length);
    if (utf8_encoded_length(code_point) != length) {
        return OVERLONG[length];
    }
    if (code_point > LAST_CODE_POINT) {
        return "Code point beyond U+10FFFF when decoding 'string'";
    }
    string->unusual |= is_surrogate(code_point);
    while (length-- > 0) {
        *string->out++ = *string->in++;
    }
    return NULL;
}

static const char *copy_non_ascii(Unescaper *string) {
    unsigned char lead = (unsigned char)*string->in;
    if (is_utf8_continuation(*string->in)) {
        return INVALID_OCTET;
    }
    if (lead >= 0xF8) {
        return "Invalid UTF-8 sequence length when decoding 'string'";
    }
    switch (utf8_sequence_length(lead)) {
    case 2:
        return copy_sequence(string, 2);
    case 3:
        return copy_sequence(string, 3);
    default:
        return copy_sequence(string, 4);
    }
}

HPy read_string(Reader *reader) {
    char *start = reader->cursor + 1;
    char *plain_end = skip_plain_ascii(start);
    Unescaper string = {.in = plain_end, .out = plain_end};
    while (*string.in != '"') {
        const char *problem = NULL;
        if (*string.in == '\\') {
            problem = copy_escape(&string);
        } else if ((unsigned char)*string.in >= FIRST_NON_ASCII) {
            problem = copy_non_ascii(&string);
        } else if (*string.in == '\0') {
            problem = "Unmatched '\"' when decoding 'string'";
        } else {
            *string.out++ = *string.in++;
        }
        if (problem != NULL) {
            return reader_fail(reader, problem);
        }
    }
    reader->cursor = string.in + 1;
    if (string.unusual) {
        return text_new_unusual_str(reader->ctx, start, (size_t)(string.out - start));
    }
    *string.out = '\0';
    return HPyUnicode_FromString(reader->ctx, start);
}
