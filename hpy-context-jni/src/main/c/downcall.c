/* Calls the functions of extensions that take a context, each through its own C type. */
#include "journal.h"
#include "way_out.h"

#include "io_hpy4j_internal_jni_Downcall.h"

#define DOWNCALL(name) io_hpy4j_internal_jni_Downcall_##name

static IN_LINE jlong call_with_array(HPyContext *ctx, jint signature, jlong function, HPy self,
                                     const HPy *args, size_t nargs, HPy keywords) {
    switch (signature) {
    case HPyFunc_VARARGS:
        return ((HPyFunc_varargs)function)(ctx, self, args, nargs)._i;
    case HPyFunc_KEYWORDS:
        return ((HPyFunc_keywords)function)(ctx, self, args, nargs, keywords)._i;
    case HPyFunc_INITPROC:
        return ((HPyFunc_initproc)function)(ctx, self, args, (HPy_ssize_t)nargs, keywords);
    default:
        return ((HPyFunc_newfunc)function)(ctx, self, args, (HPy_ssize_t)nargs, keywords)._i;
    }
}

static IN_LINE jlong dispatch(HPyContext *ctx, jint signature, jlong function, jlong a, jlong b,
                              jlong c, jlong d) {
    HPy self = {a};
    switch (signature) {
    case HPyFunc_VARARGS:
    case HPyFunc_KEYWORDS:
    case HPyFunc_INITPROC:
    case HPyFunc_NEWFUNC:
        return call_with_array(ctx, signature, function, self, (const HPy *)b, (size_t)c, (HPy){d});
    case HPyFunc_NOARGS:
    case HPyFunc_UNARYFUNC:
    case HPyFunc_REPRFUNC:
    case HPyFunc_MOD_CREATE:
        return ((HPyFunc_unaryfunc)function)(ctx, self)._i;
    case HPyFunc_O:
    case HPyFunc_BINARYFUNC:
        return ((HPyFunc_binaryfunc)function)(ctx, self, (HPy){b})._i;
    case HPyFunc_TERNARYFUNC:
        return ((HPyFunc_ternaryfunc)function)(ctx, self, (HPy){b}, (HPy){c})._i;
    case HPyFunc_INQUIRY:
        return ((HPyFunc_inquiry)function)(ctx, self);
    case HPyFunc_LENFUNC:
    case HPyFunc_HASHFUNC:
        return ((HPyFunc_lenfunc)function)(ctx, self);
    case HPyFunc_SSIZEARGFUNC:
        return ((HPyFunc_ssizeargfunc)function)(ctx, self, b)._i;
    case HPyFunc_SSIZEOBJARGPROC:
        return ((HPyFunc_ssizeobjargproc)function)(ctx, self, b, (HPy){c});
    case HPyFunc_OBJOBJPROC:
        return ((HPyFunc_objobjproc)function)(ctx, self, (HPy){b});
    case HPyFunc_OBJOBJARGPROC:
        return ((HPyFunc_objobjargproc)function)(ctx, self, (HPy){b}, (HPy){c});
    case HPyFunc_RICHCMPFUNC:
        return ((HPyFunc_richcmpfunc)function)(ctx, self, (HPy){b}, (HPy_RichCmpOp)c)._i;
    case HPyFunc_GETTER:
        return ((HPyFunc_getter)function)(ctx, self, (void *)b)._i;
    case HPyFunc_SETTER:
        return ((HPyFunc_setter)function)(ctx, self, (HPy){b}, (void *)c);
    case HPyFunc_GETBUFFERPROC:
        return ((HPyFunc_getbufferproc)function)(ctx, self, (HPy_buffer *)b, (int)c);
    case HPyFunc_RELEASEBUFFERPROC:
        ((HPyFunc_releasebufferproc)function)(ctx, self, (HPy_buffer *)b);
        return 0;
    case HPyFunc_DESTRUCTOR:
        ((HPyFunc_destructor)function)(ctx, self);
        return 0;
    default:
        abort(); /* Java passes no signature that takes no context. */
    }
}

static jlong failure_of(jint signature) {
    switch (signature) {
    case HPyFunc_INITPROC:
    case HPyFunc_INQUIRY:
    case HPyFunc_LENFUNC:
    case HPyFunc_HASHFUNC:
    case HPyFunc_SSIZEOBJARGPROC:
    case HPyFunc_OBJOBJPROC:
    case HPyFunc_OBJOBJARGPROC:
    case HPyFunc_SETTER:
    case HPyFunc_GETBUFFERPROC:
        return -1;
    default:
        return 0;
    }
}

static int64_t dispatch_call(Crossing *crossing) {
    const Call *call = &crossing->call;
    return dispatch(call->context, (uint8_t)call->options, call->function, call->words[0],
                    call->words[1], call->words[2], call->words[3]);
}

/* For debug mode, and for a runtime with destroyed instances. */
OUT_OF_LINE static jlong dispatch_with_way_out(Crossing *crossing, jlong second,
                                               bool *has_crashed) {
    int64_t options = crossing->call.options, result = failure_of((uint8_t)options);
    crossing->call.words[1] = second;
    *has_crashed = run_with_way_out(crossing, options & DOWNCALL(CATCHES_CRASHES), dispatch_call,
                                    &result) == CALL_CRASHED;
    return result;
}

/* The handles that Java has opened for a call. They are pinned, so a faulty extension that closes
 * its argument does no harm. */
typedef struct {
    HPy *handles;
    size_t count;
} Lent;

static inline Lent staged_for(const Call *call) {
    int64_t address = call->options & DOWNCALL(TAKES_ARRAY) ? call->words[1] : call->words[3];
    return (Lent){(HPy *)address, (uint64_t)call->options >> DOWNCALL(COUNT_SHIFT)};
}

static IN_LINE void take_back(RuntimeState *state, Lent lent) {
    for (size_t i = 0; i < lent.count; i++) {
        HPy h = lent.handles[i];
        if ((uint64_t)h._i >= state->capacity || h._i <= CONSTANT_COUNT)
            continue;
        uint32_t *references = &state->descriptors[h._i].references;
        *references = *references > DESCRIPTORS(PINNED) ? *references - DESCRIPTORS(PINNED) + 1 : 1;
        release_index(state, (uint32_t)h._i);
    }
}

/* False if it is not open. */
static IN_LINE bool close_result(RuntimeState *state, HPy result) {
    if (holds_number(result) || is_constant(result))
        return true;
    if (!is_open(state, result))
        return false;
    release(state, result);
    return true;
}

/* Calls with a copy of the staged handles, since a nested call stages its own in the same place.
 * What follows the call also prevents a tail call: call_sites.c knows the end of an extension's
 * frames by ours. */
static IN_LINE int64_t call_with_copy(Crossing *crossing, HPy *copy) {
    const Call *call = &crossing->call;
    HPyContext *ctx = call->context;
    int64_t options = call->options;
    RuntimeState *state = state_of(ctx);
    Lent staged = staged_for(call);
    for (size_t i = 0; i < staged.count; i++)
        copy[i]._i = *(volatile intptr_t *)&staged.handles[i]._i; /* memcpy is slower on so few */

    uint32_t bans = (options & DOWNCALL(BANS_LOANS)) != 0;
    uint32_t loans = state->loans.count, stores = state->text_stores;
    state->loan_bans += bans;
    state->calls++;
    jlong second = options & DOWNCALL(TAKES_ARRAY) ? (jlong)copy : call->words[1];
    HPy result;
    int64_t outcome = 0;
    if (USUALLY((state->tombstone | (options & DOWNCALL(CATCHES_CRASHES))) == 0)) {
        result._i = dispatch(ctx, (uint8_t)options, call->function, call->words[0], second,
                             call->words[2], call->words[3]);
    } else {
        bool has_crashed;
        result._i = dispatch_with_way_out(crossing, second, &has_crashed);
        outcome = has_crashed ? CROSSING(CRASHED) : 0;
    }
    state->loan_bans -= bans;
    state->epoch++;

    bool keeps_loans = state->text_stores != stores && state->loans.count != loans &&
                       options & DOWNCALL(MAY_KEEP_LOANS);
    bool is_done = USUALLY(options & DOWNCALL(CLOSES_RESULT) && !keeps_loans &&
                           state->error == STATE(NO_ERROR));
    /* Java has yet to find the result, so the load that makes it must not be dropped. */
    drop_closed_loads(state);
    is_done = is_done && close_result(state, result);
    take_back(state, (Lent){copy, staged.count});
    state->loans.is_to_be_kept |= keeps_loans;
    if (--state->calls == 0) {
        state->period++;
        if (state->loans.is_in_use)
            end_loans(state);
    }
    return is_done
               ? result._i
               : report_return(crossing, result._i, keeps_loans ? CROSSING(KEPT_LOANS) : outcome);
}

enum { FEW_HANDLES = 16 };

static IN_LINE int64_t call_with_few(Crossing *crossing) {
    HPy copy[FEW_HANDLES];
    return call_with_copy(crossing, copy);
}

static int64_t call_as_usual(void *crossing) {
    return run_below_waiting(crossing, call_with_few);
}

static int64_t call_with_many(Crossing *crossing) {
    Lent staged = staged_for(&crossing->call);
    HPy *copy = malloc(staged.count * sizeof *copy);
    if (copy == NULL) {
        take_back(state_of(crossing->call.context), staged);
        return report_return(crossing, 0, CROSSING(NO_MEMORY));
    }
    int64_t word = call_with_copy(crossing, copy);
    free(copy);
    return word;
}

/* It has the parameters of its caller, which can then jump here and needs no frame. */
OUT_OF_LINE UNCHANGED static int64_t start_with_care(STATIC_CALL, jlong context, jlong options,
                                                     jlong function, jlong a, jlong b, jlong c,
                                                     jlong d) {
    Call call = {(HPyContext *)context, options, function, {a, b, c, d}};
    Crossing *crossing = crossing_of_thread();
    if (crossing == NULL || !has_stack_for_call(crossing)) {
        take_back(state_of(call.context), staged_for(&call));
        return crossing == NULL ? CROSSING(NO_CROSSING)
                                : report_return(crossing, 0, CROSSING(NO_STACK));
    }
    crossing->call = call;
    return run_task(crossing,
                    staged_for(&call).count <= FEW_HANDLES ? call_with_few : call_with_many,
                    options & DOWNCALL(IS_PORTABLE));
}

NATIVE(jlong, Downcall_start)
(JNIEnv *env, jclass owner, jlong context, jlong options, jlong function, jlong a, jlong b, jlong c,
 jlong d) {
    Crossing *crossing = thread_crossing;
    if (!USUALLY(crossing != NULL && can_start_plainly(crossing) && has_stack_for_call(crossing) &&
                 !(options & DOWNCALL(IS_PORTABLE)) &&
                 (uint64_t)options >> DOWNCALL(COUNT_SHIFT) <= FEW_HANDLES))
        return start_with_care(env, owner, context, options, function, a, b, c, d);
    crossing->call = (Call){(HPyContext *)context, options, function, {a, b, c, d}};
    return start_plainly(crossing, call_as_usual);
}
