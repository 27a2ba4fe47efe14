/* Turns Python values into a JSON document. */
#ifndef UJSON_ENCODER_H
#define UJSON_ENCODER_H

#include "options.h"

#pragma GCC visibility push(hidden)

/* HPy 0.9 has no constant for this type. */
extern HPyGlobal dict_type;

/* Fills dict_type. Returns false with an error set. */
bool encoder_prepare(HPyContext *ctx);

/* Returns a new str, or null with an error set. */
HPy encode_document(HPyContext *ctx, HPy value, const Options *options);

#pragma GCC visibility pop

#endif
