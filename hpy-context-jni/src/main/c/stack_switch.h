/* Moves a thread between two stacks. Only where CAN_SWITCH_STACKS. */
#ifndef HPY4J_STACK_SWITCH_H
#define HPY4J_STACK_SWITCH_H

#include <stdint.h>

/* Each saves this stack in *from, clears *to, and continues the stack that was there, where the
 * call that saved it gives the value. They are two so that each jump has its own prediction. */
int64_t switch_to_java(void **from, void **to, int64_t value);
int64_t switch_to_c(void **from, void **to, int64_t value);

/* Saves this stack in *from, and calls the function on another, below `top`. Its result goes to
 * whichever stack is in *from by then, and *from is cleared. */
int64_t call_on_stack(void **from, void *top, int64_t (*function)(void *), void *argument);

#endif
