/* Calls the functions of extensions, each through its own C type. */
#include "journal.h"
#include "stack.h"

#include "io_hpy4j_internal_jni_ContextFreeCalls.h"
#include "io_hpy4j_internal_jni_NativeContext.h"

/* A nested call stages its own arguments in the same place, so this one takes a copy. */
static jlong call_with_array(HPyContext *ctx, jint signature, jlong function, HPy self,
                             const HPy *args, size_t nargs, HPy keywords) {
    HPy copy[STATE(STAGED_ARGUMENTS)];
    if (args == state_of(ctx)->arguments) {
        /* Word by word, since a wider read of what Java has just written would stall. */
        size_t count = signature == HPyFunc_KEYWORDS && !HPy_IsNull(keywords)
                           ? STATE(STAGED_ARGUMENTS)
                           : nargs;
        for (size_t i = 0; i < count; i++)
            copy[i]._i = ((const volatile HPy *)args)[i]._i;
        args = copy;
    }
    switch (signature) {
    case HPyFunc_VARARGS:
        return ((HPyFunc_varargs)function)(ctx, self, args, nargs)._i;
    case HPyFunc_KEYWORDS:
        return ((HPyFunc_keywords)function)(ctx, self, args, nargs, keywords)._i;
    case HPyFunc_INITPROC:
        return ((HPyFunc_initproc)function)(ctx, self, args, (HPy_ssize_t)nargs, keywords);
    default:
        return ((HPyFunc_newfunc)function)(ctx, self, args, (HPy_ssize_t)nargs, keywords)._i;
    }
}

static jlong dispatch(JNIEnv *env, HPyContext *ctx, jint signature, jlong function, jlong a,
                      jlong b, jlong c, jlong d) {
    HPy self = {a};
    switch (signature) {
    case HPyFunc_VARARGS:
    case HPyFunc_KEYWORDS:
    case HPyFunc_INITPROC:
    case HPyFunc_NEWFUNC:
        return call_with_array(ctx, signature, function, self, (const HPy *)b, (size_t)c, (HPy){d});
    case HPyFunc_NOARGS:
    case HPyFunc_UNARYFUNC:
    case HPyFunc_REPRFUNC:
    case HPyFunc_MOD_CREATE:
        return ((HPyFunc_unaryfunc)function)(ctx, self)._i;
    case HPyFunc_O:
    case HPyFunc_BINARYFUNC:
        return ((HPyFunc_binaryfunc)function)(ctx, self, (HPy){b})._i;
    case HPyFunc_TERNARYFUNC:
        return ((HPyFunc_ternaryfunc)function)(ctx, self, (HPy){b}, (HPy){c})._i;
    case HPyFunc_INQUIRY:
        return ((HPyFunc_inquiry)function)(ctx, self);
    case HPyFunc_LENFUNC:
    case HPyFunc_HASHFUNC:
        return ((HPyFunc_lenfunc)function)(ctx, self);
    case HPyFunc_SSIZEARGFUNC:
        return ((HPyFunc_ssizeargfunc)function)(ctx, self, b)._i;
    case HPyFunc_SSIZEOBJARGPROC:
        return ((HPyFunc_ssizeobjargproc)function)(ctx, self, b, (HPy){c});
    case HPyFunc_OBJOBJPROC:
        return ((HPyFunc_objobjproc)function)(ctx, self, (HPy){b});
    case HPyFunc_OBJOBJARGPROC:
        return ((HPyFunc_objobjargproc)function)(ctx, self, (HPy){b}, (HPy){c});
    case HPyFunc_RICHCMPFUNC:
        return ((HPyFunc_richcmpfunc)function)(ctx, self, (HPy){b}, (HPy_RichCmpOp)c)._i;
    case HPyFunc_GETTER:
        return ((HPyFunc_getter)function)(ctx, self, (void *)b)._i;
    case HPyFunc_SETTER:
        return ((HPyFunc_setter)function)(ctx, self, (HPy){b}, (void *)c);
    case HPyFunc_GETBUFFERPROC:
        return ((HPyFunc_getbufferproc)function)(ctx, self, (HPy_buffer *)b, (int)c);
    case HPyFunc_RELEASEBUFFERPROC:
        ((HPyFunc_releasebufferproc)function)(ctx, self, (HPy_buffer *)b);
        return 0;
    case HPyFunc_DESTRUCTOR:
        ((HPyFunc_destructor)function)(ctx, self);
        return 0;
    default:
        (*env)->FatalError(env, "HPy4J called a function whose signature takes no context");
        return 0;
    }
}

NATIVE(jlong, NativeContext_call)
(STATIC_CALL, jlong context, jint signature, jlong function, jlong a, jlong b, jlong c, jlong d) {
    HPyContext *ctx = (HPyContext *)context;
    if (!stack_has_headroom()) {
        state_of(ctx)->error = STATE(STACK_EXHAUSTED);
        return 0;
    }
    jlong result = dispatch(env, ctx, signature, function, a, b, c, d);
    /* This also prevents a tail call: call_sites.c knows the end of an extension's frames by ours.
     */
    drop_closed_loads(state_of(ctx));
    state_of(ctx)->epoch++;
    return result;
}

NATIVE(jlong, ContextFreeCalls_version)(STATIC_CALL, jlong function) {
    return ((uint32_t(*)(void))function)();
}

NATIVE(void, ContextFreeCalls_initGlobalContext)(STATIC_CALL, jlong function, jlong context) {
    ((void (*)(HPyContext *))function)((HPyContext *)context);
}

NATIVE(jlong, ContextFreeCalls_init)(STATIC_CALL, jlong function) {
    return (jlong)((HPyModuleDef * (*)(void)) function)();
}

NATIVE(void, ContextFreeCalls_destroy)(STATIC_CALL, jlong function, jlong address) {
    ((HPyFunc_destroyfunc)function)((void *)address);
}

NATIVE(void, ContextFreeCalls_destroyCapsule)
(STATIC_CALL, jlong function, jlong name, jlong pointer, jlong context) {
    ((HPyFunc_Capsule_Destructor)function)((const char *)name, (void *)pointer, (void *)context);
}

typedef struct {
    uintptr_t lowest;
    char *marks;
    size_t count;
} FieldMarks;

static int mark_field(HPyField *field, void *argument) {
    FieldMarks *fields = argument;
    size_t place = (uintptr_t)field->_i - fields->lowest;
    if (place < fields->count)
        fields->marks[place] = 1;
    return 0;
}

NATIVE(void, ContextFreeCalls_markFields)
(STATIC_CALL, jlong function, jlong address, jlong lowest, jlong marks, jint count) {
    FieldMarks fields = {(uintptr_t)lowest, (char *)marks, (size_t)count};
    ((HPyFunc_traverseproc)function)((void *)address, mark_field, &fields);
}
