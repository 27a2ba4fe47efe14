/* Makes str and bytes objects through the journal, and hands out text that is already native. */
#include "journal.h"
#include "known_text.h"
#include "snapshots.h"

#include "utf8.h"

static inline HPy new_short_ascii(HPyContext *ctx, uint64_t low, uint64_t high, size_t size) {
    uint64_t words[] = {low, high};
    HPy h = journal_new(ctx, (NewObject){JOURNAL(NEW_SHORT_ASCII), KIND(STR),
                                         FLAG(HAS_LENGTH) | FLAG(HAS_SHORT_TEXT), 2, words,
                                         sizeof words});
    if (!HPy_IsNull(h)) {
        state_of(ctx)->descriptors[h._i].length = (int64_t)size;
        memcpy(state_of(ctx)->short_texts[h._i].characters, &low, sizeof low);
        memcpy(state_of(ctx)->short_texts[h._i].characters + sizeof low, &high, sizeof high);
    }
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

static IN_LINE HPy new_latin1(HPyContext *ctx, const char *text, size_t size) {
    return journal_new(
        ctx, (NewObject){JOURNAL(NEW_LATIN1), KIND(STR), FLAG(HAS_LENGTH), size, text, size});
}

static HPy new_ascii(HPyContext *ctx, const char *text, size_t size) {
    uint64_t words[2] = {0, 0};
    if (size <= sizeof words && memchr(text, 0, size) == NULL) {
        memcpy(words, text, size);
        return new_short_ascii(ctx, words[0], words[1], size);
    }
    HPy h = new_latin1(ctx, text, size);
    set_short_text(state_of(ctx), h, (Characters){text, size});
    return h;
}

OUT_OF_LINE static HPy new_str(HPyContext *ctx, const char *utf8) {
    size_t size = strlen(utf8);
    if (size > MAX_JOURNALED_BYTES)
        return plain_HPyUnicode_FromString(ctx, utf8);
    if (!is_ascii(utf8, size))
        return new_unicode(ctx, utf8, size);
    return new_ascii(ctx, utf8, size);
}

/* Adds up to a word's ASCII bytes to it, the first lowest, and gives their number. It reads one at
 * a time, since strlen's wide read would stall on bytes that were just written. */
static IN_LINE size_t read_ascii_word(const char *text, uint64_t *word) {
#pragma GCC unroll 8
    for (size_t at = 0; at < sizeof *word; at++) {
        signed char byte = (signed char)text[at];
        if (byte <= 0)
            return at;
        *word |= (uint64_t)byte << 8 * at;
    }
    return sizeof *word;
}

HPy fast_HPyUnicode_FromString(HPyContext *ctx, const char *utf8) {
    if (utf8 == NULL)
        return plain_HPyUnicode_FromString(ctx, utf8);
    uint64_t low = 0, high = 0;
    size_t size = read_ascii_word(utf8, &low);
    if (size == sizeof low)
        size += read_ascii_word(utf8 + size, &high);
    return utf8[size] == '\0' ? new_short_ascii(ctx, low, high, size) : new_str(ctx, utf8);
}

HPy fast_HPyBytes_FromStringAndSize(HPyContext *ctx, const char *bytes, HPy_ssize_t len) {
    size_t size = (size_t)len;
    if (bytes == NULL || size > MAX_JOURNALED_BYTES)
        return plain_HPyBytes_FromStringAndSize(ctx, bytes, len);
    return journal_new(ctx, (NewObject){JOURNAL(NEW_BYTES), KIND(BYTES),
                                        FLAG(HAS_LENGTH) | FLAG(MADE_HERE), size, bytes, size});
}

HPy fast_HPyBytes_FromString(HPyContext *ctx, const char *bytes) {
    if (bytes == NULL)
        return plain_HPyBytes_FromString(ctx, bytes);
    return fast_HPyBytes_FromStringAndSize(ctx, bytes, (HPy_ssize_t)strlen(bytes));
}

static inline bool can_journal(const char *text, HPy_ssize_t size, const char *errors) {
    return text != NULL && (size_t)size <= MAX_JOURNALED_BYTES && errors == NULL;
}

HPy fast_HPyUnicode_DecodeLatin1(HPyContext *ctx, const char *latin1, HPy_ssize_t size,
                                 const char *errors) {
    if (!can_journal(latin1, size, errors))
        return plain_HPyUnicode_DecodeLatin1(ctx, latin1, size, errors);
    return size <= DESCRIPTORS(MAX_SHORT_LENGTH) && is_ascii(latin1, (size_t)size)
               ? new_ascii(ctx, latin1, (size_t)size)
               : new_latin1(ctx, latin1, (size_t)size);
}

HPy fast_HPyUnicode_DecodeASCII(HPyContext *ctx, const char *ascii, HPy_ssize_t size,
                                const char *errors) {
    return can_journal(ascii, size, errors) && is_ascii(ascii, (size_t)size)
               ? new_ascii(ctx, ascii, (size_t)size)
               : plain_HPyUnicode_DecodeASCII(ctx, ascii, size, errors);
}

HPy fast_HPyUnicode_DecodeFSDefaultAndSize(HPyContext *ctx, const char *v, HPy_ssize_t size) {
    return can_journal(v, size, NULL) && is_ascii(v, (size_t)size)
               ? new_ascii(ctx, v, (size_t)size)
               : plain_HPyUnicode_DecodeFSDefaultAndSize(ctx, v, size);
}

/* The known characters of a str may move in a request, so the room for an entry with so many of
 * them comes first. They are unknown afterwards if that has failed, with an error pending. */
static IN_LINE Characters reserve_for_text(HPyContext *ctx, HPy h, size_t size) {
    return reserve_entry(ctx, words_for(size)) ? known_ascii(state_of(ctx), h)
                                               : (Characters){NULL, 0};
}

/* Every one of these encodings leaves ASCII as it is. */
static IN_LINE HPy encode(HPyContext *ctx, HPy h, HPy (*plainly)(HPyContext *, HPy)) {
    Characters text = known_ascii(state_of(ctx), h);
    if (text.bytes == NULL || text.size > MAX_JOURNALED_BYTES)
        return plainly(ctx, h);
    text = reserve_for_text(ctx, h, text.size);
    if (text.bytes == NULL)
        return HPy_NULL;
    HPy bytes = fast_HPyBytes_FromStringAndSize(ctx, text.bytes, (HPy_ssize_t)text.size);
    set_short_text(state_of(ctx), bytes, text);
    return bytes;
}

#define ENCODER(function)                                                                          \
    HPy fast_##function(HPyContext *ctx, HPy h) {                                                  \
        return encode(ctx, h, plain_##function);                                                   \
    }

ENCODER(HPyUnicode_AsASCIIString)
ENCODER(HPyUnicode_AsLatin1String)
ENCODER(HPyUnicode_AsUTF8String)

OUT_OF_LINE static HPy_UCS4 search_for_char(HPyContext *ctx, HPy h, HPy_ssize_t index) {
    Characters text = known_short_utf8(state_of(ctx), h);
    int32_t point = text.bytes == NULL ? -1 : code_point_at(text.bytes, text.size, (size_t)index);
    return point >= 0 ? (HPy_UCS4)point : plain_HPyUnicode_ReadChar(ctx, h, index);
}

HPy_UCS4 fast_HPyUnicode_ReadChar(HPyContext *ctx, HPy h, HPy_ssize_t index) {
    Characters text = known_ascii(state_of(ctx), h);
    return text.bytes != NULL && (size_t)index < text.size ? (HPy_UCS4)text.bytes[index]
                                                           : search_for_char(ctx, h, index);
}

HPy fast_HPyUnicode_Substring(HPyContext *ctx, HPy str, HPy_ssize_t start, HPy_ssize_t end) {
    Characters text = known_ascii(state_of(ctx), str);
    size_t size = (size_t)end - (size_t)start;
    if (text.bytes == NULL || start < 0 || end <= start || (size_t)end > text.size ||
        size > MAX_JOURNALED_BYTES)
        return plain_HPyUnicode_Substring(ctx, str, start, end);
    text = reserve_for_text(ctx, str, size);
    return text.bytes != NULL ? new_ascii(ctx, text.bytes + start, size) : HPy_NULL;
}

/* The C string that an object of that kind has, or can have with no upcall; or else NULL. */
static inline const Text *text_of(RuntimeState *state, HPy h, int kind) {
    Descriptor *descriptor = describe(state, h);
    if (descriptor == NULL || descriptor->kind != kind)
        return NULL;
    if (descriptor->text != NULL) {
        bool is_stale = descriptor->flags & FLAG(IS_MUTABLE) && descriptor->period != state->period;
        return is_stale ? NULL : descriptor->text;
    }
    const char *characters = short_text_of(state, h, descriptor);
    if (characters != NULL && !(descriptor->flags & FLAG(IS_STORED))) {
        descriptor->text = lend_copy(state, characters, (size_t)descriptor->length,
                                     is_temporary(state, descriptor));
        descriptor->flags |= descriptor->text != NULL ? FLAG(HAS_LOAN) : 0;
    }
    return descriptor->text;
}

/* Bytes that serve as text go to Java every time: their C string may not be UTF-8. */
OUT_OF_LINE static const char *own_utf8(HPyContext *ctx, HPy h, HPy_ssize_t *size) {
    const Text *text = text_of(state_of(ctx), h, KIND(STR));
    if (text == NULL)
        return plain_HPyUnicode_AsUTF8AndSize(ctx, h, size);
    if (size != NULL)
        *size = text->size;
    return text->bytes;
}

/* A snapshot is freed with its last handle, so what is borrowed is a copy of its characters. */
OUT_OF_LINE static const char *lend_characters(HPyContext *ctx, Snapshot *snapshot, HPy h,
                                               HPy_ssize_t *size) {
    if (!inherited_flags(state_of(ctx), snapshot->record))
        snapshot->lent = lend_copy(state_of(ctx), snapshot->characters,
                                   (size_t)snapshot->character_count, false);
    if (snapshot->lent == NULL)
        return plain_HPyUnicode_AsUTF8AndSize(ctx, h, size);
    snapshot->characters = snapshot->lent->bytes;
    return fast_HPyUnicode_AsUTF8AndSize(ctx, h, size);
}

const char *fast_HPyUnicode_AsUTF8AndSize(HPyContext *ctx, HPy h, HPy_ssize_t *size) {
    Snapshot *snapshot = snapshot_with(state_of(ctx), h);
    if (snapshot == NULL)
        return own_utf8(ctx, h, size);
    if (snapshot->lent == NULL)
        return lend_characters(ctx, snapshot, h, size);
    const Span *span = &snapshot->spans[place_of(h)];
    if (size != NULL)
        *size = span->size;
    return characters_in(snapshot, span);
}

const char *fast_HPyBytes_AsString(HPyContext *ctx, HPy h) {
    const Text *text = text_of(state_of(ctx), h, KIND(BYTES));
    return text != NULL ? text->bytes : plain_HPyBytes_AsString(ctx, h);
}

const char *fast_HPyBytes_AS_STRING(HPyContext *ctx, HPy h) {
    const Text *text = text_of(state_of(ctx), h, KIND(BYTES));
    return text != NULL ? text->bytes : plain_HPyBytes_AS_STRING(ctx, h);
}
