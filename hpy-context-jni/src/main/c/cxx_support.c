/* The little that JavaCPP's glue needs of C++, under its names there, so that the library needs no
 * libstdc++. None of it is exported, and extensions keep their own. */
#include <stdlib.h>

const char nothrow __asm__("_ZSt7nothrow") = 0;

void *new_array_or_null(size_t size) __asm__("_ZnamRKSt9nothrow_t");
void delete_array(void *array) __asm__("_ZdaPv");

void *new_array_or_null(size_t size) {
    return malloc(size != 0 ? size : 1);
}

void delete_array(void *array) {
    free(array);
}
