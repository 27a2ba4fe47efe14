/* What Java has read ahead of a container. Snapshot.java describes the parts, and writes them. */
#ifndef HPY4J_SNAPSHOT_LAYOUT_H
#define HPY4J_SNAPSHOT_LAYOUT_H

#include "state.h"

#include "io_hpy4j_internal_jni_Snapshot.h"

#define SNAPSHOT(name) io_hpy4j_internal_jni_Snapshot_##name

/* What C needs to know of an object to open a handle to it. Summaries.java describes the words. */
typedef struct {
    int64_t head;
    int64_t value;
} Summary;

/* Where a str's UTF-8 is. An object that is no str has a span of zeros. */
typedef struct {
    uint32_t end; /* past its NUL */
    uint16_t size;
    bool is_ascii;
} Span;

typedef struct Snapshot {
    Text *lent; /* the copy of the characters that an extension has borrowed, or NULL */
    int64_t character_count;
    const Span *spans; /* one for each place */
    const char *characters;
    uint32_t record; /* the index whose Java object holds the objects, each at its place */
    uint32_t places;
    uint32_t cost;    /* what it took of the budget */
    uint32_t omitted; /* the items of nested containers that the budget did not cover */
    uint32_t epoch;
    uint32_t version;
    uint32_t containers; /* descriptors that have one of its nodes; while any does, the record is
                            pinned */
    uint32_t misses_to_skip; /* of those containers, once it has proved a waste */
    uint32_t spent;   /* on this and on the earlier parts of its root, as a budget is counted */
    bool is_outgrown; /* all of its root is to be read next */
} Snapshot;

/* Holds `count` items from `first` on. A dict has all its keys and then their values, or none. */
typedef struct ContainerNode {
    uint32_t offset; /* from the start of its snapshot */
    uint32_t place;
    uint32_t length;
    uint32_t kind;
    uint32_t first;
    uint32_t count;
    int64_t items[];
} ContainerNode;

typedef struct {
    uint64_t place;
    Summary summary;
} OpaqueNode;

#define AT_WORD(word) ((word) * sizeof(uint64_t))
JAVA_AGREES(Snapshot, character_count, AT_WORD(SNAPSHOT(COUNT_WORD)));
JAVA_AGREES(Snapshot, spans, AT_WORD(SNAPSHOT(SPANS_WORD)));
JAVA_AGREES(Snapshot, characters, AT_WORD(SNAPSHOT(CHARACTERS_WORD)));
JAVA_AGREES(Snapshot, record, AT_WORD(SNAPSHOT(RECORD_WORD)));
JAVA_AGREES(Snapshot, cost, AT_WORD(SNAPSHOT(COST_WORD)));
JAVA_AGREES(ContainerNode, length, AT_WORD(SNAPSHOT(LENGTH_WORD)));
JAVA_AGREES(ContainerNode, first, AT_WORD(SNAPSHOT(RANGE_WORD)));
JAVA_AGREES(ContainerNode, items, AT_WORD(SNAPSHOT(NODE_WORDS)));
JAVA_AGREES(Span, size, SNAPSHOT(SIZE_SHIFT) / 8);
JAVA_AGREES(Span, is_ascii, SNAPSHOT(ASCII_SHIFT) / 8);
static_assert(sizeof(Snapshot) == AT_WORD(SNAPSHOT(HEADER_WORDS)), "Snapshot");
static_assert(sizeof(OpaqueNode) == AT_WORD(SNAPSHOT(NODE_WORDS)), "OpaqueNode");
static_assert(sizeof(Span) == AT_WORD(1), "Span");

static inline Snapshot *snapshot_of(const ContainerNode *node) {
    return (Snapshot *)((char *)node - node->offset);
}

#endif
