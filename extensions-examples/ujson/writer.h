/* Collects JSON text. A function that returns false has set an error. */
#ifndef UJSON_WRITER_H
#define UJSON_WRITER_H

#include <string.h>

#include "options.h"

#pragma GCC visibility push(hidden)

typedef struct {
    HPyContext *ctx;
    const Options *options;
    char *bytes;
    size_t size;
    size_t capacity;
    bool unusual; /* May hold a NUL or a surrogate. */
} Writer;

bool writer_open(Writer *writer, HPyContext *ctx, const Options *options);
void writer_close(Writer *writer);
/* Returns the text as a new str, or null with an error set. */
HPy writer_to_str(Writer *writer);

bool writer_grow(Writer *writer, size_t extra);

static inline bool writer_reserve(Writer *writer, size_t extra) {
    return writer->capacity - writer->size >= extra || writer_grow(writer, extra);
}

static inline bool write_bytes(Writer *writer, const char *bytes, size_t size) {
    if (!writer_reserve(writer, size)) {
        return false;
    }
    if (size == 1) { /* Most separators, and not worth a call. */
        writer->bytes[writer->size] = *bytes;
    } else {
        memcpy(writer->bytes + writer->size, bytes, size);
    }
    writer->size += size;
    return true;
}

static inline bool write_word(Writer *writer, const char *word) {
    return write_bytes(writer, word, strlen(word));
}

/* Call this for any text that is copied in without escaping. */
void writer_note_verbatim(Writer *writer, const Text *text);

/* Starts a line indented for the depth. The indent option must be positive. */
bool write_line_break(Writer *writer, int depth);
bool write_int(Writer *writer, HPy integer);
bool write_float(Writer *writer, HPy number);
/* Copies a str as it is. */
bool write_verbatim(Writer *writer, HPy str);
/* Quotes and escapes a str. */
bool write_string(Writer *writer, HPy str);

#pragma GCC visibility pop

#endif
