"""Lets the _hpy4j_ files beside this one import each other. BridgeModules.java runs them."""

from __future__ import annotations

import sys


def register(name: str, namespace: dict[str, object]) -> None:
    """The module gets a copy of the globals, since no module can adopt an existing dict."""
    # Built-in functions that import look for it in their caller's globals.
    namespace["__builtins__"] = sys.modules["builtins"]
    module = sys.modules[name] = type(sys)(name)
    vars(module).update(namespace)


def unregister(*names: str) -> None:
    for name in names:
        sys.modules.pop(name, None)


globals()
