/* Gives each distinct C call stack a number, at the cost of a few loads for one seen before. */
#ifndef HPY4J_CALL_SITES_H
#define HPY4J_CALL_SITES_H

#include <stdint.h>

/* The site of a call, given the callee's return address and canonical frame address. */
uint32_t site_of_call(void *return_address, void *frame);

/* The site of the instruction that a signal interrupted. Call it from the handler. */
uint32_t site_of_signal(void);

#endif
