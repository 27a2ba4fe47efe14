"""Counts and times the API calls of modules that were loaded in trace mode."""

from __future__ import absolute_import

from hpy.universal._trace import get_call_counts, get_durations, get_frequency, set_trace_functions

__all__ = ["get_call_counts", "get_durations", "get_frequency", "set_trace_functions"]
