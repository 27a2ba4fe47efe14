"""Runs before each script. JythonHostTest supplies `load` and `Ledger`."""

import contextlib
import gc
import sys
import time
from StringIO import StringIO


def same(actual, expected):
    """Compare reprs, since in Python 2 a str equals a unicode and an int a long."""
    assert repr(actual) == repr(expected), "got %r, expected %r" % (actual, expected)


def raises(kind, text, function, *arguments):
    try:
        function(*arguments)
    except kind as error:
        assert text in unicode(error), "%r lacks %r" % (error, text)
        return error
    raise AssertionError("no %s was raised" % kind.__name__)


def collect_until(condition):
    for _ in range(200):
        gc.collect()
        if condition():
            return
        time.sleep(0.05)
    raise AssertionError("the collector never got there")


@contextlib.contextmanager
def captured_stderr():
    original, sys.stderr = sys.stderr, StringIO()
    try:
        yield sys.stderr
    finally:
        sys.stderr = original
