"""Checks that say what they found. GraalPyHostTest runs each test_ function in this folder."""

import gc
import time
from collections.abc import Callable


def equal(actual: object, expected: object) -> None:
    """Compares the reprs too, so that 1, 1.0 and True all differ."""
    assert actual == expected and repr(actual) == repr(expected), f"{actual!a} != {expected!a}"


def raises(expected: type, text: str, function: Callable, *arguments: object) -> BaseException:
    try:
        result = function(*arguments)
    except expected as error:
        assert text in str(error), f"{text!r} is not in {error!r}"
        return error
    raise AssertionError(f"got {result!r} in place of {expected.__name__}")


def collect_until(condition: Callable[[], bool]) -> None:
    for _ in range(200):
        if condition():
            return
        gc.collect()
        time.sleep(0.02)
    raise AssertionError("the collector never got there")
