/* Turns Python values into a JSON document. */
#ifndef UJSON_ENCODER_H
#define UJSON_ENCODER_H

#include "options.h"

#pragma GCC visibility push(hidden)

/* Returns a new str, or null with an error set. */
HPy encode_document(HPyContext *ctx, HPy value, const Options *options);

#pragma GCC visibility pop

#endif
