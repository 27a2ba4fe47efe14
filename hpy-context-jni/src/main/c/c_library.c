/* Gives Java the services of the C library. */
#include "crossing.h"
#include "state.h"

#include "io_hpy4j_internal_jni_CLibrary.h"
#include "io_hpy4j_internal_jni_CMemory.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <unistd.h>

NATIVE(jlong, CMemory_calloc)(STATIC_CALL, jlong size) {
    return (jlong)calloc(1, (size_t)size);
}

NATIVE(jlong, CMemory_malloc)(STATIC_CALL, jlong size) {
    return (jlong)malloc((size_t)size);
}

NATIVE(void, CMemory_free)(STATIC_CALL, jlong address) {
    free((void *)address);
}

NATIVE(jlong, CMemory_stringLength)(STATIC_CALL, jlong address) {
    return (jlong)strlen((const char *)address);
}

NATIVE(jobject, CMemory_newDirectBuffer)(STATIC_CALL, jlong address, jint size) {
    return (*env)->NewDirectByteBuffer(env, (void *)address, size);
}

typedef struct {
    const char *path;
    char *error;
} Opening;

/* RTLD_NOW, so that a missing symbol is an error now and not a crash later. */
static int64_t open_library(int64_t address) {
    Opening *opening = (Opening *)address;
    void *library = dlopen(opening->path, RTLD_NOW | RTLD_LOCAL);
    opening->error = library == NULL ? strdup(dlerror()) : NULL;
    return (int64_t)library;
}

NATIVE(jlong, CLibrary_dlopen)(STATIC_CALL, jbyteArray path, jlongArray error_copy) {
    jbyte *bytes = (*env)->GetByteArrayElements(env, path, NULL);
    if (bytes == NULL)
        return 0;
    /* A library's constructors are the extension's code too. */
    Opening opening = {(const char *)bytes, NULL};
    int64_t library = run_without_upcalls(open_library, (int64_t)&opening);
    jlong message = (jlong)opening.error;
    (*env)->ReleaseByteArrayElements(env, path, bytes, JNI_ABORT);
    (*env)->SetLongArrayRegion(env, error_copy, 0, 1, &message);
    return (jlong)library;
}

NATIVE(jlong, CLibrary_dlopenLoaded)(STATIC_CALL, jbyteArray name) {
    jbyte *bytes = (*env)->GetByteArrayElements(env, name, NULL);
    if (bytes == NULL)
        return 0;
    void *library = dlopen((const char *)bytes, RTLD_LAZY | RTLD_NOLOAD);
    (*env)->ReleaseByteArrayElements(env, name, bytes, JNI_ABORT);
    return (jlong)library;
}

NATIVE(jint, CLibrary_openPath)(STATIC_CALL, jbyteArray path, jint replaced) {
    jbyte *bytes = (*env)->GetByteArrayElements(env, path, NULL);
    if (bytes == NULL)
        return -ENOMEM;
    int opened = open((const char *)bytes, O_PATH | O_CLOEXEC);
    int result = opened < 0 ? -errno : opened;
    if (opened >= 0 && replaced >= 0) {
        result = dup3(opened, replaced, O_CLOEXEC) < 0 ? -errno : replaced;
        close(opened);
    }
    (*env)->ReleaseByteArrayElements(env, path, bytes, JNI_ABORT);
    return result;
}

NATIVE(jlong, CLibrary_dlsym)(STATIC_CALL, jlong library, jbyteArray name) {
    jbyte *bytes = (*env)->GetByteArrayElements(env, name, NULL);
    if (bytes == NULL)
        return 0;
    void *symbol = dlsym((void *)library, (const char *)bytes);
    (*env)->ReleaseByteArrayElements(env, name, bytes, JNI_ABORT);
    return (jlong)symbol;
}

NATIVE(jlong, CLibrary_findLibrary)(STATIC_CALL, jlong code, jlongArray bias) {
    Mapping mapping = mapping_of((void *)code);
    jlong value = (jlong)mapping.bias;
    (*env)->SetLongArrayRegion(env, bias, 0, 1, &value);
    return (jlong)mapping.file;
}

NATIVE(jlong, CLibrary_strerror)(STATIC_CALL, jint error_number) {
    locale_t english = newlocale(LC_MESSAGES_MASK, "C", (locale_t)0);
    if (english == (locale_t)0)
        return 0;
    char *copy = strdup(strerror_l(error_number, english));
    freelocale(english);
    return (jlong)copy;
}

NATIVE(void, CLibrary_abort)(STATIC_CALL) {
    abort();
}
