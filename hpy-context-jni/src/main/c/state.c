/* Makes and frees a runtime's state, and its contexts. */
#include "descriptors.h"
#include "text.h"
#include "upcall.h"

#include "io_hpy4j_internal_jni_NativeContext.h"

static void free_state(RuntimeState *state) {
    for (uint32_t index = 0; index < state->capacity; index++) {
        if (state->descriptors[index].text != NULL)
            detach(state, &state->descriptors[index]);
    }
    free_loans(state);
    free(state->descriptors);

    free(state);
}

NATIVE(jlong, RuntimeState_create)(STATIC_CALL, jboolean bytes_are_text) {
    RuntimeState *state = calloc(1, sizeof *state);
    if (state != NULL)
        state->bytes_are_text = bytes_are_text;
    return (jlong)state;
}

NATIVE(void, RuntimeState_destroy)(STATIC_CALL, jlong state) {
    free_state((RuntimeState *)state);
}

NATIVE(jlong, NativeContext_create)
(STATIC_CALL, jlong state, jboolean fast, jboolean debug, jobject server) {
    Binding *binding = malloc(sizeof *binding);
    if (binding == NULL)
        return 0;
    binding->server = (*env)->NewGlobalRef(env, server);
    if (binding->server == NULL) {
        free(binding);
        return 0;
    }
    atomic_init(&binding->foreign_use, 0);
    binding->is_debug = debug;
    binding->context = fast ? fast_table : debug ? debug_table : plain_table;
    binding->context._private = (RuntimeState *)state;
    return (jlong)&binding->context;
}

NATIVE(void, NativeContext_destroy)(STATIC_CALL, jlong context) {
    Binding *binding = binding_of((HPyContext *)context);
    (*env)->DeleteGlobalRef(env, binding->server);
    free(binding);
}
