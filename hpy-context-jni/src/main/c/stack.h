/* A stack overflow in C kills the JVM, so each call into an extension first looks at what is left.
 */
#ifndef HPY4J_STACK_H
#define HPY4J_STACK_H

#include <stdbool.h>
#include <stdint.h>

bool stack_has_headroom(void);

/* The end of the calling thread's stack, or 0 if it is unknown. */
uintptr_t stack_top(void);

#endif
