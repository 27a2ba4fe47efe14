/* Decides how far to read ahead. Every answer from a snapshot earns credit for the next one, so
 * what is read stays in proportion to what is used. */
#include "snapshots.h"

#include "journal.h"

enum { MIN_BUDGET = 32, MAX_BUDGET = 2048, CREDIT_FOR_A_HIT = 4, LONGEST_PAUSE = 255 };

enum {
    NEAR = 8,
    PAUSE_OF_A_SEQUENCE = 64,
    FEW_ITEMS = 4,
    CREDIT_FOR_A_MISS = 4,
    MAX_WHOLE_BUDGET = 1 << 16
};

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

static bool is_worth_reading(RuntimeState *state, HPy container) {
    if (state->reading.hits > 1)
        state->reading.misses_to_skip = 0;
    return state->reads_ahead && is_readable(describe(state, container)) &&
           !is_paused(&state->reading);
}

static bool take_snapshot(HPyContext *ctx, HPy container, HPy_ssize_t first, int budget) {
    RuntimeState *state = state_of(ctx);
    if (state->reading.growing == container._i)
        state->reading.growing = 0;
    drop_closed_loads(state);
    jlong address = request_snapshot(ctx, container, first, budget);
    if (address == SNAPSHOT(FAILED))
        return false;
    Descriptor *descriptor = describe(state, container);
    if (address == SNAPSHOT(DECLINED)) {
        descriptor->flags |= FLAG(UNREADABLE);
        return true;
    }
    Snapshot *snapshot = (Snapshot *)address;
    snapshot->containers = 1;
    snapshot->misses_to_skip = 0;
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

/* Other containers may have earned the credit, so a sequence's own history can set a limit. */
static bool read_at_most(HPyContext *ctx, HPy container, HPy_ssize_t first, int64_t limit) {
    RuntimeState *state = state_of(ctx);
    if (!is_worth_reading(state, container))
        return true;
    int budget = take_budget(state);
    return take_snapshot(ctx, container, first, limit < budget ? (int)limit : budget);
}

bool read_ahead(HPyContext *ctx, HPy container, HPy_ssize_t first) {
    return read_at_most(ctx, container, first, MAX_BUDGET);
}

/* How many items a budget buys, going by the last snapshot of the same sequence. */
static HPy_ssize_t items_for(int budget, const ContainerNode *last) {
    return (HPy_ssize_t)budget * last->count / (snapshot_of(last)->cost + 1);
}

/* The snapshot is to end at the item. */
static bool read_backwards(HPyContext *ctx, HPy sequence, HPy_ssize_t index,
                           const ContainerNode *last) {
    RuntimeState *state = state_of(ctx);
    if (!is_worth_reading(state, sequence))
        return true;
    int budget = take_budget(state);
    HPy_ssize_t items = items_for(budget, last), before = items > 0 ? items - 1 : 0;
    return take_snapshot(ctx, sequence, index > before ? index - before : 0, budget);
}

/* Only the whole sequence helps a reader that jumps about. It is read once the misses have cost
 * more than that will, and again at each doubling if its items have proved too large. */
static bool read_scattered(HPyContext *ctx, HPy sequence, HPy_ssize_t index, uint32_t length) {
    RuntimeState *state = state_of(ctx);
    Reading *reading = &state->reading;
    if (reading->scattered.container != sequence._i || reading->scattered.epoch != state->epoch) {
        reading->scattered.container = (uint32_t)sequence._i;
        reading->scattered.epoch = state->epoch;
        reading->scattered.count = 0;
    } else if (llabs(index - reading->scattered.index) == 1) {
        return read_at_most(ctx, sequence, index, FEW_ITEMS);
    }
    reading->scattered.index = (uint32_t)index;
    uint32_t count = ++reading->scattered.count;
    uint64_t budget = (uint64_t)count * CREDIT_FOR_A_MISS;
    bool is_due = (count & (count - 1)) == 0 && budget >= length && budget >= MIN_BUDGET &&
                  budget <= MAX_WHOLE_BUDGET && is_readable(describe(state, sequence));
    return !is_due || take_snapshot(ctx, sequence, 0, (int)budget);
}

bool read_around(HPyContext *ctx, HPy sequence, HPy_ssize_t index) {
    const Descriptor *descriptor = describe(state_of(ctx), sequence);
    if (!(descriptor->flags & FLAG(HAS_NODE)) || index == 0)
        return read_ahead(ctx, sequence, index);
    /* Even a node that no longer holds shows where the reader was. */
    const ContainerNode *last = descriptor->node;
    Snapshot *snapshot = snapshot_of(last);
    int64_t cost = snapshot->cost;
    if (snapshot->misses_to_skip > 0) {
        snapshot->misses_to_skip--;
        return true;
    }
    if (index >= last->first && index < last->first + last->count) {
        /* It ceased to hold before it was used up, and so may the next. */
        int64_t used = index - last->first;
        if (used >= FEW_ITEMS)
            return read_at_most(ctx, sequence, index, used * cost / last->count);
        snapshot->misses_to_skip = PAUSE_OF_A_SEQUENCE;
        return true;
    }
    if (index >= last->first && index < last->first + last->count + NEAR)
        return read_at_most(ctx, sequence, index, CREDIT_FOR_A_HIT * cost + FEW_ITEMS);
    if (index < last->first && index + NEAR >= last->first)
        return read_backwards(ctx, sequence, index, last);
    return read_scattered(ctx, sequence, index, last->length);
}
