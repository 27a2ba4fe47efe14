"""Records what CPython 3.11 gives for API functions on awkward operands.

    python3 record_api_cases.py > ../resources/api/cases.tsv

A line has a method of api_probe.c, its arguments, and the outcome. The arguments are Python
expressions: literals, built-in names, attributes, calls, and the names in `vocabulary`.
"""

import ast
import itertools
import math
import random
import re
import struct
import sys
import warnings
import zlib
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import api_operands as pool
from api_operands import each
from cpython_api import FUNCTIONS, NULL, OPERATORS

Case = tuple[str, Sequence[str]]

RANDOM = random.Random(20240229)
LONGEST_TEXT = 160


def having(**results: object) -> object:
    """An object whose special methods give these results, or raise them if they are errors."""

    def method(result: object) -> Callable[..., object]:
        def call(*arguments: object, **keywords: object) -> object:
            if isinstance(result, type) and issubclass(result, BaseException):
                raise result()
            return result

        return call

    methods: dict[str, object] = {name: method(result) for name, result in results.items()}
    return type("Having", (), methods | {"__module__": "cases"})()


def derived(base: type, value: object) -> object:
    """The value as an instance of a subclass."""
    return type("Derived", (base,), {"__module__": "cases"})(value)


def vocabulary(null: object) -> dict[str, object]:
    return {"NULL": null, "inf": math.inf, "having": having, "derived": derived}


def evaluate(arguments: str, null: object = NULL) -> list[Any]:
    # Each NaN is an object of its own, since containers compare by identity first.
    source = re.sub(r"(?<!')\bnan\b", "float('nan')", arguments)
    return list(eval(f"[{source}]", vocabulary(null)))


def shortened(text: str) -> str:
    text = re.sub(" at 0x[0-9a-f]+", "", text)
    if len(text) <= LONGEST_TEXT:
        return text
    return f"{text[:40]}... crc {zlib.crc32(text.encode()):x}"


def outcome(name: str, function: Callable[..., object], operands: list[Any]) -> str:
    """The result or the exception, and then each operand that has changed."""
    before = [ascii(operand) for operand in operands]
    try:
        result = function(*operands)
        text = f"{type(result).__name__} {shortened(ascii(result))}"
        if isinstance(result, (list, dict, bytearray)) and result is operands[0]:
            text = "the first operand"
    except SystemError:
        # Its messages name places in CPython's source.
        text = "raises SystemError"
    except BaseException as raised:
        # CPython 3.11 wraps the errors of some codecs in one of the same type; later ones do not.
        error = raised.__cause__ if "codec failed" in str(raised) and raised.__cause__ else raised
        text = f"raises {type(error).__name__} {shortened(ascii(str(error)))}"
        if name.startswith("HPyErr_"):
            text += f" with {shortened(ascii(error.args))}"
    for index, operand in enumerate(operands):
        if ascii(operand) != before[index]:
            text += f"; operand {index} becomes {shortened(ascii(operand))}"
    return text


def every(names: str, *pools: Sequence[str]) -> Iterator[Case]:
    return itertools.product(names.split(), itertools.product(*pools))


def some(count: int, names: str, *pools: Sequence[str]) -> Iterator[Case]:
    for name in names.split():
        for _ in range(count):
            yield name, [RANDOM.choice(operands) for operands in pools]


def is_affordable(name: str, operands: list[Any]) -> bool:
    """Leaves out results of gigabytes, where the outcome depends on the machine."""
    sizes = [abs(operand) for operand in operands if isinstance(operand, int)]
    if name.endswith("Power") and len(sizes) == 2 and operands[2] is None:
        return bool(sizes[0] < 2 or operands[1] < 0 or sizes[0].bit_length() * sizes[1] < 10_000)
    if name.endswith("Lshift") and len(sizes) == 2:
        return not 10_000 < operands[1] < 2**48
    return not (name.endswith("Multiply") and len(sizes) == 1 and 10_000 < sizes[0] < 2**48)


def operator_cases() -> Iterator[Case]:
    reals = pool.SMALL_INTS + pool.FLOATS
    for name in [*OPERATORS, "Divmod"]:
        names = f"HPy_{name}" if name == "Divmod" else f"HPy_{name} HPy_InPlace{name}"
        yield from some(30, names, pool.ASSORTED, pool.ASSORTED)
        yield from some(4, names, pool.REFLECTED, pool.ASSORTED + pool.REFLECTED)
        yield from some(4, names, pool.ASSORTED, pool.REFLECTED)
        if name != "MatrixMultiply":
            yield from some(20, names, pool.INTS, pool.INTS)
            yield from some(20, names, pool.INTS, pool.SMALL_INTS)
        if name not in ("MatrixMultiply", "Lshift", "Rshift", "And", "Xor", "Or"):
            yield from some(25, names, reals, reals)
            yield from some(20, names, pool.NUMBERS, pool.NUMBERS)
    extremes = each("-9223372036854775808; 9223372036854775807; -562949953421312; 562949953421311")
    names = "HPy_Add HPy_Subtract HPy_Multiply HPy_FloorDivide HPy_Divmod HPy_Lshift"
    yield from every(names, extremes, each("-1; 0; 1"))
    growing = pool.LISTS + pool.BUFFERS[:2] + pool.SUBCLASSED
    counts = each("0; 2; -1; True; 2.0; having(__index__=2); 4611686018427387904; pow(10, 30)")
    yield from some(70, "HPy_Add HPy_InPlaceAdd", growing, pool.NON_NUMBERS)
    yield from some(50, "HPy_Multiply HPy_InPlaceMultiply", pool.SEQUENCES + growing, counts)
    yield from some(20, "HPy_Multiply HPy_InPlaceMultiply", counts, pool.SEQUENCES)
    yield from every("HPy_Or HPy_InPlaceOr", pool.DICTS, pool.DICTS + ["[(1, 2)]", "[1]"])
    yield from every("HPy_Add", [r"'\ud83d'"], [r"'\ude00'", "'a'"])
    yield from some(200, "HPy_Remainder", pool.FORMATS, pool.ASSORTED + reals + pool.STRS)
    powers = "HPy_Power HPy_InPlacePower"
    yield from some(100, powers, reals + pool.COMPLEXES, reals + pool.COMPLEXES, ["None"])
    yield from some(50, powers, pool.NUMBERS, pool.NUMBERS, ["None"])
    yield from some(70, powers, pool.INTS, pool.INTS, pool.INTS)
    mixed = pool.ASSORTED + pool.REFLECTED
    yield from some(40, powers, mixed, mixed, each("None; None; 5; 2.5; 'a'"))


def random_float() -> float:
    if RANDOM.random() < 0.5:
        return round(RANDOM.uniform(-10, 10), RANDOM.randrange(17)) * 10.0 ** RANDOM.randint(-8, 24)
    return float(struct.unpack("d", RANDOM.randbytes(8))[0])


def number_cases() -> Iterator[Case]:
    unary = "HPy_Negative HPy_Positive HPy_Absolute HPy_Invert HPy_Index"
    yield from every(unary, pool.ASSORTED + around_zero_and_limits())
    yield from every("HPy_Index", pool.NUMBER_LIKES)
    convertible = pool.FLOATS + pool.NUMERALS + pool.NUMBER_LIKES + pool.ASSORTED + pool.BIG_INTS
    yield from every("HPy_Long HPy_Float", convertible + pool.around(53, 63))
    unusual = (
        each("0; -1; True; 2.5; None; '1'; derived(int, 5); pow(-10, 401)") + pool.NUMBER_LIKES
    )
    for name, lowest, limit in [
        ("Int32_t", -(2**31), 2**31),
        ("UInt32_t", 0, 2**32),
        ("Int64_t", -(2**63), 2**63),
        ("UInt64_t", 0, 2**64),
        ("Ssize_t", -(2**63), 2**63),
        ("Size_t", 0, 2**64),
    ]:
        edges = pool.around(31, 32, 49, 63, 64)
        yield from every(f"HPyLong_As{name}", edges + unusual)
        fitting = [f"b'{edge}'" for edge in ["0", *edges] if lowest <= int(edge) < limit]
        yield from every(f"HPyLong_From{name}", fitting)
    names = "HPyLong_AsUInt32_tMask HPyLong_AsUInt64_tMask HPyLong_AsVoidPtr HPyLong_AsDouble"
    yield from every(f"{names} HPyFloat_AsDouble", pool.around(32, 49, 53, 63, 64) + unusual)
    yield from every("HPyFloat_AsDouble", pool.FLOATS + pool.ASSORTED + pool.SUBCLASSED[:2])
    yield from every("HPyBool_FromBool", ["b'0'", "b'1'"])
    floats = evaluate(", ".join(pool.FLOATS)) + [random_float() for _ in range(150)]
    yield from every("HPyFloat_FromDouble", [ascii(struct.pack("d", value)) for value in floats])
    yield from every("HPy_CallMethod", ["'hex'"], ["NULL"], pool.FLOATS)
    # The hash of a NaN is its address.
    hashable = [number for number in pool.NUMBERS if number != "nan"]
    hashable += [ascii(random_float()) for _ in range(40)]
    tuples = [f"({', '.join(RANDOM.sample(hashable, 1 + size % 4))},)" for size in range(40)]
    unhashable = each("[]; {}; (1, []); bytearray(b''); slice(1); having(__eq__=True)")
    odd = each("(); ((), (1,)); ''; b''; range(0, 9, 2); derived(int, -1); derived(tuple, (1, 2))")
    odd += [f"having(__hash__={value})" for value in each("-1; 7; pow(10, 30); 1.0; KeyError")]
    yield from every("HPy_Hash", hashable + tuples + unhashable + odd)


def around_zero_and_limits() -> list[str]:
    return each("0; 0.0; -0.0; nan; -inf; -562949953421312; 562949953421312; -9223372036854775808")


def object_cases() -> Iterator[Case]:
    kinds = pool.ASSORTED + pool.SUBCLASSED + each("int; len; iter([]); nan; memoryview(b'')")
    checks = "Number Callable Iter Bytes Unicode List Tuple Dict".split()
    yield from every(" ".join(f"HPy{kind}_Check" for kind in checks) + " HPy_Type", kinds)
    yield from every(
        "HPyNumber_Check HPyCallable_Check HPyIter_Check",
        pool.NUMBER_LIKES[4:] + pool.PROTOCOLS[-6:],
    )
    types = each("object; int; bool; float; str; bytes; list; tuple; dict; type; complex")
    yield from some(80, "HPy_TypeCheck", kinds, types)
    containers = pool.NON_NUMBERS + pool.PROTOCOLS
    yield from every("HPy_IsTrue", containers + around_zero_and_limits() + pool.COMPLEXES)
    yield from every("HPy_Length HPy_GetIter HPy_Bytes", containers + each("3; 2.5; [256]"))
    shown = pool.NON_NUMBERS + pool.COMPLEXES + ["NULL"]
    yield from every("HPy_Repr HPy_Str", shown + pool.BIG_INTS + pool.PROTOCOLS[9:11])
    yield from every("HPy_ASCII", pool.STRS + [r"['\xe9', {'\U0001f600': b'\xff'}]", "NULL"])
    iterators = each(
        """iter(()); iter('ab'); iter({1: 2}); reversed([1, 2]); enumerate('a', 5); zip('ab', [1])
        map(int, ['1', 'x']); filter(None, [0, 2]); having(__next__=StopIteration)
        having(__next__=KeyError); having(__next__=None)"""
    )
    yield from every("HPyIter_Next HPy_GetIter", iterators)
    compare, operators = "HPy_RichCompare HPy_RichCompareBool", each("0; 1; 2; 3; 4; 5")
    for bits in (53, 63, 64):
        near = pool.around(bits)
        yield from some(15, compare, near, [ascii(float(number)) for number in near], operators)
    nested = each("[nan]; (nan,); [1, 'a']; [1, 2.0]; (1, 2, 3.0); {'a': 1.0}; range(0, 5)")
    for count, group in [
        (90, pool.NUMBERS),
        (30, pool.FLOATS),
        (50, pool.STRS),
        (30, pool.BYTES + pool.BUFFERS),
        (70, pool.LISTS + pool.TUPLES + pool.DICTS + pool.RANGES + nested),
        (70, pool.ASSORTED + pool.COMPARABLES + pool.OTHERS),
    ]:
        yield from some(count, compare, group, group, operators)


def item_cases() -> Iterator[Case]:
    containers = pool.SEQUENCES + pool.DICTS * 3 + pool.SUBCLASSED + each("None; 1; having()")
    mutable = (pool.LISTS + pool.DICTS + pool.BUFFERS) * 3 + pool.ASSORTED
    values = each("7; 300; 'v'; None; b'z'; [8, 9]; (); bytearray(b'pq'); range(3)")
    yield from some(220, "HPy_GetItem HPy_Contains", containers, pool.KEYS)
    yield from every("HPy_Contains", pool.DICTS[2:], pool.KEYS)
    yield from some(40, "HPy_Contains", pool.STRS, pool.STRS + [r"'\ud83d'", r"'\ude00'"])
    yield from every("HPy_Contains", pool.PROTOCOLS[-5:] + ["iter([1, 2])"], ["2"])
    yield from some(160, "HPy_SetItem", mutable, pool.KEYS, values)
    yield from some(100, "HPy_DelItem", mutable, pool.KEYS)
    for suffix, count, keys in [("i", 70, pool.SIZES), ("s", 30, pool.C_STRINGS[:8])]:
        yield from some(count, f"HPy_GetItem_{suffix}", containers, keys)
        yield from some(count, f"HPy_SetItem_{suffix}", mutable, keys, values)
        yield from some(count, f"HPy_DelItem_{suffix}", mutable, keys)
    slices = [f"slice({', '.join(RANDOM.choices(pool.BOUNDS, k=3))})" for _ in range(300)]
    long = each(r"[0, 1, 2, 3, 4, 5]; bytearray(b'abcdef'); derived(list, 'abcd')")
    yield from some(160, "HPy_GetItem", containers + long * 5, slices)
    yield from some(100, "HPy_SetItem", long, slices, values)
    yield from some(60, "HPy_DelItem", long, slices)
    yield from every("HPySlice_Unpack", slices[:120])
    yield from some(15, "HPySlice_New", *[each("NULL; None; 1; 'a'; [2.5]")] * 3)
    yield from some(90, "HPy_GetSlice", containers, pool.SIZES, pool.SIZES)
    yield from some(90, "HPy_SetSlice", mutable, pool.SIZES, pool.SIZES, values + ["NULL"])
    yield from some(60, "HPy_DelSlice", mutable, pool.SIZES, pool.SIZES)
    lists = pool.LISTS[:3] + each("derived(list, [1]); (1,)")
    yield from every("HPyList_Append", lists, values[:3])
    yield from every("HPyList_Insert", lists[2:], pool.SIZES, ["'v'"])
    yield from every(
        "HPyDict_Keys HPyDict_Copy", pool.DICTS + each("derived(dict, {2: 1}); []; NULL")
    )
    yield from every("HPyTuple_FromArray", ["", "None", "1, 2.5, 'a', [()], nan, pow(2, 64)"])


def call_case(call: str) -> tuple[str, list[str], dict[str, str]]:
    """Splits `target, value, name=value` into its three parts."""
    node = ast.parse(f"f({call})", mode="eval").body
    assert isinstance(node, ast.Call)
    target, *positional = map(ast.unparse, node.args)
    return target, positional, {str(item.arg): ast.unparse(item.value) for item in node.keywords}


def call_cases() -> Iterator[Case]:
    for name, calls in [("HPy_Call", pool.CALLS), ("HPy_CallMethod", pool.METHOD_CALLS)]:
        for target, positional, keywords in map(call_case, calls):
            keyword_names = ascii(tuple(keywords)) if keywords else "NULL"
            yield name, [target, keyword_names, *positional, *keywords.values()]
            if name == "HPy_Call" and (keywords or not positional):
                items = "".join(f"{item}, " for item in positional)
                entries = ", ".join(f"'{key}': {value}" for key, value in keywords.items())
                yield "HPy_CallTupleDict", [
                    target,
                    f"({items})" if items else "NULL",
                    f"{{{entries}}}",
                ]
    yield from every("HPy_CallTupleDict", ["dict"], ["()", "NULL"], each("NULL; {1: 2}"))
    owners = each(
        """1; True; 2.5; complex(1, 2); 'a'; None; []; int; len; slice(1, 2); range(1, 9, 2); having()
        having(x=1); derived(int, 5); OSError(2, 'gone', 'f'); StopIteration(3); having(__getattr__=7)
        having(__getattr__=KeyError)"""
    )
    attributes = r"""real imag denominator start step args errno filename value __name__ __class__
        __cause__ missing""".split()
    names = [ascii(name) for name in attributes] + each(r"''; '\U0001f600'; 'a\x00b'; 1; b'real'")
    c_names = [ascii(name.encode()) for name in attributes] + pool.C_STRINGS[5:8]
    for suffix, count, keys in [("", 90, names), ("_s", 40, c_names)]:
        yield from some(count, f"HPy_GetAttr{suffix} HPy_HasAttr{suffix}", owners, keys)
        yield from some(count, f"HPy_SetAttr{suffix}", owners, keys, each("(1,); 'v'; NULL"))
    yield from every("HPy_GetAttr", owners[:4], names[:3])
    yield from every("HPy_GetAttr", owners[9:11] + owners[14:16], names[3:9])


def text_cases() -> Iterator[Case]:
    strs = pool.STRS + each("derived(str, 'ab'); b'a'; 1")
    names = "AsASCIIString AsLatin1String AsUTF8String AsUTF8AndSize EncodeFSDefault".split()
    yield from every(" ".join(f"HPyUnicode_{name}" for name in names), strs)
    yield from every("HPyUnicode_FromString HPyUnicode_DecodeFSDefault", pool.C_STRINGS)
    yield from every("HPyUnicode_DecodeFSDefaultAndSize", pool.ENCODED)
    handlers = ["NULL"] + [ascii(name.encode()) for name in pool.HANDLERS]
    encodings = ["NULL"] + [ascii(name.encode()) for name in pool.ENCODINGS]
    samples = each(r"b''; b'a\x00b'; b'a\xff\x80b'")
    yield from every("HPyUnicode_DecodeASCII HPyUnicode_DecodeLatin1", samples, handlers)
    decode = "HPyUnicode_FromEncodedObject"
    yield from every(decode, pool.C_STRINGS[7:], ["NULL"], handlers[2:7])
    yield from some(350, decode, pool.ENCODED, encodings, handlers)
    yield from every(decode, pool.ASSORTED + pool.BUFFERS + ["NULL"], ["NULL"], ["NULL"])
    encode = [list(map(ascii, names)) for names in (pool.ENCODINGS, pool.HANDLERS)]
    yield from some(300, "HPy_CallMethod", ["'encode'"], ["NULL"], pool.STRS[3:], *encode)
    characters = each("0; 97; 233; 8364; 55296; 65535; 65536; 128512; 1114111; 1114112; -1")
    yield from some(50, "HPyUnicode_FromWideChar", each("-1; 0; 1; 3; 3"), *[characters] * 3)
    yield from every("HPyUnicode_FromWideChar", ["2"], ["55357"], ["56832"])
    yield from some(70, "HPyUnicode_ReadChar", strs, pool.SIZES[:4] * 3 + pool.SIZES)
    yield from some(110, "HPyUnicode_Substring", pool.STRS, *[pool.SIZES[:5] * 3 + pool.SIZES] * 2)
    data = pool.BYTES + ["derived(bytes, b'ab')"]
    yield from every("HPyBytes_Size HPyBytes_AsString", data + each("'a'; 1; bytearray(b'a')"))
    yield from every("HPyBytes_GET_SIZE HPyBytes_AS_STRING HPyBytes_FromString", data)
    yield from every("HPyBytes_FromStringAndSize", [r"b'a\x00\xff'"], each("0; 1; 3; -1"))


def error_cases() -> Iterator[Case]:
    yield from every("HPyErr_SetString", pool.EXCEPTIONS + ["int", "1"], ["b'why'"])
    yield from every("HPyErr_SetString", ["ValueError", "KeyError"], pool.C_STRINGS[:7])
    types = each(
        "ValueError; LookupError; KeyError; OSError; StopIteration; SystemExit; SyntaxError"
    )
    values = each(
        """NULL; None; 'text'; 1; (); ('a',); (2, 'gone'); (13, 'no', 'f'); ((1, 2),); [1]; KeyError('k')
        ValueError(1, 2); KeyError"""
    )
    yield from every("HPyErr_SetObject", types, values)
    yield from every(
        "HPyErr_SetObject", ["UnicodeDecodeError"], [r"('utf-8', b'a\xff', 1, 2, 'bad')"]
    )
    yield from every(
        "HPyErr_SetObject", ["UnicodeEncodeError"], [r"('ascii', '\U0001f600a', 0, 1, 'bad')"]
    )
    yield from every("HPyErr_SetObject", ["UnicodeTranslateError"], [r"('\xe9ab', 0, 2, 'bad')"])
    yield from every("HPyErr_NoMemory")
    # The Unicode errors cannot be made from one message.
    raisable = [name for name in pool.EXCEPTIONS if not re.fullmatch("Unicode.+Error", name)]
    for name in raisable:
        yield from every(
            "HPyErr_ExceptionMatches", [name], [kind.__name__ for kind in eval(name).__mro__[1:3]]
        )
    odd = each("(); (KeyError, (OSError, Warning)); (1, Exception); None; ValueError('x')")
    yield from some(120, "HPyErr_ExceptionMatches", raisable + ["NULL"], pool.EXCEPTIONS + odd * 8)
    yield from every("HPy_GetAttr_s", pool.EXCEPTIONS, ["b'__bases__'"])
    numbers = [str(number) for number in [*range(134), 9999, -1]]
    yield from every("HPyErr_SetFromErrnoWithFilename", numbers, ["OSError"], ["NULL"])
    types = each("OSError; OSError; PermissionError; ValueError")
    yield from some(25, "HPyErr_SetFromErrnoWithFilename", numbers[:14], types, pool.C_STRINGS)
    files = each(r"'a'; b'b'; '\U0001f600'; None; 3")
    objects = "HPyErr_SetFromErrnoWithFilenameObjects"
    yield from some(40, objects, numbers[:14], types, files, files + ["NULL"] * 3)
    yield from every(objects, ["2"], ["OSError"], ["NULL"], ["NULL"])
    names = each(r"b'm.E'; b'a.b.E'; b'E'; b'm.\xf0\x9f\x98\x80'")
    bases = each("NULL; KeyError; (KeyError, ValueError); (Exception, KeyError); 1")
    namespaces = each("NULL; {}; {'__module__': 'other', 'code': 1}")
    yield from every("HPyErr_NewException", names, bases, namespaces)
    yield from every(
        "HPyErr_NewExceptionWithDoc", names[:1], ["NULL", "b'doc'"], bases[:2], namespaces
    )


def main() -> None:
    if sys.version_info[:2] != (3, 11):
        sys.exit("the cases are those of CPython 3.11")
    warnings.simplefilter("ignore")
    families = [operator_cases, number_cases, object_cases, item_cases]
    families += [call_cases, text_cases, error_cases]
    cases = ((name, ", ".join(operands)) for family in families for name, operands in family())
    for name, arguments in dict.fromkeys(cases):
        operands = evaluate(arguments)
        if is_affordable(name, operands):
            print(name, arguments, outcome(name, FUNCTIONS[name], operands), sep="\t")


if __name__ == "__main__":
    main()
