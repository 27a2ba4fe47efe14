#include "extension_locale.h"

#include "state.h"

#include "io_hpy4j_internal_jni_NativeLibrary.h"

#include <langinfo.h>
#include <pthread.h>

static pthread_once_t choice = PTHREAD_ONCE_INIT;
static locale_t chosen;

static bool is_ascii_only(const char *codeset) {
    return strcmp(codeset, "ANSI_X3.4-1968") == 0 || strcmp(codeset, "ASCII") == 0;
}

/* The name of CPython's LC_CTYPE. It moves from ASCII to UTF-8 unless LC_ALL forbids that. */
static const char *name_for_characters(void) {
    locale_t from_environment = newlocale(LC_CTYPE_MASK, "", (locale_t)0);
    bool is_usable = from_environment != (locale_t)0;
    bool is_ascii = !is_usable || is_ascii_only(nl_langinfo_l(CODESET, from_environment));
    if (is_usable)
        freelocale(from_environment);
    const char *all = getenv("LC_ALL");
    return !is_ascii ? "" : all == NULL || *all == '\0' ? "C.UTF-8" : "C";
}

static bool is_like_c(int category) {
    const char *name = setlocale(category, NULL);
    return strcmp(name, "C") == 0 || strcmp(name, "POSIX") == 0 || strncmp(name, "C.", 2) == 0;
}

static bool process_has(locale_t wanted) {
    return is_like_c(LC_NUMERIC) && is_like_c(LC_COLLATE) && is_like_c(LC_TIME) &&
           is_like_c(LC_MONETARY) && is_like_c(LC_MESSAGES) &&
           strcmp(nl_langinfo(CODESET), nl_langinfo_l(CODESET, wanted)) == 0;
}

static void choose(void) {
    chosen = newlocale(LC_CTYPE_MASK, name_for_characters(), (locale_t)0);
    if (chosen == (locale_t)0)
        chosen = newlocale(LC_CTYPE_MASK, "C", (locale_t)0);
    if (chosen != (locale_t)0 && process_has(chosen)) {
        freelocale(chosen);
        chosen = (locale_t)0;
    }
}

locale_t extension_locale(void) {
    pthread_once(&choice, choose);
    return chosen;
}

NATIVE(void, NativeLibrary_giveProcessCPythonsLocale)(STATIC_CALL) {
    const char *characters = name_for_characters();
    setlocale(LC_ALL, "C");
    setlocale(LC_CTYPE, characters);
}
