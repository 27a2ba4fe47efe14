"""Finds the handles that were opened during a stretch of code and never closed."""

from __future__ import absolute_import

from _hpy4j import debugging as _debugging
from _hpy4j.extensions import HPyDebugError as HPyDebugError
from hpy.universal import _debug

MYPY = False
if MYPY:
    from typing import Callable, List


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


def _refuse_unstarted():
    # type: () -> None
    raise ValueError("this LeakDetector has not been started")


def _check_from_now():
    # type: () -> Callable[[], None]
    """Give a function that raises for the handles opened after this call and still open."""
    mark = _debug.new_generation()

    def check():
        # type: () -> None
        left_open = [] if _debugging.ignores_leaks() else _debug.get_open_handles(mark)
        if left_open:
            raise HPyLeakError(left_open)

    return check


class LeakDetector(object):
    """Watches the modules in debug mode during a with block, or from start() to stop()."""

    def __init__(self):
        # type: () -> None
        self._check = _refuse_unstarted  # type: Callable[[], None]

    def __enter__(self):
        # type: () -> LeakDetector
        if self._check is not _refuse_unstarted:
            raise ValueError("a LeakDetector can be started only once")
        self._check = _check_from_now()
        return self

    def __exit__(self, *exception):
        # type: (object) -> None
        self._check()

    def start(self):
        # type: () -> None
        """Begin to watch. What is open already will not count."""
        self.__enter__()

    def stop(self):
        # type: () -> None
        """Raise HPyLeakError if there are leaks so far. It may be called again."""
        self._check()
