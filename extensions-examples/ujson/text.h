/* Moves text between Python objects and UTF-8, keeping lone surrogates and NUL. */
#ifndef UJSON_TEXT_H
#define UJSON_TEXT_H

#include <hpy.h>
#include <stdbool.h>
#include <stddef.h>

#pragma GCC visibility push(hidden)

/* UTF-8 that may encode surrogates. It is valid until text_close, and while its source is open. */
typedef struct {
    const char *bytes;
    size_t size;
    bool has_surrogates;
    HPy copy; /* Owns the bytes when the source could not lend them; otherwise null. */
} Text;

/* Each returns false with an error set and nothing to close. */
bool text_open_str(HPyContext *ctx, HPy str, Text *text);
/* Takes a str or any bytes-like object, whose bytes are not validated. */
bool text_open_document(HPyContext *ctx, HPy document, Text *text);

static inline void text_close(HPyContext *ctx, Text *text) {
    if (!HPy_IsNull(text->copy)) {
        HPy_Close(ctx, text->copy);
    }
}

/* Decodes a bytes object as UTF-8 that may encode surrogates. */
HPy text_decode_bytes(HPyContext *ctx, HPy bytes);

/* Makes a str where HPyUnicode_FromString cannot: the UTF-8 holds a NUL or a surrogate. */
HPy text_new_unusual_str(HPyContext *ctx, const char *utf8, size_t size);

/* Raises TypeError with the str `subject` between two phrases. Consumes `subject`, which is null if
 * making it failed. HPy 0.9's HPyErr_Format would hide that failure, and stop at a NUL. */
void text_raise_type_error(HPyContext *ctx, const char *before, HPy subject, const char *after);

#pragma GCC visibility pop

#endif
