/* The locale that extensions see. CPython takes only LC_CTYPE from the environment, and leaves
 * numbers, collation and times as in "C". The JVM takes every category. */
#ifndef HPY4J_EXTENSION_LOCALE_H
#define HPY4J_EXTENSION_LOCALE_H

#include <locale.h>

/* What a thread must use while it runs an extension, or 0 if the process's own locale will do.
 * The first call decides. */
locale_t extension_locale(void);

#endif
