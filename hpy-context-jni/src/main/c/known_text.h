/* The characters of strs that C can read with no upcall. They are valid until the next upcall, or
 * until the next handle is opened or closed, and are never lent to an extension. */
#ifndef HPY4J_KNOWN_TEXT_H
#define HPY4J_KNOWN_TEXT_H

#include "descriptors.h"

typedef struct {
    const char *bytes; /* NULL if they are unknown */
    size_t size;
} Characters;

/* NULL if it has none. */
static inline const char *short_text_of(RuntimeState *state, HPy h, const Descriptor *descriptor) {
    return descriptor->flags & FLAG(HAS_SHORT_TEXT) ? state->short_texts[h._i].characters : NULL;
}

/* For a new handle, whose length is known. It does nothing if the text is not short. */
static inline void set_short_text(RuntimeState *state, HPy h, Characters text) {
    if (HPy_IsNull(h) || text.size > DESCRIPTORS(MAX_SHORT_LENGTH))
        return;
    memmove(state->short_texts[h._i].characters, text.bytes, text.size);
    state->descriptors[h._i].flags |= FLAG(HAS_SHORT_TEXT);
}

static IN_LINE Characters known_characters(RuntimeState *state, HPy h, bool must_be_ascii) {
    const Snapshot *snapshot = snapshot_with(state, h);
    if (snapshot != NULL) {
        const Span *span = &snapshot->spans[place_of(h)];
        bool serves = span->is_ascii || !must_be_ascii;
        return (Characters){serves ? characters_in(snapshot, span) : NULL, span->size};
    }
    const Descriptor *str = describe(state, h);
    if (!is_exact(str, KIND(STR)))
        return (Characters){NULL, 0};
    const Text *text = str->text;
    if (text == NULL)
        return (Characters){short_text_of(state, h, str), (size_t)str->length};
    bool serves = !must_be_ascii || (str->flags & FLAG(HAS_LENGTH) && str->length == text->size);
    return (Characters){serves ? text->bytes : NULL, (size_t)text->size};
}

/* Of an exact str. */
static inline Characters known_utf8(RuntimeState *state, HPy h) {
    return known_characters(state, h, false);
}

/* Of an exact str that takes less time to go through than a request does. */
static inline Characters known_short_utf8(RuntimeState *state, HPy h) {
    enum { LONGEST_SCANNED = 64 };
    Characters text = known_utf8(state, h);
    return text.size <= LONGEST_SCANNED ? text : (Characters){NULL, 0};
}

/* Of an exact str that is all ASCII. */
static inline Characters known_ascii(RuntimeState *state, HPy h) {
    return known_characters(state, h, true);
}

#endif
