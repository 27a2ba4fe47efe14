/* Measures what the JVM's collector cannot see. */
#include "platform.h"
#include "state.h"

#include "io_hpy4j_internal_jni_ResourceGauges.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/eventfd.h>
#include <sys/resource.h>

/* As glibc 2.33 and later give it. The function is looked up, so that older systems can link. */
typedef struct {
    size_t unused[4], mapped_bytes, also_unused[2], bytes_in_use, rest[2];
} MallocTotals;

NATIVE(jlong, ResourceGauges_mallocBytes)(STATIC_CALL) {
    MallocTotals (*measure)(void) = (MallocTotals(*)(void))dlsym(RTLD_DEFAULT, "mallinfo2");
    if (measure == NULL)
        return 0;
    MallocTotals totals = measure();
    return (jlong)(totals.mapped_bytes + totals.bytes_in_use);
}

/* Reads a count of pages and the space after it. Recent headers bind strtoul to glibc 2.38. */
static uint64_t take_units(const char **text) {
    uint64_t pages = 0;
    for (; **text >= '0' && **text <= '9'; ++*text)
        pages = 10 * pages + (uint64_t)(**text - '0');
    *text += **text == ' ';
    return pages * (uint64_t)sysconf(_SC_PAGESIZE) >>
           io_hpy4j_internal_jni_ResourceGauges_UNIT_BITS;
}

NATIVE(jlong, ResourceGauges_readPages)(STATIC_CALL) {
    char text[64] = "";
    int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return 0;
    ssize_t size = read(file, text, sizeof text - 1);
    close(file);
    const char *rest = size > 0 ? text : "";
    uint64_t mapped = take_units(&rest);
    return (jlong)(mapped << 32 | take_units(&rest));
}

NATIVE(jint, ResourceGauges_descriptorLimit)(STATIC_CALL) {
    struct rlimit limit;
    bool is_known = getrlimit(RLIMIT_NOFILE, &limit) == 0 && limit.rlim_cur < INT32_MAX;
    return is_known ? (jint)limit.rlim_cur : INT32_MAX;
}

/* It makes a descriptor of its own, since closing a duplicate would drop a file's locks. */
NATIVE(jint, ResourceGauges_lowestFreeDescriptor)(STATIC_CALL) {
    int lowest = eventfd(0, EFD_CLOEXEC);
    if (lowest < 0)
        return errno == EMFILE || errno == ENFILE ? INT32_MAX : 0;
    close(lowest);
    return lowest;
}
