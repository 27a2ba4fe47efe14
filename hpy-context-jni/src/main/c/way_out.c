#include "way_out.h"

#include "crashes.h"

CallEnd run_with_way_out(Crossing *crossing, bool catches_crashes, Task *body, int64_t *result) {
    if (catches_crashes)
        prepare_for_crashes(crossing);
    WayOut *outer = crossing->way_out;
    WayOut way_out;
    way_out.depth = crossing->depth;
    way_out.catches_crashes = catches_crashes;
    way_out.is_on_own_stack = crossing->java_stack != NULL;
    switch (sigsetjmp(way_out.place, 0)) {
    case 0:
        crossing->way_out = &way_out;
        *result = body(crossing);
        crossing->way_out = outer;
        return CALL_RETURNED;
    case CALL_ABANDONED:
        crossing->way_out = outer;
        return CALL_ABANDONED;
    default:
        crossing->way_out = outer;
        return CALL_CRASHED;
    }
}

void *ask_java_for_struct(Crossing *crossing, int code) {
    int64_t answer = ask_java(crossing, code);
    if (!USUALLY(answer != CROSSING(ABANDON)))
        siglongjmp(crossing->way_out->place, CALL_ABANDONED);
    return (void *)answer;
}
