/* Catches a forbidden access to a borrowed string at the instruction that makes it. */
#include "call_sites.h"
#include "crashes.h"
#include "platform.h"
#include "signals.h"
#include "state.h"

#include "io_hpy4j_internal_jni_GuardedPages.h"

#include <errno.h>
#include <signal.h>
#include <sys/mman.h>
#include <unistd.h>

#define RANGE_BYTES io_hpy4j_internal_jni_GuardedPages_RANGE_BYTES

enum { MAX_FAULTS = 16 };

/* Set once, before the handler is installed. */
static uintptr_t range;
static uintptr_t page_size;
static struct sigaction earlier_action;

typedef struct {
    uintptr_t address;
    uint32_t site;
} Fault;

/* Mapped while it holds any. Java takes them before the call into the extension ends. */
static _Thread_local Fault *faults;
static _Thread_local int fault_count;

/* Runs in the signal handler, where malloc is not safe. */
static void note_fault(uintptr_t address) {
    if (fault_count == 0)
        faults =
            mmap(NULL, MAX_FAULTS * sizeof(Fault), PROT_READ | PROT_WRITE, MAP_RESERVED, -1, 0);
    if (faults != MAP_FAILED && fault_count < MAX_FAULTS)
        faults[fault_count++] = (Fault){address, site_of_signal()};
}

static void on_fault(int signal, siginfo_t *info, void *context) {
    int error_number = errno;
    uintptr_t address = (uintptr_t)info->si_addr;
    bool ours = address - range < RANGE_BYTES &&
                mprotect((void *)(address & -page_size), page_size, PROT_READ | PROT_WRITE) == 0;
    if (ours)
        note_fault(address);
    errno = error_number;
    if (!ours)
        pass_on(&earlier_action, signal, info, context);
}

NATIVE(jlong, GuardedPages_reserve)(STATIC_CALL) {
    if (range != 0)
        return (jlong)range;
    void *reserved = mmap(NULL, RANGE_BYTES, PROT_NONE, MAP_RESERVED, -1, 0);
    if (reserved == MAP_FAILED)
        return 0;
    range = (uintptr_t)reserved;
    page_size = (uintptr_t)sysconf(_SC_PAGESIZE);
    /* This handler has to look before that one, which takes every fault of an extension. */
    install_crash_handlers();
    share_signal(PAGE_FAULT_SIGNAL, on_fault, &earlier_action);
    return (jlong)range;
}

NATIVE(jint, GuardedPages_pageSize)(STATIC_CALL) {
    return (jint)sysconf(_SC_PAGESIZE);
}

NATIVE(jboolean, GuardedPages_protect)
(STATIC_CALL, jlong pages, jlong size, jboolean read, jboolean write) {
    int access = (read ? PROT_READ : 0) | (write ? PROT_WRITE : 0);
    return mprotect((void *)pages, (size_t)size, access) == 0;
}

NATIVE(void, GuardedPages_discard)(STATIC_CALL, jlong pages, jlong size) {
    mmap((void *)pages, (size_t)size, PROT_NONE, MAP_RESERVED | MAP_FIXED, -1, 0);
}

NATIVE(jlong, GuardedPages_lastFaultAddress)(STATIC_CALL) {
    return fault_count == 0 ? 0 : (jlong)faults[fault_count - 1].address;
}

NATIVE(jint, GuardedPages_popFaultSite)(STATIC_CALL) {
    uint32_t site = faults[--fault_count].site;
    if (fault_count == 0)
        munmap(faults, MAX_FAULTS * sizeof(Fault));
    return (jint)site;
}
