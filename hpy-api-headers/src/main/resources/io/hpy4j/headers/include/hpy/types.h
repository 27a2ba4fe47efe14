/* Handles, and the plain types that API functions take. */
#ifndef HPY_TYPES_H
#define HPY_TYPES_H

typedef struct _HPyContext_s HPyContext;

typedef intptr_t HPy_ssize_t;
typedef intptr_t HPy_hash_t;
typedef uint32_t HPy_UCS4;

#define HPY_SSIZE_T_MAX INTPTR_MAX
#define HPY_SSIZE_T_MIN INTPTR_MIN

/* A short-lived reference to an object. Whoever receives it from an API function closes it. */
typedef struct _HPy_s {
    intptr_t _i;
} HPy;

/* A reference held by an instance, whose HPy_tp_traverse must visit it. */
typedef struct {
    intptr_t _i;
} HPyField;

/* A reference held in a C global, which HPyModuleDef.globals must list. */
typedef struct {
    intptr_t _i;
} HPyGlobal;

/* A list under construction. Exactly one Build or Cancel ends it. */
typedef struct {
    intptr_t _lst;
} HPyListBuilder;

/* A tuple under construction. Exactly one Build or Cancel ends it. */
typedef struct {
    intptr_t _tup;
} HPyTupleBuilder;

/* A set of handles that are closed together. */
typedef struct {
    intptr_t _i;
} HPyTracker;

/* What HPy_LeavePythonExecution returns and HPy_ReenterPythonExecution takes back. */
typedef struct {
    intptr_t _i;
} HPyThreadState;

#ifdef __cplusplus
#define HPy_NULL (HPy{0})
#define HPyField_NULL (HPyField{0})
#else
#define HPy_NULL ((HPy){0})
#define HPyField_NULL ((HPyField){0})
#endif

#define HPy_IsNull(h) ((h)._i == 0)
#define HPyField_IsNull(field) ((field)._i == 0)

/* What HPy_bf_getbuffer fills in. The members mean what those of Py_buffer do. */
typedef struct {
    void *buf;
    HPy obj;
    HPy_ssize_t len;
    HPy_ssize_t itemsize;
    int readonly;
    int ndim;
    char *format;
    HPy_ssize_t *shape;
    HPy_ssize_t *strides;
    HPy_ssize_t *suboffsets;
    void *internal;
} HPy_buffer;

typedef enum {
    HPy_LT = 0,
    HPy_LE = 1,
    HPy_EQ = 2,
    HPy_NE = 3,
    HPy_GT = 4,
    HPy_GE = 5,
} HPy_RichCmpOp;

/* The modes "eval", "exec" and "single" of Python's compile(). */
typedef enum {
    HPy_SourceKind_Expr = 0,
    HPy_SourceKind_File = 1,
    HPy_SourceKind_Single = 2,
} HPy_SourceKind;

/* The part of a capsule that HPyCapsule_Get or HPyCapsule_Set acts on. */
typedef enum {
    HPyCapsule_key_Pointer = 0,
    HPyCapsule_key_Name = 1,
    HPyCapsule_key_Context = 2,
    HPyCapsule_key_Destructor = 3,
} _HPyCapsule_key;

#endif
