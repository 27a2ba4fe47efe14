"""What the class of an extension knows of itself: its name, its record and its struct."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

# With one underscore, these names stay out of `help`.
BINDING = "_hpy_instance"
CLASS_BINDING = "_hpy_class"

Slot = type(vars(type("Slotted", (), {"__slots__": ("slot",)}))["slot"])


class Layout:
    """What an extension's class keeps as _hpy_type."""

    __slots__ = ("owner", "name", "record", "struct_size", "has_state", "sequence_item", "bind")

    owner: type
    name: str
    record: object
    struct_size: int
    has_state: bool
    # Its __getitem__ if that comes from sq_item, which takes no slices.
    sequence_item: object
    # Java's function that makes the record and the native part of an instance.
    bind: Callable[..., Any]


def layout_of(cls: type) -> Any:
    """The Layout that a class has or inherits, or None. It asks no metaclass."""
    if type(cls) is type:
        return getattr(cls, "_hpy_type", None)
    try:
        return type.__getattribute__(cls, "_hpy_type")
    except AttributeError:
        return None


def type_name(cls: type) -> str:
    layout = layout_of(cls)
    if layout is not None and layout.owner is cls:
        return str(layout.name)
    return str(vars(type)["__name__"].__get__(cls))


def struct_layout(cls: type) -> Any:
    """The Layout that gives a class's instances their struct, or None."""
    best = layout_of(cls)
    if best is None or best.owner is cls:
        return best
    return widest_layout(type.__getattribute__(cls, "__mro__"))


def widest_layout(classes: tuple[type, ...]) -> Any:
    layouts = [layout for layout in map(layout_of, classes) if layout is not None]
    best = max(layouts, key=lambda layout: (layout.struct_size, layout.has_state), default=None)
    for layout in layouts:
        if best is not None and not issubclass(best.owner, struct_owner(layout)):
            raise TypeError("multiple bases have instance lay-out conflict")
    return best


def struct_owner(layout: Layout) -> type:
    """The first of its ancestors with a struct of this size."""
    for cls in reversed(layout.owner.__mro__):
        inherited = layout_of(cls)
        if (0 if inherited is None else inherited.struct_size) == layout.struct_size:
            return cls
    return layout.owner


def layout_type(cls: type) -> object:
    layout = struct_layout(cls)
    return None if layout is None else layout.owner


globals()
