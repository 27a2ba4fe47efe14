/* Reads JSON's strings and numbers. */
#ifndef UJSON_READER_H
#define UJSON_READER_H

#include <hpy.h>

#pragma GCC visibility push(hidden)

/* Zero bytes after the document. They end every scan, even one that reads a word at a time. */
enum { READER_PADDING = 8 };

typedef struct {
    HPyContext *ctx;
    /* Points into a private, padded copy of the document, which is rewritten once read. */
    char *cursor;
} Reader;

extern HPyGlobal json_decode_error;

/* Raises JSONDecodeError and returns null. */
HPy reader_fail(Reader *reader, const char *message);

/* Each starts at the token's first byte, moves past it, and returns a new handle, or null with an
 * error set. */
HPy read_string(Reader *reader);
HPy read_number(Reader *reader);

#pragma GCC visibility pop

#endif
