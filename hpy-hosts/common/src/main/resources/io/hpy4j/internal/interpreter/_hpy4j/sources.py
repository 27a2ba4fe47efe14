"""Finds the Python sources in this folder. Java runs this file, since nothing can import it yet."""

from __future__ import absolute_import

import sys

from _hpy4j import loading

MYPY = False
if MYPY:
    from types import ModuleType
    from typing import Any, Optional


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


_importer = SourceImporter()  # type: Any


def install():
    # type: () -> None
    # First, since the hpy package of CPython may be on sys.path.
    sys.meta_path.insert(0, _importer)


def uninstall():
    # type: () -> None
    sys.meta_path[:] = [finder for finder in sys.meta_path if finder is not _importer]
    for name in list(sys.modules):
        if name.partition(".")[0] in ("hpy", "_hpy4j"):
            del sys.modules[name]
