#include "reader.h"

#include <stdbool.h>

#include "number_text.h"

/* The digits before a number's point. */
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

static inline char *skip_digits(char *cursor) {
    while (is_digit(*cursor)) {
        cursor++;
    }
    return cursor;
}

/* An `e` with no digits is not part of the number. */
static char *skip_exponent(char *start) {
    if (*start != 'e' && *start != 'E') {
        return start;
    }
    char *digits = start + 1 + (start[1] == '-' || start[1] == '+');
    return is_digit(*digits) ? skip_digits(digits) : start;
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
    char *digits_start = start + (*start == '-');
    Digits digits = {0};
    char *integer_end = scan_digits(digits_start, &digits);
    bool has_point = *integer_end == '.';
    char *digits_end = has_point ? skip_digits(integer_end + 1) : integer_end;
    if (digits_end == digits_start + has_point) {
        return reader_fail(reader, "Expected object or value");
    }
    reader->cursor = skip_exponent(digits_end);
    if (reader->cursor == integer_end) {
        return new_integer(reader->ctx, digits, start, integer_end);
    }
    return HPyFloat_FromDouble(reader->ctx, parse_float(start, reader->cursor));
}
