/* All that the native code assumes of its platform, beyond C11, GCC's extensions and POSIX. */
#ifndef HPY4J_PLATFORM_H
#define HPY4J_PLATFORM_H

#if !defined(__linux__) || !(defined(__x86_64__) || defined(__aarch64__))
#error "HPy4J's native code is written for Linux on x86-64 and aarch64"
#endif

#include <dlfcn.h>
#include <link.h>
#include <pthread.h>
#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <ucontext.h>
#include <unistd.h>

/* Java holds addresses and handles in longs, and shares memory with C. */
_Static_assert(sizeof(void *) == 8 && sizeof(long) == 8, "pointers and longs have 64 bits");
_Static_assert(sizeof(wchar_t) == 4, "a wide character is a code point");
_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "words are little-endian");

/* The flags of mmap for address space that takes no memory until it is touched. */
#define MAP_RESERVED (MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE)

/* Whether C code can run on a stack of its own. stack_switch.c has the instructions for it. */
#ifdef __x86_64__
#define CAN_SWITCH_STACKS 1
#else
#define CAN_SWITCH_STACKS 0
#endif

/* What an access to a protected page raises. */
#define PAGE_FAULT_SIGNAL SIGSEGV

/* A stack grows down from `top` towards `bottom`. Both are 0 if they are unknown. */
typedef struct {
    uintptr_t bottom;
    uintptr_t top;
} StackBounds;

static inline StackBounds stack_of_this_thread(void) {
    pthread_attr_t attributes;
    void *bottom = NULL;
    size_t size = 0;
    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
        pthread_attr_getstack(&attributes, &bottom, &size);
        pthread_attr_destroy(&attributes);
    }
    return (StackBounds){(uintptr_t)bottom, (uintptr_t)bottom + size};
}

/* Where a call left its return address, given the callee's canonical frame address. NULL where
 * that has no fixed place, and then every call stack is unwound in full. */
static inline const uintptr_t *return_address_slot(uintptr_t frame) {
#ifdef __x86_64__
    return (const uintptr_t *)frame - 1;
#else
    (void)frame;
    return NULL;
#endif
}

/* Where a signal interrupted its thread. */
static inline uintptr_t *interrupted_instruction(ucontext_t *context) {
#ifdef __x86_64__
    return (uintptr_t *)&context->uc_mcontext.gregs[REG_RIP];
#else
    return (uintptr_t *)&context->uc_mcontext.pc;
#endif
}

/* For a call that found no code: makes it look as if the signal had come at the call itself. */
static inline void step_back_to_caller(ucontext_t *context) {
#ifdef __x86_64__
    greg_t *stack = &context->uc_mcontext.gregs[REG_RSP];
    *interrupted_instruction(context) = *(uintptr_t *)*stack - 1;
    *stack += sizeof(uintptr_t);
#else
    *interrupted_instruction(context) = context->uc_mcontext.regs[30] - 4;
#endif
}

/* A library as it is mapped. An address in its file is one in memory, less the bias. */
typedef struct {
    const char *file; /* NULL if there is no such library */
    uintptr_t bias;
} Mapping;

/* Replaces an address with the bias of the library that holds it. */
static inline int find_bias(struct dl_phdr_info *library, size_t size, void *word) {
    (void)size;
    uintptr_t in_file = *(uintptr_t *)word - library->dlpi_addr;
    for (int i = 0; i < library->dlpi_phnum; i++) {
        const Elf64_Phdr *segment = &library->dlpi_phdr[i];
        if (segment->p_type == PT_LOAD && in_file - segment->p_vaddr < segment->p_memsz) {
            *(uintptr_t *)word = library->dlpi_addr;
            return 1;
        }
    }
    return 0;
}

static inline Mapping mapping_of(const void *address) {
    Dl_info info;
    uintptr_t word = (uintptr_t)address;
    if (dladdr(address, &info) == 0 || dl_iterate_phdr(find_bias, &word) == 0)
        return (Mapping){NULL, 0};
    return (Mapping){info.dli_fname, word};
}

/* Linux's numbers, since a system with musl may lack the kernel's headers. */
enum { BARRIER_PRIVATE_EXPEDITED = 1 << 3, BARRIER_REGISTER_PRIVATE_EXPEDITED = 1 << 4 };

/* A memory fence on every thread of the process. Each gives false, and sets errno, if it fails. */
static inline bool prepare_process_barrier(void) {
    return syscall(SYS_membarrier, BARRIER_REGISTER_PRIVATE_EXPEDITED, 0, 0) == 0;
}

static inline bool run_process_barrier(void) {
    return syscall(SYS_membarrier, BARRIER_PRIVATE_EXPEDITED, 0, 0) == 0;
}

#endif
