/* Reads UTF-8, and checks it before it is journaled, since a replay must not fail. */
#ifndef HPY4J_UTF8_H
#define HPY4J_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* It is written into the journal's words. */
typedef uint16_t __attribute__((may_alias)) Utf16Unit;

bool is_ascii(const char *text, size_t size);

/* Writes at most a unit for each byte of a C string. Gives how many, or -1 if it is malformed, as
 * overlong forms, surrogates and code points above U+10FFFF are. */
ptrdiff_t to_utf16(const char *text, Utf16Unit *units);

/* These two take well-formed text, and go through it from the start. */
size_t count_code_points(const char *text, size_t size);

/* -1 if the text is too short. */
int32_t code_point_at(const char *text, size_t size, size_t index);

#endif
