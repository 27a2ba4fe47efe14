/* Reports a crash after which malloc, and so Java, cannot be used. */
#ifndef HPY4J_LAST_REPORT_H
#define HPY4J_LAST_REPORT_H

#include "crossing.h"

/* Prints the frames outside the C library and ours, and ends the process as a finding does. */
_Noreturn void report_and_exit(const Crash *crash, uintptr_t c_library_bias);

#endif
