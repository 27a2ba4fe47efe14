/* Trackers, kept in C memory. A tracker that could not be allocated is NULL. */
#include "descriptors.h"

enum { INLINE_HANDLES = 8 };

typedef struct {
    size_t count;
    size_t capacity;
    HPy *handles; /* owned; points at `first` until that is full */
    HPy first[INLINE_HANDLES];
} Tracker;

HPyTracker fast_HPyTracker_New(HPyContext *ctx, HPy_ssize_t size __attribute__((unused))) {
    Tracker *tracker = malloc(sizeof *tracker);
    if (tracker == NULL) {
        state_of(ctx)->error = STATE(OUT_OF_MEMORY);
        return (HPyTracker){0};
    }
    tracker->count = 0;
    tracker->capacity = INLINE_HANDLES;
    tracker->handles = tracker->first;
    return (HPyTracker){(intptr_t)tracker};
}

static bool grow(Tracker *tracker) {
    HPy *handles = malloc(2 * tracker->capacity * sizeof *handles);
    if (handles == NULL)
        return false;
    memcpy(handles, tracker->handles, tracker->count * sizeof *handles);
    if (tracker->handles != tracker->first)
        free(tracker->handles);
    tracker->handles = handles;
    tracker->capacity *= 2;
    return true;
}

/* There is always room for one more, so a handle is tracked even when Add fails. */
int fast_HPyTracker_Add(HPyContext *ctx, HPyTracker ht, HPy h) {
    Tracker *tracker = (Tracker *)ht._i;
    if (tracker != NULL && tracker->count < tracker->capacity) {
        tracker->handles[tracker->count++] = h;
        if (tracker->count < tracker->capacity || grow(tracker))
            return 0;
    }
    state_of(ctx)->error = STATE(OUT_OF_MEMORY);
    return -1;
}

void fast_HPyTracker_ForgetAll(HPyContext *ctx __attribute__((unused)), HPyTracker ht) {
    if (ht._i != 0)
        ((Tracker *)ht._i)->count = 0;
}

void fast_HPyTracker_Close(HPyContext *ctx, HPyTracker ht) {
    Tracker *tracker = (Tracker *)ht._i;
    if (tracker == NULL)
        return;
    for (size_t i = 0; i < tracker->count; i++)
        release(state_of(ctx), tracker->handles[i]);
    if (tracker->handles != tracker->first)
        free(tracker->handles);
    free(tracker);
}
