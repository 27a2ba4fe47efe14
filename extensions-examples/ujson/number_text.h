/* Converts between numbers and ujson's text for them, whatever the C locale. */
#ifndef UJSON_NUMBER_TEXT_H
#define UJSON_NUMBER_TEXT_H

#include <stdint.h>

#pragma GCC visibility push(hidden)
#ifdef __cplusplus
extern "C" {
#endif

enum { LONGEST_NUMBER = 32 };

/* Each needs room for LONGEST_NUMBER bytes and returns the end of what it wrote. */
char *format_integer(char *out, int64_t value);
/* Writes the fewest digits that read back as the same finite value. */
char *format_float(char *out, double value);

/* The double nearest to a well-formed number, which a NUL must follow at some distance. */
double parse_float(const char *start, const char *end);

#ifdef __cplusplus
}
#endif
#pragma GCC visibility pop

#endif
