/* The parameters of dumps. */
#ifndef UJSON_OPTIONS_H
#define UJSON_OPTIONS_H

#include "arguments.h"
#include "text.h"

#pragma GCC visibility push(hidden)

typedef struct {
    bool ensure_ascii;
    bool encode_html_chars;
    bool escape_forward_slashes;
    bool sort_keys;
    bool allow_nan;
    bool reject_bytes;
    int indent;
    HPy default_function; /* Borrowed, or null. */
    Text item_separator;
    Text key_separator;
    HPy separator_sources[2]; /* Keep the separators' bytes alive; null for the usual ones. */
} Options;

/* Also stores the value to encode, borrowed. Returns false with an error set and nothing to
 * close. */
bool options_open(HPyContext *ctx, Arguments arguments, Options *options, HPy *value);
void options_close(HPyContext *ctx, Options *options);

#pragma GCC visibility pop

#endif
