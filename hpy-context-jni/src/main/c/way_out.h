/* Lets a call into an extension end without returning: because Java has abandoned it, or, in debug
 * mode, because it has crashed. The extension's frames are dropped, and nothing in them is undone.
 */
#ifndef HPY4J_WAY_OUT_H
#define HPY4J_WAY_OUT_H

#include "crossing.h"

#include <setjmp.h>

typedef enum { CALL_RETURNED, CALL_ABANDONED, CALL_CRASHED } CallEnd;

struct WayOut {
    sigjmp_buf place;
    uint32_t depth; /* of its call */
    bool catches_crashes;
    bool is_on_own_stack;
};

/* Runs the body, and stores its result if it returns. */
CallEnd run_with_way_out(Crossing *crossing, bool catches_crashes, Task *body, int64_t *result);

/* As ask_java, for an address that extensions use unchecked. If the instance has been destroyed,
 * no answer would be safe, so this abandons the call. */
void *ask_java_for_struct(Crossing *crossing, int code);

#endif
