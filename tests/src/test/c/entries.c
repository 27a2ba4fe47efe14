/* Notes the stack and the locale that each way into an extension gets. */
#include "testing.h"

#include <errno.h>
#include <locale.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

static char notes[512];

/* The JVM's threads have 1 MB. */
__attribute__((noinline)) static int use_stack(size_t size) {
    volatile char *frame = __builtin_alloca(size);
    for (size_t at = size; at >= 512; at -= 512)
        frame[at - 1] = 1;
    return frame[size - 1];
}

static void note_locale(const char *place) {
    size_t used = strlen(notes);
    snprintf(notes + used, sizeof notes - used, "%s %.2f %g; ", place, 2.5, strtod("1.75", NULL));
}

static void note(const char *place) {
    if (getenv("USE_STACK") == NULL || use_stack(7 << 20))
        note_locale(place);
}

__attribute__((constructor)) static void on_load(void) {
    note("constructor");
}

HPyDef_SLOT(on_destroy, HPy_tp_destroy)
static void on_destroy_impl(void *self) {
    note("destructor");
}

static HPyDef *mortal_definitions[] = {&on_destroy, NULL};
static HPyType_Spec mortal_spec = {
    .name = "entries.Mortal", .basicsize = 8, .defines = mortal_definitions};

HPyDef_SLOT(on_exec, HPy_mod_exec)
static int on_exec_impl(HPyContext *ctx, HPy module) {
    note("exec");
    return HPyHelpers_AddType(ctx, module, "Mortal", &mortal_spec, NULL) ? 0 : -1;
}

ONE_ARG(around_callback) {
    note("before");
    HPy result = HPy_Call(ctx, arg, NULL, 0, HPy_NULL);
    note("after");
    return result;
}

NOARGS(nested) {
    note("nested");
    return none(ctx);
}

static void *run_thread(void *unused) {
    note_locale("thread");
    return NULL;
}

NOARGS(in_own_thread) {
    pthread_t thread;
    pthread_create(&thread, NULL, run_thread, NULL);
    pthread_join(thread, NULL);
    use_stack(7 << 20);
    return HPyUnicode_FromString(ctx, notes);
}

NOARGS(take_notes) {
    HPy text = HPyUnicode_FromString(ctx, notes);
    notes[0] = '\0';
    return text;
}

/* What native code of the application, outside any extension, would print. */
NOARGS(decimal_point_of_process) {
    locale_t own = uselocale(LC_GLOBAL_LOCALE);
    char point[] = {localeconv()->decimal_point[0], '\0'};
    uselocale(own);
    return HPyUnicode_FromString(ctx, point);
}

/* Takes a callable. Tells whether errno and the system thread are the same after calling it. */
ONE_ARG(stays_put) {
    pthread_t (*volatile current_thread)(void) = pthread_self;
    pthread_t thread = current_thread();
    errno = EDOM;
    HPy_Close(ctx, HPy_Call(ctx, arg, NULL, 0, HPy_NULL));
    bool is_same = errno == EDOM && pthread_equal(thread, current_thread());
    return HPyErr_Occurred(ctx) ? HPy_NULL : HPyBool_FromBool(ctx, is_same);
}

/* Calls itself through the API with frames of 100 KB, until that fails. */
NOARGS(descend) {
    volatile char frame[100 * 1024];
    frame[0] = 1;
    HPy function = HPy_GetAttr_s(ctx, self, "descend");
    HPy result = HPy_IsNull(function) ? function : HPy_Call(ctx, function, NULL, 0, HPy_NULL);
    HPy_Close(ctx, function);
    return frame[0] ? result : HPy_NULL;
}

static HPyContext *kept_context;
static HPy kept_handle;

HPyDef_SLOT(closer_destroy, HPy_tp_destroy)
static void closer_destroy_impl(void *self) {
    snprintf(notes, sizeof notes, "%d", HPy_HasAttr_s(kept_context, kept_handle, "upper"));
    HPy_Close(kept_context, kept_handle);
}

static HPyDef *closer_definitions[] = {&closer_destroy, NULL};
static HPyType_Spec closer_spec = {
    .name = "entries.Closer", .basicsize = 8, .defines = closer_definitions};

/* Gives an instance whose destructor uses and closes a handle to the argument, with this context.
 */
ONE_ARG(closer_of) {
    kept_context = ctx;
    kept_handle = HPy_Dup(ctx, arg);
    HPy type = HPyType_FromSpec(ctx, &closer_spec, NULL);
    void *unused;
    HPy closer = HPy_New(ctx, type, &unused);
    HPy_Close(ctx, type);
    return closer;
}

MODULE(entries, &on_exec, &around_callback, &nested, &in_own_thread, &take_notes,
       &decimal_point_of_process, &stays_put, &descend, &closer_of)
