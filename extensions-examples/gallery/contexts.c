/* Contexts that are used in the wrong call, on the wrong thread, or without the lock. */
#include "gallery.h"

#include <pthread.h>

static HPyContext *kept_context;

FUNCTION(keep_context) {
    kept_context = ctx;
    return none(ctx);
}

FUNCTION(use_kept_context) {
    call_function(ctx, self, "keep_context");
    return HPyDict_New(kept_context); /* context-kept */
}

static void *make_list(void *ctx) {
    HPy list = HPyList_New((HPyContext *)ctx, 0); /* foreign-thread */
    return HPy_IsNull(list) ? NULL : ctx;
}

FUNCTION(use_context_on_thread) {
    pthread_t thread;
    if (pthread_create(&thread, NULL, make_list, ctx) == 0)
        pthread_join(thread, NULL);
    return none(ctx);
}

FUNCTION(call_without_the_lock) {
    HPyThreadState state = HPy_LeavePythonExecution(ctx);
    HPy number = HPyLong_FromLong(ctx, 1); /* lock-released */
    HPy_ReenterPythonExecution(ctx, state);
    return number;
}

FUNCTION(return_without_the_lock) {
    HPy result = none(ctx);
    HPy_LeavePythonExecution(ctx); /* lock-released */
    return result;
}
