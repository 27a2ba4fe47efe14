"""The methods of api_probe.c, carried out by the C API of the running CPython."""

import ctypes
import itertools
import struct
from collections.abc import Callable
from typing import Any

Function = Callable[..., Any]

NULL = object()

_LIBRARY = ctypes.PyDLL(None, use_errno=True)
_C_TYPES: dict[str, Any] = {
    "O": ctypes.py_object,
    "s": ctypes.c_char_p,
    "n": ctypes.c_ssize_t,
    "N": ctypes.c_size_t,
    "i": ctypes.c_int,
    "I": ctypes.c_uint32,
    "d": ctypes.c_double,
    "p": ctypes.c_void_p,
    "v": None,
}


def c_function(name: str, signature: str) -> Function:
    """The signature has a letter of _C_TYPES for the result, a colon, and one for each argument."""
    result, parameters = signature.split(":")
    function = _LIBRARY[name]
    function.restype = _C_TYPES[result]

    def call(*arguments: Any) -> Any:
        return function(
            *(
                value if code == "p" else _C_TYPES[code](*([] if value is NULL else [value]))
                for code, value in zip(parameters, arguments, strict=True)
            )
        )

    return call


OPERATORS = """Add Subtract Multiply MatrixMultiply FloorDivide TrueDivide Remainder Lshift Rshift
    And Xor Or""".split()

# For each signature, the functions that are CPython's own: HPy's name, or HPy's=CPython's.
_DIRECT = {
    "O:O": """HPy_Negative=PyNumber_Negative HPy_Positive=PyNumber_Positive
        HPy_Absolute=PyNumber_Absolute HPy_Invert=PyNumber_Invert HPy_Index=PyNumber_Index
        HPy_Long=PyNumber_Long HPy_Float=PyNumber_Float HPy_Type=PyObject_Type
        HPy_Repr=PyObject_Repr HPy_Str=PyObject_Str HPy_ASCII=PyObject_ASCII
        HPy_Bytes=PyObject_Bytes HPyDict_Keys HPyDict_Copy HPyUnicode_AsASCIIString
        HPyUnicode_AsLatin1String HPyUnicode_AsUTF8String HPyUnicode_EncodeFSDefault""",
    "O:OO": """HPy_Divmod=PyNumber_Divmod HPy_GetItem=PyObject_GetItem
        HPy_GetAttr=PyObject_GetAttr """
    + " ".join(
        f"HPy_{form}{name}=PyNumber_{form}{name}" for name in OPERATORS for form in ("", "InPlace")
    ),
    "O:OOO": "HPy_Power=PyNumber_Power HPy_InPlacePower=PyNumber_InPlacePower HPySlice_New",
    "n:O": """HPyLong_AsInt64_t=PyLong_AsLongLong HPyLong_AsSsize_t HPy_Hash=PyObject_Hash
        HPy_Length=PyObject_Length HPyBytes_Size HPyBytes_GET_SIZE=PyBytes_Size""",
    "N:O": """HPyLong_AsUInt64_t=PyLong_AsUnsignedLongLong HPyLong_AsSize_t HPyLong_AsVoidPtr
        HPyLong_AsUInt64_tMask=PyLong_AsUnsignedLongMask""",
    "I:O": "HPyLong_AsUInt32_tMask=PyLong_AsUnsignedLongMask",
    "d:O": "HPyLong_AsDouble HPyFloat_AsDouble",
    "i:O": "HPyNumber_Check HPyCallable_Check HPyIter_Check HPy_IsTrue=PyObject_IsTrue",
    "i:OO": """HPy_Contains=PySequence_Contains HPy_DelItem=PyObject_DelItem
        HPy_DelItem_i=PyObject_DelItem HPy_HasAttr=PyObject_HasAttr HPyList_Append""",
    "i:OOO": """HPy_SetItem=PyObject_SetItem HPy_SetItem_i=PyObject_SetItem
        HPy_SetAttr=PyObject_SetAttr""",
    "O:OOi": "HPy_RichCompare=PyObject_RichCompare",
    "i:OOi": "HPy_RichCompareBool=PyObject_RichCompareBool",
    "O:Os": "HPy_GetItem_s=PyMapping_GetItemString HPy_GetAttr_s=PyObject_GetAttrString",
    "i:Os": "HPy_DelItem_s=PyObject_DelItemString HPy_HasAttr_s=PyObject_HasAttrString",
    "i:OsO": "HPy_SetItem_s=PyMapping_SetItemString HPy_SetAttr_s=PyObject_SetAttrString",
    "O:Onn": "HPy_GetSlice=PySequence_GetSlice HPyUnicode_Substring",
    "i:OnnO": "HPy_SetSlice=PySequence_SetSlice",
    "i:Onn": "HPy_DelSlice=PySequence_DelSlice",
    "i:OnO": "HPyList_Insert",
    "s:O": "HPyBytes_AsString HPyBytes_AS_STRING=PyBytes_AsString",
    "O:s": "HPyBytes_FromString HPyUnicode_FromString HPyUnicode_DecodeFSDefault",
    "O:sn": "HPyBytes_FromStringAndSize",
    "O:Oss": "HPyUnicode_FromEncodedObject",
    "I:On": "HPyUnicode_ReadChar",
    "v:Os": "HPyErr_SetString",
    "v:OO": "HPyErr_SetObject",
    "v:": "HPyErr_NoMemory",
    "O:sOO": "HPyErr_NewException",
    "O:ssOO": "HPyErr_NewExceptionWithDoc",
}

FUNCTIONS: dict[str, Function] = {
    name: c_function(own_name or name.removeprefix("H"), signature)
    for signature, entries in _DIRECT.items()
    for name, _, own_name in (entry.partition("=") for entry in entries.split())
}


def _narrowed(wide: Function, lowest: int, limit: int, c_type: str) -> Function:
    def read(value: object) -> int:
        number: int = wide(value)
        if not lowest <= number < limit:
            raise OverflowError(f"Python int too large to convert to C {c_type}")
        return number

    return read


def _int_only(value: Any) -> int:
    if not isinstance(value, int):
        # For the TypeError.
        c_function("PyLong_AsUnsignedLong", "N:O")(value)
    return int(value)


def _from_digits(name: str, signature: str) -> Function:
    return lambda digits: c_function(name, signature)(int(digits))


def _check(kind: type) -> Function:
    return lambda value: int(issubclass(type(value), kind))


def _sized(name: str, signature: str) -> Function:
    return lambda text, *rest: c_function(name, signature)(text, len(text), *rest)


def _with_errno(name: str, signature: str) -> Function:
    def call(error_number: int, *arguments: object) -> None:
        ctypes.set_errno(error_number)
        c_function(name, signature)(*arguments)

    return call


def _vector_call(name: str) -> Function:
    def call(target: object, names: Any, *values: object) -> Any:
        count = len(values) - (0 if names is NULL else len(names))
        array = (ctypes.c_void_p * len(values))(*map(id, values))
        return c_function(name, "O:OpNO")(target, array, count, names)

    return call


def _call_tuple_dict(target: object, positional: object, keywords: object) -> Any:
    call = c_function("PyObject_Call", "O:OOO")
    return call(target, () if positional is NULL else positional, keywords)


def _unpack_slice(value: slice) -> tuple[int, ...]:
    bounds = [ctypes.c_ssize_t() for _ in range(3)]
    c_function("PySlice_Unpack", "i:Oppp")(value, *map(ctypes.byref, bounds))
    return tuple(bound.value for bound in bounds)


def _as_utf8(text: object) -> bytes:
    size = ctypes.c_ssize_t()
    address = c_function("PyUnicode_AsUTF8AndSize", "p:Op")(text, ctypes.byref(size))
    return ctypes.string_at(address, size.value + 1)


def _from_wide(size: int, *characters: int) -> Any:
    wide = (ctypes.c_int32 * (len(characters) + 1))(*characters)
    return c_function("PyUnicode_FromWideChar", "O:pn")(wide, size)


FUNCTIONS |= {
    "HPyLong_AsInt32_t": _narrowed(c_function("PyLong_AsLong", "n:O"), -(2**31), 2**31, "int32_t"),
    "HPyLong_AsUInt32_t": _narrowed(_int_only, 0, 2**32, "uint32_t"),
    "HPyLong_FromInt32_t": _from_digits("PyLong_FromLong", "O:n"),
    "HPyLong_FromInt64_t": _from_digits("PyLong_FromLong", "O:n"),
    "HPyLong_FromSsize_t": _from_digits("PyLong_FromSsize_t", "O:n"),
    "HPyLong_FromUInt32_t": _from_digits("PyLong_FromUnsignedLong", "O:N"),
    "HPyLong_FromUInt64_t": _from_digits("PyLong_FromUnsignedLong", "O:N"),
    "HPyLong_FromSize_t": _from_digits("PyLong_FromSize_t", "O:N"),
    "HPyBool_FromBool": _from_digits("PyBool_FromLong", "O:n"),
    "HPyFloat_FromDouble": lambda bits: struct.unpack("d", bits)[0],
    "HPyBytes_Check": _check(bytes),
    "HPyUnicode_Check": _check(str),
    "HPyList_Check": _check(list),
    "HPyTuple_Check": _check(tuple),
    "HPyDict_Check": _check(dict),
    "HPy_TypeCheck": lambda value, kind: _check(kind)(value),
    "HPy_GetItem_i": FUNCTIONS["HPy_GetItem"],
    "HPy_GetIter": lambda value: list(itertools.islice(value, 16)),
    "HPyIter_Next": lambda iterator: next(iterator, "NULL"),
    "HPyTuple_FromArray": lambda *items: items,
    "HPy_Call": _vector_call("PyObject_Vectorcall"),
    "HPy_CallMethod": _vector_call("PyObject_VectorcallMethod"),
    "HPy_CallTupleDict": _call_tuple_dict,
    "HPySlice_Unpack": _unpack_slice,
    "HPyUnicode_AsUTF8AndSize": _as_utf8,
    "HPyUnicode_FromWideChar": _from_wide,
    "HPyUnicode_DecodeFSDefaultAndSize": _sized("PyUnicode_DecodeFSDefaultAndSize", "O:sn"),
    "HPyUnicode_DecodeASCII": _sized("PyUnicode_DecodeASCII", "O:sns"),
    "HPyUnicode_DecodeLatin1": _sized("PyUnicode_DecodeLatin1", "O:sns"),
    "HPyErr_ExceptionMatches": c_function("PyErr_GivenExceptionMatches", "i:OO"),
    "HPyErr_SetFromErrnoWithFilename": _with_errno("PyErr_SetFromErrnoWithFilename", "v:Os"),
    "HPyErr_SetFromErrnoWithFilenameObjects": _with_errno(
        "PyErr_SetFromErrnoWithFilenameObjects", "v:OOO"
    ),
}
