#include "encoder.h"

#include <stdlib.h>

#include "conversion.h"
#include "objects.h"
#include "writer.h"

enum {
    /* How many containers may enclose a value. This also stops a cycle. */
    NESTING_LIMIT = 1024,
    /* How many times in a row `default` is called for one value. */
    DEFAULT_CALL_LIMIT = 3,
};

/* A container that is partly written. It owns its handles. */
typedef struct {
    HPy sequence; /* A list, a tuple, or a dict's keys. */
    HPy dict;     /* Null for an array. */
    HPy_ssize_t length;
    HPy_ssize_t next_index;
} Level;

/* Nesting is kept on the heap, because the calling thread's stack may be small. Functions that
 * return false have set an error. */
typedef struct {
    Writer writer;
    HPy dict_type;
    Level *levels;
    int depth;
    int capacity;
} Encoder;

typedef enum { FAILED, ACCEPTED, UNKNOWN_TYPE } Outcome;

static inline Outcome accepted_if(bool succeeded) {
    return succeeded ? ACCEPTED : FAILED;
}

HPyGlobal dict_type;

bool encoder_prepare(HPyContext *ctx) {
    HPy dict = HPyDict_New(ctx);
    HPy type = HPy_IsNull(dict) ? HPy_NULL : HPy_Type(ctx, dict);
    HPy_Close(ctx, dict);
    if (HPy_IsNull(type)) {
        return false;
    }
    HPyGlobal_Store(ctx, &dict_type, type);
    HPy_Close(ctx, type);
    return true;
}

static bool reserve_level(Encoder *encoder) {
    if (encoder->depth < encoder->capacity) {
        return true;
    }
    int capacity = 2 * encoder->capacity + 8;
    Level *levels = realloc(encoder->levels, (size_t)capacity * sizeof(Level));
    if (levels == NULL) {
        HPyErr_NoMemory(encoder->writer.ctx);
        return false;
    }
    encoder->levels = levels;
    encoder->capacity = capacity;
    return true;
}

static void pop_level(Encoder *encoder) {
    Level *level = &encoder->levels[--encoder->depth];
    HPy_Close(encoder->writer.ctx, level->sequence);
    if (!HPy_IsNull(level->dict)) {
        HPy_Close(encoder->writer.ctx, level->dict);
    }
}

static bool sort_keys(HPyContext *ctx, HPy keys) {
    HPy none = call_method(ctx, "sort", &keys, 1);
    if (HPy_IsNull(none)) {
        return clear_error_if(ctx, ctx->h_TypeError) &&
               fail(ctx, ctx->h_ValueError, "unorderable keys");
    }
    HPy_Close(ctx, none);
    return true;
}

/* A subclass such as OrderedDict keeps an order of its own, which only iterating it shows. */
static HPy keys_of(Encoder *encoder, HPy dict) {
    HPyContext *ctx = encoder->writer.ctx;
    HPy type = HPy_Type(ctx, dict);
    if (HPy_IsNull(type)) {
        return HPy_NULL;
    }
    bool is_exact = HPy_Is(ctx, type, encoder->dict_type);
    HPy_Close(ctx, type);
    return is_exact ? HPyDict_Keys(ctx, dict) : HPy_Call(ctx, ctx->h_ListType, &dict, 1, HPy_NULL);
}

static bool open_container(Encoder *encoder, HPy container, bool is_dict) {
    Writer *writer = &encoder->writer;
    HPyContext *ctx = writer->ctx;
    if (!reserve_level(encoder)) {
        return false;
    }
    HPy sequence = is_dict ? keys_of(encoder, container) : HPy_Dup(ctx, container);
    if (HPy_IsNull(sequence)) {
        return false;
    }
    Level *level = &encoder->levels[encoder->depth++];
    *level = (Level){.sequence = sequence, .dict = is_dict ? HPy_Dup(ctx, container) : HPy_NULL};
    if (is_dict && writer->options->sort_keys && !sort_keys(ctx, sequence)) {
        return false;
    }
    level->length = HPy_Length(ctx, sequence);
    return level->length >= 0 && write_bytes(writer, is_dict ? "{" : "[", 1);
}

static inline bool break_line(Writer *writer, int depth) {
    return writer->options->indent <= 0 || write_line_break(writer, depth);
}

static bool close_container(Encoder *encoder) {
    const Level *level = &encoder->levels[encoder->depth - 1];
    const char *closer = HPy_IsNull(level->dict) ? "]" : "}";
    bool empty = level->length == 0;
    pop_level(encoder);
    return (empty || break_line(&encoder->writer, encoder->depth)) &&
           write_bytes(&encoder->writer, closer, 1);
}

/* Consumes `str`, which is null if making it failed. */
static bool write_new_string(Writer *writer, HPy str) {
    bool written = !HPy_IsNull(str) && write_string(writer, str);
    HPy_Close(writer->ctx, str);
    return written;
}

static bool write_bytes_value(Writer *writer, HPy bytes) {
    HPyContext *ctx = writer->ctx;
    if (!writer->options->reject_bytes) {
        return write_new_string(writer, text_decode_bytes(ctx, bytes));
    }
    HPy shown = HPyUnicode_FromEncodedObject(ctx, bytes, "utf-8", "replace");
    text_raise_type_error(ctx, "reject_bytes is on and '", shown, "' is bytes");
    return false;
}

static bool write_key(Writer *writer, HPy key) {
    HPyContext *ctx = writer->ctx;
    if (HPyUnicode_Check(ctx, key)) {
        return write_string(writer, key);
    }
    if (HPy_Is(ctx, key, ctx->h_None)) {
        return write_word(writer, "\"null\"");
    }
    return write_new_string(writer, HPyBytes_Check(ctx, key) ? text_decode_bytes(ctx, key)
                                                             : HPy_Str(ctx, key));
}

/* Writes a scalar, or opens a level for a container. */
static Outcome begin_builtin(Encoder *encoder, HPy value) {
    Writer *writer = &encoder->writer;
    HPyContext *ctx = writer->ctx;
    if (HPyUnicode_Check(ctx, value)) {
        return accepted_if(write_string(writer, value));
    }
    if (HPy_Is(ctx, value, ctx->h_True)) {
        return accepted_if(write_word(writer, "true"));
    }
    if (HPy_Is(ctx, value, ctx->h_False)) {
        return accepted_if(write_word(writer, "false"));
    }
    if (HPy_Is(ctx, value, ctx->h_None)) {
        return accepted_if(write_word(writer, "null"));
    }
    if (HPy_TypeCheck(ctx, value, ctx->h_LongType)) {
        return accepted_if(write_int(writer, value));
    }
    if (HPy_TypeCheck(ctx, value, ctx->h_FloatType)) {
        return accepted_if(write_float(writer, value));
    }
    if (HPyDict_Check(ctx, value)) {
        return accepted_if(open_container(encoder, value, true));
    }
    if (HPyList_Check(ctx, value) || HPyTuple_Check(ctx, value)) {
        return accepted_if(open_container(encoder, value, false));
    }
    if (HPyBytes_Check(ctx, value)) {
        return accepted_if(write_bytes_value(writer, value));
    }
    return UNKNOWN_TYPE;
}

static Outcome begin_converted(Encoder *encoder, HPy value) {
    HPy converted;
    Outcome outcome = FAILED;
    switch (convert_object(encoder->writer.ctx, value, &converted)) {
    case CONVERSION_FAILED:
        return FAILED;
    case NOT_CONVERTIBLE:
        return UNKNOWN_TYPE;
    case CONVERTED_TO_VALUE:
        outcome = begin_builtin(encoder, converted);
        break;
    case CONVERTED_TO_JSON:
        outcome = accepted_if(write_verbatim(&encoder->writer, converted));
        break;
    }
    HPy_Close(encoder->writer.ctx, converted);
    return outcome;
}

static HPy call_default(Writer *writer, HPy value, int earlier_calls) {
    HPyContext *ctx = writer->ctx;
    HPy function = writer->options->default_function;
    if (HPy_IsNull(function)) {
        text_raise_type_error(ctx, "", HPy_Repr(ctx, value), " is not JSON serializable");
        return HPy_NULL;
    }
    if (earlier_calls == DEFAULT_CALL_LIMIT) {
        fail(ctx, ctx->h_TypeError, "maximum recursion depth exceeded");
        return HPy_NULL;
    }
    return HPy_Call(ctx, function, &value, 1, HPy_NULL);
}

/* Consumes `value`, which is null if getting it failed. */
static bool begin_value(Encoder *encoder, HPy value) {
    for (int default_calls = 0; !HPy_IsNull(value); default_calls++) {
        Outcome outcome = begin_builtin(encoder, value);
        if (outcome == UNKNOWN_TYPE) {
            outcome = begin_converted(encoder, value);
        }
        if (outcome != UNKNOWN_TYPE) {
            HPy_Close(encoder->writer.ctx, value);
            return outcome == ACCEPTED;
        }
        HPy replacement = call_default(&encoder->writer, value, default_calls);
        HPy_Close(encoder->writer.ctx, value);
        value = replacement;
    }
    return false;
}

/* Writes all that precedes the level's next value, and returns a new handle to that value. */
static HPy advance(Encoder *encoder, Level *level) {
    Writer *writer = &encoder->writer;
    HPyContext *ctx = writer->ctx;
    const Text *comma = &writer->options->item_separator;
    const Text *colon = &writer->options->key_separator;
    if (encoder->depth > NESTING_LIMIT) {
        fail(ctx, ctx->h_OverflowError, "Maximum recursion level reached");
        return HPy_NULL;
    }
    if ((level->next_index > 0 && !write_bytes(writer, comma->bytes, comma->size)) ||
        !break_line(writer, encoder->depth)) {
        return HPy_NULL;
    }
    HPy item = HPy_GetItem_i(ctx, level->sequence, level->next_index++);
    if (HPy_IsNull(item) || HPy_IsNull(level->dict)) {
        return item;
    }
    HPy value = HPy_NULL;
    if (write_key(writer, item) && write_bytes(writer, colon->bytes, colon->size)) {
        value = HPy_GetItem(ctx, level->dict, item);
    }
    HPy_Close(ctx, item);
    return value;
}

HPy encode_document(HPyContext *ctx, HPy value, const Options *options) {
    Encoder encoder = {.levels = NULL};
    if (!writer_open(&encoder.writer, ctx, options)) {
        return HPy_NULL;
    }
    encoder.dict_type = HPyGlobal_Load(ctx, dict_type);
    bool succeeded = begin_value(&encoder, HPy_Dup(ctx, value));
    while (succeeded && encoder.depth > 0) {
        Level *level = &encoder.levels[encoder.depth - 1];
        succeeded = level->next_index < level->length
                        ? begin_value(&encoder, advance(&encoder, level))
                        : close_container(&encoder);
    }
    while (encoder.depth > 0) {
        pop_level(&encoder);
    }
    free(encoder.levels);
    HPy_Close(ctx, encoder.dict_type);
    HPy document = succeeded ? writer_to_str(&encoder.writer) : HPy_NULL;
    writer_close(&encoder.writer);
    return document;
}
