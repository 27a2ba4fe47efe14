/* Macros that define an HPyDef named `symbol` and declare the static functions behind it.
 *
 * Other source files of the same binary reach it through `extern HPyDef symbol;`. Each macro's
 * _IMPL form takes the functions' names instead of deriving them from `symbol`. Where a macro ends
 * in `...`, that stands for its last argument and then any designated members, such as
 * `.doc = "text"`, which C++ wants in the order of the struct. */
#ifndef HPY_DEFINITION_MACROS_H
#define HPY_DEFINITION_MACROS_H

/* clang-format off */

/* HPyDef_METH(symbol, "name", HPyFunc_O, .doc = "...") is implemented by symbol_impl. */
#define HPyDef_METH(symbol, python_name, ...) \
    HPyDef_METH_IMPL(symbol, python_name, symbol##_impl, __VA_ARGS__)

#define HPyDef_METH_IMPL(symbol, python_name, function, ...) \
    _HPy_TRAMPOLINE(_HPy_FIRST(__VA_ARGS__, ), symbol##_trampoline, function) \
    _HPy_DEFINE(symbol, HPyDef_Kind_Meth, .meth = { \
        .name = python_name, \
        .impl = (HPyCFunction)function, \
        .cpy_trampoline = (cpy_PyCFunction)(HPyCFunction)symbol##_trampoline, \
        .signature = __VA_ARGS__})

/* HPyDef_SLOT(symbol, HPy_tp_repr) is implemented by symbol_impl. */
#define HPyDef_SLOT(symbol, slot_name) HPyDef_SLOT_IMPL(symbol, symbol##_impl, slot_name)

#define HPyDef_SLOT_IMPL(symbol, function, slot_name) \
    _HPy_TRAMPOLINE(_HPySlot_SIG__##slot_name, symbol##_trampoline, function) \
    _HPy_DEFINE(symbol, HPyDef_Kind_Slot, .slot = { \
        .slot = slot_name, \
        .impl = (HPyCFunction)function, \
        .cpy_trampoline = (cpy_PyCFunction)(HPyCFunction)symbol##_trampoline})

/* HPyDef_MEMBER(symbol, "name", HPyMember_INT, offsetof(...), .readonly = 1, .doc = "...") */
#define HPyDef_MEMBER(symbol, python_name, field_type, ...) \
    _HPy_DEFINE(symbol, HPyDef_Kind_Member, .member = { \
        .name = python_name, \
        .type = field_type, \
        .offset = __VA_ARGS__})

/* HPyDef_GET(symbol, "name", .doc = "...", .closure = pointer) is implemented by symbol_get. */
#define HPyDef_GET(symbol, ...) \
    _HPyDef_GET(symbol, symbol##_get, __VA_ARGS__, )

/* HPyDef_GET_IMPL(symbol, "name", getter, .doc = "...", .closure = pointer) */
#define HPyDef_GET_IMPL(symbol, python_name, ...) \
    _HPyDef_GET(symbol, _HPy_FIRST(__VA_ARGS__, ), python_name, _HPy_REST(__VA_ARGS__, ))

#define _HPyDef_GET(symbol, getter, python_name, ...) \
    _HPy_TRAMPOLINE_HPyFunc_GETTER(symbol##_get_trampoline, getter) \
    _HPy_DEFINE(symbol, HPyDef_Kind_GetSet, .getset = { \
        .name = python_name, \
        .getter_impl = (HPyCFunction)getter, \
        .getter_cpy_trampoline = symbol##_get_trampoline, \
        __VA_ARGS__})

/* Like HPyDef_GET, and implemented by symbol_set. */
#define HPyDef_SET(symbol, ...) \
    _HPyDef_SET(symbol, symbol##_set, __VA_ARGS__, )

#define HPyDef_SET_IMPL(symbol, python_name, ...) \
    _HPyDef_SET(symbol, _HPy_FIRST(__VA_ARGS__, ), python_name, _HPy_REST(__VA_ARGS__, ))

#define _HPyDef_SET(symbol, setter, python_name, ...) \
    _HPy_TRAMPOLINE_HPyFunc_SETTER(symbol##_set_trampoline, setter) \
    _HPy_DEFINE(symbol, HPyDef_Kind_GetSet, .getset = { \
        .name = python_name, \
        .setter_impl = (HPyCFunction)setter, \
        .setter_cpy_trampoline = symbol##_set_trampoline, \
        __VA_ARGS__})

/* Like HPyDef_GET, and implemented by symbol_get and symbol_set. */
#define HPyDef_GETSET(symbol, ...) \
    _HPyDef_GETSET(symbol, symbol##_get, symbol##_set, __VA_ARGS__, )

#define HPyDef_GETSET_IMPL(symbol, python_name, getter, ...) \
    _HPyDef_GETSET(symbol, getter, _HPy_FIRST(__VA_ARGS__, ), python_name, \
                   _HPy_REST(__VA_ARGS__, ))

#define _HPyDef_GETSET(symbol, getter, setter, python_name, ...) \
    _HPy_TRAMPOLINE_HPyFunc_GETTER(symbol##_get_trampoline, getter) \
    _HPy_TRAMPOLINE_HPyFunc_SETTER(symbol##_set_trampoline, setter) \
    _HPy_DEFINE(symbol, HPyDef_Kind_GetSet, .getset = { \
        .name = python_name, \
        .getter_impl = (HPyCFunction)getter, \
        .setter_impl = (HPyCFunction)setter, \
        .getter_cpy_trampoline = symbol##_get_trampoline, \
        .setter_cpy_trampoline = symbol##_set_trampoline, \
        __VA_ARGS__})

/* Defines a static HPyCallFunction, implemented by symbol_impl as an HPyFunc_KEYWORDS. */
#define HPyDef_CALL_FUNCTION(symbol) \
    _HPy_TRAMPOLINE_HPyFunc_KEYWORDS(symbol##_trampoline, symbol##_impl) \
    static HPyCallFunction symbol = {symbol##_trampoline, symbol##_impl};

/* Defines a static HPyCapsule_Destructor, implemented by symbol_impl. */
#define HPyCapsule_DESTRUCTOR(symbol) \
    _HPy_TRAMPOLINE_HPyFunc_CAPSULE_DESTRUCTOR(symbol##_trampoline, symbol##_impl) \
    static HPyCapsule_Destructor symbol = {symbol##_trampoline, symbol##_impl};

/* ISO C and C++ want at least one argument for `...`, so callers of these add an empty one. */
#define _HPy_FIRST(first, ...) first
#define _HPy_REST(first, ...) __VA_ARGS__

/* Two steps, so that `signature` is expanded before it is pasted. */
#define _HPy_TRAMPOLINE(signature, name, impl) _HPy_PASTE(_HPy_TRAMPOLINE_, signature)(name, impl)
#define _HPy_PASTE(left, right) left##right

/* The symbol is hidden so that a like-named one in the process, such as libc's `read`, cannot take
 * its place. C++17 has designated members only as an extension, and warns of those left out. */
#define _HPy_DEFINE(symbol, definition_kind, ...) \
    _Pragma("GCC diagnostic push") \
    _Pragma("GCC diagnostic ignored \"-Wmissing-field-initializers\"") \
    __extension__ _HPy_HIDDEN HPyDef symbol = {.kind = definition_kind, __VA_ARGS__}; \
    _Pragma("GCC diagnostic pop")

/* clang-format on */

#endif
