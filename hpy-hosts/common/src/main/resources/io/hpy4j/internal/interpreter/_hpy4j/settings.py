"""Passes changes of the current folder and the environment on to C.

Jython, and GraalPy with its Java backend, only emulate both. An extension asks the C library.
"""

from __future__ import absolute_import

import os
import sys

from _hpy4j import process

MYPY = False
if MYPY:
    from typing import Any, Callable, Dict, List, Tuple

# What `install` replaced: the name, the original and its replacement.
_replaced = []  # type: List[Tuple[str, object, object]]


def _encode(text):
    # type: (Any) -> bytes
    if sys.version_info[0] >= 3:
        return os.fsencode(text)
    return text.encode("utf-8") if isinstance(text, type(u"")) else bytes(text)


def _pass_folder(*arguments, **keywords):
    # type: (object, object) -> None
    process.change_folder(_encode(os.getcwd()))


def _pass_variable(name, value=None):
    # type: (object, object) -> None
    process.set_variable(_encode(name), None if value is None else _encode(value))


def _replace(name, replacement):
    # type: (str, object) -> None
    _replaced.append((name, getattr(os, name), replacement))
    setattr(os, name, replacement)


class _Followed(object):
    """A function of os, and what to do once it has succeeded. Like that, it is never a method."""

    def __init__(self, function, follow):
        # type: (Any, Callable[..., None]) -> None
        self.__wrapped__ = function
        self.__name__ = function.__name__
        self.__module__ = "os"
        self.__doc__ = function.__doc__
        self._follow = follow

    def __call__(self, *arguments, **keywords):
        # type: (object, object) -> None
        self.__wrapped__(*arguments, **keywords)
        self._follow(*arguments, **keywords)

    def __reduce__(self):
        # type: () -> str
        return str(self.__name__)


class _Environment(dict):  # type: ignore[type-arg]
    """Takes the place of Jython's os.environ, a plain dict, which it keeps up to date."""

    def __init__(self, original):
        # type: (Dict[object, object]) -> None
        dict.__init__(self, original)
        self._original = original

    def _pass_changes(self):
        # type: () -> None
        for name in set(self._original).union(self):
            if name not in self:
                del self._original[name]
                _pass_variable(name)
            elif self._original.get(name) != self[name]:
                self._original[name] = self[name]
                _pass_variable(name, self[name])

    def __reduce_ex__(self, protocol):
        # type: (object) -> Tuple[object, ...]
        return dict, (self.copy(),)


def _passing_changes(method):
    # type: (Callable[..., object]) -> Callable[..., object]
    def change(self, *arguments, **keywords):
        # type: (_Environment, object, object) -> object
        try:
            return method(self, *arguments, **keywords)
        finally:
            self._pass_changes()

    return change


for _name in "__setitem__ __delitem__ clear pop popitem setdefault update".split():
    setattr(_Environment, _name, _passing_changes(getattr(dict, _name)))


def _pass_earlier_changes():
    # type: () -> None
    """Passes on what the embedder or Python code has set. An empty os.environ hides nothing."""
    original = set(process.original_variables())
    for name, value in list(os.environ.items()):
        if _encode(name) + b"=" + _encode(value) not in original:
            _pass_variable(name, value)
    try:
        if _encode(os.getcwd()) != process.original_folder():
            _pass_folder()
    except OSError:  # The context has no access to files.
        pass


def install():
    # type: () -> None
    graalpy = sys.modules.get("__graalpython__")
    if graalpy is not None and graalpy.posix_module_backend() == "native":
        return
    _pass_earlier_changes()
    for name in ("chdir", "fchdir", "putenv", "unsetenv"):
        if hasattr(os, name):
            follow = _pass_folder if name.endswith("dir") else _pass_variable  # type: Any
            _replace(name, _Followed(getattr(os, name), follow))
    environment = os.environ  # type: Any
    if type(environment) is dict:
        _replace("environ", _Environment(environment))


def uninstall():
    # type: () -> None
    for name, original, replacement in _replaced:
        if getattr(os, name) is replacement:
            setattr(os, name, original)
