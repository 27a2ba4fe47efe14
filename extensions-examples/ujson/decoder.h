/* Turns a JSON document into Python values. */
#ifndef UJSON_DECODER_H
#define UJSON_DECODER_H

#include <hpy.h>

#pragma GCC visibility push(hidden)

/* Takes a str or a bytes-like object. Returns a new handle, or null with an error set. */
HPy decode_document(HPyContext *ctx, HPy document);

#pragma GCC visibility pop

#endif
