/* Things that are opened and never closed. */
#include "gallery.h"

FUNCTION(leak_handle) {
    HPyUnicode_FromString(ctx, "forgotten"); /* leaked-handle */
    return none(ctx);
}

FUNCTION(leak_small_numbers) {
    for (long i = 0; i < 3; i++)
        HPyLong_FromLong(ctx, i); /* leaked-handle */
    return none(ctx);
}

FUNCTION(leak_from_helper) {
    HPy_BuildValue(ctx, "[i(sd)]", 1, "two", 3.0); /* leaked-handle */
    return none(ctx);
}

FUNCTION(leak_builder) {
    HPyListBuilder_New(ctx, 2); /* leaked-builder */
    return none(ctx);
}

FUNCTION(leak_tracker) {
    HPyTracker_New(ctx, 2); /* leaked-tracker */
    return none(ctx);
}
