"""The classes, methods and instances of extensions, as Python objects.

An instance holds Java's record of it, and the record holds the instance and its fields. Both are
on the Java heap, so one collector sees every cycle.

A method gets a pair of Java's functions, as _hpy4j_functions.py describes.
"""

from __future__ import annotations

from _hpy4j_layouts import BINDING, Layout, Slot, layout_of, type_name, widest_layout
from _hpy4j_wire import ABSENT, export, new_binding

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

# Python refuses __slots__ in their subclasses, so the binding goes into the instance's dict.
TYPES_WITHOUT_SLOTS = (int, bytes, tuple, type)


def builtin_new(cls: Any) -> Any:
    """The __new__ of the built-in type that a class's instances are laid out as."""
    while type(vars(cls).get("__new__")) is not type(len):
        cls = cls.__base__
    return cls.__new__


def allocate(cls: type) -> object:
    instance = builtin_new(cls)(cls)
    if layout_of(cls) is not None:
        new_binding(instance, cls, None)
    return instance


def instance_maker(cls: type) -> object:
    """A quicker `allocate` for a plain class with a struct, from the instance's record; or None."""
    slot = getattr(cls, BINDING, None) if type(cls) is type else None
    if type(slot) is not Slot or builtin_new(cls) is not object.__new__:
        return None
    new, bind_to = object.__new__, getattr(slot, "__set__")

    def make(record: object) -> object:
        instance: object = new(cls)
        bind_to(instance, (instance, cls, record))
        return instance

    return make


class Capsule:
    """It is bound like an instance, but only `new_capsule` can make one."""

    __slots__ = (BINDING,)
    __module__ = "builtins"

    def __new__(cls) -> Capsule:
        raise TypeError("cannot create 'PyCapsule' instances")

    def __init_subclass__(cls) -> None:
        raise TypeError("type 'PyCapsule' is not an acceptable base type")

    def __reduce__(self) -> str:
        raise TypeError("cannot pickle 'PyCapsule' object")


def new_capsule(record: object) -> tuple[Capsule]:
    """In a tuple, since the capsule alone would reach Java as its record."""
    capsule = object.__new__(Capsule)
    setattr(capsule, BINDING, (capsule, Capsule, record))
    return (capsule,)


def prepare_capsules(record: object, describe: Callable[..., object]) -> None:
    Capsule.__name__ = Capsule.__qualname__ = "PyCapsule"
    Capsule.__doc__ = None
    setattr(Capsule, "__repr__", lambda self: describe(self))
    adopt_class(Capsule, "PyCapsule", record, 0, True, False, None)


def new_method(
    positional: Any, with_keywords: Any, arity: int, name: str, doc: str | None, signature: str | None
) -> Any:
    """A Python function, which GraalPy binds and calls faster than any other descriptor.

    Fixed parameters make that faster still, where the arity is known.
    """

    def call_unary(self: object, /) -> object:
        return positional(self)

    def call_binary(self: object, value: object, /) -> object:
        return positional(self, value)

    def call_ternary(self: object, key: object, value: object, /) -> object:
        return positional(self, key, value)

    def call_method(self: object, /, *arguments: object, **keywords: object) -> object:
        if keywords:
            return with_keywords(self, arguments, keywords)
        return positional(self, *arguments) if arguments else positional(self)

    def call_new(cls: Any, /, *arguments: object, **keywords: object) -> object:
        owner = method.__objclass__
        if cls is owner and not keywords:
            return positional(cls, *arguments)
        if not (issubclass(type(cls), type) and type.__subclasscheck__(owner, cls)):
            raise TypeError(f"{type_name(owner)}.__new__(X): X is not a subtype of it: {cls!r}")
        return with_keywords(cls, arguments, keywords)

    by_arity = {0: call_unary, 1: call_binary, 2: call_ternary}
    method: Any = call_new if name == "__new__" else by_arity.get(arity, call_method)
    method.__name__ = name
    method.__doc__ = doc
    method.__text_signature__ = signature
    method.__annotations__ = {}
    return method


class Property(property):
    # A member of a struct, or a getter and a setter. As a property, it runs no Python code.

    __objclass__: type

    def __init__(self, name: str, doc: str | None, member: bool, get: Any, put: Any) -> None:
        super().__init__(get, put, put, "")
        self.__name__ = name
        self.__doc__ = doc
        self._member = member

    def __repr__(self) -> str:
        sort = "member" if self._member else "attribute"
        return f"<{sort} '{self.__name__}' of '{type_name(self.__objclass__)}' objects>"


Property.__name__ = Property.__qualname__ = "getset_descriptor"
Property.__module__ = "builtins"
new_property = Property


def derive_metatype(requested: Any, bases: tuple[type, ...]) -> Any:
    metatype: Any = type if requested is ABSENT else requested
    if not (issubclass(type(metatype), type) and issubclass(metatype, type)):
        raise TypeError(f"Metaclass '{metatype!r}' is not a subclass of 'type'.")
    for base in bases:
        if not issubclass(type(base), type):
            raise TypeError(f"bases must be types, not {type_name(type(base))}")
        if issubclass(type(base), metatype):
            metatype = type(base)
    return metatype


def new_class(
    name: str,
    doc: str | None,
    signature: str | None,
    bases: tuple[type, ...],
    metatype: Any,
    members: dict[str, Any],
    subclassable: bool,
    struct_size: int,
    has_state: bool,
    number: int,
) -> type:
    metatype = derive_metatype(metatype, bases)
    module, _, short_name = name.rpartition(".")
    namespace: dict[str, Any] = {"__module__": module or "builtins", "__doc__": doc, **members}
    inherited = widest_layout(bases)
    gains_state = has_state and (inherited is None or not inherited.has_state)
    gains_struct = struct_size > (0 if inherited is None else inherited.struct_size)
    if not (gains_state or gains_struct):
        namespace["__slots__"] = ()
    elif not any(issubclass(base, TYPES_WITHOUT_SLOTS) for base in bases):
        # The second slot stays empty. Having a name that no other class has, it makes GraalPy
        # refuse an assignment to __class__ that would give an instance the wrong struct.
        namespace["__slots__"] = (BINDING, f"__hpy_struct_{number}__")
    cls: Any = type.__new__(metatype, short_name, bases, namespace)
    for unused in namespace.get("__slots__", ())[1:]:
        type.__delattr__(cls, unused)
    for member_name, member in members.items():
        member.__objclass__ = cls
        member.__qualname__ = f"{short_name}.{member_name}"
        member.__module__ = cls.__module__
    additions: dict[str, object] = {}
    if gains_state:
        additions["__new__"] = staticmethod(binding_new(cls))
    if gains_state and cls.__getstate__ is getattr(object, "__getstate__"):
        additions["__getstate__"] = state_without_struct
    if not subclassable:
        additions["__init_subclass__"] = classmethod(refusing_subclasses(name))
    if signature is not None:
        additions["__signature__"] = ClassSignature(cls, signature)
    for key, value in additions.items():
        function = getattr(value, "__func__", None)
        if function is not None:
            # `help` needs the module, and should not show our parameters.
            function.__module__, function.__qualname__ = cls.__module__, f"{short_name}.{key}"
            function.__annotations__, function.__text_signature__ = {}, "($type, *args, **kwargs)"
        if key not in members:
            type.__setattr__(cls, key, value)
    return cls  # type: ignore[no-any-return]


def has_own_layout(cls: type) -> bool:
    return type(vars(cls).get(BINDING)) is Slot


def binding_new(owner: Any) -> Callable[..., object]:
    """The inherited __new__, but each instance has its struct at once, and so its destructor."""

    def __new__(cls: Any, /, *arguments: object, **keywords: object) -> object:
        inherited = super(owner, cls).__new__
        if inherited is not object.__new__:
            instance = inherited(cls, *arguments, **keywords)
        elif (arguments or keywords) and cls.__init__ is object.__init__:
            raise TypeError(f"{type_name(cls)}() takes no arguments")
        else:
            instance = inherited(cls)
        export(instance)
        return instance

    return __new__


def state_without_struct(self: Any) -> object:
    # As in CPython, a struct can be copied only by way of the constructor's arguments.
    rebuilt = hasattr(self, "__getnewargs__") or hasattr(self, "__getnewargs_ex__")
    if not (rebuilt or isinstance(self, (list, dict))):
        raise TypeError(f"cannot pickle '{type_name(type(self))}' object")
    state = getattr(object, "__getstate__")(self)
    attributes, slots = (
        {name: value for name, value in (part or {}).items() if name != BINDING} or None
        for part in (state if isinstance(state, tuple) else (state, None))
    )
    return attributes if slots is None else (attributes, slots)


state_without_struct.__name__ = state_without_struct.__qualname__ = "__getstate__"
state_without_struct.__module__ = "builtins"
state_without_struct.__doc__ = "Helper for pickle."
state_without_struct.__annotations__ = {}


def refusing_subclasses(name: str) -> Callable[..., None]:
    def __init_subclass__(cls: type, /, **keywords: object) -> None:
        raise TypeError(f"type '{name}' is not an acceptable base type")

    return __init_subclass__


class ClassSignature:
    """Shows a docstring's signature to `inspect`, which would otherwise describe our __new__."""

    def __init__(self, owner: type, text: str) -> None:
        self.owner = owner
        self.text = text

    def __get__(self, instance: object, cls: type) -> object:
        import inspect

        if instance is not None or cls is not self.owner:
            raise AttributeError("__signature__")
        return getattr(inspect, "_signature_fromstr")(inspect.Signature, cls, self.text)


def adopt_class(
    cls: type,
    name: str,
    record: object,
    struct_size: int,
    has_state: bool,
    is_sequence: bool,
    binder: Any,
) -> None:
    inherited = widest_layout(cls.__bases__)
    layout = Layout()
    layout.owner = cls
    layout.name = name
    layout.record = record
    layout.struct_size = struct_size
    layout.has_state = has_state or (inherited is not None and inherited.has_state)
    layout.sequence_item = ABSENT if inherited is None else inherited.sequence_item
    if is_sequence:
        layout.sequence_item = vars(cls)["__getitem__"]
    layout.bind = binder
    type.__setattr__(cls, "_hpy_type", layout)


globals()
