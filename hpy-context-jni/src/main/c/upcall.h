/* Ties a context to the Java object that serves it, and calls that object through JNI. */
#ifndef HPY4J_UPCALL_H
#define HPY4J_UPCALL_H

#include "state.h"

#include <errno.h>
#include <stdatomic.h>

/* Our data precedes the context, because the space after it is HPy's to grow into. */
typedef struct {
    jobject server;               /* a global reference */
    _Atomic uint64_t foreign_use; /* see debug_calls.c */
    bool is_debug;                /* for the additions, whose one table serves every mode */
    uint64_t site;                /* of the debug table's latest call */
    HPyContext context;
} Binding;

static inline Binding *binding_of(HPyContext *ctx) {
    return (Binding *)((char *)ctx - offsetof(Binding, context));
}

bool thread_is_attached(void);

/* Has Java serve the request in a crossing. If Java cannot even report a failure, this does. */
int64_t upcall(HPyContext *ctx, int64_t crossing, int code);

/* Has Java replay the journal, and see that an index is free. On failure an error is pending. */
bool flush_journal(HPyContext *ctx);

/* Calls UpcallBoundary.readAhead. */
jlong request_snapshot(HPyContext *ctx, HPy container, HPy_ssize_t first, int budget);

#endif
