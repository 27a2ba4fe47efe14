#include "crashes.h"

#include "last_report.h"
#include "signals.h"
#include "way_out.h"

#include <stdlib.h>
#include <time.h>
#include <unwind.h>

#define CRASH(name) io_hpy4j_internal_jni_Crash_##name

static_assert(SIGILL == CRASH(SIGILL_NUMBER) && SIGABRT == CRASH(SIGABRT_NUMBER) &&
                  SIGBUS == CRASH(SIGBUS_NUMBER) && SIGFPE == CRASH(SIGFPE_NUMBER) &&
                  SIGSEGV == CRASH(SIGSEGV_NUMBER),
              "Java knows the numbers");

static const int caught_signals[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};

/* Set once, before a handler is installed. */
static struct sigaction earlier_actions[SIGSEGV + 1];
static int (*trim_heap)(size_t);
static uintptr_t c_library_bias;

static pthread_once_t installation = PTHREAD_ONCE_INIT;

/* NULL unless the thread is in a call that catches crashes, and is not running Java. */
static WayOut *way_out_of(const Crossing *crossing) {
    WayOut *way_out = crossing != NULL ? crossing->way_out : NULL;
    bool applies = way_out != NULL && way_out->catches_crashes &&
                   way_out->depth == crossing->depth &&
                   way_out->is_on_own_stack == (crossing->java_stack != NULL);
    return applies ? way_out : NULL;
}

static _Unwind_Reason_Code note_frame(struct _Unwind_Context *context, void *argument) {
    Crossing *crossing = argument;
    Crash *crash = &crossing->crash;
    int interrupted;
    uintptr_t address = _Unwind_GetIPInfo(context, &interrupted);
    if (crash->frame_count == 0 && !interrupted)
        return _URC_NO_REASON;
    /* On aarch64, the interrupted frame seems to lie on the stack for signals. */
    if (address == 0 || (!interrupted && _Unwind_GetCFA(context) > (uintptr_t)crossing->way_out))
        return _URC_END_OF_STACK;
    /* Readers step back from a return address, so an exact one moves forward. */
    crash->frames[crash->frame_count++] = (int64_t)address + (interrupted != 0);
    return crash->frame_count == CRASH(MAX_FRAMES) ? _URC_END_OF_STACK : _URC_NO_REASON;
}

/* A large frame may reach far past the end of the stack. */
static bool is_overflow(const Crossing *crossing, uintptr_t address) {
    enum { REACH = 1 << 20, GUARDED_BY_JVM = 128 * 1024 };
    bool is_own = crossing->way_out->is_on_own_stack;
    uintptr_t end = is_own ? crossing->own.bottom : crossing->thread.bottom + GUARDED_BY_JVM;
    return address < end && end - address <= REACH;
}

/* Runs a step that may itself crash, or be stopped by a timer. False if it does not return. */
static bool try_step(Crossing *crossing, void (*step)(Crossing *)) {
    sigjmp_buf retreat;
    if (sigsetjmp(retreat, 1) != 0) {
        crossing->retreat = NULL;
        return false;
    }
    crossing->retreat = &retreat;
    step(crossing);
    crossing->retreat = NULL;
    return true;
}

static void note_frames(Crossing *crossing) {
    _Unwind_Backtrace(note_frame, crossing);
}

/* It takes every lock of malloc, and walks its lists. */
static void use_whole_heap(Crossing *crossing __attribute__((unused))) {
    trim_heap(SIZE_MAX / 2);
}

/* A crash inside malloc can leave it locked or corrupt, and the JVM could then not go on. */
static bool is_heap_usable(Crossing *crossing) {
    const Crash *crash = &crossing->crash;
    if (trim_heap == NULL ||
        (crash->frame_count > 0 && mapping_of((void *)crash->frames[0]).bias != c_library_bias))
        return true;
    /* The kernel's own form of a sigevent, and its timers, which need no librt. */
    struct {
        int64_t value;
        int32_t signal, notification, thread, unused[11];
    } event = {
        .signal = SIGABRT, .notification = SIGEV_THREAD_ID, .thread = (int32_t)syscall(SYS_gettid)};
    int timer = -1;
    if (syscall(SYS_timer_create, CLOCK_MONOTONIC, &event, &timer) == 0)
        syscall(SYS_timer_settime, timer, 0, &(struct itimerspec){.it_value.tv_sec = 3}, NULL);
    bool is_usable = try_step(crossing, use_whole_heap);
    syscall(SYS_timer_delete, timer);
    return is_usable;
}

static void on_signal(int signal, siginfo_t *info, void *argument) {
    ucontext_t *context = argument;
    Crossing *crossing = crossing_for_signal();
    if (crossing != NULL && crossing->retreat != NULL)
        siglongjmp(*crossing->retreat, 1);
    WayOut *way_out = way_out_of(crossing);
    bool is_fault = info->si_code > 0;
    if (way_out == NULL || (!is_fault && info->si_pid != getpid())) {
        pass_on(&earlier_actions[signal], signal, info, context);
        return;
    }
    sigprocmask(SIG_SETMASK, &context->uc_sigmask, NULL);
    uintptr_t address = is_fault ? (uintptr_t)info->si_addr : 0;
    crossing->crash.cause =
        signal == SIGSEGV && is_overflow(crossing, address) ? CRASH(STACK_OVERFLOW) : signal;
    crossing->crash.address = (int64_t)address;
    crossing->crash.frame_count = 0;
    if (signal == SIGSEGV && is_fault && address == *interrupted_instruction(context))
        step_back_to_caller(context);
    try_step(crossing, note_frames);
    if (!is_heap_usable(crossing))
        report_and_exit(&crossing->crash, c_library_bias);
    siglongjmp(way_out->place, CALL_CRASHED);
}

static void install(void) {
    trim_heap = (int (*)(size_t))dlsym(RTLD_DEFAULT, "malloc_trim");
    c_library_bias = mapping_of((void *)trim_heap).bias;
    for (size_t i = 0; i < sizeof caught_signals / sizeof *caught_signals; i++)
        share_signal(caught_signals[i], on_signal, &earlier_actions[caught_signals[i]]);
}

void install_crash_handlers(void) {
    pthread_once(&installation, install);
}

NATIVE(jlong, Crossing_crashRecordIn)(STATIC_CALL, jlong crossing) {
    return (jlong) & ((Crossing *)crossing)->crash;
}
