/* Uses objects as extensions commonly do: by their attributes, and as paths. */
#include "testing.h"

/* Takes an object and a name. */
VARARGS(read_attribute) {
    return HPy_GetAttr(ctx, args[0], args[1]);
}

/* Takes an object, a name and a value. */
VARARGS(write_attribute) {
    return HPy_SetAttr(ctx, args[0], args[1], args[2]) < 0 ? HPy_NULL : none(ctx);
}

/* Takes the name of a function of `os`, and its argument. */
VARARGS(call_os) {
    HPy os = HPyImport_ImportModule(ctx, "os");
    HPy result = HPy_CallMethod(ctx, args[0], (HPy[]){os, args[1]}, 2, HPy_NULL);
    HPy_Close(ctx, os);
    return result;
}

NOARGS(make_values) {
    HPy bytes = HPyBytes_FromString(ctx, "raw");
    HPy values = HPy_BuildValue(ctx, "{s:[id],(is):O,O:(O)}", "z", 1, 2.5, 2, "b", bytes, bytes,
                                ctx->h_None);
    HPy_Close(ctx, bytes);
    return values;
}

MODULE(java_data, &read_attribute, &write_attribute, &call_os, &make_values)
