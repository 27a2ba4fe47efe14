#include "decoder.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "reader.h"
#include "text.h"

enum { NESTING_LIMIT = 1024 };

/* ujson's wording. */
static const char BAD_OBJECT[] = "Unexpected character in found when decoding object value";
static const char ARRAY_TRAILING_COMMA[] =
    "Unexpected character found when decoding array value (1)";
static const char BAD_ARRAY[] = "Unexpected character found when decoding array value (2)";

/* An array or object whose closing bracket is still to come. It owns its handles. */
typedef struct {
    HPy container;
    HPy key; /* Null unless the next value belongs to it. */
    char closer;
} Level;

/* Nesting is kept on the heap, because the calling thread's stack may be small. */
typedef struct {
    Reader reader;
    Level *levels;
    int depth;
} Decoder;

typedef enum { FAILED, NEEDS_VALUE, HAS_VALUE } Step;

static inline char peek_token(Reader *reader) {
    char *cursor = reader->cursor;
    while (*cursor == ' ' || *cursor == '\n' || *cursor == '\t' || *cursor == '\r') {
        cursor++;
    }
    reader->cursor = cursor;
    return *cursor;
}

static Step fail_step(Reader *reader, const char *message) {
    reader_fail(reader, message);
    return FAILED;
}

static inline bool skip_word(Reader *reader, const char *word, const char *message) {
    size_t length = strlen(word);
    if (strncmp(reader->cursor, word, length) != 0) {
        reader_fail(reader, message);
        return false;
    }
    reader->cursor += length;
    return true;
}

#define SKIP_WORD(reader, word)                                                                    \
    skip_word(reader, word, "Unexpected character found when decoding '" word "'")

static HPy read_scalar(Reader *reader) {
    HPyContext *ctx = reader->ctx;
    switch (*reader->cursor) {
    case '"':
        return read_string(reader);
    case 't':
        return SKIP_WORD(reader, "true") ? HPy_Dup(ctx, ctx->h_True) : HPy_NULL;
    case 'f':
        return SKIP_WORD(reader, "false") ? HPy_Dup(ctx, ctx->h_False) : HPy_NULL;
    case 'n':
        return SKIP_WORD(reader, "null") ? HPy_Dup(ctx, ctx->h_None) : HPy_NULL;
    case 'N':
        return SKIP_WORD(reader, "NaN") ? HPyFloat_FromDouble(ctx, NAN) : HPy_NULL;
    case 'I':
        return SKIP_WORD(reader, "Infinity") ? HPyFloat_FromDouble(ctx, INFINITY) : HPy_NULL;
    case '-':
        if (reader->cursor[1] == 'I') {
            return SKIP_WORD(reader, "-Infinity") ? HPyFloat_FromDouble(ctx, -INFINITY) : HPy_NULL;
        }
        return read_number(reader);
    default:
        return *reader->cursor >= '0' && *reader->cursor <= '9'
                   ? read_number(reader)
                   : reader_fail(reader, "Expected object or value");
    }
}

/* Reads a scalar or an empty container into `value`, or else opens a level. */
static Step begin_value(Decoder *decoder, HPy *value) {
    Reader *reader = &decoder->reader;
    char opener = peek_token(reader);
    if (opener != '[' && opener != '{') {
        *value = read_scalar(reader);
        return HPy_IsNull(*value) ? FAILED : HAS_VALUE;
    }
    if (decoder->depth == NESTING_LIMIT) {
        return fail_step(reader, "Reached object decoding depth limit");
    }
    HPy container = opener == '[' ? HPyList_New(reader->ctx, 0) : HPyDict_New(reader->ctx);
    if (HPy_IsNull(container)) {
        return FAILED;
    }
    char closer = opener == '[' ? ']' : '}';
    reader->cursor++;
    if (peek_token(reader) == closer) {
        reader->cursor++;
        *value = container;
        return HAS_VALUE;
    }
    decoder->levels[decoder->depth++] = (Level){.container = container, .closer = closer};
    return NEEDS_VALUE;
}

static Step take_key(Reader *reader, Level *level, HPy key) {
    level->key = key;
    if (!HPyUnicode_Check(reader->ctx, key)) {
        return fail_step(reader, "Key name of object must be 'string' when decoding 'object'");
    }
    if (peek_token(reader) != ':') {
        return fail_step(reader, "No ':' found when decoding object value");
    }
    reader->cursor++;
    return NEEDS_VALUE;
}

/* Consumes `value` into the innermost level. If that ends the level, its container is the new
 * `value`. */
static Step place_value(Decoder *decoder, HPy *value) {
    Reader *reader = &decoder->reader;
    HPyContext *ctx = reader->ctx;
    Level *level = &decoder->levels[decoder->depth - 1];
    bool in_array = level->closer == ']';
    int status;
    if (in_array) {
        status = HPyList_Append(ctx, level->container, *value);
    } else if (HPy_IsNull(level->key)) {
        return take_key(reader, level, *value);
    } else {
        status = HPy_SetItem(ctx, level->container, level->key, *value);
        HPy_Close(ctx, level->key);
        level->key = HPy_NULL;
    }
    HPy_Close(ctx, *value);
    if (status < 0) {
        return FAILED;
    }
    char token = peek_token(reader);
    reader->cursor++;
    if (token == level->closer) {
        *value = level->container;
        decoder->depth--;
        return HAS_VALUE;
    }
    if (token != ',') {
        return fail_step(reader, in_array ? BAD_ARRAY : BAD_OBJECT);
    }
    if (peek_token(reader) == level->closer) {
        return fail_step(reader, in_array ? ARRAY_TRAILING_COMMA : BAD_OBJECT);
    }
    return NEEDS_VALUE;
}

static HPy read_document(Decoder *decoder, const char *end) {
    Reader *reader = &decoder->reader;
    HPy value = HPy_NULL;
    Step step = NEEDS_VALUE;
    while (step == NEEDS_VALUE) {
        step = begin_value(decoder, &value);
        while (step == HAS_VALUE && decoder->depth > 0) {
            step = place_value(decoder, &value);
        }
    }
    if (step == FAILED) {
        for (int index = 0; index < decoder->depth; index++) {
            HPy_Close(reader->ctx, decoder->levels[index].key);
            HPy_Close(reader->ctx, decoder->levels[index].container);
        }
        return HPy_NULL;
    }
    peek_token(reader);
    if (reader->cursor != end) {
        HPy_Close(reader->ctx, value);
        return reader_fail(reader, "Trailing data");
    }
    return value;
}

HPy decode_document(HPyContext *ctx, HPy document) {
    Text text;
    if (!text_open_document(ctx, document, &text)) {
        return HPy_NULL;
    }
    HPy value = HPy_NULL;
    char *copy = malloc(text.size + READER_PADDING);
    /* Each level takes a byte of the document, so a short one needs few. */
    Level *levels =
        malloc(sizeof(Level) * (text.size < NESTING_LIMIT ? text.size + 1 : NESTING_LIMIT));
    if (copy == NULL || levels == NULL) {
        HPyErr_NoMemory(ctx);
    } else {
        memcpy(copy, text.bytes, text.size);
        memset(copy + text.size, 0, READER_PADDING);
        Decoder decoder = {.reader = {.ctx = ctx, .cursor = copy}, .levels = levels};
        value = read_document(&decoder, copy + text.size);
    }
    free(levels);
    free(copy);
    text_close(ctx, &text);
    return value;
}
