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

/* Takes a snapshot of a container from an item on, if that is possible and likely to pay. It runs
 * no user code. False if it failed, with an error pending. */
bool read_ahead(HPyContext *ctx, HPy container, HPy_ssize_t first);

#endif
