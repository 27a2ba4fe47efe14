/* Makes str and bytes objects through the journal, and hands out text that is already native. */
#include "journal.h"
#include "utf8.h"

HPy fast_HPyUnicode_FromString(HPyContext *ctx, const char *utf8) {
    size_t size = utf8 == NULL ? SIZE_MAX : strlen(utf8);
    TextForm form = size <= MAX_JOURNALED_BYTES ? classify_text(utf8, size) : TEXT_IS_MALFORMED;
    if (form == TEXT_IS_ASCII)
        return journal_new(ctx, (NewObject){JOURNAL(NEW_ASCII), KIND(STR), DESCRIPTORS(HAS_LENGTH),
                                            size, utf8, size});
    if (form == TEXT_IS_UTF8)
        return journal_new(ctx, (NewObject){JOURNAL(NEW_UTF8), KIND(STR), 0, size, utf8, size});
    return plain_HPyUnicode_FromString(ctx, utf8);
}

HPy fast_HPyBytes_FromStringAndSize(HPyContext *ctx, const char *bytes, HPy_ssize_t len) {
    size_t size = (size_t)len;
    if (bytes == NULL || size > MAX_JOURNALED_BYTES)
        return plain_HPyBytes_FromStringAndSize(ctx, bytes, len);
    return journal_new(ctx, (NewObject){JOURNAL(NEW_BYTES), KIND(BYTES), DESCRIPTORS(HAS_LENGTH),
                                        size, bytes, size});
}

HPy fast_HPyBytes_FromString(HPyContext *ctx, const char *bytes) {
    if (bytes == NULL)
        return plain_HPyBytes_FromString(ctx, bytes);
    return fast_HPyBytes_FromStringAndSize(ctx, bytes, (HPy_ssize_t)strlen(bytes));
}

static const Text *text_of(HPyContext *ctx, HPy h, int kind) {
    const Descriptor *descriptor = describe(state_of(ctx), h);
    return descriptor != NULL && descriptor->kind == kind ? descriptor->text : NULL;
}

/* Bytes that serve as text go to Java every time: their C string may not be UTF-8. */
const char *fast_HPyUnicode_AsUTF8AndSize(HPyContext *ctx, HPy h, HPy_ssize_t *size) {
    const Text *text = text_of(ctx, h, KIND(STR));
    if (text == NULL)
        return plain_HPyUnicode_AsUTF8AndSize(ctx, h, size);
    if (size != NULL)
        *size = text->size;
    return text->bytes;
}

const char *fast_HPyBytes_AsString(HPyContext *ctx, HPy h) {
    const Text *text = text_of(ctx, h, KIND(BYTES));
    return text != NULL ? text->bytes : plain_HPyBytes_AsString(ctx, h);
}

const char *fast_HPyBytes_AS_STRING(HPyContext *ctx, HPy h) {
    const Text *text = text_of(ctx, h, KIND(BYTES));
    return text != NULL ? text->bytes : plain_HPyBytes_AS_STRING(ctx, h);
}
