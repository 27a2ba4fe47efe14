/* Builders that are finished, overrun or incomplete. */
#include "gallery.h"

FUNCTION(cancel_after_build) {
    HPyTupleBuilder builder = HPyTupleBuilder_New(ctx, 0); /* opened */
    HPy tuple = HPyTupleBuilder_Build(ctx, builder);       /* closed */
    HPyTupleBuilder_Cancel(ctx, builder);                  /* builder-finished */
    return tuple;
}

FUNCTION(set_after_cancel) {
    HPyListBuilder builder = HPyListBuilder_New(ctx, 1); /* opened */
    HPyListBuilder_Cancel(ctx, builder);                 /* closed */
    HPyListBuilder_Set(ctx, builder, 0, self);           /* builder-finished */
    return none(ctx);
}

FUNCTION(set_past_the_end) {
    HPyListBuilder builder = HPyListBuilder_New(ctx, 2); /* opened */
    for (HPy_ssize_t i = 0; i <= 2; i++)
        HPyListBuilder_Set(ctx, builder, i, self); /* builder-index */
    return HPyListBuilder_Build(ctx, builder);
}

FUNCTION(leave_item_unset) {
    HPyTupleBuilder builder = HPyTupleBuilder_New(ctx, 2); /* opened */
    HPyTupleBuilder_Set(ctx, builder, 0, self);
    return HPyTupleBuilder_Build(ctx, builder); /* builder-item-unset */
}
