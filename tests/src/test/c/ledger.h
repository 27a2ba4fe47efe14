/* Counters in memory that Ledger.java owns, so that they outlive objects and runtimes. */
#ifndef LEDGER_H
#define LEDGER_H

#include "testing.h"

typedef struct {
    _Atomic long finalized;
    _Atomic long destroyed;
    _Atomic long subtype_destroyed;
    _Atomic long out_of_order;
    _Atomic long released;
    _Atomic long context;
    _Atomic long name_length;
    _Atomic long arrived;
} Ledger;

static inline Ledger *ledger_at(HPyContext *ctx, HPy address) {
    return HPyLong_AsVoidPtr(ctx, address);
}

#endif
