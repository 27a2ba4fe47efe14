#include "upcall.h"

#include "crossing.h"
#include "tables.h"

#include "io_hpy4j_internal_jni_NativeLibrary.h"

#include <stdio.h>

/* Set once, before any context exists. */
static JavaVM *jvm;
static jclass stack_overflow_error;
static jmethodID serve_method;
static jmethodID serve_all_method;

/* JNI may report a lack of memory by NULL alone, with no exception pending. */
NATIVE(jboolean, NativeLibrary_initialize)(STATIC_CALL, jclass server) {
    if ((*env)->GetJavaVM(env, &jvm) != JNI_OK)
        return false;
    jclass found = (*env)->FindClass(env, "java/lang/StackOverflowError");
    stack_overflow_error = found == NULL ? NULL : (*env)->NewGlobalRef(env, found);
    if (stack_overflow_error != NULL)
        serve_method = (*env)->GetMethodID(env, server, "serve", "(JI)J");
    if (serve_method != NULL)
        serve_all_method = (*env)->GetStaticMethodID(env, server, "serveAll",
                                                     "(Lio/hpy4j/internal/jni/RequestServer;J)J");
    return serve_all_method != NULL;
}

bool thread_is_attached(void) {
    void *env;
    return (*jvm)->GetEnv(jvm, &env, JNI_VERSION_1_8) == JNI_OK;
}

void refuse_foreign_thread(int code) {
    fprintf(stderr,
            "Fatal HPy error: %s was called from a thread that the extension started. A "
            "context is valid only on the thread that it was passed to.\n",
            request_names[code]);
    abort();
}

/* RequestServer catches everything, so only a lack of stack or memory gets past it. */
static void take_escaped_exception(HPyContext *ctx, JNIEnv *env) {
    jthrowable thrown = (*env)->ExceptionOccurred(env);
    (*env)->ExceptionClear(env);
    bool overflowed = (*env)->IsInstanceOf(env, thrown, stack_overflow_error);
    (*env)->DeleteLocalRef(env, thrown);
    state_of(ctx)->error = overflowed ? STATE(STACK_EXHAUSTED) : STATE(OUT_OF_MEMORY);
}

int64_t upcall(HPyContext *ctx, int64_t crossing, int code) {
    JNIEnv *env;
    if ((*jvm)->GetEnv(jvm, (void **)&env, JNI_VERSION_1_8) != JNI_OK)
        refuse_foreign_thread(code);
    jlong answer = (*env)->CallLongMethodA(env, binding_of(ctx)->server, serve_method,
                                           (jvalue[]){{.j = crossing}, {.i = code}});
    if (!(*env)->ExceptionCheck(env))
        return answer;
    take_escaped_exception(ctx, env);
    return error_answers[code];
}

/* The native frame of this call keeps a virtual thread on its carrier. */
NATIVE(jlong, RequestServer_serveAllPinned)(JNIEnv *env, jclass owner, jobject server, jlong word) {
    return (*env)->CallStaticLongMethodA(env, owner, serve_all_method,
                                         (jvalue[]){{.l = server}, {.j = word}});
}

NATIVE(jobject, RequestServer_ofContext)(STATIC_CALL, jlong context) {
    return (*env)->NewLocalRef(env, binding_of((HPyContext *)context)->server);
}

bool flush_journal(HPyContext *ctx) {
    return ask_java(begin_request(ctx, CROSSING(FLUSH_JOURNAL)), CROSSING(FLUSH_JOURNAL));
}

jlong request_snapshot(HPyContext *ctx, HPy container, HPy_ssize_t first, int budget) {
    Crossing *crossing = begin_request(ctx, CROSSING(READ_AHEAD));
    crossing->arguments[0] = container._i;
    crossing->arguments[1] = first;
    crossing->arguments[2] = budget;
    crossing->arguments[3] = state_of(ctx)->reading.growing;
    return ask_java(crossing, CROSSING(READ_AHEAD));
}
