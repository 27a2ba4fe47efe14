"""Generate calls to ujson and record its answers, so that the Java tests need no Python.

Run it with a Python that has ujson 5.7.0. It rewrites tests/src/test/resources/ujson/corpus.jsonl,
the same way each time. The file is ASCII, and each line is one case:

    {"name": "loads-valid-7", "function": "loads", "args": [VALUE, ...],
     "kwargs": {"indent": VALUE, ...}, "result": VALUE}

A call that raises has "error": {"type": "JSONDecodeError", "message": "..."} in place of "result".
"message" is absent when the interpreter chooses the words rather than ujson.

A VALUE is null, true, false, a string (lone surrogates are \\u escapes, and never form a pair), an
array (a list), or an object with one of these keys:

    {"int": "-12"}                      decimal, of any size
    {"float": "3ff8000000000000"}       the IEEE 754 bits
    {"bytes": "c3a9"}                   hexadecimal
    {"tuple": [VALUE, ...]}
    {"dict": [[VALUE, VALUE], ...]}     keys and values, in order
    {"in_lists": [1024, VALUE]}         VALUE inside that many one-item lists
    {"in_dicts": [1024, VALUE]}         VALUE inside that many dicts whose one key is "a"

These appear only in arguments:

    {"object": {"toDict": VALUE, ...}}  an object of no JSON type, with these attributes
    {"returns": VALUE}                  a function that takes any arguments and returns VALUE
    {"raises": "message"}               a function that takes any arguments and raises RuntimeError

Calls on which the extension differs from ujson on purpose (see README.md) are not recorded.
"""

import importlib
import itertools
import json
import math
import random
import re
import struct
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from types import ModuleType, SimpleNamespace

SEED = 570
UJSON_VERSION = "5.7.0"
CORPUS = Path(__file__).resolve().parents[2] / "tests/src/test/resources/ujson/corpus.jsonl"

# Deeper chains are written compactly, to stay inside JSON readers' own nesting limits.
DEEPEST_SPELLED_OUT = 16
INTERPRETER_MESSAGE = re.compile(
    r"^namespace\(|is not callable|cannot be interpreted|codec can't|too (large|big) to convert"
)
MINUS_WITHOUT_DIGITS = re.compile(r"-(?![0-9I]|\.[0-9])")
SURROGATE_PAIR = re.compile("[\ud800-\udbff][\udc00-\udfff]")

ALPHABETS = [
    "abcdefghijklmnopqrstuvwxyz ABC0123456789_",
    "ab\"\\/<>&'\b\f\n\r\t\0\x01\x1f\x7f",
    "aé\x80\xffßЖ\u07ff\u0800日本\u2028\u2029\ud7ff\ue000\ufeff\uffff\U00010000😀\U0010ffff",
]
INTEGERS = [
    sign * (2**bits + offset)
    for bits in (0, 31, 32, 48, 53, 62, 63, 64, 200)
    for offset in (-1, 0, 1)
    for sign in (1, -1)
]
FLOATS = [
    *(0.0, -0.0, -1.0, 0.1, 0.1 + 0.2, 1 / 3, 1e-4, 9.999e-5, 1.5e-7, 1e15, 1e16, 1.5e16, 1e21),
    *(1e22, 1e23, 9999999999999998.0, 2.0**53, 2.0**-44, 2.0**100, 5e-324, 1e-323, 2.0**-1022),
    *(2.225073858507201e-308, 1.7976931348623157e308, math.inf, -math.inf, math.nan),
]
AWKWARD_DOCUMENTS = [
    *"""01 -01 -0 -0.0 1. -.5 1.e3 01.5 1E400 -1e400 1e-400 0e999 1e+0005 1e99999999999999999999
    9007199254740993.0 9007199254740995.0 9007199254740993.00000000000000000000001 4.9e-324
    2.4703282292062327e-324 2.4703282292062328e-324 1.7976931348623158e308 1.7976931348623159e308
    0.000000000000000000000000000000123 111111111111111111111111111111.5 0000000000000000000000007
    1e 1e+ [1e] 1.2.3 1e5.5 .5 +1 0x10 NaN Na nan Infinity -Infinity Inf -Inf inf tru fals nul
    truex True [ [1 [1, [1,] [,1] ] [} [1} { {"a" {"a": {"a":1 {"a":1, {"a":1,} {,} {1:2} {[1]:2}
    {[1:2} {a:1} {"a"1} {"a":1"b"} {"a":} {] {"a":1,"b":2,"a":3} {"":{}} 'a'""".split(),
    *r"""" "a "\ "\x" "\u" "\u12 "\u12g4" "\u0000" "a\u0000é" {"\u0000":1} "\u00E9\u00e9" "\/"
    "\ud83d\ude00" "\ud800" "\udfff" "\ud800x" "\ud800\u0041" "\ud800\ud800\udc00" "\udc00\ud800"
    "\ud800\n\udc00" "\ud800\u12" "\ud800\ "\udbff\udfff" {"\udead":"\udead"}""".split(),
    *("", " ", "1 2", " \t\r\n[ 1 , { } ] \t\r\n", "[1, ]", "\x0c1", "1\x0b", "\ufeff1", "\0"),
    *("1\0", '"a\0b"', '"a\nb\x01"', '"\ud800"', '["\udc00é", 1]', "\ud800"),
]
AWKWARD_UTF8 = "ff f8 c080 c1bf c3 c361 e282 e261 e08080 f0808080 f09f eda080 f48fbfbf c3a9".split()
AWKWARD_STRINGS = ["", *ALPHABETS, "\ud800", "a\udfff\0é", "\udc00\ud800", "</script>"]


@dataclass(frozen=True)
class Returns:
    value: object

    def __call__(self, *arguments: object) -> object:
        return self.value


@dataclass(frozen=True)
class Raises:
    message: str

    def __call__(self, *arguments: object) -> object:
        raise RuntimeError(self.message)


@dataclass(frozen=True)
class Case:
    group: str
    function: str
    args: tuple[object, ...]
    kwargs: dict[str, object] = field(default_factory=dict)


def call(group: str, function: str, /, *args: object, **kwargs: object) -> Case:
    return Case(group, function, args, kwargs)


def nest(kind: type, depth: int, value: object) -> object:
    for _ in range(depth):
        value = [value] if kind is list else {"a": value}
    return value


def unnest(kind: type, value: object) -> tuple[int, object]:
    depth = 0
    while True:
        if kind is list and isinstance(value, list) and len(value) == 1:
            value = value[0]
        elif kind is dict and isinstance(value, dict) and list(value) == ["a"]:
            value = value["a"]
        else:
            return depth, value
        depth += 1


def tagged(value: object) -> object:
    for tag, kind in (("in_lists", list), ("in_dicts", dict)):
        depth, innermost = unnest(kind, value)
        if depth > DEEPEST_SPELLED_OUT:
            return {tag: [depth, tagged(innermost)]}
    match value:
        case None | bool():
            return value
        case str() if not SURROGATE_PAIR.search(value):
            return value
        case int():
            return {"int": str(value)}
        case float():
            return {"float": struct.pack(">d", value).hex()}
        case bytes():
            return {"bytes": value.hex()}
        case list():
            return [tagged(item) for item in value]
        case tuple():
            return {"tuple": [tagged(item) for item in value]}
        case dict():
            return {"dict": [[tagged(key), tagged(item)] for key, item in value.items()]}
        case SimpleNamespace():
            return {"object": {name: tagged(item) for name, item in vars(value).items()}}
        case Returns():
            return {"returns": tagged(value.value)}
        case Raises():
            return {"raises": value.message}
    raise ValueError(f"the corpus cannot hold {value!a}")


def random_string(source: random.Random) -> str:
    alphabet = source.choices(ALPHABETS, weights=(3, 1, 1))[0]
    return "".join(source.choices(alphabet, k=source.randrange(12)))


def random_float(source: random.Random) -> float:
    if source.random() < 0.5:
        return round(source.uniform(-1000, 1000), source.randrange(6))
    return math.ldexp(source.uniform(-1, 1), source.randint(-1074, 1023) // source.choice((1, 16)))


def random_value(source: random.Random, depth: int) -> object:
    if depth > 0 and source.random() < 0.3 * depth:
        items = [random_value(source, depth - 1) for _ in range(source.randrange(4))]
        return items if source.random() < 0.5 else {random_string(source): item for item in items}
    integer = source.randint(-(10**25), 10**25) // 10 ** source.randrange(26)
    constant = source.choice((None, True, False))
    return source.choice((constant, integer, random_float(source), random_string(source)))


def random_document(source: random.Random) -> str:
    return json.dumps(
        random_value(source, 3),
        ensure_ascii=source.random() < 0.5,
        indent=source.choice((None, None, 1, "\t")),
    )


def damaged_document(source: random.Random) -> str:
    while True:
        text = random_document(source)
        start = source.randrange(len(text))
        end = source.choice((start, start + 1, start + 1, len(text)))
        text = text[:start] + source.choice(["", *'[]{},:"\\ue.0 ']) + text[end:]
        if not MINUS_WITHOUT_DIGITS.search(text):
            return text


def loads_cases(source: random.Random) -> Iterator[Case]:
    for _ in range(290):
        yield call("valid", "loads", random_document(source))
    for _ in range(40):
        yield call("bytes", "loads", random_document(source).encode())
    for _ in range(260):
        yield call("damaged", "loads", damaged_document(source))
    for number in (*INTEGERS, *FLOATS):
        yield call("number", "loads", json.dumps(number))
    for _ in range(80):
        digits = source.randrange(10 ** source.randint(1, 24))
        exponent = source.randint(-330, 310)
        yield call("number", "loads", f"{source.randrange(10)}.{digits}e{exponent}")
    for text in AWKWARD_DOCUMENTS:
        yield call("awkward", "loads", text)
    for sequence in AWKWARD_UTF8:
        yield call("bytes", "loads", b'"' + bytes.fromhex(sequence) + b'"')
    for depth in (1024, 1025):
        yield call("nesting", "loads", "[" * depth + "]" * depth)
        yield call("nesting", "loads", '{"a":' * depth + "1" + "}" * depth)
    yield call("nesting", "loads", "[" * 1000 + '{"a":')


def dumps_cases(source: random.Random) -> Iterator[Case]:
    escaping = ("ensure_ascii", "escape_forward_slashes", "encode_html_chars")
    choices: dict[str, tuple[object, ...]] = {
        **dict.fromkeys((*escaping, "sort_keys", "allow_nan", "reject_bytes"), (True, False)),
        "indent": (0, 1, 2, 4, -1),
        "separators": (None, (",", ":"), (", ", ": "), ("", ""), ("é\0", "=\udc00")),
    }
    for _ in range(260):
        options = {name: source.choice(choices[name]) for name in choices if source.random() < 0.3}
        yield call("options", "dumps", random_value(source, 3), **options)
    for number in (*INTEGERS, *FLOATS, *(random_float(source) for _ in range(80))):
        yield call("number", "dumps", number)
    for number in (1.5, math.inf, -math.inf, math.nan):
        yield call("number", "dumps", [number], allow_nan=False)
    for text, *flags in itertools.product(AWKWARD_STRINGS, *[(True, False)] * len(escaping)):
        yield call("string", "dumps", text, **dict(zip(escaping, flags)))
    yield call("string", "dumps", "a" * 4095 + "😀\n")
    for data, reject in itertools.product((b"", b"a/b", "é😀".encode()), (True, False)):
        yield call("bytes", "dumps", [data], reject_bytes=reject)
    yield call("bytes", "dumps", b"a\xff")
    yield call("bytes", "dumps", b"a\xff", reject_bytes=False)
    for key in (None, True, False, -1, 2**70, 1.5, 1e16, 1e-7, b"k", b"\xff", (1, "a"), "\ud800"):
        yield call("keys", "dumps", {key: (1, ())})
    for keys in ((10, 9, 1.5, 2**70), "b\uffff😀aBé", (b"b", b"a"), ((2,), (1, 2)), (1, "a")):
        yield call("keys", "dumps", dict.fromkeys(keys), sort_keys=True)
    for kind, depth, innermost in itertools.product((list, dict), (1024, 1025), (1, ())):
        yield call("nesting", "dumps", nest(kind, depth, innermost))


def hook_cases() -> Iterator[Case]:
    hook: object
    opaque = SimpleNamespace()
    broken = (Raises("no luck"), 1)
    as_dict = SimpleNamespace(toDict=Returns({"b": [1], "a": {}}))
    for hook in (None, *map(Returns, ("é", as_dict, opaque, [opaque])), *broken):
        yield call("default", "dumps", {"a": [opaque]}, default=hook)
    for hook in (as_dict.toDict, Returns({}), *broken):
        yield call("toDict", "dumps", [SimpleNamespace(toDict=hook)], indent=1, sort_keys=True)
    for hook in (Returns('{"é": "/"}'), Returns("\0\ud800"), Returns(b"[1]"), Returns(1), *broken):
        yield call("json", "dumps", [SimpleNamespace(__json__=hook)], default=Raises("unused"))
    yield call("toDict", "dumps", SimpleNamespace(toDict=Returns({}), __json__=Returns("1")))
    for hook in (Returns("[1]"), Returns(b"{}"), Returns("["), Returns(1), *broken):
        yield call("file", "load", SimpleNamespace(read=hook))
    for hook in (Returns(3), *broken):
        yield call("file", "dump", [1], SimpleNamespace(write=hook), indent=2)
    yield call("file", "load", opaque)
    yield call("file", "dump", 1, opaque)


def argument_cases() -> Iterator[Case]:
    for function in ("loads", "decode", "dumps", "encode", "load", "dump"):
        yield call("arguments", function)
        yield call("arguments", function, "[1]")
        yield call("arguments", function, obj="[1]")
        yield call("arguments", function, "[1]", obj="[1]")
        yield call("arguments", function, "[1]", misspelt=True)
        yield call("arguments", function, misspelt=True, other=True)
        yield call("arguments", function, *[1] * 11)
    for document in (None, 1, ["1"]):
        yield call("arguments", "loads", document)
    value = {"b": "é</", "a": [b"1", math.nan]}
    yield call("arguments", "dumps", value, False, True, False, True, 1, 1, 0, None, (";", "="))
    for pair in ([",", ":"], (",",), (",", ":", ""), (1, ":"), (",", b":")):
        yield call("arguments", "dumps", [1], separators=pair)
    for indent in (None, "  ", 1.0, True, 2**31, -(2**31) - 1, 2**70):
        yield call("arguments", "dumps", [1], indent=indent)
    for name, flag in itertools.product(("ensure_ascii", "allow_nan"), (None, "yes", 0, 2)):
        yield call("arguments", "dumps", ["é", math.inf], **{name: flag})


def answer(ujson: ModuleType, case: Case) -> dict[str, object]:
    try:
        result = getattr(ujson, case.function)(*case.args, **case.kwargs)
    except (ValueError, TypeError, OverflowError, RuntimeError) as error:
        details = {"type": type(error).__name__}
        if not INTERPRETER_MESSAGE.search(str(error)):
            details["message"] = str(error)
        return {"error": details}
    return {"result": tagged(result)}


def main() -> None:
    ujson = importlib.import_module("ujson")
    if ujson.__version__ != UJSON_VERSION:
        raise SystemExit(f"the corpus needs ujson {UJSON_VERSION}, not {ujson.__version__}")
    source = random.Random(SEED)
    counts: Counter[str] = Counter()
    lines = []
    for case in (*loads_cases(source), *dumps_cases(source), *hook_cases(), *argument_cases()):
        prefix = f"{case.function}-{case.group}"
        counts[prefix] += 1
        record: dict[str, object] = {
            "name": f"{prefix}-{counts[prefix]}",
            "function": case.function,
            "args": [tagged(argument) for argument in case.args],
            "kwargs": {name: tagged(argument) for name, argument in case.kwargs.items()},
            **answer(ujson, case),
        }
        lines.append(json.dumps(record, separators=(",", ":")) + "\n")
    CORPUS.write_text("".join(lines), encoding="ascii")
    print(f"Recorded {len(lines)} cases in {CORPUS}")


if __name__ == "__main__":
    main()
