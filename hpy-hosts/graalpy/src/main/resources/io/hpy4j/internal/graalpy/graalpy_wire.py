"""How objects and errors travel between Python and Java. Bridge.java is the other end.

Each step of Python code costs about as much as a crossing, so both are kept few. Java tells
GraalPy's plain numbers and strs by itself. For the rest, `export` gives it one of these:

- the PythonObject that Java made earlier for a constant, an extension's type or its instance;
- a pair of a code and any other object.

GraalPy keeps this file's frames out of tracebacks, because it is loaded as an internal source.
"""

from __future__ import annotations

TYPE_CHECKING = False  # Importing typing would slow the start.
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from graalpy_classes import BINDING, bind

TYPES_WITH_KINDS = (int, float, str, bytes, list, tuple, dict, type)

# Java gives these to `learn_codes`.
OTHER = EXACT_TYPE = RAISED = 0
KINDS: dict[type, int] = {}
PLAIN_CODES: dict[type, int] = {}

ABSENT = object()
Slot = type(vars(type("Slotted", (), {"__slots__": ("slot",)}))["slot"])

# Java's records. Only objects whose hash and equality are built in are looked up here.
constants: dict[object, object] = {}
CONSTANT_TYPES = frozenset({type(None), bool, type(NotImplemented), type(...), object})


def learn_codes(other: int, exact: int, raised: int, *kinds: int) -> None:
    """`exact` is the flag for the built-in type itself. The kinds are those of TYPES_WITH_KINDS."""
    global OTHER, EXACT_TYPE, RAISED
    KINDS.update(zip(TYPES_WITH_KINDS, kinds))
    PLAIN_CODES.update({cls: kind | exact for cls, kind in KINDS.items() if cls is not type})
    OTHER, EXACT_TYPE, RAISED = other, KINDS[type] | exact, raised


def throw(exception: BaseException) -> None:
    """For a Java function to call. The polyglot API carries the exception back through it."""
    raise exception


def layout_of(cls: type) -> Any:
    """The Layout that a class has or inherits, or None. It asks no metaclass."""
    if type(cls) is type:
        return getattr(cls, "__hpy_type__", None)
    try:
        return type.__getattribute__(cls, "__hpy_type__")
    except AttributeError:
        return None


def kind_of(cls: type) -> int:
    if issubclass(cls, TYPES_WITH_KINDS):
        for base in TYPES_WITH_KINDS:
            if issubclass(cls, base):
                return KINDS[base]
    return OTHER


def export(value: Any) -> object:
    cls = type(value)
    if type(cls) is type:
        code = PLAIN_CODES.get(cls)
        if code is not None:
            return code, value
        slot: Any = getattr(cls, BINDING, None)
        if type(slot) is Slot:
            try:
                owner, known_class, known = slot.__get__(value)
                if owner is value and known_class is cls:
                    return known
            except AttributeError:
                pass
        elif cls in CONSTANT_TYPES:
            return constants[value] if value in constants else (OTHER, value)
    return export_class(value) if issubclass(cls, type) else export_instance(value, cls)


def export_class(cls: type) -> object:
    layout = layout_of(cls)
    if layout is not None and layout.owner is cls:
        return layout.record
    if type(cls) is type:
        return constants[cls] if cls in constants else (EXACT_TYPE, cls)
    return export_instance(cls, type(cls))


def export_instance(value: object, cls: type) -> object:
    if value is None:  # Java's null has a class of its own, and is None all the same.
        return constants[None]
    return (kind_of(cls), value) if layout_of(cls) is None else bind(value, cls)


def export_or_fail(value: object) -> object:
    try:
        return export(value)
    except BaseException as error:
        return RAISED, export(error)


def operation(function: Callable[..., object]) -> Callable[..., object]:
    """Makes a function callable from Java, where a thrown exception would be slow."""

    def run(*arguments: object) -> object:
        try:
            return export(function(*arguments))
        except BaseException as error:
            return RAISED, export(error)

    return run


def link(*namespaces: dict[str, object]) -> None:
    """Does the imports that these files make of one another, which are not on sys.path."""
    import builtins

    for target in namespaces:
        # Built-in functions that import look for it in their caller's globals.
        target["__builtins__"] = builtins
        for source in namespaces:
            target.update({name: value for name, value in source.items() if name not in target})


globals()
