/* Decides how far to read ahead. Reading ahead wastes work if C wants only one item, so snapshots
 * start small and grow while C keeps using them. */
#include "snapshots.h"

#include "journal.h"

/* A budget is the number of objects that a snapshot may hold. Each answer that comes from one
 * snapshot adds CREDIT_FOR_A_HIT to the budget of the next. */
enum { MIN_BUDGET = 32, MAX_BUDGET = 2048, CREDIT_FOR_A_HIT = 4 };

/* A pause is a number of misses that go straight to the plain table. Pauses vary in length, so that
 * the tries between them do not all fall on one step of a loop. */
enum { LONGEST_PAUSE = 127, VARIATION = 16 };

/* NEAR is how many items count as a reader's neighbourhood, and so how far snapshots may overlap.
 * MAX_WHOLE_BUDGET bounds the one snapshot of a whole list, for a reader that jumps about. */
enum { NEAR = 8, PAUSE_OF_A_SEQUENCE = 64, FEW_ITEMS = 4, MAX_WHOLE_BUDGET = 1 << 16 };

/* What a request takes, counted as a budget is: in the objects that could be read in that time. */
enum { COST_OF_A_MISS = 6, COST_OF_A_SNAPSHOT = 24 };

static bool is_readable(const Descriptor *descriptor) {
    return (is_exact(descriptor, KIND(LIST)) || is_exact(descriptor, KIND(TUPLE)) ||
            is_exact(descriptor, KIND(DICT))) &&
           !(descriptor->flags & FLAG(UNREADABLE));
}

/* Whether the last snapshot has saved so many times what it cost. */
static bool has_paid(const Reading *reading, uint32_t times) {
    return reading->hits >= times * COST_OF_A_SNAPSHOT / COST_OF_A_MISS - 1;
}

/* A snapshot with few answers costs more than the plain calls, so a run of them earns a pause. One
 * that only breaks even ends the pause, but not the run. */
static bool is_paused(Reading *reading) {
    if (has_paid(reading, 1)) {
        reading->pause = has_paid(reading, 2) ? 0 : reading->pause;
        reading->misses_to_skip = 0;
    } else if (reading->misses_to_skip > 0) {
        reading->misses_to_skip--;
        return true;
    } else {
        reading->misses_to_skip =
            reading->pause < 2 ? 0 : reading->pause + reading->tries++ % VARIATION;
        reading->pause = reading->pause < LONGEST_PAUSE ? 2 * reading->pause + 1 : LONGEST_PAUSE;
    }
    return false;
}

/* Other containers may have earned the credit, so a sequence's own history can set a limit. */
static int take_budget(RuntimeState *state, int64_t limit) {
    Reading *reading = &state->reading;
    int64_t credit = reading->epoch == state->epoch
                         ? reading->credit + (int64_t)reading->hits * CREDIT_FOR_A_HIT
                         : 0;
    reading->credit = credit < MIN_BUDGET ? MIN_BUDGET : credit > MAX_BUDGET ? MAX_BUDGET : credit;
    reading->epoch = state->epoch;
    reading->hits = 0;
    return (int)(limit < reading->credit ? limit : reading->credit);
}

static bool is_worth_reading(RuntimeState *state, HPy container) {
    return state->reads_ahead && is_readable(describe(state, container)) &&
           !is_paused(&state->reading);
}

/* The container that was asked about. */
static ContainerNode *root_of(Snapshot *snapshot) {
    return (ContainerNode *)(snapshot + 1);
}

static bool is_root(const ContainerNode *node) {
    return node == root_of(snapshot_of(node));
}

/* What has gone into reading parts of a container since it last changed. */
static uint32_t spent_on(const RuntimeState *state, const Descriptor *descriptor) {
    const ContainerNode *contents = contents_of(state, descriptor);
    return contents != NULL && is_root(contents) ? snapshot_of(contents)->spent : 0;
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
    snapshot->is_outgrown = false;
    snapshot->spent = spent_on(state, descriptor) + snapshot->cost + COST_OF_A_SNAPSHOT;
    state->descriptors[snapshot->record].references = DESCRIPTORS(PINNED);
    state->descriptors[snapshot->record].flags =
        FLAG(IS_RECORD) | (descriptor->flags & FLAG(IS_STORED));
    state->descriptors[snapshot->record].snapshot = snapshot;
    snapshot->epoch = state->epoch;
    snapshot->version = state->reading.version;
    state->reading.credit -= snapshot->cost;
    if (descriptor->node != NULL)
        detach(state, descriptor);
    descriptor->node = root_of(snapshot);
    descriptor->flags |= FLAG(HAS_NODE);
    return true;
}

static bool read_at_most(HPyContext *ctx, HPy container, HPy_ssize_t first, int64_t limit) {
    RuntimeState *state = state_of(ctx);
    return !is_worth_reading(state, container) ||
           take_snapshot(ctx, container, first, take_budget(state, limit));
}

bool read_ahead(HPyContext *ctx, HPy container, HPy_ssize_t first) {
    return read_at_most(ctx, container, first, MAX_BUDGET);
}

/* Moves on from the last snapshot of a sequence, in either direction. The new one overlaps it, so
 * that a reader who also looks at an item's neighbours does not go to and fro. */
static bool read_next_part(HPyContext *ctx, HPy sequence, HPy_ssize_t index,
                           const ContainerNode *last) {
    RuntimeState *state = state_of(ctx);
    if (!is_worth_reading(state, sequence))
        return true;
    int64_t cost = snapshot_of(last)->cost;
    int budget = take_budget(state, CREDIT_FOR_A_HIT * cost + FEW_ITEMS);
    HPy_ssize_t items = (HPy_ssize_t)budget * last->count / (cost + 1);
    HPy_ssize_t overlap = items / 4 < NEAR ? items / 4 : NEAR;
    HPy_ssize_t before = index >= last->first || items == 0 ? overlap : items - 1 - overlap;
    return take_snapshot(ctx, sequence, index > before ? index - before : 0, budget);
}

/* A few items give the sequence a snapshot of its own, which shows whether it stays unchanged. */
static bool read_on_trial(HPyContext *ctx, HPy sequence, HPy_ssize_t index, Snapshot *last) {
    last->misses_to_skip = PAUSE_OF_A_SEQUENCE;
    if (!read_at_most(ctx, sequence, index, FEW_ITEMS))
        return false;
    snapshot_of(describe(state_of(ctx), sequence)->node)->misses_to_skip = PAUSE_OF_A_SEQUENCE;
    return true;
}

/* What all of its sequence would cost, with the containers in it, going by this part. */
static uint64_t whole_cost(Snapshot *snapshot) {
    const ContainerNode *root = root_of(snapshot);
    return root->count == 0
               ? root->length
               : root->length * ((uint64_t)snapshot->cost + snapshot->omitted) / root->count;
}

/* Only the whole helps a reader that jumps about, or that comes back. It is read once the parts
 * have cost more than it will, so at worst it doubles the time. */
static void count_miss(Snapshot *snapshot, bool is_near) {
    uint64_t whole = whole_cost(snapshot);
    snapshot->spent += COST_OF_A_MISS;
    if (root_of(snapshot)->kind != KIND(DICT) && whole <= MAX_WHOLE_BUDGET &&
        snapshot->spent >= (is_near ? 2 * whole : whole)) {
        /* If the miss was in a nested container, this ends the hits in the root too. */
        snapshot->version--;
        snapshot->is_outgrown = true;
    }
}

static bool read_whole(HPyContext *ctx, HPy sequence, Snapshot *outgrown) {
    uint64_t whole = whole_cost(outgrown);
    outgrown->is_outgrown = false;
    if (!take_snapshot(ctx, sequence, 0, (int)(whole + whole / 2 + FEW_ITEMS)))
        return false;
    /* Something may still be left out, and another try must be earned anew. */
    snapshot_of(describe(state_of(ctx), sequence)->node)->spent = 0;
    return true;
}

bool read_around(HPyContext *ctx, HPy sequence, HPy_ssize_t index) {
    RuntimeState *state = state_of(ctx);
    const Descriptor *descriptor = describe(state, sequence);
    if (!(descriptor->flags & FLAG(HAS_NODE)))
        return read_ahead(ctx, sequence, index);
    /* Even a node that no longer holds shows where the reader was. */
    const ContainerNode *last = descriptor->node;
    Snapshot *snapshot = snapshot_of(last);
    HPy_ssize_t first = last->first, end = first + last->count;
    bool is_near = index + NEAR >= first && index < end + NEAR;
    bool holds = contents_of(state, descriptor) != NULL;
    if (holds && index < last->length)
        count_miss(snapshot, is_near && index != 0);
    if (snapshot->is_outgrown && is_root(last) && is_readable(descriptor))
        return read_whole(ctx, sequence, snapshot);
    if (index == 0)
        return read_ahead(ctx, sequence, index);
    bool is_in_order = llabs(index - state->reading.last_miss) == 1;
    state->reading.last_miss = (uint32_t)index;
    if (snapshot->misses_to_skip > 0) {
        snapshot->misses_to_skip--;
        return true;
    }
    if (index >= first && index < end) {
        /* It ceased to hold before it was used up, and so may the next. */
        if (index - first >= FEW_ITEMS)
            return read_at_most(ctx, sequence, index,
                                (index - first) * snapshot->cost / last->count);
        snapshot->misses_to_skip = PAUSE_OF_A_SEQUENCE;
        return true;
    }
    if (is_near)
        return read_next_part(ctx, sequence, index, last);
    if (is_in_order)
        return read_at_most(ctx, sequence, index, FEW_ITEMS);
    return (holds && is_root(last)) || read_on_trial(ctx, sequence, index, snapshot);
}
