"""The workloads, in groups."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Row:
    name: str
    title: str


@dataclass(frozen=True)
class Group:
    """Rows that share a table. Some groups are summed up by their geometric mean."""

    name: str
    title: str
    rows: list[Row]
    has_mean: bool = False

    def only(self, names: list[str]) -> Group:
        """A part of a group has no mean, which could be mistaken for that of the whole."""
        rows = [row for row in self.rows if self.name in names or row.name in names]
        return self if rows == self.rows else Group(self.name, self.title, rows)


def module_group(modules: str, title: str) -> Group:
    """All the workloads of some extensions that follow benchmark.h. The first names the group."""
    rows = []
    for module in modules.split():
        source = (Path(__file__).parent / f"src/main/c/{module}.c").read_text()
        names = re.findall(r"^WORKLOAD\((\w+)\)", source, re.MULTILINE)
        rows += [Row(f"{module}.{name}", name.replace("_", " ")) for name in names]
    return Group(modules.split()[0], title, rows, has_mean=True)


DOCUMENTS = {"text": "non-ASCII text", "floats": "floats", "nested": "deep nesting"}
CALLS_AND_PORTS = Group(
    "calls-and-ports",
    "Single calls and libraries",
    [
        Row("call-0", "call with no arguments"),
        Row("call-2", "call with two arguments"),
        Row("tuple", "return a small new tuple"),
        Row("instance", "create an instance with a struct"),
        Row("loads-records", "ujson loads, 2,000 records"),
        Row("dumps-records", "ujson dumps, 2,000 records"),
        *(
            Row(f"{action}-{name}", f"ujson {action}, {title}")
            for name, title in DOCUMENTS.items()
            for action in ("loads", "dumps")
        ),
        Row("kiwisolver", "kiwisolver, 100 constraints"),
        Row("sum", "sum 100,000 floats by index"),
        Row("read-back", "build 1,000 records, read them back"),
        Row("fields", "load and store fields, read a global"),
    ],
)
JOBS = [
    module_group("jobs record_jobs table_jobs", "Whole jobs, written before the tuning"),
    module_group("later_jobs", "Whole jobs, written after the tuning"),
]
GROUPS = [
    module_group("loops", "Everyday loops of 2,000 turns"),
    *JOBS,
    CALLS_AND_PORTS,
]
