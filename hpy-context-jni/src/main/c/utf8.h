/* Checks text before it is journaled, since a replay must not fail. */
#ifndef HPY4J_UTF8_H
#define HPY4J_UTF8_H

#include <stddef.h>

#define NON_ASCII_BITS 0x8080808080808080u

typedef enum { TEXT_IS_ASCII, TEXT_IS_UTF8, TEXT_IS_MALFORMED } TextForm;

/* Overlong forms, surrogates and code points above U+10FFFF are malformed. */
TextForm classify_text(const char *text, size_t size);

#endif
