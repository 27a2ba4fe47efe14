/* HPy_BuildValue. */
#include "hpy.h"

#define IN_FORMAT " in the format string passed to HPy_BuildValue"

typedef struct {
    HPyContext *ctx;
    const char *code; /* the next character of the format */
    va_list values;
} Builder;

/* The caller's own handles go into containers as they are, which saves a Dup and a Close each. */
typedef struct {
    HPy handle; /* HPy_NULL after an error */
    bool borrowed;
} Item;

static Item build_item(Builder *builder);

static Item owned(HPy handle) {
    return (Item){handle, false};
}

static void release(HPyContext *ctx, Item item) {
    if (!item.borrowed && !HPy_IsNull(item.handle)) {
        HPy_Close(ctx, item.handle);
    }
}

/* Reading the format. */

static char closer_of(char opener) {
    return opener == '(' ? ')' : opener == '[' ? ']' : opener == '{' ? '}' : '\0';
}

static bool is_closer(char code) {
    return code == ')' || code == ']' || code == '}';
}

/* Returns the end of the code or bracketed group at `start`, or NULL if its brackets do not pair.
 */
static const char *skip_item(const char *start) {
    char closer = closer_of(*start);
    if (closer == '\0') {
        return *start == '\0' || is_closer(*start) ? NULL : start + 1;
    }
    const char *next = start + 1;
    while (next != NULL && *next != closer) {
        next = skip_item(next);
    }
    return next == NULL ? NULL : next + 1;
}

/* Counts the items before `closer`, or raises and returns -1. */
static HPy_ssize_t count_items(const Builder *builder, char closer) {
    HPy_ssize_t count = 0;
    for (const char *code = builder->code; *code != closer;) {
        const char *next = skip_item(code);
        if (next == NULL) {
            HPyErr_Format(builder->ctx, builder->ctx->h_SystemError, "unmatched '%c'" IN_FORMAT,
                          *code);
            return -1;
        }
        count += *code != ',' && *code != ' ';
        code = next;
    }
    return count;
}

/* Passes any spaces, then `expected` if it is next. */
static bool consume(Builder *builder, char expected) {
    builder->code += strspn(builder->code, " ");
    if (*builder->code != expected) {
        return false;
    }
    builder->code += expected != '\0';
    return true;
}

static bool fail(const Builder *builder, const char *message) {
    HPyErr_SetString(builder->ctx, builder->ctx->h_SystemError, message);
    return false;
}

/* Containers. */

static HPy list_from_array(HPyContext *ctx, const HPy *items, HPy_ssize_t count) {
    HPyListBuilder list = HPyListBuilder_New(ctx, count);
    for (HPy_ssize_t i = 0; i < count; i++) {
        HPyListBuilder_Set(ctx, list, i, items[i]);
    }
    return HPyListBuilder_Build(ctx, list);
}

/* Builds the items before `closer`: a list for ']', a tuple for ')', and for the end of the format
 * None, its only item or a tuple. */
static HPy build_sequence(Builder *builder, char closer) {
    HPyContext *ctx = builder->ctx;
    HPy_ssize_t capacity = count_items(builder, closer);
    if (capacity < 0) {
        return HPy_NULL;
    }
    Item items[capacity + 1];
    HPy handles[capacity + 1];
    handles[0] = HPy_NULL;
    HPy_ssize_t count = 0;
    bool ok = true;
    while (ok && !consume(builder, closer)) {
        items[count] = build_item(builder);
        handles[count] = items[count].handle;
        ok = !HPy_IsNull(handles[count++]);
        if (ok) {
            consume(builder, ',');
        }
    }
    if (ok && closer == '\0' && count <= 1) {
        return count == 0          ? HPy_Dup(ctx, ctx->h_None)
               : items[0].borrowed ? HPy_Dup(ctx, handles[0])
                                   : handles[0];
    }
    HPy result = HPy_NULL;
    if (ok) {
        result = closer == ']' ? list_from_array(ctx, handles, count)
                               : HPyTuple_FromArray(ctx, handles, count);
    }
    for (HPy_ssize_t i = 0; i < count; i++) {
        release(ctx, items[i]);
    }
    return result;
}

static bool add_entry(Builder *builder, HPy dict) {
    HPyContext *ctx = builder->ctx;
    if (consume(builder, ',')) {
        return fail(builder, "unexpected ','" IN_FORMAT);
    }
    Item key = build_item(builder);
    Item value = owned(HPy_NULL);
    if (!HPy_IsNull(key.handle) &&
        (consume(builder, ':') || fail(builder, "missing ':'" IN_FORMAT))) {
        value = build_item(builder);
    }
    bool ok = !HPy_IsNull(value.handle) && HPy_SetItem(ctx, dict, key.handle, value.handle) == 0;
    release(ctx, key);
    release(ctx, value);
    return ok;
}

static HPy build_dict(Builder *builder) {
    HPy dict = HPyDict_New(builder->ctx);
    bool ok = !HPy_IsNull(dict);
    while (ok && !consume(builder, '}')) {
        ok = add_entry(builder, dict) && (consume(builder, ',') || *builder->code == '}' ||
                                          fail(builder, "missing ','" IN_FORMAT));
    }
    if (!ok) {
        HPy_Close(builder->ctx, dict);
        return HPy_NULL;
    }
    return dict;
}

/* Single values. */

static Item build_string(Builder *builder) {
    const char *utf8 = va_arg(builder->values, const char *);
    return utf8 == NULL ? (Item){builder->ctx->h_None, true}
                        : owned(HPyUnicode_FromString(builder->ctx, utf8));
}

/* HPy_NULL usually comes from a call that failed, whose error says more than ours would. */
static Item borrow_handle(Builder *builder) {
    HPy handle = va_arg(builder->values, HPy);
    if (HPy_IsNull(handle) && !HPyErr_Occurred(builder->ctx)) {
        fail(builder, "HPy_NULL object passed to HPy_BuildValue");
    }
    return (Item){handle, true};
}

static Item build_item(Builder *builder) {
    HPyContext *ctx = builder->ctx;
    builder->code += strspn(builder->code, " ");
    char code = *builder->code++;
    switch (code) {
    case '(':
    case '[':
        return owned(build_sequence(builder, closer_of(code)));
    case '{':
        return owned(build_dict(builder));
    case 'i':
        return owned(HPyLong_FromLong(ctx, va_arg(builder->values, int)));
    case 'I':
        return owned(HPyLong_FromLong(ctx, va_arg(builder->values, unsigned int)));
    case 'l':
        return owned(HPyLong_FromLong(ctx, va_arg(builder->values, long)));
    case 'k':
        return owned(HPyLong_FromUnsignedLong(ctx, va_arg(builder->values, unsigned long)));
    case 'L':
        return owned(HPyLong_FromLongLong(ctx, va_arg(builder->values, long long)));
    case 'K':
        return owned(
            HPyLong_FromUnsignedLongLong(ctx, va_arg(builder->values, unsigned long long)));
    case 'n':
        return owned(HPyLong_FromSsize_t(ctx, va_arg(builder->values, HPy_ssize_t)));
    case 'f':
    case 'd':
        return owned(HPyFloat_FromDouble(ctx, va_arg(builder->values, double)));
    case 's':
        return build_string(builder);
    case 'O':
    case 'S':
        return borrow_handle(builder);
    case 'N':
        fail(builder, "HPy_BuildValue does not support the 'N' formatting unit. Use 'O', and close "
                      "the handle afterwards.");
        return owned(HPy_NULL);
    default:
        return owned(HPyErr_Format(ctx, ctx->h_SystemError, "bad format char '%c'" IN_FORMAT,
                                   (unsigned char)code));
    }
}

HPy HPy_BuildValue(HPyContext *ctx, const char *fmt, ...) {
    Builder builder = {.ctx = ctx, .code = fmt};
    va_start(builder.values, fmt);
    HPy result = build_sequence(&builder, '\0');
    va_end(builder.values);
    return result;
}
