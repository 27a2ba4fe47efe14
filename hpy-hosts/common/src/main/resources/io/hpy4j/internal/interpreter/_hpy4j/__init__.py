"""Installs the import hooks, and is the one that finds the sources in this folder.

Every source here is valid in both Python 2.7 and Python 3, but for the tools of extension authors.
"""

from __future__ import absolute_import

import sys

from _hpy4j import loading

MYPY = False
if MYPY:
    from types import ModuleType
    from typing import Any, Dict, List, Optional

_finders = []  # type: List[Any]

# The extensions that were imported, which must not outlive the runtime in sys.modules.
imported = {}  # type: Dict[str, object]


class SourceImporter(object):
    """Imports our own Python modules from the class path."""

    def _locate(self, name):
        # type: (str) -> Optional[str]
        if name.partition(".")[0] in ("hpy", "_hpy4j"):
            for ending in ("/__init__.py", ".py"):
                path = name.replace(".", "/") + ending
                if loading.has_source(path):
                    return path
        return None

    def is_package(self, name):
        # type: (str) -> bool
        return str(self._locate(name)).endswith("/__init__.py")

    def get_source(self, name):
        # type: (str) -> Optional[str]
        path = self._locate(name)
        return path and loading.read_source(path)

    def exec_module(self, module):
        # type: (ModuleType) -> None
        loading.run_source(str(self._locate(module.__name__)), module.__dict__)

    if sys.version_info[0] >= 3:

        def find_spec(self, name, path=None, target=None):
            # type: (str, object, object) -> object
            if self._locate(name) is None:
                return None
            from importlib.machinery import ModuleSpec

            loader = self  # type: Any
            return ModuleSpec(name, loader, origin="hpy4j", is_package=self.is_package(name))

        def create_module(self, spec):
            # type: (object) -> None
            return None

    else:

        def find_module(self, name, path=None):
            # type: (str, object) -> Optional[SourceImporter]
            return self if self._locate(name) else None

        def load_module(self, name):
            # type: (str) -> ModuleType
            from types import ModuleType

            module = sys.modules.setdefault(name, ModuleType(name))
            module.__loader__ = self
            if self.is_package(name):
                module.__path__ = []
            try:
                self.exec_module(module)
            except BaseException:
                del sys.modules[name]
                raise
            return module


def _add_finder(index, finder):
    # type: (int, Any) -> None
    _finders.append(finder)
    sys.meta_path.insert(index, finder)


def install():
    # type: () -> None
    # First, since the hpy package of CPython may be on sys.path.
    _add_finder(0, SourceImporter())
    from _hpy4j import settings
    from _hpy4j.bundled import BundleFinder
    from _hpy4j.extensions import ExtensionFinder

    settings.install()
    names = [getattr(finder, "__name__", None) for finder in sys.meta_path]
    _add_finder(
        names.index("PathFinder") if "PathFinder" in names else len(names), ExtensionFinder()
    )
    _add_finder(len(sys.meta_path), BundleFinder())


def uninstall():
    # type: () -> None
    from _hpy4j import settings

    settings.uninstall()
    sys.meta_path[:] = [finder for finder in sys.meta_path if finder not in _finders]
    for name, module in list(sys.modules.items()):
        if name.partition(".")[0] in ("hpy", "_hpy4j"):
            del sys.modules[name]
        elif name in imported and imported[name] is module:
            del sys.modules[name]
            package, _, attribute = name.rpartition(".")
            if getattr(sys.modules.get(package), attribute, None) is module:
                delattr(sys.modules[package], attribute)
