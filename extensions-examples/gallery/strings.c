/* Borrowed strings that are written to, or used after their handles close. */
#include "gallery.h"

FUNCTION(write_to_string) {
    HPy bytes = HPyBytes_FromString(ctx, "constant");
    char *text = (char *)HPyBytes_AsString(ctx, bytes); /* string-written */
    text[0] = 'C';
    return bytes;
}

FUNCTION(pass_string_after_close) {
    HPy str = HPyUnicode_FromString(ctx, "short-lived");
    const char *text = HPyUnicode_AsUTF8AndSize(ctx, str, NULL); /* opened */
    HPy_Close(ctx, str);                                         /* closed */
    return HPyBytes_FromString(ctx, text + 6);                   /* string-after-close */
}

/* The next two need --protect-pages. Without it this one gives the poison byte, 165. */
FUNCTION(protected_read_after_close) {
    HPy str = HPyUnicode_FromString(ctx, "short-lived");
    const char *text = HPyUnicode_AsUTF8AndSize(ctx, str, NULL); /* opened */
    HPy_Close(ctx, str);                                         /* closed */
    return HPyLong_FromLong(ctx, (unsigned char)text[0]);        /* string-after-close */
}

FUNCTION(protected_write) {
    HPy bytes = HPyBytes_FromString(ctx, "read-only");
    char *text = (char *)HPyBytes_AsString(ctx, bytes); /* opened */
    text[4] = ' ';                                      /* string-written */
    return bytes;
}
