"""Finds where an operation would run Python code. InterpreterHost.java describes each answer."""

from __future__ import annotations

from _hpy4j_classes import Property, allocate
from _hpy4j_functions import new_function
from _hpy4j_layouts import Slot
from _hpy4j_operations import items_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

FunctionType = type(lambda: None)
SCALARS = frozenset({type(None), bool, int, float, str, bytes})
BUILT_IN_ATTRIBUTES = SCALARS | {
    type(len),
    type(list.append),
    type(object.__init__),
    type(vars(type)["__name__"]),
}

# The Python functions that these two modules put on classes are ours, and not the user's code.
CLASSES_GLOBALS = getattr(allocate, "__globals__")
FUNCTIONS_GLOBALS = getattr(new_function, "__globals__")

mro_of = vars(type)["__mro__"].__get__
names_of = vars(type)["__dict__"].__get__


def is_native(attribute: Any) -> bool:
    cls = type(attribute)
    if cls is FunctionType:
        home = attribute.__globals__
        return home is CLASSES_GLOBALS or home is FUNCTIONS_GLOBALS
    if cls is staticmethod:
        return is_native(attribute.__func__)
    return cls is Property or cls is Slot or (type(cls) is type and cls in BUILT_IN_ATTRIBUTES)


def defines_natively(cls: type, *names: str) -> bool:
    for base in mro_of(cls):
        if base is not object:
            attributes = names_of(base)
            for name in names:
                if name in attributes and not is_native(attributes[name]):
                    return False
    return True


def types_in(values: Any) -> set[type] | None:
    """Their types other than the scalars, or None if a metaclass forbids a set of them."""
    try:
        return set(map(type, values)) - SCALARS
    except TypeError:
        return None


def parts_of(container: Any) -> tuple[object, ...] | None:
    cls = type(container)
    if issubclass(cls, (list, tuple)):
        parts = items_of(container)
    elif issubclass(cls, dict):
        parts = (*dict.keys(container), *dict.values(container))
    elif cls is slice:
        parts = (container.start, container.stop, container.step)
    else:
        return None
    others = types_in(parts)
    if not others:
        return None if others is None else ()
    return (*[part for part in parts if type(part) in others],)


def has_python_key(mapping: dict[object, object]) -> bool:
    return compare_in_python([*dict.keys(mapping)])


def compare_in_python(keys: list[Any]) -> bool:
    others = types_in(keys)
    if others is None:
        return True
    for cls in others:
        if not defines_natively(cls, "__eq__"):
            return True
        if issubclass(cls, (tuple, frozenset)):
            iterate: Any = tuple.__iter__ if issubclass(cls, tuple) else frozenset.__iter__
            if compare_in_python([part for k in keys if type(k) is cls for part in iterate(k)]):
                return True
    return False


def is_plain_module(value: object, name: str) -> bool:
    return name in vars(value) or "__getattr__" not in vars(value)


globals()
