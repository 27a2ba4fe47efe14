"""Rewrites the outcomes in the transcripts of this folder with CPython's.

Usage: python3 record.py FOLDER, with a Python that has HPy's `hpy.universal`. FOLDER holds
operations.hpy0.so and each transcript's extension, as the tests build them.

NAME.txt runs against tests/src/test/c/NAME.c. A line "# Title" starts a scenario, which has its own
variables. The other lines are one of:

    NAME = EXPRESSION
    EXPRESSION --> OUTCOME

An expression sees the extension's attributes, those of operations.c, and the built-ins. It has no
operator precedence, and `a += b` is an expression that assigns nothing. An outcome is a repr or
"ErrorType: message", then " !! " and each warning. "ErrorType: ..." leaves the wording open.
"""

import importlib
import importlib.machinery
import re
import sys
import warnings
from pathlib import Path
from typing import Any

universal: Any = importlib.import_module("hpy.universal")


def load(name: str) -> dict[str, Any]:
    path = str(Path(sys.argv[1]) / f"{name}.hpy0.so")
    return dict(vars(universal.load(name, path, importlib.machinery.ModuleSpec(name, None))))


def evaluate(source: str, names: dict[str, Any]) -> Any:
    in_place = re.fullmatch(r"(.+) ([-+*/@%&^|]{1,2}=|<<=|>>=) (.+)", source)
    if in_place is None:
        return eval(source, names)
    exec("_ = {}; _ {} {}".format(*in_place.groups()), names)
    return names["_"]


def outcome_of(source: str, names: dict[str, Any], previous: str) -> str:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            outcome = repr(evaluate(source, names))
        except Exception as error:
            message = "..." if previous.endswith(": ...") else str(error)
            outcome = f"{type(error).__name__}: {message}".replace("\n", " ")
    return " !! ".join([outcome, *(f"{w.category.__name__}: {w.message}" for w in caught)]).strip()


def record(transcript: Path) -> None:
    shared = load("operations") | load(transcript.stem) | {"__name__": "__main__"}
    names = dict(shared)
    lines = []
    for line in transcript.read_text(encoding="utf-8").splitlines():
        source, arrow, previous = line.partition(" -->")
        if line.startswith("#"):
            names = dict(shared)
            shared.get("calls", list)()
        elif arrow:
            line = f"{source} --> {outcome_of(source, names, previous)}"
        else:
            exec(line, names)
        lines.append(line + "\n")
    transcript.write_text("".join(lines), encoding="utf-8")


if __name__ == "__main__":
    for path in sorted(Path(__file__).parent.glob("*.txt")):
        record(path)
