"""What the suite needs inside GraalPy and Jython. Interpreter.java runs it, and adds quote_text.

The recorded cases are in Python 3's spelling, so on Jython the tests' own `repr` and `ascii` write
values that way. Extensions still get Python 2's.
"""

import sys
import warnings

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    quote_text = None  # type: Any

PYTHON_2 = str is bytes  # type: ignore[comparison-overlap]
Text = type(b"".decode("ascii"))  # type: Any
RENAMED = {"unicode": "str", "str": "bytes", "long": "int", "xrange": "range"}


def prepare(builtins, on_warning):
    # type: (Any, Any) -> Any
    """Sends warnings to Java, and gives the builtins that the tests use."""

    def show(message, category, *place):
        # type: (Any, Any, *Any) -> None
        on_warning(category, message)

    warnings.simplefilter("always")
    setattr(warnings, "showwarning", show)
    if not PYTHON_2:
        return builtins

    class Builtins(object):
        def __getattr__(self, name):
            # type: (str) -> Any
            return replaced[name] if name in replaced else getattr(builtins, name)

    replaced = {"repr": python3_repr, "ascii": python3_ascii}
    return Builtins()


def keys_and_values(mapping):
    # type: (Any) -> Any
    return [part for item in mapping.items() for part in item]


def python3_name(cls):
    # type: (Any) -> Any
    is_renamed = PYTHON_2 and cls.__name__ in RENAMED and cls.__module__ == "__builtin__"
    return RENAMED[cls.__name__] if is_renamed else cls.__name__


def python3_str(value):
    # type: (Any) -> Any
    if PYTHON_2 and isinstance(value, BaseException) and len(value.args) == 1:
        if isinstance(value, KeyError):
            return python3_repr(value.args[0])
        if isinstance(value.args[0], (bytes, Text)):
            return value.args[0]
    return str(value)


def inherits(value, name, base):
    # type: (Any, str, Any) -> bool
    return isinstance(value, base) and getattr(type(value), name) == getattr(base, name)


def python3_repr(value):
    # type: (Any) -> Any
    return spell(value, False, ()) if PYTHON_2 else repr(value)


def python3_ascii(value):
    # type: (Any) -> Any
    return spell(value, True, ())


def spell(value, only_ascii, outer):
    # type: (Any, bool, Any) -> Any
    """`outer` holds the containers that the value is in."""

    def inner(item):
        # type: (Any) -> Any
        return spell(item, only_ascii, outer + (value,))

    def joined(items):
        # type: (Any) -> Any
        return Text(", ").join([inner(item) for item in items])

    def is_a(base):
        # type: (Any) -> bool
        return inherits(value, "__repr__", base)

    if any(value is container for container in outer):
        return "[...]" if is_a(list) else "{...}" if is_a(dict) else "(...)"
    if is_a(Text):
        return quote_text(value, only_ascii)
    if is_a(list):
        return "[%s]" % joined(list.__iter__(value))
    if is_a(tuple):
        return "(%s%s)" % (joined(tuple.__iter__(value)), "," * (tuple.__len__(value) == 1))
    if isinstance(value, dict):
        pairs = ["%s: %s" % (inner(key), inner(item)) for key, item in value.items()]
        return Text("{%s}") % ", ".join(pairs)
    if is_a(slice):
        return "slice(%s)" % joined([value.start, value.stop, value.step])
    if is_a(BaseException):
        return "%s(%s)" % (type(value).__name__, joined(value.args))
    text = repr(value)  # type: Any
    if is_a(bytes):
        text = "b" + text
    elif is_a(type(sys.maxsize**3)):
        text = text.rstrip("L")
    elif is_a(type):
        name = text.split("'")[1]
        text = "<class '%s'>" % RENAMED.get(name, name.replace("exceptions.", ""))
    return text if isinstance(text, Text) else text.decode("utf-8")
