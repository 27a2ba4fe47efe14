/* Shares a signal with whoever handled it before, which is usually the JVM. */
#ifndef HPY4J_SIGNALS_H
#define HPY4J_SIGNALS_H

#include <signal.h>
#include <stdbool.h>

typedef void SignalHandler(int signal, siginfo_t *info, void *context);

/* Stores the earlier action, and installs the handler with that one's mask and flags. */
static inline bool share_signal(int signal, SignalHandler *handler, struct sigaction *earlier) {
    if (sigaction(signal, NULL, earlier) != 0)
        return false;
    struct sigaction action = *earlier;
    action.sa_sigaction = handler;
    action.sa_flags |= SA_SIGINFO | SA_ONSTACK;
    return sigaction(signal, &action, NULL) == 0;
}

/* The JVM causes faults on purpose all the time, so whatever is not ours goes to its handler. With
 * the JDK's libjsig preloaded, that has looked first, and the earlier action may be the default.
 * A fault then comes again once we have stepped aside, and a signal that was sent is sent again. */
static inline void pass_on(const struct sigaction *earlier, int signal, siginfo_t *info,
                           void *context) {
    if (earlier->sa_flags & SA_SIGINFO) {
        earlier->sa_sigaction(signal, info, context);
        return;
    }
    sigaction(signal, earlier, NULL);
    if (info->si_code <= 0)
        raise(signal);
}

#endif
