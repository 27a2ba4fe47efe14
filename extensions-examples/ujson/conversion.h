/* Finds something to write for a value that has no JSON type. */
#ifndef UJSON_CONVERSION_H
#define UJSON_CONVERSION_H

#include <hpy.h>

#pragma GCC visibility push(hidden)

typedef enum {
    CONVERSION_FAILED, /* An error is set. */
    NOT_CONVERTIBLE,
    CONVERTED_TO_VALUE, /* A float or a dict. */
    CONVERTED_TO_JSON,  /* A str of finished JSON. */
} Conversion;

/* Tries decimal.Decimal, toDict() and __json__(), in that order. `result` is a new handle if the
 * value was converted, and otherwise null. */
Conversion convert_object(HPyContext *ctx, HPy object, HPy *result);

#pragma GCC visibility pop

#endif
