"""Finds the handles that were opened during a stretch of code and never closed."""

from __future__ import absolute_import

from hpy.universal import _debug

MYPY = False
if MYPY:
    from typing import List, Optional


class HPyDebugError(Exception):
    """An extension has misused the API."""


class HPyLeakError(HPyDebugError):
    """Handles were left open. They are in the attribute leaks."""

    def __init__(self, leaks):
        # type: (List[_debug.DebugHandle]) -> None
        HPyDebugError.__init__(self)
        self.leaks = leaks

    def __str__(self):
        # type: () -> str
        count = len(self.leaks)
        heading = "%d unclosed handle%s:" % (count, "" if count == 1 else "s")
        entries = [repr(leak).replace("\n", "\n        ") for leak in self.leaks]
        return "\n    ".join([heading] + entries)


class LeakDetector(object):
    """Raises HPyLeakError at its stop, or at the end of its with block."""

    def __init__(self):
        # type: () -> None
        self.generation = None  # type: Optional[int]

    def start(self):
        # type: () -> None
        if self.generation is not None:
            raise ValueError("LeakDetector already started")
        self.generation = _debug.new_generation()

    def stop(self):
        # type: () -> None
        if self.generation is None:
            raise ValueError("LeakDetector not started yet")
        still_open = _debug.get_open_handles(self.generation)
        if still_open:
            raise HPyLeakError(still_open)

    def __enter__(self):
        # type: () -> LeakDetector
        self.start()
        return self

    def __exit__(self, *exception):
        # type: (*object) -> None
        self.stop()
