/* What Java has read ahead of a container. Snapshot.java describes the nodes, and writes them. */
#ifndef HPY4J_SNAPSHOTS_H
#define HPY4J_SNAPSHOTS_H

#include "descriptors.h"

#include "io_hpy4j_internal_jni_Snapshot.h"

#define SNAPSHOT(name) io_hpy4j_internal_jni_Snapshot_##name

typedef struct Node {
    uint32_t offset; /* from the start of its snapshot */
    uint32_t place;  /* of its object in the snapshot's record */
    uint32_t length; /* in bytes for text; an opaque node has its descriptor's flags here */
    uint8_t form;
    uint8_t kind;
} Node;

typedef struct {
    Node node;
    char bytes[];
} TextNode;

/* Holds `count` items from `first` on. A dict has all its keys and then their values, or none. */
typedef struct {
    Node node;
    uint32_t first;
    uint32_t count;
    int64_t items[];
} ContainerNode;

typedef struct {
    Node node;
    int64_t summary;
    void *struct_address;
} OpaqueNode;

/* It starts as a Text does, so that it can be retired as one. */
typedef struct {
    Text *next_retired;
    int64_t size;
    uint32_t record;     /* owned: the handle of the Java array of its objects */
    uint32_t cost;       /* what it took of the budget */
    uint32_t references; /* descriptors that have one of its nodes */
    uint32_t epoch;
    uint32_t version;
    bool has_lent_text;
} Snapshot;

JAVA_AGREES(Snapshot, size, DESCRIPTORS(TEXT_SIZE_AT));
JAVA_AGREES(Snapshot, record, SNAPSHOT(RECORD_AT));
JAVA_AGREES(Snapshot, cost, SNAPSHOT(COST_AT));
JAVA_AGREES(Node, place, SNAPSHOT(PLACE_AT));
JAVA_AGREES(Node, length, SNAPSHOT(LENGTH_AT));
JAVA_AGREES(Node, form, SNAPSHOT(FORM_AT));
JAVA_AGREES(Node, kind, SNAPSHOT(KIND_AT));
JAVA_AGREES(TextNode, bytes, SNAPSHOT(BODY_AT));
JAVA_AGREES(ContainerNode, first, SNAPSHOT(BODY_AT));
JAVA_AGREES(ContainerNode, count, SNAPSHOT(COUNT_AT));
JAVA_AGREES(ContainerNode, items, SNAPSHOT(ITEMS_AT));
JAVA_AGREES(OpaqueNode, summary, SNAPSHOT(BODY_AT));
JAVA_AGREES(OpaqueNode, struct_address, SNAPSHOT(STRUCT_AT));
static_assert(sizeof(Snapshot) == SNAPSHOT(ROOT_AT), "Snapshot");

static inline Snapshot *snapshot_of(const Node *node) {
    return (Snapshot *)((char *)node - node->offset);
}

/* What is known of a container, or NULL if nothing is or it may have changed since. */
static inline ContainerNode *contents_of(const RuntimeState *state, const Descriptor *descriptor) {
    if (descriptor == NULL || !(descriptor->flags & HAS_NODE) ||
        descriptor->node->form != SNAPSHOT(CONTAINER))
        return NULL;
    const Snapshot *snapshot = snapshot_of(descriptor->node);
    return snapshot->epoch == state->epoch && snapshot->version == state->reading.version
               ? (ContainerNode *)descriptor->node
               : NULL;
}

/* Takes a snapshot of a container from an item on, if that is possible and likely to pay. It runs
 * no user code. False if it failed, with an error pending. */
bool read_ahead(HPyContext *ctx, HPy container, HPy_ssize_t first);

/* Frees or retires a snapshot that has no references left. */
void end_snapshot(RuntimeState *state, Snapshot *snapshot);

#endif
