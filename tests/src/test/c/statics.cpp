// Statics that g++ exports as unique in the process, when it is built with default visibility.
#include "testing.h"

inline long &in_function() {
    static long count;
    return count;
}

template <typename T> struct Holder { static T count; };
template <typename T> T Holder<T>::count;

inline long variable;
inline thread_local long of_thread;

// A dependency may define this one too.
inline long &in_common() {
    static long count;
    return count;
}

#ifdef AS_DEPENDENCY
long count_in_dependency() {
    return ++in_common();
}
#else
long count_in_dependency() __attribute__((weak));

NOARGS(count) {
    return HPy_BuildValue(ctx, "[llll]", ++in_function(), ++Holder<long>::count, ++variable,
                          ++of_thread);
}

NOARGS(agrees_with_dependency) {
    long theirs = count_in_dependency();
    return HPyBool_FromLong(ctx, theirs == in_common());
}

MODULE(statics, &count, &agrees_with_dependency)
#endif
