/* The state of a random program, and its sources of choice. */
#ifndef RANDOM_MACHINE_H
#define RANDOM_MACHINE_H

#include "holder_type.h"
#include "shaped_types.h"

#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define ONE_OF(machine, array) (array)[below(machine, COUNT(array))]

#define STEP(name) static void name(Machine *machine, HPyContext *ctx)

enum { REGISTERS = 10, MAX_TRACE = 1 << 16, MAX_TEXT = 140000 };

/* What a register was made as. It only steers the choice of operands. */
typedef enum { ANY, NUMBER, TEXT, LIST, DICT, HOLDER } Role;

typedef struct {
    HPyContext *ctx;
    uint64_t random;
    HPy strangers; /* borrowed: a tuple of objects from Java */
    HPy callback;  /* borrowed */
    HPy types[SHAPE_COUNT];
    HPy holder_type;
    HPy registers[REGISTERS]; /* owned, and never null */
    Role roles[REGISTERS];
    size_t newest;
    HPyTracker tracker;
    HPyListBuilder list_builder; /* each has two places, and lasts over many steps */
    HPyTupleBuilder tuple_builder;
    int64_t step;
    size_t trace_length;
    int64_t trace[MAX_TRACE]; /* pairs of a step and a value seen in it */
    char text[MAX_TEXT + 8];
} Machine;

static uint64_t next_bits(Machine *machine) {
    machine->random = machine->random * 6364136223846793005u + 1442695040888963407u;
    return machine->random ^ machine->random >> 32;
}

static size_t below(Machine *machine, size_t limit) {
    return (size_t)((next_bits(machine) >> 16) % limit);
}

static bool one_in(Machine *machine, size_t times) {
    return below(machine, times) == 0;
}

/* Mostly a register with that role, if there is one. */
static HPy pick(Machine *machine, Role role) {
    size_t start = one_in(machine, 3) ? machine->newest : below(machine, REGISTERS);
    if (role != ANY && !one_in(machine, 8)) {
        for (size_t i = start; i < start + REGISTERS; i++) {
            if (machine->roles[i % REGISTERS] == role)
                return machine->registers[i % REGISTERS];
        }
    }
    return machine->registers[start];
}

/* No key whose hash is its address, since on some hosts that would decide the order of a dict. */
static HPy pick_key(Machine *machine, Role role) {
    HPyContext *ctx = machine->ctx;
    HPy key = pick(machine, role);
    bool by_address = HPyTuple_Check(ctx, key) || HPy_TypeCheck(ctx, key, ctx->h_TypeType) ||
                      HPy_TypeCheck(ctx, key, machine->holder_type);
    for (int shape = 0; shape < SHAPE_COUNT; shape++)
        by_address = by_address || HPy_TypeCheck(ctx, key, machine->types[shape]);
    return by_address ? ctx->h_True : key;
}

static void record(Machine *machine, int64_t value) {
    if (machine->trace_length < MAX_TRACE) {
        machine->trace[machine->trace_length++] = machine->step;
        machine->trace[machine->trace_length++] = value;
    }
}

/* Records a result, and disposes of any error: without an upcall, or so that Java sees it. */
static void note(Machine *machine, int64_t value) {
    HPyContext *ctx = machine->ctx;
    int failed = HPyErr_Occurred(ctx);
    record(machine, value);
    record(machine, failed);
    if (failed && one_in(machine, 2))
        HPyErr_WriteUnraisable(ctx, HPy_NULL);
    else if (failed)
        HPyErr_Clear(ctx);
}

static int64_t bits_of(double value) {
    int64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static void note_text(Machine *machine, const char *text, HPy_ssize_t size) {
    uint64_t digest = 1;
    for (HPy_ssize_t i = 0; text != NULL && i <= size; i++)
        digest = digest * 31 + (unsigned char)text[i];
    note(machine, (int64_t)digest);
}

/* Takes over a new handle, or notes the failure to make it. */
static void store(Machine *machine, Role role, HPy h) {
    note(machine, HPy_IsNull(h));
    if (HPy_IsNull(h))
        return;
    size_t index = machine->newest = below(machine, REGISTERS);
    HPy_Close(machine->ctx, machine->registers[index]);
    machine->registers[index] = h;
    machine->roles[index] = role;
}

/* Mostly small, and now and then next to a power of two where the fast table changes its way. */
static HPy_ssize_t some_size(Machine *machine, HPy_ssize_t limit) {
    return one_in(machine, 12) ? limit - 1 + (HPy_ssize_t)below(machine, 3)
                               : (HPy_ssize_t)below(machine, 4);
}

static uint64_t some_integer(Machine *machine) {
    static const int powers[] = {0, 1, 24, 31, 32, 48, 49, 50, 63};
    uint64_t value = (UINT64_C(1) << ONE_OF(machine, powers)) + below(machine, 3) - 1;
    return one_in(machine, 2) ? value : -value;
}

static double some_double(Machine *machine) {
    static const uint64_t patterns[] = {0x0000000000000000, 0x0000000000000001, 0x3FF0000000000000,
                                        0x4000000000000000, 0x7FF0000000000000, 0x7FF8000000000000,
                                        0x7FFC000000000001, 0x7FFFFFFFFFFFFFFF};
    uint64_t bits = one_in(machine, 4) ? next_bits(machine) : ONE_OF(machine, patterns);
    bits |= (uint64_t)one_in(machine, 3) << 63;
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* Valid until the next call. Many of the pieces are not UTF-8. */
static const char *some_text(Machine *machine) {
    static const char *const pieces[] = {"a",
                                         "b",
                                         "\xc3\xa9",
                                         "\xef\xbf\xbf",
                                         "\xf0\x9f\x98\x80",
                                         "\xf4\x8f\xbf\xbf",
                                         "\x80",
                                         "\xc3",
                                         "\xc0\x80",
                                         "\xe0\x9f\xbf",
                                         "\xed\xa0\x80",
                                         "\xf0\x8f\xbf\xbf",
                                         "\xf4\x90\x80\x80",
                                         "\xf8\x90\x80\x80",
                                         "\xe2\x82",
                                         "\xf0\x9f\x98",
                                         "\xdf\xbf\xc2\x80",
                                         "\xe0\xa0\x80\x7f"};
    static const size_t lengths[] = {2, 3, 7, 8, 15, 16, 30000, 32767, 32768, MAX_TEXT};
    size_t length = one_in(machine, 5) ? ONE_OF(machine, lengths) : 0;
    memset(machine->text, 'x', length);
    const char *piece = pieces[below(machine, one_in(machine, 2) ? 2 : COUNT(pieces))];
    strcpy(machine->text + length, one_in(machine, 6) ? "" : piece);
    if (length > 4 && one_in(machine, 4))
        memcpy(machine->text + below(machine, length - 4), piece, strlen(piece));
    return machine->text;
}

#endif
