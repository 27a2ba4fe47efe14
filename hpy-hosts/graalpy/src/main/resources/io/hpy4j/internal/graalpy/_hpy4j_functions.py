"""The functions of extensions' modules, as Python objects.

Java's functions come in pairs. One takes a receiver and the positional arguments, and the other a
receiver, a tuple and a dict of keywords. GraalPy releases its GIL meanwhile, as for any foreign
call.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any


class Function:
    # A function of a module. Unlike a Python function, it does not bind as a method.

    # Each has its own __call__, so that one with no keywords runs no Python code.
    __slots__ = ("__call__", "_record", "__dict__")

    __name__: str

    def __repr__(self) -> str:
        return f"<built-in function {self.__name__}>"

    def __reduce__(self) -> str:
        return self.__name__

    @property  # type: ignore[misc]
    def __class__(self) -> type:
        """With this, `inspect` and `help` treat it as the built-in function that it stands for."""
        return type(len)


Function.__name__ = Function.__qualname__ = "builtin_function_or_method"
Function.__module__ = "builtins"


def new_function(
    positional: Callable[..., Any],
    with_keywords: Any,
    name: str,
    doc: str | None,
    signature: str | None,
    bound: object,
    module: str,
) -> Function:
    def call(*arguments: object, **keywords: object) -> object:
        return with_keywords(bound, arguments, keywords) if keywords else positional(*arguments)

    result = Function()
    setattr(result, "__call__", positional if with_keywords is None else call)
    vars(result).update(
        __name__=name,
        __qualname__=name,
        __doc__=doc,
        __text_signature__=signature,
        __self__=bound,
        __module__=module,
    )
    return result


def bind_function(function: Function, record: object) -> None:
    setattr(function, "_record", record)


globals()
