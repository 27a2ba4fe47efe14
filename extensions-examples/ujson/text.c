#include "text.h"

#include <stdlib.h>
#include <string.h>

#include "objects.h"

static bool borrow_bytes(HPyContext *ctx, HPy bytes, Text *text) {
    HPy_ssize_t size = HPyBytes_Size(ctx, bytes);
    if (size < 0) {
        return false;
    }
    *text = (Text){.bytes = HPyBytes_AsString(ctx, bytes), .size = (size_t)size};
    return text->bytes != NULL;
}

/* Consumes `bytes`, which is null if making it failed. */
static bool adopt_bytes(HPyContext *ctx, HPy bytes, Text *text) {
    if (HPy_IsNull(bytes)) {
        return false;
    }
    if (!borrow_bytes(ctx, bytes, text)) {
        HPy_Close(ctx, bytes);
        return false;
    }
    text->copy = bytes;
    return true;
}

static HPy encode_with_surrogates(HPyContext *ctx, HPy str) {
    HPy encoding = HPyUnicode_FromString(ctx, "utf-8");
    if (HPy_IsNull(encoding)) {
        return HPy_NULL;
    }
    HPy bytes = HPy_NULL;
    HPy errors = HPyUnicode_FromString(ctx, "surrogatepass");
    if (!HPy_IsNull(errors)) {
        /* Through the type, so that a subclass cannot answer with other bytes. */
        HPy arguments[] = {ctx->h_UnicodeType, str, encoding, errors};
        bytes = call_method(ctx, "encode", arguments, 4);
        HPy_Close(ctx, errors);
    }
    HPy_Close(ctx, encoding);
    return bytes;
}

bool text_open_str(HPyContext *ctx, HPy str, Text *text) {
    HPy_ssize_t size;
    const char *bytes = HPyUnicode_AsUTF8AndSize(ctx, str, &size);
    if (bytes != NULL) {
        *text = (Text){.bytes = bytes, .size = (size_t)size};
        return true;
    }
    if (!clear_error_if(ctx, ctx->h_UnicodeEncodeError) ||
        !adopt_bytes(ctx, encode_with_surrogates(ctx, str), text)) {
        return false;
    }
    text->has_surrogates = true;
    return true;
}

bool text_open_document(HPyContext *ctx, HPy document, Text *text) {
    if (HPyUnicode_Check(ctx, document)) {
        return text_open_str(ctx, document, text);
    }
    if (HPyBytes_Check(ctx, document)) {
        return borrow_bytes(ctx, document, text);
    }
    /* HPy cannot read a buffer, but it can decode one, and Latin-1 preserves every byte. */
    HPy latin1 = HPyUnicode_FromEncodedObject(ctx, document, "latin-1", "strict");
    if (HPy_IsNull(latin1)) {
        if (clear_error_if(ctx, ctx->h_TypeError)) {
            fail(ctx, ctx->h_TypeError, "Expected string or C-contiguous bytes-like object");
        }
        return false;
    }
    HPy bytes = HPyUnicode_AsLatin1String(ctx, latin1);
    HPy_Close(ctx, latin1);
    return adopt_bytes(ctx, bytes, text);
}

HPy text_decode_bytes(HPyContext *ctx, HPy bytes) {
    return HPyUnicode_FromEncodedObject(ctx, bytes, "utf-8", "surrogatepass");
}

HPy text_new_unusual_str(HPyContext *ctx, const char *utf8, size_t size) {
    HPy bytes = HPyBytes_FromStringAndSize(ctx, utf8, (HPy_ssize_t)size);
    if (HPy_IsNull(bytes)) {
        return HPy_NULL;
    }
    HPy str = text_decode_bytes(ctx, bytes);
    HPy_Close(ctx, bytes);
    return str;
}

static HPy surround(HPyContext *ctx, const char *before, const Text *text, const char *after) {
    size_t before_size = strlen(before);
    size_t after_size = strlen(after);
    size_t size = before_size + text->size + after_size;
    char *joined = malloc(size);
    if (joined == NULL) {
        HPyErr_NoMemory(ctx);
        return HPy_NULL;
    }
    memcpy(joined, before, before_size);
    memcpy(joined + before_size, text->bytes, text->size);
    memcpy(joined + before_size + text->size, after, after_size);
    HPy str = text_new_unusual_str(ctx, joined, size);
    free(joined);
    return str;
}

void text_raise_type_error(HPyContext *ctx, const char *before, HPy subject, const char *after) {
    Text text;
    if (!HPy_IsNull(subject) && text_open_str(ctx, subject, &text)) {
        HPy message = surround(ctx, before, &text, after);
        text_close(ctx, &text);
        if (!HPy_IsNull(message)) {
            HPyErr_SetObject(ctx, ctx->h_TypeError, message);
            HPy_Close(ctx, message);
        }
    }
    HPy_Close(ctx, subject);
}
