/* HPyUnicode_FromFormat and HPyErr_Format. The text is gathered as UTF-8 and made a str once. */
#include <stdio.h>

#include "hpy.h"

#define ABSENT (-1)

typedef struct {
    HPyContext *ctx;
    const char *code; /* the next character of the format */
    va_list values;
    char *text; /* `initial`, or from malloc */
    size_t size;
    size_t capacity; /* always more than `size`, to leave room for a NUL */
    bool has_surrogate;
    char initial[256];
} Formatter;

typedef enum { LENGTH_INT, LENGTH_LONG, LENGTH_LONG_LONG, LENGTH_SIZE } Length;

/* What follows a '%'. */
typedef struct {
    bool zero_padded;
    HPy_ssize_t width;     /* or ABSENT */
    HPy_ssize_t precision; /* or ABSENT */
    Length length;
    char conversion;
} Unit;

/* Raises `type` and returns false. `message` may have a %c or %x for `detail`. */
static bool fail(const Formatter *formatter, HPy type, const char *message, int detail) {
    char text[128];
    snprintf(text, sizeof text, message, detail);
    HPyErr_SetString(formatter->ctx, type, text);
    return false;
}

static bool misuse(const Formatter *formatter, const char *message, const Unit *unit) {
    return fail(formatter, formatter->ctx->h_SystemError, message, unit->conversion);
}

/* The text so far. */

static bool reserve(Formatter *formatter, size_t extra) {
    if (extra < formatter->capacity - formatter->size) {
        return true;
    }
    char *heap = formatter->text == formatter->initial ? NULL : formatter->text;
    size_t capacity = formatter->size + extra + formatter->capacity;
    bool fits = extra <= (size_t)HPY_SSIZE_T_MAX / 4;
    char *grown = fits ? realloc(heap, capacity) : NULL;
    if (grown == NULL) {
        return fail(formatter, formatter->ctx->h_MemoryError,
                    "cannot allocate memory for string format", 0);
    }
    if (formatter->text == formatter->initial) {
        memcpy(grown, formatter->initial, formatter->size);
    }
    formatter->text = grown;
    formatter->capacity = capacity;
    return true;
}

static bool append(Formatter *formatter, const char *bytes, size_t size) {
    if (!reserve(formatter, size)) {
        return false;
    }
    memcpy(formatter->text + formatter->size, bytes, size);
    formatter->size += size;
    return true;
}

/* Appends nothing unless `count` is positive. */
static bool pad(Formatter *formatter, char filler, HPy_ssize_t count) {
    if (count <= 0) {
        return true;
    }
    if (!reserve(formatter, (size_t)count)) {
        return false;
    }
    memset(formatter->text + formatter->size, filler, (size_t)count);
    formatter->size += (size_t)count;
    return true;
}

static HPy to_str(Formatter *formatter) {
    HPyContext *ctx = formatter->ctx;
    formatter->text[formatter->size] = '\0';
    if (!formatter->has_surrogate && strlen(formatter->text) == formatter->size) {
        return HPyUnicode_FromString(ctx, formatter->text);
    }
    /* The API has no UTF-8 decoder that takes a size, other than through bytes. */
    HPy bytes = HPyBytes_FromStringAndSize(ctx, formatter->text, (HPy_ssize_t)formatter->size);
    if (HPy_IsNull(bytes)) {
        return HPy_NULL;
    }
    HPy str = HPyUnicode_FromEncodedObject(ctx, bytes, "utf-8",
                                           formatter->has_surrogate ? "surrogatepass" : "strict");
    HPy_Close(ctx, bytes);
    return str;
}

/* Numbers and characters. */

static long long next_signed(Formatter *formatter, Length length) {
    switch (length) {
    case LENGTH_LONG:
        return va_arg(formatter->values, long);
    case LENGTH_LONG_LONG:
        return va_arg(formatter->values, long long);
    case LENGTH_SIZE:
        return va_arg(formatter->values, HPy_ssize_t);
    default:
        return va_arg(formatter->values, int);
    }
}

static unsigned long long next_unsigned(Formatter *formatter, Length length) {
    switch (length) {
    case LENGTH_LONG:
        return va_arg(formatter->values, unsigned long);
    case LENGTH_LONG_LONG:
        return va_arg(formatter->values, unsigned long long);
    case LENGTH_SIZE:
        return va_arg(formatter->values, size_t);
    default:
        return va_arg(formatter->values, unsigned int);
    }
}

/* Unlike in printf, the 0 flag applies even when there is a precision. */
static bool append_integer(Formatter *formatter, const Unit *unit) {
    char number[24];
    int size;
    if (unit->conversion == 'd' || unit->conversion == 'i') {
        size = snprintf(number, sizeof number, "%lld", next_signed(formatter, unit->length));
    } else {
        size = snprintf(number, sizeof number, unit->conversion == 'x' ? "%llx" : "%llu",
                        next_unsigned(formatter, unit->length));
    }
    int sign = number[0] == '-';
    int digits = size - sign;
    HPy_ssize_t zeros = unit->precision > digits ? unit->precision - digits : 0;
    HPy_ssize_t spare = unit->width > zeros ? unit->width - zeros - size : 0;
    return pad(formatter, ' ', unit->zero_padded ? 0 : spare) && pad(formatter, '-', sign) &&
           pad(formatter, '0', unit->zero_padded ? spare : 0) && pad(formatter, '0', zeros) &&
           append(formatter, number + sign, (size_t)digits);
}

static bool append_pointer(Formatter *formatter) {
    char number[24];
    uintptr_t address = (uintptr_t)va_arg(formatter->values, void *);
    int size = snprintf(number, sizeof number, "0x%llx", (unsigned long long)address);
    return append(formatter, number, (size_t)size);
}

static bool append_character(Formatter *formatter) {
    static const unsigned char lead_bits[] = {0x00, 0xc0, 0xe0, 0xf0};
    int code_point = va_arg(formatter->values, int);
    if (code_point < 0 || code_point > 0x10ffff) {
        return fail(formatter, formatter->ctx->h_OverflowError,
                    "character argument not in range(0x110000)", 0);
    }
    formatter->has_surrogate |= code_point >= 0xd800 && code_point <= 0xdfff;
    size_t last = (size_t)((code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000));
    char bytes[4];
    for (size_t i = last; i > 0; i--, code_point >>= 6) {
        bytes[i] = (char)(0x80 | (code_point & 0x3f));
    }
    bytes[0] = (char)(lead_bits[last] | code_point);
    return append(formatter, bytes, last + 1);
}

/* Strings. */

static bool is_continuation(char byte) {
    return (byte & 0xc0) == 0x80;
}

/* Appends at most `limit` characters, or all if it is ABSENT, right-aligned in `width`. */
static bool append_utf8(Formatter *formatter, const char *utf8, size_t size, HPy_ssize_t width,
                        HPy_ssize_t limit) {
    HPy_ssize_t characters = 0;
    size_t end = 0;
    for (; end < size && (is_continuation(utf8[end]) || characters != limit); end++) {
        characters += !is_continuation(utf8[end]);
    }
    return pad(formatter, ' ', width - characters) && append(formatter, utf8, end);
}

/* Shortens `size` to leave out a last character whose bytes are not all there. */
static size_t whole_characters(const char *utf8, size_t size) {
    size_t start = size;
    while (start > 0 && is_continuation(utf8[start - 1])) {
        start--;
    }
    if (start == 0) {
        return size;
    }
    unsigned char lead = (unsigned char)utf8[--start];
    size_t needed = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : lead >= 0xc0 ? 2 : 1;
    return size - start < needed ? start : size;
}

/* The precision counts bytes, and none past it is read: the string need not end with a NUL. */
static bool append_c_string(Formatter *formatter, const Unit *unit, const char *utf8) {
    if (utf8 == NULL) {
        return misuse(formatter, "null c string passed as value for formatting unit '%%%c'", unit);
    }
    HPy_ssize_t size = 0;
    while (size != unit->precision && utf8[size] != '\0') {
        size++;
    }
    size_t kept = size == unit->precision ? whole_characters(utf8, (size_t)size) : (size_t)size;
    return append_utf8(formatter, utf8, kept, unit->width, ABSENT);
}

static bool append_str(Formatter *formatter, const Unit *unit, HPy str) {
    HPy_ssize_t size;
    const char *utf8 = HPyUnicode_AsUTF8AndSize(formatter->ctx, str, &size);
    return utf8 != NULL && append_utf8(formatter, utf8, (size_t)size, unit->width, unit->precision);
}

static bool append_given_str(Formatter *formatter, const Unit *unit, HPy str) {
    if (HPy_IsNull(str)) {
        return misuse(formatter, "HPy_NULL passed as value for formatting unit '%%%c'", unit);
    }
    if (!HPyUnicode_Check(formatter->ctx, str)) {
        return misuse(formatter, "formatting unit '%%%c' requires a str", unit);
    }
    return append_str(formatter, unit, str);
}

static bool append_str_or_c_string(Formatter *formatter, const Unit *unit) {
    HPy str = va_arg(formatter->values, HPy);
    const char *fallback = va_arg(formatter->values, const char *);
    return HPy_IsNull(str) ? append_c_string(formatter, unit, fallback)
                           : append_given_str(formatter, unit, str);
}

static bool append_object(Formatter *formatter, const Unit *unit,
                          HPy (*convert)(HPyContext *, HPy)) {
    HPy object = va_arg(formatter->values, HPy);
    if (HPy_IsNull(object)) {
        return misuse(formatter,
                      "HPy_NULL passed as value for formatting unit '%%S' or '%%R' or '%%A'", unit);
    }
    HPy str = convert(formatter->ctx, object);
    if (HPy_IsNull(str)) {
        return false;
    }
    bool ok = append_str(formatter, unit, str);
    HPy_Close(formatter->ctx, str);
    return ok;
}

/* Reading the format. */

static bool consume(Formatter *formatter, char expected) {
    bool found = *formatter->code == expected;
    formatter->code += found;
    return found;
}

/* Leaves `*number` ABSENT if there are no digits. */
static bool read_number(Formatter *formatter, HPy_ssize_t *number, const char *too_big) {
    for (HPy_ssize_t value = 0; *formatter->code >= '0' && *formatter->code <= '9';) {
        int digit = *formatter->code++ - '0';
        if (value > (HPY_SSIZE_T_MAX - digit) / 10) {
            return fail(formatter, formatter->ctx->h_ValueError, too_big, 0);
        }
        *number = value = value * 10 + digit;
    }
    return true;
}

static bool read_unit(Formatter *formatter, Unit *unit) {
    *unit = (Unit){.zero_padded = consume(formatter, '0'), .width = ABSENT, .precision = ABSENT};
    if (!read_number(formatter, &unit->width, "width too big") ||
        (consume(formatter, '.') &&
         !read_number(formatter, &unit->precision, "precision too big"))) {
        return false;
    }
    if (consume(formatter, 'l')) {
        unit->length = consume(formatter, 'l') ? LENGTH_LONG_LONG : LENGTH_LONG;
    } else if (consume(formatter, 'z')) {
        unit->length = LENGTH_SIZE;
    }
    char conversion = unit->conversion = *formatter->code++;
    if (conversion == '\0' ||
        !strchr(unit->length == LENGTH_INT ? "diuxcpsUVSRA" : "diu", conversion)) {
        return misuse(formatter, "invalid format string", unit);
    }
    if (unit->zero_padded && !strchr("diux", conversion)) {
        return misuse(formatter, "formatting unit '%%%c' does not support 0-padding", unit);
    }
    if ((unit->width != ABSENT || unit->precision != ABSENT) && strchr("cp", conversion)) {
        return misuse(formatter, "formatting unit '%%%c' does not support width nor precision",
                      unit);
    }
    return true;
}

static bool append_unit(Formatter *formatter) {
    Unit unit;
    if (!read_unit(formatter, &unit)) {
        return false;
    }
    switch (unit.conversion) {
    case 'c':
        return append_character(formatter);
    case 'p':
        return append_pointer(formatter);
    case 's':
        return append_c_string(formatter, &unit, va_arg(formatter->values, const char *));
    case 'U':
        return append_given_str(formatter, &unit, va_arg(formatter->values, HPy));
    case 'V':
        return append_str_or_c_string(formatter, &unit);
    case 'S':
        return append_object(formatter, &unit, HPy_Str);
    case 'R':
        return append_object(formatter, &unit, HPy_Repr);
    case 'A':
        return append_object(formatter, &unit, HPy_ASCII);
    default:
        return append_integer(formatter, &unit);
    }
}

static bool append_next(Formatter *formatter) {
    unsigned char code = (unsigned char)*formatter->code++;
    if (code >= 0x80) {
        return fail(formatter, formatter->ctx->h_ValueError,
                    "expected an ASCII-encoded format string, got a non-ASCII byte: 0x%02x", code);
    }
    return code != '%' || consume(formatter, '%') ? pad(formatter, (char)code, 1)
                                                  : append_unit(formatter);
}

HPy HPyUnicode_FromFormatV(HPyContext *ctx, const char *format, va_list vargs) {
    Formatter formatter = {.ctx = ctx, .code = format, .capacity = sizeof formatter.initial};
    formatter.text = formatter.initial;
    va_copy(formatter.values, vargs);
    bool ok = true;
    while (ok && *formatter.code != '\0') {
        ok = append_next(&formatter);
    }
    va_end(formatter.values);
    HPy result = ok ? to_str(&formatter) : HPy_NULL;
    if (formatter.text != formatter.initial) {
        free(formatter.text);
    }
    return result;
}

HPy HPyUnicode_FromFormat(HPyContext *ctx, const char *fmt, ...) {
    va_list values;
    va_start(values, fmt);
    HPy result = HPyUnicode_FromFormatV(ctx, fmt, values);
    va_end(values);
    return result;
}

HPy HPyErr_Format(HPyContext *ctx, HPy h_type, const char *fmt, ...) {
    /* The new error replaces a pending one, under which %S and %R could not run Python code. */
    if (HPyErr_Occurred(ctx)) {
        HPyErr_Clear(ctx);
    }
    va_list values;
    va_start(values, fmt);
    HPy message = HPyUnicode_FromFormatV(ctx, fmt, values);
    va_end(values);
    if (!HPy_IsNull(message)) {
        HPyErr_SetObject(ctx, h_type, message);
        HPy_Close(ctx, message);
    }
    return HPy_NULL;
}
