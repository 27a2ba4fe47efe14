"""Finds the extensions that are resources on the JVM's class path."""

from __future__ import absolute_import

import sys
from types import ModuleType

from _hpy4j import loading
from _hpy4j.extensions import ExtensionLoader, has_ordinary_module, imported

MYPY = False
if MYPY:
    from typing import Any, Iterable, Optional


class BundleFinder(object):
    """Comes after all else. A folder of resources is a package that holds only what is bundled."""

    if sys.version_info[0] >= 3:

        def find_spec(self, name, path=None, target=None):
            # type: (str, object, object) -> object
            if not loading.is_bundled(name):
                return None
            from importlib.machinery import ModuleSpec
            from importlib.util import spec_from_file_location

            library = loading.unpack(name)
            loader = ExtensionLoader(name, library) if library else self  # type: Any
            if library:
                return spec_from_file_location(name, library, loader=loader)
            return ModuleSpec(name, loader, is_package=True)

        def create_module(self, spec):
            # type: (object) -> None
            return None

    else:

        def find_module(self, name, path=None):
            # type: (str, Optional[Iterable[str]]) -> object
            # Python 2 asks each finder before it looks for anything itself.
            if (
                not loading.is_bundled(name)
                or name in sys.builtin_module_names
                or has_ordinary_module(name, list(sys.path if path is None else path))
                or getattr(sys, "packageManager").lookupName(name) is not None
            ):
                return None
            library = loading.unpack(name)
            return ExtensionLoader(name, library) if library else self

        def load_module(self, name):
            # type: (str) -> ModuleType
            package = sys.modules.setdefault(name, ModuleType(name))
            package.__path__ = []
            self.exec_module(package)
            return package

    def exec_module(self, package):
        # type: (ModuleType) -> None
        imported[package.__name__] = package
