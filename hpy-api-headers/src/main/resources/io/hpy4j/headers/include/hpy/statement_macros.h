/* Macros that stand for statements inside an extension's functions. */
#ifndef HPY_STATEMENT_MACROS_H
#define HPY_STATEMENT_MACROS_H

/* Visits the HPyField at `field` in an HPy_tp_traverse whose parameters are named `visit` and
 * `arg`, and returns from that function if the visitor asks to stop. */
#define HPy_VISIT(field)                                                                           \
    do {                                                                                           \
        HPyField *_hpy_field = (field);                                                            \
        if (!HPyField_IsNull(*_hpy_field)) {                                                       \
            int _hpy_stop = visit(_hpy_field, arg);                                                \
            if (_hpy_stop != 0) {                                                                  \
                return _hpy_stop;                                                                  \
            }                                                                                      \
        }                                                                                          \
    } while (0)

/* Returns True or False from an HPy_tp_richcompare, by applying `op` to two C values. */
#define HPy_RETURN_RICHCOMPARE(ctx, left, right, op)                                               \
    do {                                                                                           \
        switch (op) {                                                                              \
        case HPy_LT:                                                                               \
            return HPy_Dup(ctx, (left) < (right) ? (ctx)->h_True : (ctx)->h_False);                \
        case HPy_LE:                                                                               \
            return HPy_Dup(ctx, (left) <= (right) ? (ctx)->h_True : (ctx)->h_False);               \
        case HPy_EQ:                                                                               \
            return HPy_Dup(ctx, (left) == (right) ? (ctx)->h_True : (ctx)->h_False);               \
        case HPy_NE:                                                                               \
            return HPy_Dup(ctx, (left) != (right) ? (ctx)->h_True : (ctx)->h_False);               \
        case HPy_GT:                                                                               \
            return HPy_Dup(ctx, (left) > (right) ? (ctx)->h_True : (ctx)->h_False);                \
        case HPy_GE:                                                                               \
            return HPy_Dup(ctx, (left) >= (right) ? (ctx)->h_True : (ctx)->h_False);               \
        default:                                                                                   \
            return HPyErr_SetString(ctx, (ctx)->h_SystemError, "unknown comparison operator");     \
        }                                                                                          \
    } while (0)

/* Other threads may run between these two, where this one must call no API function. They open and
 * close a block. */
#define HPy_BEGIN_LEAVE_PYTHON(ctx)                                                                \
    {                                                                                              \
        HPyThreadState _hpy_thread_state = HPy_LeavePythonExecution(ctx);

#define HPy_END_LEAVE_PYTHON(ctx)                                                                  \
    HPy_ReenterPythonExecution(ctx, _hpy_thread_state);                                            \
    }

#endif
