/* Writes numbers as ujson does, whatever the C locale. */
#ifndef UJSON_NUMBER_FORMAT_H
#define UJSON_NUMBER_FORMAT_H

#include <stdint.h>

#pragma GCC visibility push(hidden)

enum { LONGEST_NUMBER = 32 };

/* Each needs room for LONGEST_NUMBER bytes and returns the end of what it wrote. */
char *format_integer(char *out, int64_t value);
/* Writes the fewest digits that read back as the same finite value. */
char *format_float(char *out, double value);

#pragma GCC visibility pop

#endif
