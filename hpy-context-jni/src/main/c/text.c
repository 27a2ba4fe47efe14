#include "text.h"

enum {
    CHUNK_BYTES = 32 * 1024,
    /* Kept for the next call, which would otherwise fault their pages in again. */
    MAX_SPARE_CHUNKS = 64,
    /* Beyond this, strings belong to their objects, and the collector bounds them. */
    MAX_BYTES_IN_USE = 56 * 1024 * 1024,
    /* The loans of temporaries mostly come back, and so may go on for longer. */
    MAX_BYTES_WITH_TEMPORARIES = 64 * 1024 * 1024,
};

/* Loans lie one after another in a chunk. One that open handles hold past the end of the calls is
 * in no list, and joins those in use again with the last of the handles. */
typedef struct Chunk {
    struct Chunk *next;
    size_t size;
    uint32_t holders;
    bool is_listed;
    bool is_kept; /* until the runtime closes */
    _Alignas(16) char memory[];
} Chunk;

static Chunk *chunk_of(Text *text) {
    return (Chunk *)((char *)text - text->offset);
}

/* With the final NUL, and aligned for the next. */
static size_t footprint(size_t size) {
    return (sizeof(Text) + size + sizeof(Text)) & -sizeof(Text);
}

static bool is_over_budget(const Loans *loans) {
    return loans->bytes_in_use > MAX_BYTES_IN_USE;
}

static void set_bytes_in_use(RuntimeState *state, size_t bytes) {
    state->loan_bans -= is_over_budget(&state->loans);
    state->loans.bytes_in_use = bytes;
    state->loan_bans += is_over_budget(&state->loans);
}

static void fill_from_start(Loans *loans, Chunk *chunk) {
    loans->next = chunk->memory;
    loans->end = chunk->memory + chunk->size;
}

OUT_OF_LINE static bool start_chunk(RuntimeState *state, size_t needed) {
    Loans *loans = &state->loans;
    size_t size = needed > CHUNK_BYTES ? needed : CHUNK_BYTES;
    Chunk *chunk = size == CHUNK_BYTES ? loans->spare : NULL;
    if (chunk != NULL) {
        loans->spare = chunk->next;
        loans->spare_count--;
    } else if ((chunk = malloc(sizeof(Chunk) + size)) == NULL) {
        return false;
    }
    *chunk = (Chunk){.next = loans->in_use, .size = size, .is_listed = true};
    loans->in_use = chunk;
    fill_from_start(loans, chunk);
    set_bytes_in_use(state, loans->bytes_in_use + size);
    return true;
}

/* The caller fills it. */
static inline Text *lend(RuntimeState *state, size_t size, bool is_for_temporary) {
    Loans *loans = &state->loans;
    size_t needed = footprint(size);
    bool is_excused = is_for_temporary && is_over_budget(loans) &&
                      loans->bytes_in_use < MAX_BYTES_WITH_TEMPORARIES;
    if (state->loan_bans > is_excused ||
        (needed > (size_t)(loans->end - loans->next) && !start_chunk(state, needed)))
        return NULL;
    Text *text = (Text *)loans->next;
    loans->next += needed;
    loans->count++;
    loans->is_in_use = true;
    loans->in_use->holders++;
    text->offset = (uint32_t)((char *)text - (char *)loans->in_use);
    text->size = (int32_t)size;
    text->bytes[size] = '\0';
    return text;
}

Text *lend_copy(RuntimeState *state, const char *bytes, size_t size, bool is_for_temporary) {
    Text *text = lend(state, size, is_for_temporary);
    if (text != NULL)
        memcpy(text->bytes, bytes, size);
    return text;
}

void let_go_of_text(RuntimeState *state, Text *text) {
    Chunk *chunk = chunk_of(text);
    if (--chunk->holders == 0 && !chunk->is_listed) {
        /* A chunk was being filled when this one left the list, and one still is. */
        Chunk *first = state->loans.in_use;
        chunk->next = first->next;
        chunk->is_listed = true;
        first->next = chunk;
        state->loans.is_in_use = true;
    }
}

/* Some extensions read such text by mistake, and are lucky on CPython, so this is not hasty. */
void take_back_text(RuntimeState *state, Text *text) {
    Loans *loans = &state->loans;
    if (loans->bytes_in_use > MAX_BYTES_IN_USE / 2 &&
        (char *)text + footprint((size_t)text->size) == loans->next)
        loans->next = (char *)text;
    let_go_of_text(state, text);
}

static void retire(Loans *loans, Chunk *chunk) {
    if (chunk->is_kept) {
        chunk->next = loans->kept;
        loans->kept = chunk;
    } else if (chunk->holders != 0) {
        chunk->is_listed = false;
    } else if (chunk->size == CHUNK_BYTES && loans->spare_count < MAX_SPARE_CHUNKS) {
        chunk->next = loans->spare;
        loans->spare = chunk;
        loans->spare_count++;
    } else {
        free(chunk);
    }
}

void end_loans(RuntimeState *state) {
    Loans *loans = &state->loans;
    Chunk *first = loans->in_use;
    first->is_kept |= loans->is_to_be_kept;
    for (Chunk *chunk; (chunk = first->next) != NULL;) {
        first->next = chunk->next;
        chunk->is_kept |= loans->is_to_be_kept;
        retire(loans, chunk);
    }
    if (first->holders == 0 && !first->is_kept)
        fill_from_start(loans, first);
    loans->is_in_use = loans->is_to_be_kept = false;
    set_bytes_in_use(state, 0);
}

static void free_list(Chunk *chunk) {
    for (Chunk *next; chunk != NULL; chunk = next) {
        next = chunk->next;
        free(chunk);
    }
}

void free_loans(RuntimeState *state) {
    free_list(state->loans.in_use);
    free_list(state->loans.spare);
    free_list(state->loans.kept);
}

NATIVE(jlong, Descriptors_lend)(STATIC_CALL, jlong state, jint size) {
    return (jlong)lend((RuntimeState *)state, (size_t)size, false);
}
