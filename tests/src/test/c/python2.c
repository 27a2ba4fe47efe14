/* Uses one handle as both bytes and text, which a Python 2 str allows. */
#include "testing.h"

/* The first use leaves a C string with the handle. Gives both C strings as bytes. */
ONE_ARG(as_bytes_then_text) {
    const char *bytes = HPyBytes_AsString(ctx, arg);
    const char *text = bytes == NULL ? NULL : HPyUnicode_AsUTF8AndSize(ctx, arg, NULL);
    if (text == NULL)
        return HPy_NULL;
    HPy both[] = {HPyBytes_FromString(ctx, bytes), HPyBytes_FromString(ctx, text)};
    HPy pair = HPyTuple_FromArray(ctx, both, 2);
    HPy_Close(ctx, both[0]);
    HPy_Close(ctx, both[1]);
    return pair;
}

/* On the fast table, Java has not seen the object yet. */
NOARGS(new_bytes_are_text) {
    HPy bytes = HPyBytes_FromString(ctx, "new");
    bool is_text = HPyUnicode_Check(ctx, bytes) && HPy_TypeCheck(ctx, bytes, ctx->h_UnicodeType);
    HPy_Close(ctx, bytes);
    return HPyBool_FromBool(ctx, is_text);
}

MODULE(python2, &as_bytes_then_text, &new_bytes_are_text)
