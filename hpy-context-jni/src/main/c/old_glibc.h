/* Binds functions to their first versions, so that a library built here loads with glibc 2.28.
 * Later releases moved these into libc.so.6 and numbered them anew, with the same behaviour.
 * The build includes this in every file, JavaCPP's too. */
#ifndef HPY4J_OLD_GLIBC_H
#define HPY4J_OLD_GLIBC_H

#include <features.h>

#ifdef __GLIBC__
#ifdef __x86_64__
#define FIRST_VERSION(name, on_x86) __asm__(".symver " #name ", " #name "@GLIBC_" on_x86)
#else
#define FIRST_VERSION(name, on_x86) __asm__(".symver " #name ", " #name "@GLIBC_2.17")
#endif

FIRST_VERSION(dladdr, "2.2.5");
FIRST_VERSION(dlclose, "2.2.5");
FIRST_VERSION(dlerror, "2.2.5");
FIRST_VERSION(dlopen, "2.2.5");
FIRST_VERSION(dlsym, "2.2.5");
FIRST_VERSION(pthread_attr_getstack, "2.2.5");
FIRST_VERSION(pthread_getattr_np, "2.2.5");
FIRST_VERSION(pthread_getspecific, "2.2.5");
FIRST_VERSION(pthread_key_create, "2.2.5");
FIRST_VERSION(pthread_once, "2.2.5");
FIRST_VERSION(pthread_setspecific, "2.2.5");
#endif

#endif
