/* Builds containers in ways that a host could get wrong if it puts off making them. */
#include "holder_type.h"

#include <string.h>

/* Passes [inner] to its argument, appends to inner, and gives both lists. */
ONE_ARG(show_then_grow) {
    HPy inner = HPyList_New(ctx, 0), outer = HPyList_New(ctx, 0);
    HPyList_Append(ctx, outer, inner);
    append_text(ctx, inner, "before");
    HPy_Close(ctx, HPy_Call(ctx, arg, &outer, 1, HPy_NULL));
    append_text(ctx, inner, "after");
    HPy both = HPyTuple_Pack(ctx, 2, outer, inner);
    HPy_Close(ctx, outer);
    HPy_Close(ctx, inner);
    return both;
}

/* Gives d = {"pair": pair, 1: "second"}, where pair = ([pair, d, text], text). */
NOARGS(knot) {
    HPy dict = HPyDict_New(ctx), list = HPyList_New(ctx, 0);
    HPy text = HPyUnicode_FromString(ctx, "second");
    HPy pair = HPyTuple_Pack(ctx, 2, list, text);
    HPyList_Append(ctx, list, pair);
    HPyList_Append(ctx, list, dict);
    HPyList_Append(ctx, list, text);
    HPy_SetItem_s(ctx, dict, "pair", pair);
    HPy_SetItem_i(ctx, dict, 1, list);
    HPy_SetItem(ctx, dict, ctx->h_True, text);
    HPy_Close(ctx, pair);
    HPy_Close(ctx, text);
    HPy_Close(ctx, list);
    return dict;
}

/* Wraps None in so many tuples and lists, by turns. */
ONE_ARG(nest) {
    HPy result = none(ctx);
    for (long depth = HPyLong_AsLong(ctx, arg); depth > 0; depth--) {
        HPy inner = result;
        result = HPy_BuildValue(ctx, depth % 2 ? "(O)" : "[O]", inner);
        HPy_Close(ctx, inner);
    }
    return result;
}

/* Takes so many steps over a sequence, and gives the iterator. */
VARARGS(iterator_after) {
    HPy iterator = HPy_GetIter(ctx, args[0]);
    for (long steps = HPyLong_AsLong(ctx, args[1]); steps > 0; steps--)
        HPy_Close(ctx, HPyIter_Next(ctx, iterator));
    return iterator;
}

/* Gives [[], its own iterator, a KeyError whose argument is the list itself]. */
NOARGS(self_referring) {
    HPy list = HPy_BuildValue(ctx, "[[]]"), iterator = HPy_GetIter(ctx, list);
    HPy error = HPy_Call(ctx, ctx->h_KeyError, &list, 1, HPy_NULL);
    HPyList_Append(ctx, list, iterator);
    HPyList_Append(ctx, list, error);
    HPy_Close(ctx, error);
    HPy_Close(ctx, iterator);
    return list;
}

/* Gives a new dict that has each argument as a key, but for the last, which it deletes. */
VARARGS(dict_of) {
    HPy dict = HPyDict_New(ctx);
    for (size_t i = 0; i + 1 < nargs; i++)
        HPy_SetItem(ctx, dict, args[i], ctx->h_None);
    if (HPy_DelItem(ctx, dict, args[nargs - 1]) == 0)
        return dict;
    HPy_Close(ctx, dict);
    return HPy_NULL;
}

NOARGS(holder_type) {
    return HPyType_FromSpec(ctx, &holder_spec, NULL);
}

enum { TEXT_LENGTH = 2000 };
static const char *kept_text;

/* Gives an instance whose field holds [another instance, (text,)], and keeps the text's pointer. */
VARARGS(hold_new) {
    char letters[TEXT_LENGTH + 1] = {0};
    memset(letters, HPyUnicode_AsUTF8AndSize(ctx, args[1], NULL)[0], TEXT_LENGTH);
    Holder *holder, *unused;
    HPy owner = HPy_New(ctx, args[0], &holder), inner = HPy_New(ctx, args[0], &unused);
    HPy text = HPyUnicode_FromString(ctx, letters),
        list = HPy_BuildValue(ctx, "[O(O)]", inner, text);
    const char *borrowed = HPyUnicode_AsUTF8AndSize(ctx, text, NULL);
    kept_text = letters[0] == 'k' ? borrowed : kept_text;
    HPyField_Store(ctx, owner, &holder->fields[0], list);
    HPy_Close(ctx, list);
    HPy_Close(ctx, text);
    HPy_Close(ctx, inner);
    return owner;
}

NOARGS(read_kept) {
    return HPyBytes_FromStringAndSize(ctx, kept_text, TEXT_LENGTH);
}

MODULE(drafts, &show_then_grow, &knot, &nest, &iterator_after, &self_referring, &dict_of,
       &holder_type, &hold_new, &read_kept)
