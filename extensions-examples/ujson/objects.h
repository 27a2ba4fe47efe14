/* Small compounds of HPy calls. */
#ifndef UJSON_OBJECTS_H
#define UJSON_OBJECTS_H

#include <hpy.h>
#include <stdbool.h>
#include <stddef.h>

#pragma GCC visibility push(hidden)

/* Sets an error and returns false. */
bool fail(HPyContext *ctx, HPy type, const char *message);

/* Clears the pending error and returns true if it has the given type; otherwise leaves it. */
bool clear_error_if(HPyContext *ctx, HPy type);

/* Calls a method of arguments[0], which `count` includes. */
HPy call_method(HPyContext *ctx, const char *name, const HPy *arguments, size_t count);

/* Stores a new handle, or null if there is no such attribute. Unlike HPy_HasAttr, it hides no
 * other error: it returns false with the error set. */
bool find_attribute(HPyContext *ctx, HPy object, const char *name, HPy *attribute);

#pragma GCC visibility pop

#endif
