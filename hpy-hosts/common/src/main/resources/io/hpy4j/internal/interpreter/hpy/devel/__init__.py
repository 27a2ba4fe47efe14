"""Builds HPy extensions with setuptools, always for the universal ABI. It needs Python 3."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from _hpy4j import process
from hpy.devel._build import with_hpy

DEFAULT_HPY_ABI = "universal"

_OPTIONS = [
    ("hpy-abi=", None, "the HPy ABI to build for; HPy4J always builds for universal"),
    ("hpy-use-static-libs", None, "has no effect on HPy4J"),
    ("hpy-no-static-libs", None, "has no effect on HPy4J"),
]


class HPyDevel:
    """The headers and helpers that an extension is compiled with."""

    def __init__(self, base_dir: str | Path | None = None) -> None:
        folder = base_dir or process.headers_folder()
        if not folder:
            raise RuntimeError("hpy.devel has its headers only under `hpy4j python`")
        self.base_dir = Path(folder)
        self.include_dir = self.base_dir / "include"
        self.src_dir = self.base_dir / "helpers"

    def get_extra_include_dirs(self) -> list[str]:
        return [str(self.include_dir)]

    def get_extra_sources(self) -> list[str]:
        """Give the C files that become part of every extension."""
        return sorted(str(file) for file in self.src_dir.glob("*.c"))

    def fix_distribution(self, dist: Any) -> None:
        """Make a distribution build its hpy_ext_modules, with whichever build_ext it has."""
        others = list(dist.ext_modules or [])
        dist.ext_modules = others + [each for each in dist.hpy_ext_modules if each not in others]
        find_command = dist.get_command_class

        def get_command_class(name: str) -> Any:
            command = find_command(name)
            if name == "install":
                _suit_debians_setuptools(command)
            return with_hpy(command, self) if name == "build_ext" else command

        dist.get_command_class = get_command_class


def _suit_debians_setuptools(install: Any) -> None:
    """It reads two options of the install command that only Debian's own Python defines."""
    for option in ("install_layout", "prefix_option"):
        if not hasattr(install, option):
            setattr(install, option, None)


def handle_hpy_ext_modules(dist: Any, keyword: str, extensions: object) -> None:
    """What setuptools calls for the keyword hpy_ext_modules."""
    if not isinstance(extensions, (list, tuple)):
        raise TypeError(f"{keyword} must be a list of Extension, not {type(extensions).__name__}")
    dist.global_options = [*dist.global_options, *_OPTIONS]
    HPyDevel().fix_distribution(dist)


def handle_setting(dist: Any, keyword: str, value: object) -> None:
    """What setuptools calls for the other keywords. The build reads them, as the options may win."""
