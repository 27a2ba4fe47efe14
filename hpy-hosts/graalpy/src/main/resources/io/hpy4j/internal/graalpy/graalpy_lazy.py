"""Puts off the installation until something needs it. It imports only built-in modules."""

from __future__ import annotations

import _frozen_importlib as importing  # type: ignore[import]
import _imp
import atexit
import posix
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import Any

globals()["__builtins__"] = sys.modules["builtins"]

# The Java backend only emulates these, and the installation makes them reach C.
SETTINGS = ("chdir", "fchdir", "putenv", "unsetenv")


def exists(path: str) -> bool:
    try:
        return posix.access(path, posix.F_OK)
    except (OSError, ValueError):
        return False


class Sentry:
    """The first finder on sys.meta_path, until an import may be one of ours."""

    def __init__(self, owner: Any, suffix: str) -> None:
        self.owner = owner
        self.suffix = suffix
        self.originals: dict[str, object] = {}

    def find_spec(self, name: str, path: Iterable[object] | None, target: object = None) -> object:
        if name.partition(".")[0] not in ("hpy", "_hpy4j") and not self.may_find(name, path):
            return None
        self.install()
        return importing._find_spec(name, path, target)

    def may_find(self, name: str, path: Iterable[object] | None) -> bool:
        for entry in sys.path if path is None else path:
            if isinstance(entry, str):
                stem = f"{entry or '.'}/{name.rpartition('.')[2]}"
                if exists(stem + self.suffix) or exists(f"{stem}/__init__{self.suffix}"):
                    return True
        return bool(self.owner(name))

    def stand_in_for(self, name: str) -> Callable[..., object]:
        """Python code may keep it, so it goes on working after the installation."""

        def stand_in(*arguments: object, **keywords: object) -> object:
            self.install()
            import os

            return getattr(os, name)(*arguments, **keywords)

        stand_in.__name__ = stand_in.__qualname__ = name
        return staticmethod(stand_in)

    def rebind(self, functions: dict[str, object]) -> None:
        for module in (posix, sys.modules.get("os", posix)):
            vars(module).update(functions)

    def start(self) -> None:
        sys.meta_path.insert(0, self)  # type: ignore[arg-type]
        # Handlers run in reverse order, so this one comes after those that may use extensions.
        atexit.register(self.owner, CLOSE)
        if sys.modules["__graalpython__"].posix_module_backend() != "native":
            self.originals = {name: getattr(posix, name) for name in SETTINGS}
            self.rebind({name: self.stand_in_for(name) for name in SETTINGS})

    def retire(self) -> bool:
        """False if it has retired already."""
        finders: list[Any] = sys.meta_path
        if self not in finders:
            return False
        # An import in progress is walking the old list.
        sys.meta_path = [finder for finder in finders if finder is not self]
        self.rebind(self.originals)
        return True

    def install(self) -> None:
        _imp.acquire_lock()
        try:
            if self.retire():
                self.owner(INSTALL)
        finally:
            _imp.release_lock()

    def leave(self) -> None:
        self.retire()
        delattr(sys, "_hpy4j_sentry")


INSTALL, CLOSE = True, False


def watch(owner: object, suffix: str) -> Sentry:
    """Gives the context's one sentry, which may have an earlier owner."""
    sentry = Sentry(owner, suffix)
    first: Sentry = vars(sys).setdefault("_hpy4j_sentry", sentry)
    if first is sentry:
        sentry.start()
    return first


watch
