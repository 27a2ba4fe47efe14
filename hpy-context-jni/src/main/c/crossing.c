#include "crossing.h"

#include "extension_locale.h"
#include "stack_switch.h"
#include "tables.h"
#include "upcall.h"

/* The guard is as wide as the one that Linux leaves below the main thread's stack. */
enum { GUARD_BYTES = 1 << 20, STACK_BYTES = 8 << 20, STATE_BYTES = 64 * 1024 };
/* The JVM's own handlers run on the stack for signals too, and its report of a crash needs much. */
enum { SIGNAL_STACK_BYTES = 1 << 20 };
enum { MAPPED_BYTES = GUARD_BYTES + STACK_BYTES + STATE_BYTES + SIGNAL_STACK_BYTES };

/* AddressSanitizer must hear of every switch. These are NULL unless it is in the process. */
__attribute__((weak, visibility("default"))) void
__sanitizer_start_switch_fiber(void **fake_stack, const void *bottom, size_t size);
__attribute__((weak, visibility("default"))) void
__sanitizer_finish_switch_fiber(void *fake_stack, const void **old_bottom, size_t *old_size);

_Thread_local Crossing *thread_crossing;

static pthread_once_t preparation = PTHREAD_ONCE_INIT;
static pthread_key_t thread_end;
static bool has_thread_end;
static locale_t own_locale;

static void free_crossing(void *crossing) {
    thread_crossing = NULL;
    stack_t current;
    if (sigaltstack(NULL, &current) == 0 && current.ss_sp == (char *)crossing + STATE_BYTES)
        sigaltstack(&(stack_t){.ss_flags = SS_DISABLE}, NULL);
    munmap((char *)crossing - STACK_BYTES - GUARD_BYTES, MAPPED_BYTES);
}

Crossing *crossing_for_signal(void) {
    return has_thread_end ? pthread_getspecific(thread_end) : NULL;
}

void give_signal_stack(Crossing *crossing) {
    stack_t current, own = {.ss_sp = (char *)crossing + STATE_BYTES, .ss_size = SIGNAL_STACK_BYTES};
    if (sigaltstack(NULL, &current) == 0 && current.ss_flags & SS_DISABLE)
        sigaltstack(&own, NULL);
    crossing->has_signal_stack = true;
}

static void prepare(void) {
    has_thread_end = pthread_key_create(&thread_end, free_crossing) == 0;
    own_locale = extension_locale();
}

static inline bool is_sanitized(void) {
    return __sanitizer_start_switch_fiber != NULL;
}

Crossing *new_crossing(void) {
    pthread_once(&preparation, prepare);
    char *start = mmap(NULL, MAPPED_BYTES, PROT_READ | PROT_WRITE, MAP_RESERVED | MAP_STACK, -1, 0);
    if (start == MAP_FAILED)
        return NULL;
    mprotect(start, GUARD_BYTES, PROT_NONE);
    Crossing *crossing = (Crossing *)(start + GUARD_BYTES + STACK_BYTES);
    crossing->own = (StackBounds){(uintptr_t)start + GUARD_BYTES, (uintptr_t)crossing};
    crossing->thread = stack_of_this_thread();
    crossing->waiting.stack = crossing;
    crossing->errno_at = &errno;
    crossing->needs_care = own_locale != (locale_t)0 || is_sanitized();
    if (has_thread_end)
        pthread_setspecific(thread_end, crossing);
    return thread_crossing = crossing;
}

static inline void enter_locale(Crossing *crossing, locale_t locale) {
    if (own_locale != (locale_t)0)
        crossing->java_locale = uselocale(locale);
}

/* Gives the locale that C had, which it may have chosen for itself. */
static inline locale_t leave_locale(Crossing *crossing) {
    return own_locale != (locale_t)0 ? uselocale(crossing->java_locale) : (locale_t)0;
}

static int64_t run_in_locale(Crossing *crossing) {
    enter_locale(crossing, own_locale);
    int64_t word = crossing->task(crossing);
    leave_locale(crossing);
    return word;
}

static int64_t run_here(void *crossing) {
    return run_below_waiting(crossing, run_in_locale);
}

OUT_OF_LINE static int64_t ask_by_upcall(Crossing *crossing, int code) {
    int error_number = errno;
    HPyContext *ctx = crossing->context;
    uintptr_t bytes_left = (uintptr_t)__builtin_frame_address(0) - crossing->thread.bottom;
    if (bytes_left < CROSSING(BYTES_TO_UPCALL)) {
        state_of(ctx)->error = STATE(STACK_EXHAUSTED);
        return error_answers[code];
    }
    bool is_nested = crossing->depth != 0;
    locale_t locale = is_nested ? leave_locale(crossing) : (locale_t)0;
    WayOut *way_out = crossing->way_out;
    crossing->way_out = NULL;
    int64_t answer = upcall(ctx, (int64_t)crossing, code);
    crossing->way_out = way_out;
    if (is_nested)
        enter_locale(crossing, locale);
    errno = error_number;
    return answer;
}

#if CAN_SWITCH_STACKS

static void announce_switch(void **fake_stack, StackBounds to) {
    __sanitizer_start_switch_fiber(fake_stack, (void *)to.bottom, to.top - to.bottom);
}

__attribute__((no_sanitize_address)) static int64_t run_sanitized_on_own_stack(void *argument) {
    Crossing *crossing = argument;
    __sanitizer_finish_switch_fiber(NULL, NULL, NULL);
    int64_t word = run_here(crossing);
    announce_switch(NULL, crossing->thread);
    return word;
}

OUT_OF_LINE static int64_t start_sanitized(Crossing *crossing) {
    void *fake_stack;
    announce_switch(&fake_stack, crossing->own);
    int64_t word = call_on_stack(&crossing->java_stack, crossing->waiting.stack,
                                 run_sanitized_on_own_stack, crossing);
    __sanitizer_finish_switch_fiber(fake_stack, NULL, NULL);
    return word;
}

int64_t run_task(Crossing *crossing, Task *task, bool is_portable) {
    crossing->task = task;
    if (is_portable)
        return run_here(crossing);
    if (is_sanitized())
        return start_sanitized(crossing);
    return start_plainly(crossing, run_here);
}

OUT_OF_LINE static int64_t switch_sanitized(void **from, void **to, StackBounds bounds,
                                            int64_t value) {
    void *fake_stack;
    announce_switch(&fake_stack, bounds);
    int64_t word = switch_to_c(from, to, value);
    __sanitizer_finish_switch_fiber(fake_stack, NULL, NULL);
    return word;
}

OUT_OF_LINE static int64_t ask_with_care(Crossing *crossing, int64_t request) {
    Waiting *waiting = &crossing->waiting;
    waiting->locale = leave_locale(crossing);
    if (is_sanitized())
        return switch_sanitized(&waiting->stack, &crossing->java_stack, crossing->thread, request);
    return switch_to_java(&waiting->stack, &crossing->java_stack, request);
}

int64_t ask_java(Crossing *crossing, int code) {
    if (crossing->java_stack == NULL)
        return ask_by_upcall(crossing, code);
    crossing->waiting.error_number = *crossing->errno_at;
    crossing->waiting.code = code;
    int64_t request = CROSSING(TAG) | (int64_t)crossing | code;
    if (crossing->needs_care)
        return ask_with_care(crossing, request);
    return switch_to_java(&crossing->waiting.stack, &crossing->java_stack, request);
}

OUT_OF_LINE static int64_t resume_with_care(Crossing *crossing, int64_t answer) {
    Waiting *waiting = &crossing->waiting;
    enter_locale(crossing, waiting->locale);
    if (is_sanitized())
        return switch_sanitized(&crossing->java_stack, &waiting->stack, crossing->own, answer);
    return switch_to_c(&crossing->java_stack, &waiting->stack, answer);
}

static inline int64_t resume(Crossing *crossing, int64_t answer) {
    *crossing->errno_at = crossing->waiting.error_number;
    if (crossing->needs_care)
        return resume_with_care(crossing, answer);
    return switch_to_c(&crossing->java_stack, &crossing->waiting.stack, answer);
}

NATIVE(jlong, Crossing_resume)(STATIC_CALL, jlong crossing, jlong answer) {
    return resume((Crossing *)crossing, answer);
}

NATIVE(jlong, Crossing_refuse)(STATIC_CALL, jlong address, jint error) {
    Crossing *crossing = (Crossing *)address;
    state_of(crossing->context)->error = (uint32_t)error;
    return resume(crossing, error_answers[crossing->waiting.code]);
}

#else

int64_t run_task(Crossing *crossing, Task *task, bool is_portable __attribute__((unused))) {
    crossing->task = task;
    return run_here(crossing);
}

int64_t ask_java(Crossing *crossing, int code) {
    return ask_by_upcall(crossing, code);
}

#endif

static int64_t call_with_one_word(Crossing *crossing) {
    return ((int64_t(*)(int64_t))crossing->call.function)(crossing->call.words[0]);
}

int64_t run_without_upcalls(int64_t (*function)(int64_t), int64_t argument) {
    Crossing *crossing = crossing_of_thread();
    if (crossing == NULL)
        return 0;
    crossing->call.function = (int64_t)function;
    crossing->call.words[0] = argument;
    return run_task(crossing, call_with_one_word, false);
}

NATIVE(jboolean, Crossing_canSwitchStacks)(STATIC_CALL) {
    return CAN_SWITCH_STACKS;
}

NATIVE(jboolean, Crossing_isInsideExtension)(STATIC_CALL) {
    return is_inside_extension();
}

NATIVE(jlong, Crossing_stackBytesLeft)(STATIC_CALL) {
    const Crossing *crossing = crossing_of_thread();
    StackBounds stack = crossing != NULL ? crossing->thread : stack_of_this_thread();
    return (jlong)((uintptr_t)__builtin_frame_address(0) - stack.bottom);
}
