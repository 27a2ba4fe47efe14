// The module's one C++ file: C has no conversion that is both shortest and free of the locale.
#include "number_text.h"

#include <charconv>
#include <cmath>
#include <cstdlib>

#include <locale.h>

char *format_integer(char *out, int64_t value) {
    return std::to_chars(out, out + LONGEST_NUMBER, value).ptr;
}

char *format_float(char *out, double value) {
    char *limit = out + LONGEST_NUMBER;
    double magnitude = std::fabs(value);
    if (magnitude == 0.0 || (magnitude >= 1e-4 && magnitude < 1e16)) {
        char *end = std::to_chars(out, limit, value, std::chars_format::fixed).ptr;
        if (value == static_cast<double>(static_cast<int64_t>(value))) {
            *end++ = '.';
            *end++ = '0';
        }
        return end;
    }
    char *end = std::to_chars(out, limit, value, std::chars_format::scientific).ptr;
    // ujson does not pad an exponent to two digits.
    if (end[-3] == '-' && end[-2] == '0') {
        end[-2] = end[-1];
        end--;
    }
    return end;
}

double parse_float(const char *start, const char *end) {
    double value;
    if (std::from_chars(start, end, value).ec == std::errc()) {
        return value;
    }
    // Out of range, and from_chars does not say on which side.
    static const locale_t neutral = newlocale(LC_ALL_MASK, "C", nullptr);
    return strtod_l(start, nullptr, neutral);
}
