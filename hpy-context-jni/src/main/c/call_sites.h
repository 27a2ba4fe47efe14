/* Gives each distinct C call stack a number, at the cost of a few loads for one seen before. */
#ifndef HPY4J_CALL_SITES_H
#define HPY4J_CALL_SITES_H

#include <stdint.h>

/* The site of a call, given the canonical frame address of the callee. */
uint32_t site_of_call(void *frame);

/* The same without the unwinder, or 0 if that is needed. `top` is the end of the stack. */
uint32_t known_site_of_call(void *return_address, void *frame, uintptr_t top);

/* The site of the instruction that a signal interrupted. Call it from the handler. */
uint32_t site_of_signal(void);

#endif
