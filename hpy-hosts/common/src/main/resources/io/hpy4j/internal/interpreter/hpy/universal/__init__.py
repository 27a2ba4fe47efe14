"""Loads extensions that were built for HPy's universal ABI."""

from __future__ import absolute_import

import os
import sys

from _hpy4j import extensions as _extensions
from hpy.universal import _debug as _debug, _trace as _trace

MYPY = False
if MYPY:
    from typing import Any, Mapping, Optional, Tuple

MODE_UNIVERSAL = 0
MODE_DEBUG = 1
MODE_TRACE = 2


def load(name, path, spec, debug=False, mode=-1):
    # type: (str, str, Any, bool, int) -> Any
    """Make a new module named spec.name from HPyInit_<name>, leaving sys.modules alone.

    A true debug overrides the mode. The HPY and HPY_LOG variables have no effect here.
    """
    if mode not in (-1, MODE_UNIVERSAL, MODE_DEBUG, MODE_TRACE):
        raise ValueError("invalid HPy mode: %r" % (mode,))
    if sys.version_info[0] >= 3:
        path = os.fsdecode(path)
    mode = MODE_DEBUG if debug else max(int(mode), MODE_UNIVERSAL)
    module, execute = _extensions.create(name, path, spec, mode, hpy_messages=True)
    execute()
    return module


def _load_bootstrap(name, ext_name, package, file, loader, spec, env):
    # type: (str, str, Optional[str], str, object, Any, Mapping[str, str]) -> Any
    """Load a library in place of the stub that HPy's build puts beside it."""
    module = load(name, file, spec, mode=_extensions.mode_from(env, ext_name))
    spec.origin = file
    _extensions.set_attributes(
        module,
        __name__=ext_name,
        __file__=file,
        __loader__=loader,
        __package__=package,
        __spec__=spec,
    )
    return module


def get_version():
    # type: () -> Tuple[str, str]
    """Give the version of HPy whose interface this is, and in place of its revision, "hpy4j"."""
    return "0.9.0", "hpy4j"
