#include "reader.h"

HPyGlobal json_decode_error;

HPy reader_fail(Reader *reader, const char *message) {
    HPy type = HPyGlobal_Load(reader->ctx, json_decode_error);
    if (!HPy_IsNull(type)) {
        HPyErr_SetString(reader->ctx, type, message);
        HPy_Close(reader->ctx, type);
    }
    return HPy_NULL;
}
