#include "last_report.h"

#include <stdio.h>
#include <string.h>
#include <sys/wait.h>

enum { STATUS_OF_FINDINGS = 3 };

static void say(const char *text) {
    if (write(STDERR_FILENO, text, strlen(text)) < 0)
        _exit(STATUS_OF_FINDINGS);
}

/* Unlike fork, vfork takes none of malloc's locks. */
OUT_OF_LINE static void show_lines(const char *file, const char *offset) {
    char *const command[] = {"addr2line", "-Cfip", "-e", (char *)file, (char *)offset, NULL};
    pid_t child = vfork();
    if (child == 0) {
        dup2(STDERR_FILENO, STDOUT_FILENO);
        execvp(command[0], command);
        _exit(1);
    }
    if (child > 0)
        waitpid(child, NULL, 0);
}

void report_and_exit(const Crash *crash, uintptr_t c_library_bias) {
    say("error: the extension crashed inside malloc or free, which it has corrupted; the process "
        "cannot go on [crash]\n");
    uintptr_t own_bias = mapping_of((void *)say).bias;
    for (int64_t i = 0; i < crash->frame_count; i++) {
        Mapping library = mapping_of((void *)(crash->frames[i] - 1));
        if (library.file == NULL || library.bias == c_library_bias || library.bias == own_bias)
            continue;
        char offset[32];
        snprintf(offset, sizeof offset, "0x%lx",
                 (unsigned long)(crash->frames[i] - 1 - library.bias));
        say(library.file);
        say("+");
        say(offset);
        say("\n");
        show_lines(library.file, offset);
    }
    _exit(STATUS_OF_FINDINGS);
}
