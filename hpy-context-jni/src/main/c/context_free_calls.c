/* Calls the functions of extensions that take no context. */
#include "way_out.h"

#include "io_hpy4j_internal_jni_ContextFreeCalls.h"

#define SHAPE_OF_CALL(name) io_hpy4j_internal_jni_ContextFreeCalls_##name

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

static int64_t dispatch(Call call) {
    const int64_t *words = call.words;
    switch (call.options & ~SHAPE_OF_CALL(CATCHES_CRASHES)) {
    case SHAPE_OF_CALL(GIVES_VERSION):
        return ((uint32_t(*)(void))call.function)();
    case SHAPE_OF_CALL(GIVES_POINTER):
        return (int64_t)((void *(*)(void))call.function)();
    case SHAPE_OF_CALL(TAKES_POINTER):
        ((void (*)(void *))call.function)((void *)words[0]);
        return 0;
    case SHAPE_OF_CALL(DESTROYS_CAPSULE):
        ((HPyFunc_Capsule_Destructor)call.function)((const char *)words[0], (void *)words[1],
                                                    (void *)words[2]);
        return 0;
    default: {
        FieldMarks fields = {(uintptr_t)words[1], (char *)words[2], (size_t)words[3]};
        return ((HPyFunc_traverseproc)call.function)((void *)words[0], mark_field, &fields);
    }
    }
}

static int64_t dispatch_call(Crossing *crossing) {
    return dispatch(crossing->call);
}

static int64_t run_call(Crossing *crossing) {
    if (!(crossing->call.options & SHAPE_OF_CALL(CATCHES_CRASHES)))
        return report_return(crossing, dispatch(crossing->call), 0);
    int64_t result = 0;
    CallEnd end = run_with_way_out(crossing, true, dispatch_call, &result);
    return report_return(crossing, result, end == CALL_CRASHED ? CROSSING(CRASHED) : 0);
}

NATIVE(jlong, ContextFreeCalls_start)
(STATIC_CALL, jint shape, jboolean is_portable, jlong function, jlong a, jlong b, jlong c,
 jlong d) {
    Crossing *crossing = crossing_of_thread();
    if (crossing == NULL)
        return CROSSING(NO_CROSSING);
    crossing->call = (Call){NULL, shape, function, {a, b, c, d}};
    return run_task(crossing, run_call, is_portable);
}
