/* Takes snapshots of containers, and tells whether they still hold. */
#ifndef HPY4J_SNAPSHOTS_H
#define HPY4J_SNAPSHOTS_H

#include "descriptors.h"

/* What is known of a container, or NULL if nothing is or it may have changed since. */
static inline ContainerNode *contents_of(const RuntimeState *state, const Descriptor *descriptor) {
    if (descriptor == NULL || !(descriptor->flags & FLAG(HAS_NODE)))
        return NULL;
    const Snapshot *snapshot = snapshot_of(descriptor->node);
    return USUALLY(snapshot->epoch == state->epoch && snapshot->version == state->reading.version)
               ? descriptor->node
               : NULL;
}

/* IS_STORED if the container that was read has that flag, which all that it holds inherits. */
static inline uint16_t inherited_flags(const RuntimeState *state, uint32_t record) {
    return state->descriptors[record].flags & FLAG(IS_STORED);
}

/* Takes a snapshot of a container from an item on, if that is possible and likely to pay. It runs
 * no user code. False if it failed, with an error pending. */
bool read_ahead(HPyContext *ctx, HPy container, HPy_ssize_t first);

/* As read_ahead, for one item of a list or a tuple. It follows a reader that goes backwards
 * or jumps about. */
bool read_around(HPyContext *ctx, HPy sequence, HPy_ssize_t index);

#endif
