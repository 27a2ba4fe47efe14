"""Installs the hooks that import extensions, and takes them out with all that they imported."""

from __future__ import absolute_import

import sys

from _hpy4j import settings
from _hpy4j.bundled import BundleFinder
from _hpy4j.extensions import ExtensionFinder, imported

MYPY = False
if MYPY:
    from typing import Any, List

_finders = []  # type: List[Any]


def _add_finder(index, finder):
    # type: (int, Any) -> None
    _finders.append(finder)
    sys.meta_path.insert(index, finder)


def install():
    # type: () -> None
    settings.install()
    names = [getattr(finder, "__name__", None) for finder in sys.meta_path]
    _add_finder(
        names.index("PathFinder") if "PathFinder" in names else len(names), ExtensionFinder()
    )
    _add_finder(len(sys.meta_path), BundleFinder())


def uninstall():
    # type: () -> None
    settings.uninstall()
    sys.meta_path[:] = [finder for finder in sys.meta_path if finder not in _finders]
    for name, module in list(sys.modules.items()):
        if name in imported and imported[name] is module:
            del sys.modules[name]
            package, _, attribute = name.rpartition(".")
            if getattr(sys.modules.get(package), attribute, None) is module:
                delattr(sys.modules[package], attribute)
