/* What a binary from HPy 0.0.x exports: an entry point, and no function for its ABI version. */
#include <stdlib.h>

__attribute__((visibility("default"))) void HPyInit_early(void) {
    abort();
}

/* It must be refused before it is loaded. */
__attribute__((constructor)) static void on_load(void) {
    abort();
}
