#include "gallery.h"

extern HPyDef leak_handle, leak_small_numbers, leak_from_helper, leak_builder, leak_tracker;
extern HPyDef use_after_close, use_long_after_close, return_closed, close_twice, use_forged_handle,
    use_null_handle, close_argument, close_constant, return_argument, return_constant,
    keep_argument, use_kept_argument, keep_handle, use_kept_handle, check_against_non_type;
extern HPyDef cancel_after_build, set_after_cancel, set_past_the_end, leave_item_unset;
extern HPyDef write_to_string, pass_string_after_close, protected_read_after_close, protected_write;
extern HPyDef keep_context, use_kept_context, use_context_on_thread, call_without_the_lock,
    return_without_the_lock;
extern HPyDef add_pair_type, struct_of_wrong_type, struct_of_wrong_shape, write_past_the_struct,
    store_on_wrong_owner, store_untraversed_field, store_unlisted_global;
extern HPyDef failing_leaks, failing_uses_null, failing_swallows, call_with_error_pending;
extern HPyDef write_to_null, failing_reads_null;

static HPyDef *definitions[] = {&leak_handle,
                                &leak_small_numbers,
                                &leak_from_helper,
                                &leak_builder,
                                &leak_tracker,
                                &use_after_close,
                                &use_long_after_close,
                                &return_closed,
                                &close_twice,
                                &use_forged_handle,
                                &use_null_handle,
                                &close_argument,
                                &close_constant,
                                &return_argument,
                                &return_constant,
                                &keep_argument,
                                &use_kept_argument,
                                &keep_handle,
                                &use_kept_handle,
                                &check_against_non_type,
                                &cancel_after_build,
                                &set_after_cancel,
                                &set_past_the_end,
                                &leave_item_unset,
                                &write_to_string,
                                &pass_string_after_close,
                                &protected_read_after_close,
                                &protected_write,
                                &keep_context,
                                &use_kept_context,
                                &use_context_on_thread,
                                &call_without_the_lock,
                                &return_without_the_lock,
                                &add_pair_type,
                                &struct_of_wrong_type,
                                &struct_of_wrong_shape,
                                &write_past_the_struct,
                                &store_on_wrong_owner,
                                &store_untraversed_field,
                                &store_unlisted_global,
                                &failing_leaks,
                                &failing_uses_null,
                                &failing_swallows,
                                &call_with_error_pending,
                                &write_to_null,
                                &failing_reads_null,
                                NULL};

static HPyModuleDef module = {.doc = "One faulty function for each check of the debug context.",
                              .defines = definitions};

HPy_MODINIT(gallery, module)
