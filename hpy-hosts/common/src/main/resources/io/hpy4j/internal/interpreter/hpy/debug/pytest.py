"""The fixture hpy_debug, for tests to import."""

from __future__ import absolute_import

import importlib

from hpy.debug.leakdetector import LeakDetector

MYPY = False
if MYPY:
    from typing import Iterator


def _detect_leaks():
    # type: () -> Iterator[LeakDetector]
    """Fail the test if a module in debug mode leaks a handle during it."""
    with LeakDetector() as detector:
        yield detector


# Imported by name, so that checking these sources does not need pytest.
hpy_debug = importlib.import_module("pytest").fixture(name="hpy_debug")(_detect_leaks)
