"""The counts, times and hooks of the trace context. Functions are named as in "ctx_Add"."""

from __future__ import absolute_import

from _hpy4j import tracing as _tracing

MYPY = False
if MYPY:
    from typing import Any, Callable, Dict, Optional

    Hook = Optional[Callable[[str], object]]

_UNCHANGED = object()  # type: Any


def get_call_counts():
    # type: () -> Dict[str, int]
    """Give how often modules in trace mode have called each function."""
    return _tracing.counts()


def get_durations():
    # type: () -> Dict[str, int]
    """Give the nanoseconds that modules in trace mode have spent in each function."""
    return _tracing.durations()


def get_frequency():
    # type: () -> int
    """Give the ticks per second of the clock behind the durations."""
    return 10**9


def set_trace_functions(on_enter=_UNCHANGED, on_exit=_UNCHANGED):
    # type: (Hook, Hook) -> None
    """Set what is called with each function's name. None clears one; one left out stays."""
    for hook in (on_enter, on_exit):
        if hook is not _UNCHANGED and hook is not None and not callable(hook):
            raise TypeError("Expected a callable object or None")
    if on_enter is not _UNCHANGED:
        _tracing.set_enter_hook(on_enter)
    if on_exit is not _UNCHANGED:
        _tracing.set_exit_hook(on_exit)
