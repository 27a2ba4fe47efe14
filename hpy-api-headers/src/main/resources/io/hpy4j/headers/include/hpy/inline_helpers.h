/* API functions that are one call to the context's table under another name or type. */

/* HPy has a header of this name too, so an extension may include it first. */
#include "../hpy.h"

#ifndef HPY_INLINE_HELPERS_H
#define HPY_INLINE_HELPERS_H

/* Ends the process with `message`. */
_HPy_NO_RETURN static inline void HPy_FatalError(HPyContext *ctx, const char *message) {
    ctx->ctx_FatalError(ctx, message);
    abort();
}

/* These two carry a handle through a `void *` parameter. Neither opens nor closes it. */

static inline void *HPy_AsVoidP(HPy h) {
    return (void *)h._i;
}

static inline HPy HPy_FromVoidP(void *p) {
    HPy h = {(intptr_t)p};
    return h;
}

/* These two raise `h_type` for the current `errno` and return HPy_NULL. */

static inline HPy HPyErr_SetFromErrno(HPyContext *ctx, HPy h_type) {
    return HPyErr_SetFromErrnoWithFilenameObjects(ctx, h_type, HPy_NULL, HPy_NULL);
}

static inline HPy HPyErr_SetFromErrnoWithFilenameObject(HPyContext *ctx, HPy h_type, HPy filename) {
    return HPyErr_SetFromErrnoWithFilenameObjects(ctx, h_type, filename, HPy_NULL);
}

static inline int HPy_DelAttr(HPyContext *ctx, HPy obj, HPy name) {
    return HPy_SetAttr(ctx, obj, name, HPy_NULL);
}

static inline int HPy_DelAttr_s(HPyContext *ctx, HPy obj, const char *utf8_name) {
    return HPy_SetAttr_s(ctx, obj, utf8_name, HPy_NULL);
}

static inline HPy HPyBool_FromLong(HPyContext *ctx, long v) {
    return HPyBool_FromBool(ctx, v != 0);
}

/* The table knows fixed widths only. The Mask forms wrap around where the others overflow. */

static_assert(sizeof(long) == 8 && sizeof(long long) == 8, "HPy4J needs a 64-bit long");

static inline HPy HPyLong_FromLong(HPyContext *ctx, long value) {
    return HPyLong_FromInt64_t(ctx, value);
}

static inline long HPyLong_AsLong(HPyContext *ctx, HPy h) {
    return HPyLong_AsInt64_t(ctx, h);
}

static inline HPy HPyLong_FromUnsignedLong(HPyContext *ctx, unsigned long value) {
    return HPyLong_FromUInt64_t(ctx, value);
}

static inline unsigned long HPyLong_AsUnsignedLong(HPyContext *ctx, HPy h) {
    return HPyLong_AsUInt64_t(ctx, h);
}

static inline unsigned long HPyLong_AsUnsignedLongMask(HPyContext *ctx, HPy h) {
    return HPyLong_AsUInt64_tMask(ctx, h);
}

static inline HPy HPyLong_FromLongLong(HPyContext *ctx, long long value) {
    return HPyLong_FromInt64_t(ctx, value);
}

static inline long long HPyLong_AsLongLong(HPyContext *ctx, HPy h) {
    return HPyLong_AsInt64_t(ctx, h);
}

static inline HPy HPyLong_FromUnsignedLongLong(HPyContext *ctx, unsigned long long value) {
    return HPyLong_FromUInt64_t(ctx, value);
}

static inline unsigned long long HPyLong_AsUnsignedLongLong(HPyContext *ctx, HPy h) {
    return HPyLong_AsUInt64_t(ctx, h);
}

static inline unsigned long long HPyLong_AsUnsignedLongLongMask(HPyContext *ctx, HPy h) {
    return HPyLong_AsUInt64_tMask(ctx, h);
}

/* The parts of a capsule. A getter returns NULL, and a setter -1, with an error set. */

static inline void *HPyCapsule_GetPointer(HPyContext *ctx, HPy capsule, const char *utf8_name) {
    return HPyCapsule_Get(ctx, capsule, HPyCapsule_key_Pointer, utf8_name);
}

static inline const char *HPyCapsule_GetName(HPyContext *ctx, HPy capsule) {
    return (const char *)HPyCapsule_Get(ctx, capsule, HPyCapsule_key_Name, NULL);
}

static inline void *HPyCapsule_GetContext(HPyContext *ctx, HPy capsule) {
    return HPyCapsule_Get(ctx, capsule, HPyCapsule_key_Context, NULL);
}

static inline int HPyCapsule_SetPointer(HPyContext *ctx, HPy capsule, void *pointer) {
    return HPyCapsule_Set(ctx, capsule, HPyCapsule_key_Pointer, pointer);
}

/* The name is not copied, so it must outlive the capsule. */
static inline int HPyCapsule_SetName(HPyContext *ctx, HPy capsule, const char *utf8_name) {
    return HPyCapsule_Set(ctx, capsule, HPyCapsule_key_Name, (void *)(uintptr_t)utf8_name);
}

static inline int HPyCapsule_SetContext(HPyContext *ctx, HPy capsule, void *context) {
    return HPyCapsule_Set(ctx, capsule, HPyCapsule_key_Context, context);
}

static inline int HPyCapsule_SetDestructor(HPyContext *ctx, HPy capsule,
                                           HPyCapsule_Destructor *destructor) {
    return HPyCapsule_Set(ctx, capsule, HPyCapsule_key_Destructor, destructor);
}

#endif
