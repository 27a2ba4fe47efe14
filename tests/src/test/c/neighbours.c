/* Reaches the libraries beside it in each way that the dynamic linker offers. */
#define _GNU_SOURCE
#include "testing.h"

#include <dlfcn.h>
#include <stdio.h>

#ifdef NUMBER
__attribute__((visibility("default"))) long number(void) {
    return NUMBER;
}
#else
long number(void);

static long found_by_constructor;

static long number_in(const char *path) {
    void *library = dlopen(path, RTLD_NOW);
    return library == NULL ? -1 : ((long (*)(void))dlsym(library, "number"))();
}

static long number_beside(const char *name) {
    Dl_info self;
    char path[4096];
    dladdr(&found_by_constructor, &self);
    int folder = (int)(strrchr(self.dli_fname, '/') - self.dli_fname);
    snprintf(path, sizeof path, "%.*s/%s", folder, self.dli_fname, name);
    return number_in(path);
}

__attribute__((constructor)) static void on_load(void) {
    found_by_constructor = number_beside("libearly.so");
}

NOARGS(at_load) {
    return HPy_BuildValue(ctx, "[ll]", number(), found_by_constructor);
}

ONE_ARG(by_name) {
    return HPyLong_FromLong(ctx, number_in(HPyUnicode_AsUTF8AndSize(ctx, arg, NULL)));
}

ONE_ARG(by_own_path) {
    return HPyLong_FromLong(ctx, number_beside(HPyUnicode_AsUTF8AndSize(ctx, arg, NULL)));
}

MODULE(neighbours, &at_load, &by_name, &by_own_path)
#endif
