/* Matches a call's arguments to parameters. HPyArg_ParseKeywords would ignore a misspelt option. */
#ifndef UJSON_ARGUMENTS_H
#define UJSON_ARGUMENTS_H

#include <hpy.h>
#include <stdbool.h>
#include <stddef.h>

#pragma GCC visibility push(hidden)

/* Every handle is borrowed from the caller. */
typedef struct {
    const HPy *positional;
    size_t positional_count;
    HPy keyword_names; /* A tuple, or null. */
    const HPy *keyword_values;
} Arguments;

/* Stores a borrowed handle, or null, for each of the `count` names. Only the first parameter is
 * required. Returns false with an error set. */
bool bind_arguments(HPyContext *ctx, Arguments arguments, const char *const names[], size_t count,
                    HPy values[]);

#pragma GCC visibility pop

#endif
