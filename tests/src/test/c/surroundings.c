/* Shows the process as the C library sees it. */
#define _POSIX_C_SOURCE 200809L
#include "testing.h"

#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

NOARGS(folder) {
    char path[PATH_MAX];
    return getcwd(path, sizeof path) ? HPyBytes_FromString(ctx, path)
                                     : HPyErr_SetFromErrno(ctx, ctx->h_OSError);
}

ONE_ARG(variable) {
    const char *value = getenv(HPyUnicode_AsUTF8AndSize(ctx, arg, NULL));
    return value ? HPyBytes_FromString(ctx, value) : none(ctx);
}

/* Writes "from C" to a descriptor. */
ONE_ARG(write_to_number) {
    long number = HPyLong_AsLong(ctx, arg);
    if (number == -1 && HPyErr_Occurred(ctx))
        return HPy_NULL;
    return write((int)number, "from C", 6) == 6 ? none(ctx)
                                                : HPyErr_SetFromErrno(ctx, ctx->h_OSError);
}

ONE_ARG(number_of) {
    HPy method = HPy_GetAttr_s(ctx, arg, "fileno");
    HPy number = HPy_IsNull(method) ? HPy_NULL : HPy_Call(ctx, method, NULL, 0, HPy_NULL);
    HPy_Close(ctx, method);
    return number;
}

MODULE(surroundings, &folder, &variable, &write_to_number, &number_of)
