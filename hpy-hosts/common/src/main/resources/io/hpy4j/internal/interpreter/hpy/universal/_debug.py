"""The handles, hooks and limits of the debug context."""

from __future__ import absolute_import

import operator
import sys

from _hpy4j import debugging as _debugging

MYPY = False
if MYPY:
    from typing import Callable, List, Optional


class DebugHandle(object):
    """A view of one handle. Once that is closed, its place may go to another."""

    def __init__(self, index):
        # type: (int) -> None
        self._index = index

    @property
    def id(self):
        # type: () -> int
        """A number that no other open handle has."""
        return self._index + 1

    @property
    def obj(self):
        # type: () -> object
        """The object, or None if the handle is closed."""
        return _debugging.object_of(self._index)

    @property
    def is_closed(self):
        # type: () -> bool
        return _debugging.is_closed(self._index)

    @property
    def raw_data_size(self):
        # type: () -> int
        """The size of the C string that is held for this handle, with its NUL, or -1."""
        return _debugging.string_size(self._index)

    def _force_close(self):
        # type: () -> None
        if not _debugging.force_close(self._index):
            raise ValueError("only a leaked handle can be closed")

    def __eq__(self, other):
        # type: (object) -> bool
        if not isinstance(other, DebugHandle):
            return NotImplemented
        return self._index == other._index

    def __ne__(self, other):
        # type: (object) -> bool
        return not self == other

    def __hash__(self):
        # type: () -> int
        return self._index

    def __repr__(self):
        # type: () -> str
        if self.is_closed:
            return "<DebugHandle 0x%x CLOSED>" % self.id
        origin = _debugging.origin(self._index)
        if sys.version_info[0] < 3:
            origin = origin.encode("utf-8")
        return "<DebugHandle 0x%x for %r>\n%s" % (self.id, self.obj, origin)


def _size(value):
    # type: (int) -> int
    size = operator.index(value)
    if size < 0:
        raise OverflowError("a size cannot be negative")
    return size


def _hook(function):
    # type: (Optional[Callable[[], object]]) -> Optional[Callable[[], object]]
    if function is not None and not callable(function):
        raise TypeError("Expected a callable object")
    return function


def new_generation():
    # type: () -> int
    """Give a mark that selects the handles opened from now on."""
    return _debugging.new_generation()


def get_open_handles(generation):
    # type: (int) -> List[DebugHandle]
    """Give the handles that finished calls have left open, oldest first."""
    return [DebugHandle(index) for index in _debugging.open_since(operator.index(generation))]


def get_closed_handles(generation=0):
    # type: (int) -> List[DebugHandle]
    """Give the closed handles that are remembered, in the order of their closing."""
    return [DebugHandle(index) for index in _debugging.closed_since(operator.index(generation))]


def get_closed_handles_queue_max_size():
    # type: () -> int
    return _debugging.remembered_closes()


def set_closed_handles_queue_max_size(size):
    # type: (int) -> None
    """Set how many closed handles are remembered, with their places and objects."""
    _debugging.set_remembered_closes(_size(size))


def get_protected_raw_data_max_size():
    # type: () -> int
    return _debugging.kept_string_bytes()


def set_protected_raw_data_max_size(size):
    # type: (int) -> None
    """Set how many bytes of the strings of closed handles are watched for misuse."""
    _debugging.set_kept_string_bytes(_size(size))


def set_on_invalid_handle(function):
    # type: (Optional[Callable[[], object]]) -> None
    """Call the function for each invalid handle and carry on. With None, that is fatal."""
    _debugging.set_handle_hook(_hook(function))


def set_on_invalid_builder_handle(function):
    # type: (Optional[Callable[[], object]]) -> None
    """Call the function for each use of a finished builder. With None, that is fatal."""
    _debugging.set_builder_hook(_hook(function))


def set_handle_stack_trace_limit(limit):
    # type: (Optional[int]) -> None
    """Show this many C frames in the repr of each handle that is opened from now on."""
    _debugging.set_shown_frames(0 if limit is None else _size(limit))
