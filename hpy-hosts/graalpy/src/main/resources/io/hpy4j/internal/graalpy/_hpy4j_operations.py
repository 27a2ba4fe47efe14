"""The Python half of each of GraalPyHost's operations. Operation.java lists them."""

from __future__ import annotations

import _operator
import _pickle  # type: ignore[import]
import _warnings
import builtins
import sys

from _hpy4j_classes import Capsule
from _hpy4j_layouts import layout_of, type_name
from _hpy4j_wire import ABSENT, Failure, constants

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any

ModuleType = type(sys)
SimpleNamespace: Any = type(sys.implementation)
CodeType = type((lambda: None).__code__)

# The operator module is Python code here, which would show in tracebacks.
OPERATORS: dict[str, Callable[..., object]] = {
    "ADD": lambda left, right: left + right,
    "SUBTRACT": lambda left, right: left - right,
    "MULTIPLY": lambda left, right: left * right,
    "MATRIX_MULTIPLY": lambda left, right: left @ right,
    "FLOOR_DIVIDE": lambda left, right: left // right,
    "TRUE_DIVIDE": lambda left, right: left / right,
    "REMAINDER": lambda left, right: left % right,
    "DIVMOD": divmod,
    "LEFT_SHIFT": lambda left, right: left << right,
    "RIGHT_SHIFT": lambda left, right: left >> right,
    "AND": lambda left, right: left & right,
    "XOR": lambda left, right: left ^ right,
    "OR": lambda left, right: left | right,
    "LT": lambda left, right: left < right,
    "LE": lambda left, right: left <= right,
    "EQ": lambda left, right: left == right,
    "NE": lambda left, right: left != right,
    "GT": lambda left, right: left > right,
    "GE": lambda left, right: left >= right,
    "NEGATIVE": lambda value: -value,
    "POSITIVE": lambda value: +value,
    "ABSOLUTE": abs,
    "INVERT": lambda value: ~value,
    "INDEX": _operator.index,
    "INT": int,
    "FLOAT": float,
    "REPR": repr,
    "STR": str,
    "BYTES": lambda value: to_bytes(value),
}

type_of = type
is_callable = callable
new_slice = slice
list_append = list.append
list_insert = list.insert
dict_put = dict.__setitem__
get_attribute = getattr
set_attribute = setattr
delete_attribute = delattr
length = len
iterate = iter
is_true = bool
hash_of = hash
new_module = ModuleType
namespace_of = vars
is_subtype: Any = type.__subclasscheck__


def named_constant(name: str) -> object:
    special = {
        "BaseObjectType": object,
        "LongType": int,
        "UnicodeType": str,
        "CapsuleType": Capsule,
        "Builtins": vars(builtins),
        "ModuleType": ModuleType,
    }
    if name in special:
        return special[name]
    return getattr(builtins, name[: -len("Type")].lower() if name.endswith("Type") else name)


def remember_constant(value: object, record: object) -> None:
    if type(value) is not dict:
        constants[value] = record


def defines(value: object, name: str) -> bool:
    """Whether the value's type has a special method."""
    return any(name in vars(cls) for cls in type.__getattribute__(type(value), "__mro__"))


def is_iterator(value: object) -> bool:
    return defines(value, "__next__")


def is_sliceable(value: object) -> bool:
    layout = layout_of(type(value))
    if layout is not None and layout.sequence_item is getattr(type(value), "__getitem__", None):
        return False
    return defines(value, "__getitem__")


def is_number(value: object) -> bool:
    return issubclass(type(value), complex) or any(
        defines(value, name) for name in ("__index__", "__int__", "__float__")
    )


def is_module(value: object) -> bool:
    return issubclass(type(value), ModuleType)


def parts_within(whole: object) -> dict[int, object]:
    """All that built-in containers and modules lead to, by id. It runs no user code."""
    parts: dict[int, object] = {}
    waiting: list[Any] = [whole]
    while waiting:
        part = waiting.pop()
        if id(part) not in parts:
            parts[id(part)] = part
            if type(part) is ModuleType:
                waiting += vars(part).values() if part is whole else ()
            elif issubclass(type(part), dict):
                waiting += [*dict.keys(part), *dict.values(part)]
            for cls in list, tuple, set, frozenset:
                if issubclass(type(part), cls):
                    waiting += vars(cls)["__iter__"](part)
    return parts


def still_held(whole: object, *texts: object) -> str:
    """A 1 or a 0 for each text, and then one digit for each part that had to be visited.

    A text that C made may be there as a copy, so the first and the last of equal texts count.
    """
    parts = parts_within(whole)
    values = {part for part in parts.values() if type(part) is str or type(part) is bytes}
    equal = [
        (text, place)
        for place, text in enumerate(texts)
        if (type(text) is str or type(text) is bytes) and text in values
    ]
    ends = {*dict(equal).values(), *dict(reversed(equal)).values()}
    held = (place in ends or id(text) in parts for place, text in enumerate(texts))
    return "".join("1" if is_held else "0" for is_held in held) + "0" * len(parts)


def load_batch(pickled: str, *existing: object) -> object:
    """Batch.java refers to existing objects as a pickle does to its out-of-band buffers."""
    return _pickle.loads(pickled.encode("latin-1"), buffers=existing)


def new_tuple(*items: object) -> object:
    return items


def new_list(*items: object) -> object:
    return [*items]


def int_digits(value: int) -> str:
    return int.__format__(value, "x")


def float_value(value: Any) -> float:
    if issubclass(type(value), float):
        return float.__float__(value)
    if not (defines(value, "__float__") or defines(value, "__index__")):
        raise TypeError(f"must be real number, not {type_name(type(value))}")
    return float(value)


def bytes_like(value: Any) -> str | None:
    """One character for each byte, since a str crosses in one step."""
    try:
        view = memoryview(value)
    except TypeError:
        return None
    with view:
        return view.tobytes().decode("latin-1") if view.c_contiguous else None


def to_bytes(value: Any) -> bytes:
    if issubclass(type(value), str) or defines(value, "__index__"):
        if not defines(value, "__bytes__"):
            raise TypeError(f"cannot convert '{type_name(type(value))}' object to bytes")
    return value.tobytes() if type(value) is memoryview else bytes(value)


def items_of(sequence: Any) -> tuple[object, ...]:
    base: Any = list if issubclass(type(sequence), list) else tuple
    return (*base.__iter__(sequence),)


def dict_keys(mapping: dict[object, object]) -> list[object]:
    return list(dict.keys(mapping))


def dict_copy(mapping: dict[object, object]) -> dict[object, object]:
    return dict.copy(mapping)


def guards_itself(function: Any) -> Any:
    """For the most frequent operations, where the frame that `guarded` adds would show."""
    function.is_guarded = True
    return function


@guards_itself
def call(function: Callable[..., object], *arguments: object) -> object:
    try:
        return function(*arguments)
    except BaseException as error:
        return Failure((error,))


def call_with_keywords(function: Callable[..., object], count: int, *rest: Any) -> object:
    """The positional arguments come first, then the keywords' values, then their names."""
    keywords = dict(zip(rest[-count:], rest[-2 * count : -count]))
    if len(keywords) < count:
        raise TypeError("a keyword argument is repeated")
    return function(*rest[: -2 * count], **keywords)


def is_same(left: object, right: object) -> bool:
    return left is right


def get_item(container: Any, key: object) -> object:
    return container[key]


def set_item(container: Any, key: object, value: object) -> None:
    container[key] = value


def delete_item(container: Any, key: object) -> None:
    del container[key]


def contains(container: Any, item: object) -> bool:
    return item in container


def find_attribute(value: object, name: str) -> object:
    return getattr(value, name, ABSENT)


def iterator_at(sequence: Any, position: int) -> object:
    """The iterator of an exact list or tuple. A negative position is past its end for good."""
    iterator: Any = iter(sequence if position >= 0 else sequence[:0])
    if position >= 0:
        iterator.__setstate__(position)
    else:
        next(iterator, None)
    return iterator


@guards_itself
def next_item(iterator: Iterator[object]) -> object:
    try:
        return next(iterator, ABSENT)
    except BaseException as error:
        return Failure((error,))


@guards_itself
def apply_operator(name: str, *operands: object) -> object:
    try:
        return OPERATORS[name](*operands)
    except BaseException as error:
        return Failure((error,))


def apply_in_place(name: str, left: Any, right: Any) -> object:
    match name:
        case "ADD":
            left += right
        case "SUBTRACT":
            left -= right
        case "MULTIPLY":
            left *= right
        case "MATRIX_MULTIPLY":
            left @= right
        case "FLOOR_DIVIDE":
            left //= right
        case "TRUE_DIVIDE":
            left /= right
        case "REMAINDER":
            left %= right
        case "LEFT_SHIFT":
            left <<= right
        case "RIGHT_SHIFT":
            left >>= right
        case "AND":
            left &= right
        case "XOR":
            left ^= right
        case "OR":
            left |= right
    return left


def power(base: Any, exponent: Any, modulus: Any, in_place: bool) -> object:
    if in_place and modulus is None:
        base **= exponent
        return base
    if in_place and defines(base, "__ipow__"):
        # Only an extension's slot takes the modulus here.
        modular = hasattr(type(base).__ipow__, "__objclass__")
        result = type(base).__ipow__(base, exponent, *([modulus] if modular else []))
        if result is not NotImplemented:
            return result
    return pow(base, exponent, modulus)


def set_cause(exception: BaseException, cause: BaseException) -> None:
    exception.__cause__ = exception.__context__ = cause


def warn(category: type[Warning], message: str, stack_level: int) -> None:
    _warnings.warn(message, category, stack_level)


def write_unraisable(exception: BaseException, origin: object) -> None:
    report = SimpleNamespace(
        exc_type=type(exception),
        exc_value=exception,
        exc_traceback=exception.__traceback__,
        err_msg=None,
        object=None if origin is ABSENT else origin,
    )
    # The default hook takes only an argument of a type that Python code cannot make.
    if sys.unraisablehook is not getattr(sys, "__unraisablehook__"):
        try:
            sys.unraisablehook(report)
            return
        except BaseException as error:
            exception, origin = error, sys.unraisablehook
    if origin is not ABSENT:
        try:
            described = repr(origin)
        except Exception:
            described = "<object repr() failed>"
        print("Exception ignored in:", described, file=sys.stderr)
    sys.__excepthook__(type(exception), exception, exception.__traceback__)


def describe_exception(exception: BaseException) -> str:
    name, message = type(exception).__name__, str(exception)
    return f"{name}: {message}" if message else name


def new_namespace(attributes: dict[str, object]) -> object:
    return SimpleNamespace(**attributes)


def import_module(name: str) -> object:
    builtins.__import__(name)
    return sys.modules[name]


def compile_source(source: str, file_name: str, mode: str) -> object:
    return compile(source, file_name, mode, dont_inherit=True)


def evaluate(code: Any, global_names: Any, local_names: Any) -> object:
    if type(code) is not CodeType:
        raise TypeError(f"expected a code object, not {type_name(type(code))}")
    if not issubclass(type(global_names), dict):
        raise SystemError(f"globals must be a dict, not {type_name(type(global_names))}")
    return eval(code, global_names, local_names)


globals()
