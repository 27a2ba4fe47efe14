/* Each function of capsules. Pointers are ints, and a name is a str or None. */
#include "ledger.h"

#include <string.h>

/* A capsule keeps only the address of its name, so each is one of these. */
static const char *const NAMES[] = {"first", "the second"};

static const char *lasting_name(HPyContext *ctx, HPy name) {
    if (HPy_Is(ctx, name, ctx->h_None))
        return NULL;
    return NAMES[strcmp(HPyUnicode_AsUTF8AndSize(ctx, name, NULL), NAMES[0]) != 0];
}

/* At another address than the capsule's own. */
static const char *passing_name(HPyContext *ctx, HPy name) {
    return HPy_Is(ctx, name, ctx->h_None) ? NULL : HPyUnicode_AsUTF8AndSize(ctx, name, NULL);
}

HPyCapsule_DESTRUCTOR(count_in_ledger)
static void count_in_ledger_impl(const char *name, void *pointer, void *context) {
    Ledger *ledger = pointer;
    ledger->context = (long)context;
    ledger->name_length = name == NULL ? -1 : (long)strlen(name);
    ledger->destroyed++;
}

static HPyCapsule_Destructor *destructor_if(HPyContext *ctx, HPy wanted) {
    return HPy_IsTrue(ctx, wanted) ? &count_in_ledger : NULL;
}

static HPy from_status(HPyContext *ctx, int status) {
    return status == 0 ? none(ctx) : HPy_NULL;
}

static HPy from_pointer(HPyContext *ctx, void *pointer) {
    return HPyErr_Occurred(ctx) ? HPy_NULL : HPyLong_FromLong(ctx, (long)pointer);
}

/* make(pointer, name, has_destructor) */
VARARGS(make) {
    return HPyCapsule_New(ctx, HPyLong_AsVoidPtr(ctx, args[0]), lasting_name(ctx, args[1]),
                          destructor_if(ctx, args[2]));
}

NOARGS(make_with_empty_destructor) {
    static HPyCapsule_Destructor empty;
    return HPyCapsule_New(ctx, &empty, NULL, &empty);
}

VARARGS(is_valid) {
    return HPyBool_FromLong(ctx, HPyCapsule_IsValid(ctx, args[0], passing_name(ctx, args[1])));
}

VARARGS(get_pointer) {
    return from_pointer(ctx, HPyCapsule_GetPointer(ctx, args[0], passing_name(ctx, args[1])));
}

ONE_ARG(get_context) {
    return from_pointer(ctx, HPyCapsule_GetContext(ctx, arg));
}

ONE_ARG(get_name) {
    const char *name = HPyCapsule_GetName(ctx, arg);
    if (name == NULL)
        return HPyErr_Occurred(ctx) ? HPy_NULL : none(ctx);
    return HPyUnicode_FromString(ctx, name);
}

VARARGS(set_pointer) {
    return from_status(ctx, HPyCapsule_SetPointer(ctx, args[0], HPyLong_AsVoidPtr(ctx, args[1])));
}

VARARGS(set_context) {
    return from_status(ctx, HPyCapsule_SetContext(ctx, args[0], HPyLong_AsVoidPtr(ctx, args[1])));
}

VARARGS(set_name) {
    return from_status(ctx, HPyCapsule_SetName(ctx, args[0], lasting_name(ctx, args[1])));
}

VARARGS(set_destructor) {
    return from_status(ctx, HPyCapsule_SetDestructor(ctx, args[0], destructor_if(ctx, args[1])));
}

MODULE(capsules, &make, &make_with_empty_destructor, &is_valid, &get_pointer, &get_context,
       &get_name, &set_pointer, &set_context, &set_name, &set_destructor)
