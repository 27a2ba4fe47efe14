#ifndef HPY4J_FAST_CONTAINERS_H
#define HPY4J_FAST_CONTAINERS_H

#include "hpy.h"

/* Makes a list of any size from open handles, which stay the caller's. */
HPy new_list_from_array(HPyContext *ctx, const HPy *items, size_t count);

#endif
