/* The functions through which CPython calls an extension's own. A JVM never runs them.
 *
 * A trampoline has the signature that CPython's C API expects. It copies its arguments, in order,
 * into a record that ends with room for the result, and gives the record to the runtime, which
 * converts the objects to handles and calls the implementation. */
#ifndef HPY_TRAMPOLINES_H
#define HPY_TRAMPOLINES_H

/* Declares the static function `impl`, whose type is what `pointer_type` points at. */
#define _HPy_DECLARE_IMPL(pointer_type, impl) static __typeof__(*(pointer_type)0) impl;

#define _HPy_CALL_IMPL(signature, impl, record)                                                    \
    _HPy_CallRealFunctionFromTrampoline(_hpy_trampoline_context, signature, (HPyCFunction)impl,    \
                                        record)

/* One macro for each number of parameters. `R` is the result's type, `A` to `D` the parameters'. */

#define _HPy_FUNCTION_1(name, impl, signature, R, A)                                               \
    static R name(A _a) {                                                                          \
        struct {                                                                                   \
            A a;                                                                                   \
            R result;                                                                              \
        } _record = {_a, 0};                                                                       \
        _HPy_CALL_IMPL(signature, impl, &_record);                                                 \
        return _record.result;                                                                     \
    }

#define _HPy_FUNCTION_2(name, impl, signature, R, A, B)                                            \
    static R name(A _a, B _b) {                                                                    \
        struct {                                                                                   \
            A a;                                                                                   \
            B b;                                                                                   \
            R result;                                                                              \
        } _record = {_a, _b, 0};                                                                   \
        _HPy_CALL_IMPL(signature, impl, &_record);                                                 \
        return _record.result;                                                                     \
    }

#define _HPy_FUNCTION_3(name, impl, signature, R, A, B, C)                                         \
    static R name(A _a, B _b, C _c) {                                                              \
        struct {                                                                                   \
            A a;                                                                                   \
            B b;                                                                                   \
            C c;                                                                                   \
            R result;                                                                              \
        } _record = {_a, _b, _c, 0};                                                               \
        _HPy_CALL_IMPL(signature, impl, &_record);                                                 \
        return _record.result;                                                                     \
    }

#define _HPy_FUNCTION_4(name, impl, signature, R, A, B, C, D)                                      \
    static R name(A _a, B _b, C _c, D _d) {                                                        \
        struct {                                                                                   \
            A a;                                                                                   \
            B b;                                                                                   \
            C c;                                                                                   \
            D d;                                                                                   \
            R result;                                                                              \
        } _record = {_a, _b, _c, _d, 0};                                                           \
        _HPy_CALL_IMPL(signature, impl, &_record);                                                 \
        return _record.result;                                                                     \
    }

#define _HPy_PROCEDURE_1(name, impl, signature, A)                                                 \
    static void name(A _a) {                                                                       \
        struct {                                                                                   \
            A a;                                                                                   \
        } _record = {_a};                                                                          \
        _HPy_CALL_IMPL(signature, impl, &_record);                                                 \
    }

#define _HPy_PROCEDURE_2(name, impl, signature, A, B)                                              \
    static void name(A _a, B _b) {                                                                 \
        struct {                                                                                   \
            A a;                                                                                   \
            B b;                                                                                   \
        } _record = {_a, _b};                                                                      \
        _HPy_CALL_IMPL(signature, impl, &_record);                                                 \
    }

/* One macro for each signature. It declares `impl` and defines its trampoline, `name`. */

/* clang-format off */
#define _HPy_TRAMPOLINE_HPyFunc_VARARGS(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_varargs, impl) \
    _HPy_FUNCTION_3(name, impl, HPyFunc_VARARGS, cpy_PyObject *, \
                    cpy_PyObject *, cpy_PyObject *const *, HPy_ssize_t)

#define _HPy_TRAMPOLINE_HPyFunc_KEYWORDS(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_keywords, impl) \
    _HPy_FUNCTION_4(name, impl, HPyFunc_KEYWORDS, cpy_PyObject *, \
                    cpy_PyObject *, cpy_PyObject *const *, size_t, cpy_PyObject *)

#define _HPy_TRAMPOLINE_HPyFunc_NOARGS(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_noargs, impl) \
    _HPy_FUNCTION_1(name, impl, HPyFunc_NOARGS, cpy_PyObject *, cpy_PyObject *)

#define _HPy_TRAMPOLINE_HPyFunc_O(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_o, impl) \
    _HPy_FUNCTION_2(name, impl, HPyFunc_O, cpy_PyObject *, cpy_PyObject *, cpy_PyObject *)

#define _HPy_TRAMPOLINE_HPyFunc_GETBUFFERPROC(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_getbufferproc, impl) \
    _HPy_FUNCTION_3(name, impl, HPyFunc_GETBUFFERPROC, int, cpy_PyObject *, cpy_Py_buffer *, int)

#define _HPy_TRAMPOLINE_HPyFunc_RELEASEBUFFERPROC(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_releasebufferproc, impl) \
    _HPy_PROCEDURE_2(name, impl, HPyFunc_RELEASEBUFFERPROC, cpy_PyObject *, cpy_Py_buffer *)

#define _HPy_TRAMPOLINE_HPyFunc_UNARYFUNC(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_unaryfunc, impl) \
    _HPy_FUNCTION_1(name, impl, HPyFunc_UNARYFUNC, cpy_PyObject *, cpy_PyObject *)

#define _HPy_TRAMPOLINE_HPyFunc_BINARYFUNC(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_binaryfunc, impl) \
    _HPy_FUNCTION_2(name, impl, HPyFunc_BINARYFUNC, cpy_PyObject *, cpy_PyObject *, cpy_PyObject *)

#define _HPy_TRAMPOLINE_HPyFunc_TERNARYFUNC(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_ternaryfunc, impl) \
    _HPy_FUNCTION_3(name, impl, HPyFunc_TERNARYFUNC, cpy_PyObject *, \
                    cpy_PyObject *, cpy_PyObject *, cpy_PyObject *)

#define _HPy_TRAMPOLINE_HPyFunc_INQUIRY(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_inquiry, impl) \
    _HPy_FUNCTION_1(name, impl, HPyFunc_INQUIRY, int, cpy_PyObject *)

#define _HPy_TRAMPOLINE_HPyFunc_LENFUNC(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_lenfunc, impl) \
    _HPy_FUNCTION_1(name, impl, HPyFunc_LENFUNC, HPy_ssize_t, cpy_PyObject *)

#define _HPy_TRAMPOLINE_HPyFunc_SSIZEARGFUNC(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_ssizeargfunc, impl) \
    _HPy_FUNCTION_2(name, impl, HPyFunc_SSIZEARGFUNC, cpy_PyObject *, cpy_PyObject *, HPy_ssize_t)

#define _HPy_TRAMPOLINE_HPyFunc_SSIZESSIZEARGFUNC(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_ssizessizeargfunc, impl) \
    _HPy_FUNCTION_3(name, impl, HPyFunc_SSIZESSIZEARGFUNC, cpy_PyObject *, \
                    cpy_PyObject *, HPy_ssize_t, HPy_ssize_t)

#define _HPy_TRAMPOLINE_HPyFunc_SSIZEOBJARGPROC(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_ssizeobjargproc, impl) \
    _HPy_FUNCTION_3(name, impl, HPyFunc_SSIZEOBJARGPROC, int, \
                    cpy_PyObject *, HPy_ssize_t, cpy_PyObject *)

#define _HPy_TRAMPOLINE_HPyFunc_SSIZESSIZEOBJARGPROC(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_ssizessizeobjargproc, impl) \
    _HPy_FUNCTION_4(name, impl, HPyFunc_SSIZESSIZEOBJARGPROC, int, \
                    cpy_PyObject *, HPy_ssize_t, HPy_ssize_t, cpy_PyObject *)

#define _HPy_TRAMPOLINE_HPyFunc_OBJOBJARGPROC(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_objobjargproc, impl) \
    _HPy_FUNCTION_3(name, impl, HPyFunc_OBJOBJARGPROC, int, \
                    cpy_PyObject *, cpy_PyObject *, cpy_PyObject *)

#define _HPy_TRAMPOLINE_HPyFunc_FREEFUNC(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_freefunc, impl) \
    _HPy_PROCEDURE_1(name, impl, HPyFunc_FREEFUNC, void *)

#define _HPy_TRAMPOLINE_HPyFunc_GETATTRFUNC(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_getattrfunc, impl) \
    _HPy_FUNCTION_2(name, impl, HPyFunc_GETATTRFUNC, cpy_PyObject *, cpy_PyObject *, char *)

#define _HPy_TRAMPOLINE_HPyFunc_GETATTROFUNC(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_getattrofunc, impl) \
    _HPy_FUNCTION_2(name, impl, HPyFunc_GETATTROFUNC, cpy_PyObject *, \
                    cpy_PyObject *, cpy_PyObject *)

#define _HPy_TRAMPOLINE_HPyFunc_SETATTRFUNC(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_setattrfunc, impl) \
    _HPy_FUNCTION_3(name, impl, HPyFunc_SETATTRFUNC, int, cpy_PyObject *, char *, cpy_PyObject *)

#define _HPy_TRAMPOLINE_HPyFunc_SETATTROFUNC(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_setattrofunc, impl) \
    _HPy_FUNCTION_3(name, impl, HPyFunc_SETATTROFUNC, int, \
                    cpy_PyObject *, cpy_PyObject *, cpy_PyObject *)

#define _HPy_TRAMPOLINE_HPyFunc_REPRFUNC(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_reprfunc, impl) \
    _HPy_FUNCTION_1(name, impl, HPyFunc_REPRFUNC, cpy_PyObject *, cpy_PyObject *)

#define _HPy_TRAMPOLINE_HPyFunc_HASHFUNC(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_hashfunc, impl) \
    _HPy_FUNCTION_1(name, impl, HPyFunc_HASHFUNC, HPy_hash_t, cpy_PyObject *)

#define _HPy_TRAMPOLINE_HPyFunc_RICHCMPFUNC(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_richcmpfunc, impl) \
    _HPy_FUNCTION_3(name, impl, HPyFunc_RICHCMPFUNC, cpy_PyObject *, \
                    cpy_PyObject *, cpy_PyObject *, HPy_RichCmpOp)

#define _HPy_TRAMPOLINE_HPyFunc_GETITERFUNC(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_getiterfunc, impl) \
    _HPy_FUNCTION_1(name, impl, HPyFunc_GETITERFUNC, cpy_PyObject *, cpy_PyObject *)

#define _HPy_TRAMPOLINE_HPyFunc_ITERNEXTFUNC(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_iternextfunc, impl) \
    _HPy_FUNCTION_1(name, impl, HPyFunc_ITERNEXTFUNC, cpy_PyObject *, cpy_PyObject *)

#define _HPy_TRAMPOLINE_HPyFunc_DESCRGETFUNC(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_descrgetfunc, impl) \
    _HPy_FUNCTION_3(name, impl, HPyFunc_DESCRGETFUNC, cpy_PyObject *, \
                    cpy_PyObject *, cpy_PyObject *, cpy_PyObject *)

#define _HPy_TRAMPOLINE_HPyFunc_DESCRSETFUNC(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_descrsetfunc, impl) \
    _HPy_FUNCTION_3(name, impl, HPyFunc_DESCRSETFUNC, int, \
                    cpy_PyObject *, cpy_PyObject *, cpy_PyObject *)

#define _HPy_TRAMPOLINE_HPyFunc_INITPROC(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_initproc, impl) \
    _HPy_FUNCTION_3(name, impl, HPyFunc_INITPROC, int, \
                    cpy_PyObject *, cpy_PyObject *, cpy_PyObject *)

#define _HPy_TRAMPOLINE_HPyFunc_NEWFUNC(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_newfunc, impl) \
    _HPy_FUNCTION_3(name, impl, HPyFunc_NEWFUNC, cpy_PyObject *, \
                    cpy_PyObject *, cpy_PyObject *, cpy_PyObject *)

#define _HPy_TRAMPOLINE_HPyFunc_GETTER(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_getter, impl) \
    _HPy_FUNCTION_2(name, impl, HPyFunc_GETTER, cpy_PyObject *, cpy_PyObject *, void *)

#define _HPy_TRAMPOLINE_HPyFunc_SETTER(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_setter, impl) \
    _HPy_FUNCTION_3(name, impl, HPyFunc_SETTER, int, cpy_PyObject *, cpy_PyObject *, void *)

#define _HPy_TRAMPOLINE_HPyFunc_OBJOBJPROC(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_objobjproc, impl) \
    _HPy_FUNCTION_2(name, impl, HPyFunc_OBJOBJPROC, int, cpy_PyObject *, cpy_PyObject *)

#define _HPy_TRAMPOLINE_HPyFunc_TRAVERSEPROC(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_traverseproc, impl) \
    _HPy_FUNCTION_3(name, impl, HPyFunc_TRAVERSEPROC, int, cpy_PyObject *, cpy_visitproc, void *)

#define _HPy_TRAMPOLINE_HPyFunc_DESTRUCTOR(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_destructor, impl) \
    _HPy_PROCEDURE_1(name, impl, HPyFunc_DESTRUCTOR, cpy_PyObject *)

#define _HPy_TRAMPOLINE_HPyFunc_MOD_CREATE(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_mod_create, impl) \
    _HPy_FUNCTION_1(name, impl, HPyFunc_MOD_CREATE, cpy_PyObject *, cpy_PyObject *)

/* The runtime reads the name, pointer and context from the capsule, so there is no record. */
#define _HPy_TRAMPOLINE_HPyFunc_CAPSULE_DESTRUCTOR(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_Capsule_Destructor, impl) \
    static void name(cpy_PyObject *_capsule) { \
        _HPy_CALL_IMPL(HPyFunc_CAPSULE_DESTRUCTOR, impl, _capsule); \
    }

/* Every runtime calls an HPy_tp_destroy directly; this trampoline only fills its place. */
#define _HPy_TRAMPOLINE_HPyFunc_DESTROYFUNC(name, impl) \
    _HPy_DECLARE_IMPL(HPyFunc_destroyfunc, impl) \
    static void name(void) { abort(); }
/* clang-format on */

#endif
