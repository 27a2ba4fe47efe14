/* What the debug table does before each upcall. */
#ifndef HPY4J_DEBUG_CALLS_H
#define HPY4J_DEBUG_CALLS_H

#include "state.h"

/* Notes the site for Java. False on a thread that cannot upcall; Java learns of that later. */
bool note_call(HPyContext *ctx, uint32_t function, void *return_address, void *frame);

void *scratch_memory(void);

#endif
