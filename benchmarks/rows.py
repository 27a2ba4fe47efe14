"""The workloads, in groups, with their targets."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Target:
    """Ratios to CPython running the same binary."""

    reach: float
    aim: float

    def verdict(self, ratio: float) -> str:
        return "aim" if ratio <= self.aim else "reach" if ratio <= self.reach else "missed"


@dataclass(frozen=True)
class Row:
    name: str
    title: str
    target: Target | None = None


@dataclass(frozen=True)
class Group:
    """Rows that share a table. The target, if there is one, is for their geometric mean."""

    name: str
    title: str
    rows: list[Row]
    target: Target | None = None

    def only(self, names: list[str]) -> Group:
        """A mean over some of the rows has no target."""
        rows = [row for row in self.rows if self.name in names or row.name in names]
        return self if rows == self.rows else Group(self.name, self.title, rows)


def module_group(modules: str, title: str, mean: Target, each: Target | None = None) -> Group:
    """All the workloads of some extensions that follow benchmark.h. The first names the group."""
    rows = []
    for module in modules.split():
        source = (Path(__file__).parent / f"src/main/c/{module}.c").read_text()
        names = re.findall(r"^WORKLOAD\((\w+)\)", source, re.MULTILINE)
        rows += [Row(f"{module}.{name}", name.replace("_", " "), each) for name in names]
    return Group(modules.split()[0], title, rows, mean)


DOCUMENTS = {"text": "non-ASCII text", "floats": "floats", "nested": "deep nesting"}
CALLS_AND_PORTS = Group(
    "calls-and-ports",
    "Calls and ported libraries",
    [
        Row("call-0", "call with no arguments", Target(1.25, 0.7)),
        Row("call-2", "call with two", Target(1.25, 0.7)),
        Row("tuple", "return a small new tuple", Target(1.5, 1.0)),
        Row("instance", "create an instance with a struct", Target(3.0, 1.5)),
        Row("loads-records", "ujson loads, 2,000 records", Target(1.0, 0.7)),
        Row("dumps-records", "ujson dumps, 2,000 records", Target(1.25, 0.9)),
        *(
            Row(f"{action}-{name}", f"ujson {action}, {title}", Target(1.5, 1.0))
            for name, title in DOCUMENTS.items()
            for action in ("loads", "dumps")
        ),
        Row("kiwisolver", "kiwisolver, 100 constraints", Target(1.5, 0.9)),
        Row("sum", "sum 100,000 floats by index", Target(1.5, 0.8)),
        Row("read-back", "build 1,000 records, read them back", Target(1.5, 0.8)),
        Row("fields", "load and store fields, read a global", Target(2.0, 1.0)),
    ],
)
JOBS = [
    module_group(
        "jobs record_jobs table_jobs", "Whole jobs, written before the tuning", Target(2.5, 1.0)
    ),
    module_group("later_jobs", "Whole jobs, written after the tuning", Target(2.5, 1.0)),
]
GROUPS = [
    module_group("loops", "Everyday loops of 2,000 turns", Target(2.0, 1.0), Target(6.0, 2.0)),
    *JOBS,
    CALLS_AND_PORTS,
]
