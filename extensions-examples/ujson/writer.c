#include "writer.h"

#include <math.h>
#include <stdlib.h>

#include "number_text.h"
#include "objects.h"

enum { INITIAL_CAPACITY = 512 };

bool writer_open(Writer *writer, HPyContext *ctx, const Options *options) {
    *writer = (Writer){.ctx = ctx, .options = options};
    writer_note_verbatim(writer, &options->item_separator);
    writer_note_verbatim(writer, &options->key_separator);
    return writer_grow(writer, INITIAL_CAPACITY);
}

void writer_close(Writer *writer) {
    free(writer->bytes);
}

HPy writer_to_str(Writer *writer) {
    if (writer->unusual) {
        return text_new_unusual_str(writer->ctx, writer->bytes, writer->size);
    }
    return write_bytes(writer, "", 1) ? HPyUnicode_FromString(writer->ctx, writer->bytes)
                                      : HPy_NULL;
}

bool writer_grow(Writer *writer, size_t extra) {
    size_t capacity;
    char *bytes = NULL;
    if (!__builtin_add_overflow(2 * writer->size, extra, &capacity)) {
        bytes = realloc(writer->bytes, capacity);
    }
    if (bytes == NULL) {
        HPyErr_NoMemory(writer->ctx);
        return false;
    }
    writer->bytes = bytes;
    writer->capacity = capacity;
    return true;
}

void writer_note_verbatim(Writer *writer, const Text *text) {
    writer->unusual |= text->has_surrogates || memchr(text->bytes, '\0', text->size) != NULL;
}

bool write_line_break(Writer *writer, int depth) {
    size_t spaces = (size_t)writer->options->indent * (size_t)depth;
    if (!write_word(writer, "\n") || !writer_reserve(writer, spaces)) {
        return false;
    }
    memset(writer->bytes + writer->size, ' ', spaces);
    writer->size += spaces;
    return true;
}

bool write_verbatim(Writer *writer, HPy str) {
    Text text;
    if (!text_open_str(writer->ctx, str, &text)) {
        return false;
    }
    writer_note_verbatim(writer, &text);
    bool written = write_bytes(writer, text.bytes, text.size);
    text_close(writer->ctx, &text);
    return written;
}

static bool write_big_int(Writer *writer, HPy integer) {
    HPyContext *ctx = writer->ctx;
    /* A subclass may have a __str__ that is not a number. */
    HPy plain = HPy_Index(ctx, integer);
    if (HPy_IsNull(plain)) {
        return false;
    }
    HPy digits = HPy_Str(ctx, plain);
    HPy_Close(ctx, plain);
    bool written = !HPy_IsNull(digits) && write_verbatim(writer, digits);
    HPy_Close(ctx, digits);
    return written;
}

bool write_int(Writer *writer, HPy integer) {
    HPyContext *ctx = writer->ctx;
    int64_t value = HPyLong_AsInt64_t(ctx, integer);
    if (value == -1 && HPyErr_Occurred(ctx)) {
        return clear_error_if(ctx, ctx->h_OverflowError) && write_big_int(writer, integer);
    }
    if (!writer_reserve(writer, LONGEST_NUMBER)) {
        return false;
    }
    writer->size = (size_t)(format_integer(writer->bytes + writer->size, value) - writer->bytes);
    return true;
}

bool write_float(Writer *writer, HPy number) {
    HPyContext *ctx = writer->ctx;
    double value = HPyFloat_AsDouble(ctx, number);
    if (value == -1.0 && HPyErr_Occurred(ctx)) {
        return false;
    }
    if (!isfinite(value)) {
        if (!writer->options->allow_nan) {
            return fail(ctx, ctx->h_OverflowError, "Invalid value when encoding double");
        }
        return write_word(writer, isnan(value) ? "NaN" : value > 0 ? "Infinity" : "-Infinity");
    }
    if (!writer_reserve(writer, LONGEST_NUMBER)) {
        return false;
    }
    writer->size = (size_t)(format_float(writer->bytes + writer->size, value) - writer->bytes);
    return true;
}
