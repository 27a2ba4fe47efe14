/* Decides how far to read ahead. Every answer from a snapshot earns credit for the next one, so
 * what is read stays in proportion to what is used. */
#include "snapshots.h"

#include "journal.h"

enum { MIN_BUDGET = 32, MAX_BUDGET = 2048, CREDIT_FOR_A_HIT = 4, LONGEST_PAUSE = 255 };

static bool is_readable(const Descriptor *descriptor) {
    return (is_exact(descriptor, KIND(LIST)) || is_exact(descriptor, KIND(TUPLE)) ||
            is_exact(descriptor, KIND(DICT))) &&
           !(descriptor->flags & FLAG(UNREADABLE));
}

/* A snapshot that answers once costs more than the plain call, so a run of them earns a pause. */
static bool is_paused(Reading *reading) {
    if (reading->misses_to_skip > 0) {
        reading->misses_to_skip--;
        return true;
    }
    if (reading->hits > 1) {
        reading->pause = 0;
    } else {
        reading->misses_to_skip = reading->pause / 2;
        reading->pause = reading->pause < LONGEST_PAUSE ? 2 * reading->pause + 1 : LONGEST_PAUSE;
    }
    return false;
}

static int take_budget(RuntimeState *state) {
    Reading *reading = &state->reading;
    int64_t credit = reading->epoch == state->epoch
                         ? reading->credit + (int64_t)reading->hits * CREDIT_FOR_A_HIT
                         : 0;
    reading->credit = credit < MIN_BUDGET ? MIN_BUDGET : credit > MAX_BUDGET ? MAX_BUDGET : credit;
    reading->epoch = state->epoch;
    reading->hits = 0;
    return (int)reading->credit;
}

/* If `cost_of_item` is not 0, the snapshot is to end at the wanted item, and not to start there. */
static bool take_snapshot(HPyContext *ctx, HPy container, HPy_ssize_t wanted, int cost_of_item) {
    RuntimeState *state = state_of(ctx);
    if (state->reading.hits > 1)
        state->reading.misses_to_skip = 0;
    if (!state->reads_ahead || !is_readable(describe(state, container)) ||
        is_paused(&state->reading))
        return true;
    if (state->reading.growing == container._i)
        state->reading.growing = 0;
    drop_closed_loads(state);
    int budget = take_budget(state);
    HPy_ssize_t before = cost_of_item == 0 || cost_of_item > budget ? 0 : budget / cost_of_item - 1;
    jlong address = request_snapshot(ctx, container, wanted > before ? wanted - before : 0, budget);
    if (address == SNAPSHOT(FAILED))
        return false;
    Descriptor *descriptor = describe(state, container);
    if (address == SNAPSHOT(DECLINED)) {
        descriptor->flags |= FLAG(UNREADABLE);
        return true;
    }
    Snapshot *snapshot = (Snapshot *)address;
    snapshot->containers = 1;
    state->descriptors[snapshot->record].references = DESCRIPTORS(PINNED);
    state->descriptors[snapshot->record].flags =
        FLAG(IS_RECORD) | (descriptor->flags & FLAG(IS_STORED));
    state->descriptors[snapshot->record].snapshot = snapshot;
    snapshot->epoch = state->epoch;
    snapshot->version = state->reading.version;
    state->reading.credit -= snapshot->cost;
    if (descriptor->node != NULL)
        detach(state, descriptor);
    descriptor->node = (ContainerNode *)(snapshot + 1);
    descriptor->flags |= FLAG(HAS_NODE) | FLAG(SHARED);
    return true;
}

bool read_ahead(HPyContext *ctx, HPy container, HPy_ssize_t first) {
    return take_snapshot(ctx, container, first, 0);
}

bool read_around(HPyContext *ctx, HPy sequence, HPy_ssize_t index) {
    RuntimeState *state = state_of(ctx);
    const ContainerNode *last = contents_of(state, describe(state, sequence));
    if (last == NULL || last->count == 0 || index >= last->first ||
        last->first - index > MIN_BUDGET)
        return take_snapshot(ctx, sequence, index, 0);
    uint32_t cost = snapshot_of(last)->cost;
    return take_snapshot(ctx, sequence, index, (int)((cost + last->count - 1) / last->count));
}
