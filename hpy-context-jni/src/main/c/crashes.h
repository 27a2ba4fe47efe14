/* Catches the signals that an extension in debug mode causes, and ends its call with them. */
#ifndef HPY4J_CRASHES_H
#define HPY4J_CRASHES_H

#include "crossing.h"

/* Only the first call does anything. */
void install_crash_handlers(void);

static inline void prepare_for_crashes(Crossing *crossing) {
    if (!USUALLY(crossing->has_signal_stack)) {
        install_crash_handlers();
        give_signal_stack(crossing);
    }
}

#endif
