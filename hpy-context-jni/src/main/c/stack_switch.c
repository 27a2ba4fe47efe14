#include "stack_switch.h"

#include "platform.h"

#if CAN_SWITCH_STACKS

#define FUNCTION(name, body)                                                                       \
    __asm__(".text; .p2align 5; .globl " #name "; .hidden " #name "; .type " #name                 \
            ", @function\n" #name ": .cfi_startproc; .cfi_undefined rip\n" body                    \
            ".cfi_endproc; .size " #name ", .-" #name "\n");

#define SAVE "push %rbp; push %rbx; push %r12; push %r13; push %r14; push %r15; mov %rsp, (%rdi)\n"
#define RESTORE "pop %r15; pop %r14; pop %r13; pop %r12; pop %rbx; pop %rbp\n"

/* It ends in a jump, since a ret would be mispredicted at every switch. */
#define SWITCH                                                                                     \
    SAVE "mov (%rsi), %rsp; movq $0, (%rsi); mov %rdx, %rax\n" RESTORE "pop %rcx; jmp *%rcx\n"

FUNCTION(switch_to_java, SWITCH)
FUNCTION(switch_to_c, SWITCH)

/* Most functions ask nothing of Java, and then this ret is predicted. */
FUNCTION(call_on_stack, SAVE "mov %rdi, %rbx; mov %rsi, %rsp; and $-16, %rsp\n"
                             "mov %rcx, %rdi; call *%rdx\n"
                             "mov (%rbx), %rsp; movq $0, (%rbx)\n" RESTORE "ret\n")

#endif
