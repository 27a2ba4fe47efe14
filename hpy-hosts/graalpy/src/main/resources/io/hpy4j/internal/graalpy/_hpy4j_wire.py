"""How objects and errors travel between Python and Java. Bridge.java is the other end.

A step of Python code costs several times as much as a crossing, so Java reads results as they are.
It knows GraalPy's plain numbers and strs, and remembers recent classes and instances. About the
rest it asks `export`, which gives one of these:

- the PythonObject that Java made earlier for a constant, or an extension's function, type or
  instance;
- a pair of a code and any other object.
"""

from __future__ import annotations

import sys

from _hpy4j_functions import Function
from _hpy4j_layouts import BINDING, CLASS_BINDING, Slot, layout_of, struct_layout

TYPE_CHECKING = False  # Importing typing would slow the start.
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

TYPES_WITH_KINDS = (int, float, str, bytes, list, tuple, dict, type)

# Java gives these to `learn_codes`. It rebinds the ints, so another module must not import them.
OTHER = EXACT_TYPE = BY_CLASS = 0
KINDS: dict[type, int] = {}
PLAIN_CODES: dict[type, int] = {}


class Absent:
    """The class of the one object that stands for none at all."""


class Failure(tuple):  # type: ignore[type-arg]
    """Holds an exception for Java, where a thrown one would be slow."""


ABSENT = Absent()

# Java's records. Only objects whose hash and equality are built in are looked up here.
constants: dict[object, object] = {}
CONSTANT_TYPES = frozenset({bool, type(NotImplemented), type(...)})


def learn_codes(
    other: int, exact: int, module: int, by_class: int, raised: int, nothing: int, *kinds: int
) -> None:
    """Bridge.java describes them. The kinds are those of TYPES_WITH_KINDS."""
    global OTHER, EXACT_TYPE, BY_CLASS
    KINDS.update(zip(TYPES_WITH_KINDS, kinds))
    PLAIN_CODES.update({cls: kind | exact | by_class for cls, kind in KINDS.items()})
    del PLAIN_CODES[type]
    PLAIN_CODES.update({type(sys): other | module | by_class, Failure: raised, Absent: nothing})
    OTHER, EXACT_TYPE, BY_CLASS = other, KINDS[type] | exact, by_class


def throw(exception: BaseException) -> None:
    """For a Java function to call. The polyglot API carries the exception back through it."""
    raise exception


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
        elif cls is Function:
            return getattr(value, "_record", (OTHER, value))
    return export_class(value) if issubclass(cls, type) else export_instance(value, cls)


def export_class(cls: type) -> object:
    layout = layout_of(cls)
    if layout is not None and layout.owner is cls:
        return layout.record
    if type(cls) is type:
        return constants[cls] if cls in constants else (EXACT_TYPE, cls)
    return export_instance(cls, type(cls))


def export_instance(value: object, cls: type) -> object:
    if layout_of(cls) is not None:
        return bind(value, cls)
    # Of the classes with one metaclass, some may be an extension's.
    return kind_of(cls) | (0 if issubclass(cls, type) else BY_CLASS), value


def bind(instance: Any, cls: type) -> object:
    """Java's record of an instance. One that a built-in __new__ made gets its struct here."""
    binding: Any
    try:
        if issubclass(cls, type):
            binding = type.__getattribute__(instance, CLASS_BINDING)
        else:
            binding = object.__getattribute__(instance, BINDING)
        owner, known_class, known = binding
    except AttributeError:
        owner = None
    # A copied dict, or a base class's, may hold the binding of another object.
    if owner is not instance:
        return new_binding(instance, cls, None)
    return known if known_class is cls else new_binding(instance, cls, known)


def new_binding(instance: Any, cls: type, earlier: object) -> object:
    layout = struct_layout(cls)
    record = layout.bind(instance, kind_of(cls), export(cls), earlier)
    if layout.has_state and issubclass(cls, type):
        type.__setattr__(instance, CLASS_BINDING, (instance, cls, record))
    elif layout.has_state:
        object.__setattr__(instance, BINDING, (instance, cls, record))
    return record


def export_or_fail(value: object) -> object:
    try:
        return export(value)
    except BaseException as error:
        return export(Failure((error,)))


def guarded(function: Callable[..., object]) -> Callable[..., object]:
    """Makes a function return its exception as a Failure, unless it does so itself."""
    if getattr(function, "is_guarded", False):
        return function

    def run(*arguments: object) -> object:
        try:
            return function(*arguments)
        except BaseException as error:
            return Failure((error,))

    return run


globals()
