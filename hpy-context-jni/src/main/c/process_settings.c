/* Changes the folder and the environment that C code sees, and finds its numbers for files. */
#include "state.h"

#include "io_hpy4j_internal_jni_ProcessSettings.h"

#include <unistd.h>

NATIVE(jboolean, ProcessSettings_chdir)(STATIC_CALL, jbyteArray path) {
    jbyte *bytes = (*env)->GetByteArrayElements(env, path, NULL);
    if (bytes == NULL)
        return false;
    int status = chdir((const char *)bytes);
    (*env)->ReleaseByteArrayElements(env, path, bytes, JNI_ABORT);
    return status == 0;
}

NATIVE(jboolean, ProcessSettings_setenv)(STATIC_CALL, jbyteArray pair, jint value_at) {
    jbyte *bytes = (*env)->GetByteArrayElements(env, pair, NULL);
    if (bytes == NULL)
        return false;
    const char *name = (const char *)bytes;
    int status = value_at < 0 ? unsetenv(name) : setenv(name, name + value_at, 1);
    (*env)->ReleaseByteArrayElements(env, pair, bytes, JNI_ABORT);
    return status == 0;
}

NATIVE(jbyteArray, ProcessSettings_getenv)(STATIC_CALL, jbyteArray name) {
    jbyte *bytes = (*env)->GetByteArrayElements(env, name, NULL);
    if (bytes == NULL)
        return NULL;
    const char *value = getenv((const char *)bytes);
    (*env)->ReleaseByteArrayElements(env, name, bytes, JNI_ABORT);
    jsize size = value == NULL ? 0 : (jsize)strlen(value);
    jbyteArray copy = value == NULL ? NULL : (*env)->NewByteArray(env, size);
    if (copy != NULL)
        (*env)->SetByteArrayRegion(env, copy, 0, size, (const jbyte *)value);
    return copy;
}

/* NULL if the object's class has no such field. */
static jfieldID field_named_fd(JNIEnv *env, jobject object, const char *type) {
    jfieldID field = (*env)->GetFieldID(env, (*env)->GetObjectClass(env, object), "fd", type);
    if (field == NULL)
        (*env)->ExceptionClear(env);
    return field;
}

NATIVE(jint, ProcessSettings_numberOf)(STATIC_CALL, jobject file) {
    jfieldID field = field_named_fd(env, file, "Ljava/io/FileDescriptor;");
    jobject descriptor = field == NULL ? NULL : (*env)->GetObjectField(env, file, field);
    field = descriptor == NULL ? NULL : field_named_fd(env, descriptor, "I");
    return field == NULL ? -1 : (*env)->GetIntField(env, descriptor, field);
}
