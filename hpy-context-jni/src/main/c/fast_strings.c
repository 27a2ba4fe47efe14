/* Makes str and bytes objects through the journal, and hands out text that is already native. */
#include "journal.h"
#include "snapshots.h"
#include "utf8.h"

/* Reads up to a word of text, and no byte beyond it. The first byte is the lowest. */
static inline uint64_t word_of(const char *text, size_t size) {
    const unsigned char *bytes = (const unsigned char *)text;
    if (size >= sizeof(uint32_t)) {
        uint32_t first, last;
        memcpy(&first, bytes, sizeof first);
        memcpy(&last, bytes + size - sizeof last, sizeof last);
        return first | (uint64_t)last << 8 * (size - sizeof last);
    }
    return size == 0
               ? 0
               : bytes[0] | bytes[size / 2] << 8 * (size / 2) | bytes[size - 1] << 8 * (size - 1);
}

static inline HPy new_short_ascii(HPyContext *ctx, uint64_t low, uint64_t high, size_t size) {
    uint64_t words[] = {low, high};
    HPy h = journal_new(ctx, (NewObject){JOURNAL(NEW_SHORT_ASCII), KIND(STR),
                                         DESCRIPTORS(HAS_LENGTH), 2, words, sizeof words});
    if (!HPy_IsNull(h))
        state_of(ctx)->descriptors[h._i].length = (int64_t)size;
    return h;
}

/* Checks and converts the text in one pass, straight to where its entry will have it. */
static HPy new_unicode(HPyContext *ctx, const char *utf8, size_t size) {
    if (!reserve_entry(ctx, words_for(size * sizeof(Utf16Unit))))
        return HPy_NULL;
    ptrdiff_t count = to_utf16(utf8, (Utf16Unit *)next_operands(state_of(ctx)));
    if (count < 0)
        return plain_HPyUnicode_FromString(ctx, utf8);
    size_t bytes = (size_t)count * sizeof(Utf16Unit);
    return journal_new(ctx, (NewObject){JOURNAL(NEW_UTF16), KIND(STR), 0, bytes, NULL, bytes});
}

HPy fast_HPyUnicode_FromString(HPyContext *ctx, const char *utf8) {
    size_t size = utf8 == NULL ? SIZE_MAX : strlen(utf8);
    if (size <= 2 * sizeof(uint64_t)) {
        size_t split = size < sizeof(uint64_t) ? size : sizeof(uint64_t);
        uint64_t low = word_of(utf8, split), high = word_of(utf8 + split, size - split);
        if (((low | high) & NON_ASCII_BITS) == 0)
            return new_short_ascii(ctx, low, high, size);
    }
    if (size > MAX_JOURNALED_BYTES)
        return plain_HPyUnicode_FromString(ctx, utf8);
    if (!is_ascii(utf8, size))
        return new_unicode(ctx, utf8, size);
    return journal_new(
        ctx, (NewObject){JOURNAL(NEW_ASCII), KIND(STR), DESCRIPTORS(HAS_LENGTH), size, utf8, size});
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
    return descriptor != NULL && descriptor->kind == kind && !(descriptor->flags & HAS_NODE)
               ? descriptor->text
               : NULL;
}

/* Bytes that serve as text go to Java every time: their C string may not be UTF-8. */
const char *fast_HPyUnicode_AsUTF8AndSize(HPyContext *ctx, HPy h, HPy_ssize_t *size) {
    const Descriptor *descriptor = describe(state_of(ctx), h);
    if (is_exact(descriptor, KIND(STR)) && descriptor->flags & HAS_NODE) {
        snapshot_of(descriptor->node)->has_lent_text = true;
        if (size != NULL)
            *size = descriptor->node->length;
        return ((const TextNode *)descriptor->node)->bytes;
    }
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
