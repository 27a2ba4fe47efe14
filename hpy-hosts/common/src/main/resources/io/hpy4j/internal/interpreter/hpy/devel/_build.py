"""What setuptools' build_ext has to do differently for an HPy extension."""

from __future__ import annotations

import atexit
import copy
import functools
import importlib
import os
import shutil
import sys
import tempfile
from typing import Any

from hpy.devel.abitag import HPY_ABI_TAG

_SUFFIX = f".{HPY_ABI_TAG}.so"
_MACROS = [("HPY", None), ("HPY_ABI_UNIVERSAL", None)]

# CPython's configuration has these and GraalPy's lacks them. Findings need the lines of -g.
_FLAGS = ["-O2", "-g", "-fwrapv"]

# By the command and the macros that they were compiled with.
_shared_helpers: dict[str, list[str]] = {}


@functools.cache
def _shared_folder() -> str:
    folder = tempfile.mkdtemp(prefix="hpy-helpers")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


def _check_abi(abi: str) -> None:
    if abi in ("cpython", "hybrid"):
        print(f"warning: HPy4J runs only HPy's universal ABI, and builds for that in place of {abi}",
              file=sys.stderr)
    elif abi != "universal":
        errors = importlib.import_module("distutils.errors")
        raise errors.DistutilsOptionError(
            f"the HPy ABI must be universal, hybrid or cpython, not {abi!r}"
        )


def with_hpy(command: Any, devel: Any) -> Any:
    """Derive from a build_ext command, which may be the project's own."""

    class build_ext(command):  # type: ignore[misc]
        def _is_hpy(self, name: str) -> bool:
            names = (self.get_ext_fullname(each.name) for each in self.distribution.hpy_ext_modules)
            return name in names

        def get_ext_filename(self, fullname: str) -> str:
            if self._is_hpy(fullname):
                return os.path.join(*fullname.split(".")) + _SUFFIX
            return str(super().get_ext_filename(fullname))

        def get_ext_fullpath(self, name: str) -> str:
            path: str = super().get_ext_fullpath(name)
            if self._is_hpy(self.get_ext_fullname(name)):
                return os.path.join(os.path.dirname(path), name.rpartition(".")[2] + _SUFFIX)
            return path

        def build_extensions(self) -> None:
            _check_abi(getattr(self.distribution, "hpy_abi", None) or "universal")
            for name in ("compiler_so", "compiler_so_cxx"):
                words = getattr(self.compiler, name, None)
                if words:
                    # Before the other flags, so that the user's CFLAGS win.
                    flags_at = next((i for i, word in enumerate(words) if word[0] == "-"), len(words))
                    words[flags_at:flags_at] = _FLAGS
            super().build_extensions()

        def build_extension(self, extension: Any) -> None:
            if self._is_hpy(self.get_ext_fullname(extension.name)):
                # A copy, so that our paths do not reach the list of the project's sources.
                extension = copy.copy(extension)
                extension.include_dirs = devel.get_extra_include_dirs() + extension.include_dirs
                extension.define_macros = _MACROS + extension.define_macros
                extension.extra_objects = self._helpers_for(extension) + extension.extra_objects
                extension.libraries = [*extension.libraries, "m"]
            super().build_extension(extension)

        def _helpers_for(self, extension: Any) -> list[str]:
            """Compile them apart, since the extension's own flags may be those of C++."""
            key = repr((self.compiler.compiler_so, extension.define_macros))
            if key not in _shared_helpers:
                _shared_helpers[key] = self.compiler.compile(
                    devel.get_extra_sources(),
                    output_dir=tempfile.mkdtemp(dir=_shared_folder()),
                    macros=extension.define_macros,
                    include_dirs=devel.get_extra_include_dirs(),
                )
            return _shared_helpers[key]

    return build_ext
