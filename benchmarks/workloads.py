"""Times the workloads on any Python, 2.7 included. Workloads.java has their twins.

Usage: workloads.py hpy|debug|native FOLDER WARM_UP_SECONDS SECONDS ROW...

It prints a line for each row: its name, then nanoseconds or why there are none. With "native"
it imports the interpreter's own ujson and kiwisolver in place of the folder's extensions.
"""

from __future__ import division, print_function

import importlib
import io
import json
import os
import sys
import timeit

MYPY = False
if MYPY:
    from typing import Any, Callable, Dict, Tuple

CONSTRAINTS = 100
SAMPLES = 5
# A call of some nanoseconds is written out several times, so that the loop costs little.
UNROLLED = {"call-0", "call-2", "tuple", "instance", "fields", "one-item"}


class Spec(object):
    """As much of a ModuleSpec as loading needs."""

    def __init__(self, name):
        # type: (str) -> None
        self.name = name


def layout(kiwisolver):
    # type: (Any) -> Any
    solver = kiwisolver.Solver()
    previous = kiwisolver.Variable("x")
    solver.addConstraint(previous == 5)
    for _ in range(1, CONSTRAINTS):
        following = kiwisolver.Variable("x")
        solver.addConstraint((following - previous) * 2 >= 20)
        previous = following
    solver.updateVariables()
    return previous.value()


def expect(actual, expected):
    # type: (object, object) -> None
    if actual != expected:
        raise AssertionError("expected %.200r, got %.200r" % (expected, actual))


def canonical(value):
    # type: (object) -> str
    """Jython takes exponential time to compare nested dicts."""
    return json.dumps(value, sort_keys=True)


class Workloads(object):
    def __init__(self, kind, folder):
        # type: (str, str) -> None
        self.kind = kind
        self.folder = folder
        self.modules = {}  # type: Dict[str, Any]

    def module(self, name):
        # type: (str) -> Any
        if self.kind == "native":
            return importlib.import_module(name)
        if name not in self.modules:
            path = os.path.join(self.folder, name + ".hpy0.so")
            universal = importlib.import_module("hpy.universal")
            debug = self.kind == "debug"
            self.modules[name] = universal.load(name, path, Spec(name), debug=debug)
        return self.modules[name]

    def checked(self, row):
        # type: (str) -> Tuple[Any, Tuple[Any, ...]]
        """Give the row's function and arguments, once its result has been checked."""
        if "." in row:
            return self.self_checking(*row.split("."))
        if row == "kiwisolver":
            expect(layout(self.module(row)), 5 + 10 * (CONSTRAINTS - 1))
            return layout, (self.module(row),)
        if row.startswith(("loads-", "dumps-")):
            return self.checked_json(*row.split("-"))
        module = self.module("workloads")
        if row == "instance":
            expect(module.Point(1.5, 2.5).y, 2.5)
            return module.Point, (1.5, 2.5)
        halves = [i / 2 for i in range(100000)]
        function, arguments, expected = {
            "call-0": (module.nothing, (), None),
            "call-2": (module.add, (20, 22), 42),
            "tuple": (module.triple, (), (1000, 500.0, "item")),
            "fields": (module.swap, (module.Pair("left", "right"),), "right"),
            "sum": (module.total, (halves,), sum(halves)),
            "one-item": (module.seventh, (halves[:10],), 3.0),
            "read-back": (module.read_back, (1000,), sum(range(1000)) * 1.5),
        }[row]
        expect(function(*arguments), expected)
        return function, tuple(arguments)

    def self_checking(self, module_name, name):
        # type: (str, str) -> Tuple[Any, Tuple[Any, ...]]
        module = self.module(module_name)
        function, prepared = getattr(module, name), module.prepare()
        function(prepared)
        return function, (prepared,)

    def checked_json(self, action, name):
        # type: (str, str) -> Tuple[Any, Tuple[Any, ...]]
        with io.open(os.path.join(self.folder, name + ".json"), encoding="utf-8") as file:
            document = file.read()
        ujson = self.module("ujson")
        value = ujson.loads(document)
        expected = canonical(json.loads(document))
        if action == "loads":
            expect(canonical(value), expected)
            return ujson.loads, (document,)
        expect(canonical(json.loads(ujson.dumps(value))), expected)
        return ujson.dumps, (value,)


def make_loop(function, arguments, calls):
    # type: (Any, Tuple[Any, ...], int) -> Callable[[int], float]
    """Give a function that times some rounds of that many plain calls, in seconds."""
    names = ", ".join("argument%d" % i for i in range(len(arguments)))
    source = "def loop(rounds, function, %s):\n for _ in range(rounds): %s" % (
        names,
        "function(%s); " % names * calls,
    )
    scope = {}  # type: Dict[str, Any]
    eval(compile(source, "<loop>", "exec"), scope)

    def timed(rounds):
        # type: (int) -> float
        start = timeit.default_timer()
        scope["loop"](rounds, function, *arguments)
        return timeit.default_timer() - start

    return timed


def median_seconds(timed, warm_up, duration):
    # type: (Callable[[int], float], float, float) -> float
    rounds = 1
    end = timeit.default_timer() + warm_up
    while True:
        if timed(rounds) < duration / SAMPLES * 0.7:
            rounds *= 2
        elif timeit.default_timer() >= end:
            return sorted(timed(rounds) for _ in range(SAMPLES))[SAMPLES // 2] / rounds


def main():
    # type: () -> None
    kind, folder, warm_up, duration = sys.argv[1:5]
    workloads = Workloads(kind, folder)
    checked = {}  # type: Dict[str, Tuple[Any, Tuple[Any, ...]]]
    for row in sys.argv[5:]:
        try:
            function, arguments = checked[row] = checked.get(row) or workloads.checked(row)
        except ImportError as error:
            print(row, "absent:", error)
        except Exception as error:
            print(row, "failed:", repr(error))
        else:
            calls = 10 if row in UNROLLED else 1
            timed = make_loop(function, arguments, calls)
            print(row, median_seconds(timed, float(warm_up), float(duration)) / calls * 1e9)
        sys.stdout.flush()


if __name__ == "__main__":
    main()
