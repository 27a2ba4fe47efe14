/* How an extension's code is entered, and how it asks Java for something.
 *
 * The code runs on a stack of its own, one for each system thread. To ask, it switches to the
 * thread's stack and *returns* from the JNI call with a request; Java answers with another JNI
 * call, which switches back. That costs a third of a JNI upcall, and gives C as much stack as
 * CPython does. The portable way stays on the thread's stack and asks by a JNI upcall.
 * Crossing.java is the other side, and describes the words that pass between the two. */
#ifndef HPY4J_CROSSING_H
#define HPY4J_CROSSING_H

#include "platform.h"
#include "stack_switch.h"
#include "state.h"

#include "io_hpy4j_internal_jni_Crash.h"
#include "io_hpy4j_internal_jni_Crossing.h"

#include <locale.h>
#include <setjmp.h>

#define CROSSING(name) io_hpy4j_internal_jni_Crossing_##name

/* What C code that waits for an answer needs in order to go on. */
typedef struct {
    void *stack; /* where it stopped, or the top of the stack if nothing waits */
    locale_t locale;
    int error_number;
    int code; /* of its request */
} Waiting;

/* A function of an extension, and what it is to be called with. */
typedef struct {
    HPyContext *context;
    int64_t options;
    int64_t function;
    int64_t words[4];
} Call;

typedef struct Crossing Crossing;
typedef struct WayOut WayOut;

/* The latest crash on a thread. Crash.java reads these words in this order. */
typedef struct {
    int64_t cause; /* a signal, or STACK_OVERFLOW */
    int64_t address;
    int64_t frame_count;
    int64_t frames[io_hpy4j_internal_jni_Crash_MAX_FRAMES]; /* return addresses, innermost first */
} Crash;

/* Runs `call`, which it must copy before anything asks Java. Gives the word for Java. */
typedef int64_t Task(Crossing *);

/* The state of one system thread. It lies just above the thread's stack for C code. */
struct Crossing {
    HPyContext *context; /* this and the arguments are the request */
    int64_t arguments[CROSSING(MAX_ARGUMENTS)];
    int64_t result; /* this and the outcome are of the call that has just returned */
    int64_t outcome;

    /* Java reads nothing below. */
    void *java_stack; /* where Java waits; NULL unless C code is running on its own stack */
    Waiting waiting;
    int *errno_at;
    bool needs_care; /* a switch involves the locale or a sanitizer */
    uint32_t depth;  /* of calls into extensions */
    Call call;
    Task *task;
    WayOut *way_out; /* of the innermost call that has one; NULL during a JNI upcall */
    locale_t java_locale;
    StackBounds own;
    StackBounds thread;
    bool has_signal_stack;
    sigjmp_buf *retreat; /* while the handler of a crash does what may crash again */
    Crash crash;
};

JAVA_AGREES(Crossing, arguments, CROSSING(ARGUMENTS_WORD) * sizeof(int64_t));
JAVA_AGREES(Crossing, result, CROSSING(RESULT_WORD) * sizeof(int64_t));
JAVA_AGREES(Crossing, outcome, CROSSING(OUTCOME_WORD) * sizeof(int64_t));

/* A fact about the system thread, not state of a call, so virtual threads may come and go. */
extern _Thread_local Crossing *thread_crossing;

Crossing *new_crossing(void);

/* As thread_crossing, for a signal handler: the first use of a thread-local may call malloc. */
Crossing *crossing_for_signal(void);

/* Has this thread handle signals on a stack apart, since its other stacks may be full. */
void give_signal_stack(Crossing *crossing);

/* NULL if there is no memory for it. */
static inline Crossing *crossing_of_thread(void) {
    return USUALLY(thread_crossing != NULL) ? thread_crossing : new_crossing();
}

static inline bool is_inside_extension(void) {
    return thread_crossing != NULL && thread_crossing->depth != 0;
}

/* Whether Java has the stack to serve a call, and C some to run it. */
static inline bool has_stack_for_call(const Crossing *crossing) {
    enum { LEAST_OWN_BYTES = 256 * 1024 };
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    return here - crossing->thread.bottom > CROSSING(BYTES_TO_CALL) &&
           (uintptr_t)crossing->waiting.stack - crossing->own.bottom > LEAST_OWN_BYTES;
}

/* Runs a task so that the code that waits further up this stack gets its state back at the end. */
static IN_LINE int64_t run_below_waiting(Crossing *crossing, Task *task) {
    Waiting outer = crossing->waiting;
    crossing->depth++;
    int64_t word = task(crossing);
    crossing->depth--;
    crossing->waiting = outer;
    return word;
}

/* Whether start_plainly serves, as it usually does. */
static inline bool can_start_plainly(const Crossing *crossing) {
    return CAN_SWITCH_STACKS && !crossing->needs_care;
}

/* As run_task, for a function that itself calls run_below_waiting. */
static IN_LINE int64_t start_plainly(Crossing *crossing, int64_t (*function)(void *)) {
#if CAN_SWITCH_STACKS
    return call_on_stack(&crossing->java_stack, crossing->waiting.stack, function, crossing);
#else
    return function(crossing);
#endif
}

/* Gives the task's word or, if it has switched stacks, perhaps a request first. */
int64_t run_task(Crossing *crossing, Task *task, bool is_portable);

/* The word that tells Java to look at the result and the outcome. */
static inline int64_t report_return(Crossing *crossing, int64_t result, int64_t outcome) {
    crossing->result = result;
    crossing->outcome = outcome;
    return CROSSING(TAG) | (int64_t)crossing | CROSSING(RETURNED);
}

/* Runs code that has no context. Gives its result, or 0 if there is no memory for its stack. */
int64_t run_without_upcalls(int64_t (*function)(int64_t), int64_t argument);

/* The end of the stack that the caller runs on, or 0 if it is unknown. */
static IN_LINE uintptr_t top_of_stack(const Crossing *crossing) {
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    StackBounds stack = crossing->java_stack != NULL ? crossing->own : crossing->thread;
    return here >= stack.bottom && here < stack.top ? stack.top : 0;
}

_Noreturn void refuse_foreign_thread(int code);

/* Starts a request. The caller sets its arguments, and then calls ask_java. */
static inline Crossing *begin_request(HPyContext *ctx, int code) {
    Crossing *crossing = thread_crossing;
    if (!USUALLY(crossing != NULL))
        refuse_foreign_thread(code);
    crossing->context = ctx;
    return crossing;
}

/* Gives Java's answer, and keeps errno. After a switch the processor mispredicts each return, so
 * the way here from an extension should be all tail calls. Callers declare it again under their
 * own result's type, to let the compiler make one. */
int64_t ask_java(Crossing *crossing, int code) __asm__("hpy4j_ask_java");

#endif
