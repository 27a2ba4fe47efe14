"""Finds the mistakes of modules that were loaded in debug mode."""

from __future__ import absolute_import

from hpy.debug.leakdetector import HPyDebugError, HPyLeakError, LeakDetector
from hpy.universal._debug import set_handle_stack_trace_limit

__all__ = [
    "HPyDebugError",
    "HPyLeakError",
    "LeakDetector",
    "disable_handle_stack_traces",
    "set_handle_stack_trace_limit",
]


def disable_handle_stack_traces():
    # type: () -> None
    """Show only the line that opened a handle, and not the frames around it."""
    set_handle_stack_trace_limit(None)
