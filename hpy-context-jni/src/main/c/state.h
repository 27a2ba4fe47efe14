/* The memory that one runtime shares with Java. Everything here is guarded by the runtime's lock.
 */
#ifndef HPY4J_STATE_H
#define HPY4J_STATE_H

#include "hpy.h"

#include "io_hpy4j_internal_jni_Descriptors.h"
#include "io_hpy4j_internal_jni_Handles.h"
#include "io_hpy4j_internal_jni_Mirrors.h"
#include "io_hpy4j_internal_jni_Journal.h"
#include "io_hpy4j_internal_jni_Kind_Codes.h"
#include "io_hpy4j_internal_jni_RuntimeState.h"

/* Java's classes define the shared constants, and javac exports them under these prefixes. */
#define DESCRIPTORS(name) io_hpy4j_internal_jni_Descriptors_##name
#define HANDLES(name) io_hpy4j_internal_jni_Handles_##name
#define JOURNAL(name) io_hpy4j_internal_jni_Journal_##name
#define KIND(name) io_hpy4j_internal_jni_Kind_Codes_##name
#define MIRRORS(name) io_hpy4j_internal_jni_Mirrors_##name
#define STATE(name) io_hpy4j_internal_jni_RuntimeState_##name

/* Starts the definition of a native method: NATIVE(jlong, CMemory_calloc)(STATIC_CALL, ...). */
#define NATIVE(type, name) JNIEXPORT type JNICALL Java_io_hpy4j_internal_jni_##name
#define STATIC_CALL JNIEnv *env __attribute__((unused)), jclass owner __attribute__((unused))

/* A rare path is kept out of line, so that the common one needs no stack frame. */
#define OUT_OF_LINE __attribute__((noinline))
#if __has_attribute(noipa)
#define UNCHANGED __attribute__((noipa)) /* The compiler keeps the function's parameters. */
#else
#define UNCHANGED
#endif
#define USUALLY(condition) __builtin_expect(!!(condition), 1)
#define IN_LINE inline __attribute__((always_inline))

/* The C string of a str or of bytes. text.h says how long it lives. */
typedef struct Text {
    uint32_t offset; /* of a loan, from the start of its chunk */
    int32_t size;
    char bytes[];
} Text;

/* What C knows of the object behind a handle. A free descriptor has no references and no text.
 * Descriptors.java describes the flags. */
typedef struct {
    uint32_t references;
    uint8_t kind;
    uint8_t mirrored_fields;
    uint16_t flags;
    uint32_t type_id; /* equal to kind for the built-in type itself; 0 if unknown */
    union {
        uint32_t own_type_id; /* of a type */
        uint32_t epoch;       /* in which a container was MADE_HERE, or an iterator last moved */
        uint32_t period;      /* in which the text of what IS_MUTABLE was copied */
    };
    union {
        int64_t length;
        void *struct_address;
        int64_t position; /* of an iterator */
    };
    union {
        Text *text;
        struct ContainerNode *node;
        struct Snapshot *snapshot;
        uintptr_t sequence; /* the index that an iterator holds open */
    };
} Descriptor;

#define FLAG(name) DESCRIPTORS(name)

/* The characters of a short ASCII str, or of short bytes. */
typedef struct {
    char characters[DESCRIPTORS(MAX_SHORT_LENGTH)];
} ShortText;

typedef struct {
    uint64_t ids; /* of the type, then of the base */
    bool is_subtype;
} SubtypeAnswer;

enum { SUBTYPE_ANSWERS = 512 };

/* Mirrors.java describes these two. */
typedef struct {
    intptr_t key;
    HPy handle;
} PinnedHandle;

typedef struct {
    uint32_t type_id;
    uint16_t slot_size;
    uint16_t header_size;
} SlabType;

/* How well reading ahead has paid. See snapshots.c. */
typedef struct {
    uint32_t version; /* changes when the journal changes a container that a snapshot may hold */
    uint32_t growing; /* the container last so changed, which later snapshots leave out */
    uint32_t epoch;   /* in which the credit was earned */
    int64_t credit;
    uint32_t hits; /* answers from snapshots since the last was taken */
    uint32_t pause;
    uint32_t tries;
    uint32_t misses_to_skip;
    uint32_t last_miss;     /* the latest index that no snapshot had */
    uint32_t last_position; /* of the item last given; a dict's key is often looked up next */
} Reading;

/* The memory that the calls in progress borrow text from. See text.c. */
typedef struct {
    char *next;
    char *end;
    struct Chunk *in_use; /* the first is the one that is being filled */
    struct Chunk *spare;
    struct Chunk *kept;
    size_t bytes_in_use;
    size_t spare_count;
    uint32_t count; /* of loans; it may wrap around */
    bool is_in_use;
    bool is_to_be_kept;
} Loans;

typedef struct {
    Descriptor *descriptors; /* moves when the table grows */
    uint32_t *free_indices;  /* a stack, in the same block */
    uint32_t capacity;
    uint32_t free_count;
    uint32_t cleared_count; /* Java has dropped the objects of this many, from the bottom */
    uint32_t error;
    uint32_t epoch; /* changes whenever user code may have run */
    uint32_t reads_ahead;
    uint32_t journal_length;
    uint32_t journal_kept;  /* the entries from here on are loads, which may yet be dropped */
    uint32_t advance_at;    /* the operand of an ADVANCE entry that may still grow, or 0 */
    uint32_t error_type_id; /* of an error that Java has RAISED; 0 if unknown */
    char *slab_next;
    char *slab_end;
    uint32_t text_stores; /* how often an extension has stored what may hold text; it may wrap */
    uint32_t loan_bans;   /* while there are any, each C string belongs to its object */
    uint32_t period;      /* changes whenever no call into an extension is in progress */
    uint32_t is_overdue;  /* dead instances wait for a point where their destructors may run */
    uint64_t hash_point;  /* see text_hash.h; 0 if only Java can hash a str */
    uint64_t tombstone;   /* starts each struct that Java has destroyed early; 0 until one is */
    PinnedHandle globals[MIRRORS(GLOBALS)];
    PinnedHandle types[MIRRORS(TYPES)];
    SlabType slab_types[MIRRORS(SLAB_TYPES)];
    uint64_t journal[JOURNAL(CAPACITY) / sizeof(uint64_t)];
    /* Java reads nothing below. */
    ShortText *short_texts; /* one for each descriptor, in the same block */
    uint32_t calls;         /* into extensions, on all threads */
    bool bytes_are_text;    /* as Python 2's str is */
    Loans loans;
    Reading reading;
    SubtypeAnswer subtype_answers[SUBTYPE_ANSWERS];
} RuntimeState;

static inline RuntimeState *state_of(HPyContext *ctx) {
    return ctx->_private;
}

#define JAVA_AGREES(type, field, offset) static_assert(offsetof(type, field) == offset, #field)
JAVA_AGREES(RuntimeState, free_count, STATE(FREE_COUNT_AT));
JAVA_AGREES(RuntimeState, cleared_count, STATE(CLEARED_COUNT_AT));
JAVA_AGREES(RuntimeState, error, STATE(ERROR_AT));
JAVA_AGREES(RuntimeState, epoch, STATE(EPOCH_AT));
JAVA_AGREES(RuntimeState, journal_length, STATE(JOURNAL_LENGTH_AT));
JAVA_AGREES(RuntimeState, journal_kept, STATE(JOURNAL_KEPT_AT));
JAVA_AGREES(RuntimeState, reads_ahead, STATE(READS_AHEAD_AT));
JAVA_AGREES(RuntimeState, slab_next, STATE(SLAB_NEXT_AT));
JAVA_AGREES(RuntimeState, slab_end, STATE(SLAB_END_AT));
JAVA_AGREES(RuntimeState, globals, STATE(GLOBALS_AT));
JAVA_AGREES(RuntimeState, types, STATE(TYPES_AT));
JAVA_AGREES(RuntimeState, slab_types, STATE(SLAB_TYPES_AT));
JAVA_AGREES(RuntimeState, advance_at, STATE(ADVANCE_AT));
JAVA_AGREES(RuntimeState, error_type_id, STATE(ERROR_TYPE_ID_AT));
JAVA_AGREES(RuntimeState, text_stores, STATE(TEXT_STORES_AT));
JAVA_AGREES(RuntimeState, loan_bans, STATE(LOAN_BANS_AT));
JAVA_AGREES(RuntimeState, period, STATE(PERIOD_AT));
JAVA_AGREES(RuntimeState, is_overdue, STATE(IS_OVERDUE_AT));
JAVA_AGREES(RuntimeState, hash_point, STATE(HASH_POINT_AT));
JAVA_AGREES(RuntimeState, tombstone, STATE(TOMBSTONE_AT));
JAVA_AGREES(RuntimeState, journal, STATE(JOURNAL_AT));
JAVA_AGREES(Descriptor, references, DESCRIPTORS(REFERENCES_AT));
JAVA_AGREES(Descriptor, kind, DESCRIPTORS(KIND_AT));
JAVA_AGREES(Descriptor, mirrored_fields, DESCRIPTORS(MIRRORED_FIELDS_AT));
JAVA_AGREES(Descriptor, flags, DESCRIPTORS(FLAGS_AT));
JAVA_AGREES(Descriptor, type_id, DESCRIPTORS(TYPE_ID_AT));
JAVA_AGREES(Descriptor, own_type_id, DESCRIPTORS(OWN_TYPE_ID_AT));
JAVA_AGREES(Descriptor, length, DESCRIPTORS(VALUE_AT));
JAVA_AGREES(Descriptor, text, DESCRIPTORS(TEXT_AT));
JAVA_AGREES(Text, size, DESCRIPTORS(TEXT_SIZE_AT));
JAVA_AGREES(Text, bytes, DESCRIPTORS(TEXT_BYTES_AT));
JAVA_AGREES(PinnedHandle, handle, MIRRORS(PINNED_HANDLE_AT));
JAVA_AGREES(SlabType, slot_size, MIRRORS(SLOT_SIZE_AT));
JAVA_AGREES(SlabType, header_size, MIRRORS(HEADER_SIZE_AT));
static_assert(sizeof(PinnedHandle) == MIRRORS(PINNED_SIZE), "PinnedHandle");
static_assert(sizeof(SlabType) == MIRRORS(SLAB_TYPE_SIZE), "SlabType");
static_assert(sizeof(Descriptor) == DESCRIPTORS(SIZE), "Descriptor");

#endif
