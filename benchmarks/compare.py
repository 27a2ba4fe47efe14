"""Runs the same extensions on every host and on the peers. Start it with benchmarks/run."""

from __future__ import annotations

import argparse
import json
import math
import os
import platform
import shlex
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

import report
from report import Times
from rows import CALLS_AND_PORTS, DOCUMENTS, GROUPS, JOBS, Group, Row

ROOT = Path(__file__).resolve().parent.parent
FOLDER = ROOT / "benchmarks/target/run"
JAR = str(ROOT / "benchmarks/target/quick/benchmarks.jar")
LAUNCHER = str(ROOT / "hpy4j")
JAVA = os.path.join(os.environ["JAVA_HOME"], "bin/java") if os.getenv("JAVA_HOME") else "java"
DEBIAN = "Debian's package"
DEBIAN_PYTHON = "/usr/bin/python3"
HEAP = "512m"
GREETING = "print('Hello, JVM!')"
IMPORTED_GREETING = "import hello; print(hello.greet('JVM'))"
PACKAGE = "io.hpy4j.internal.benchmarks"

# Jackson shows how well such work scales on this JVM and machine at all.
SCALED = ("loads-records", "dumps-records", "sum", "read-back", "jackson-loads-records")
ON_TWO_THREADS = ("call-2", "loads-records", "dumps-records", "kiwisolver", "jackson-loads-records")


@dataclass(frozen=True)
class Peer:
    """Another Python that has `hpy`."""

    name: str
    command: list[str]


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def is_json(row: str) -> bool:
    return row.startswith(("loads-", "dumps-"))


def time_to_greet(command: list[str], runs: int) -> float:
    """The median, after one more run that may make a class archive."""
    samples = []
    for _ in range(1 + runs):
        start = time.perf_counter_ns()
        printed = subprocess.check_output(command)
        samples.append(time.perf_counter_ns() - start)
        if b"Hello, JVM!" not in printed:
            sys.exit(f"{shlex.join(command)} printed {printed!r}")
    return statistics.median(samples[1:])


class Bench:
    """Takes the measurements, and remembers what could not be measured."""

    def __init__(self, quick: bool, peers: list[Peer]) -> None:
        self.peers = peers
        self.cpython = next((peer for peer in peers if peer.name.startswith("CPython")), None)
        self.cpython_name = self.cpython.name if self.cpython else "CPython"
        self.warm_up, self.duration, self.rounds = (0.8, 0.4, 1) if quick else (1.6, 1.0, 2)
        self.notes: list[str] = []
        self.failed = False

    def java(
        self, row: str, scale: int = 1, runtime: str = "fast", threads: int = 1, heap: str = HEAP
    ) -> float:
        """The best round counts, since a shared machine is slow for seconds at a time."""
        return min(self.java_round(row, scale, runtime, threads, heap) for _ in range(self.rounds))

    def java_round(self, row: str, scale: int, runtime: str, threads: int, heap: str) -> float:
        """The median of five JMH iterations, in a JVM of its own."""
        results = FOLDER / "jmh.json"
        command = [JAVA, "-jar", JAR, "-foe", "true", "-rf", "json", "-rff", str(results)]
        command += ["-wi", "4", "-w", f"{self.warm_up * 250:.0f}ms", "-t", str(threads)]
        command += ["-i", "5", "-r", f"{self.duration * 200:.0f}ms"]
        command += ["-jvmArgsAppend", f"-Xms{heap}"]
        for name, value in dict(row=row, scale=scale, runtime=runtime, libraries=FOLDER).items():
            command += ["-p", f"{name}={value}"]
        run = subprocess.run(command, capture_output=True, text=True)
        if run.returncode != 0:
            sys.exit(f"{run.stdout}{run.stderr}{row} failed on the Java host")
        samples: list[float] = json.loads(results.read_text())[0]["primaryMetric"]["rawData"][0]
        median = statistics.median(samples)
        say(f"Java host: {row} x{scale}, {runtime}: {report.duration(median)}")
        return median

    def python(
        self, name: str, command: list[str], kind: str, rows: list[str], warm_up: float
    ) -> Times:
        if not rows:
            return {}
        script = [str(ROOT / "benchmarks/workloads.py"), kind, str(FOLDER)]
        try:
            run = subprocess.run(
                [*command, *script, str(warm_up), str(self.duration / 2), *rows],
                capture_output=True,
                text=True,
            )
        except OSError as error:
            self.notes.append(f"{name} is absent: {error}")
            return {}
        times: Times = {}
        for line in run.stdout.splitlines():
            row, _, outcome = line.partition(" ")
            if outcome.startswith("absent:"):
                self.notes.append(f"{name} is {outcome}")
            elif outcome.startswith("failed:"):
                self.fail(f"{row} on {name} {outcome}")
            elif row in rows:
                times[row] = min(float(outcome), times.get(row, math.inf))
                say(f"{name}: {row}: {report.duration(float(outcome))}")
        if run.returncode != 0:
            self.fail(f"{name} ended with status {run.returncode}: {run.stderr.strip()[-300:]}")
        return times

    def fail(self, note: str) -> None:
        self.notes.append(note)
        self.failed = True

    def scaling(self) -> str:
        lines = []
        for row in SCALED:
            base, *larger = (self.java(row, scale, heap="2g") / scale for scale in (1, 10, 100))
            ratios = [report.against(each, base) for each in larger]
            lines.append([row, report.duration(base), *ratios])
        heads = ["workload", "usual input", "10 times as large", "100 times as large"]
        return report.table("How time grows with input size: the time, divided by the size", heads, lines)

    def one_item(self) -> str:
        few, many = self.java("one-item"), self.java("one-item", 100_000)
        line = [report.duration(few), report.against(many, few)]
        return report.table("Taking one item from a list", ["of ten", "of a million"], [line])

    def isolated(self) -> str:
        lines = []
        for row in ON_TWO_THREADS:
            one, two = (self.java(row, runtime="isolated", threads=count) for count in (1, 2))
            lines.append([row, report.duration(one), report.duration(two), f"{2 * one / two:.2f}"])
        heads = ["workload", "one thread", "each of two", "throughput"]
        return report.table("Isolated runtimes", heads, lines)

    def tables(self) -> str:
        names = ["fast", "plain", "debug"]
        times = [self.java("loads-records", runtime=name) for name in names]
        line = [report.against(each, times[0]) for each in times]
        return report.table("ujson loads on each table", names, [line])

    def start_up(self) -> str:
        commands = {
            "`hpy4j call hello greet`": ([LAUNCHER, "call", "hello", "greet", '"JVM"'], 7),
            "`hpy4j python -c print`": ([LAUNCHER, "python", "-c", GREETING], 3),
            "the same through `import hello`": ([LAUNCHER, "python", "-c", IMPORTED_GREETING], 3),
        }
        if peer := self.graalpy_peer():
            commands["the GraalPy peer, `-c print`"] = ([*peer.command, "-c", GREETING], 3)
        line = [report.duration(time_to_greet(*each)) for each in commands.values()]
        return report.table("Start-up", list(commands), [line])

    def on_interpreter(self, name: str, command: list[str], rows: list[str]) -> Times:
        """One that compiles as it runs goes through all the rows twice at least, to warm up."""
        return self.python(name, command, "hpy", rows * max(self.rounds, 2), self.warm_up / 2)

    def side_by_side(
        self, rows: list[str], peer: Peer | None, debug: bool = False
    ) -> tuple[Times, Times]:
        """The Java host and CPython in turn, so that both meet the machine in the same state."""
        runtime, kind = ("debug", "debug") if debug else ("fast", "hpy")
        java: Times = {}
        theirs: Times = {}
        for row in rows * self.rounds:
            java[row] = min(self.java_round(row, 1, runtime, 1, HEAP), java.get(row, math.inf))
            times = self.python(peer.name, peer.command, kind, [row], 0.1) if peer else {}
            if row in times:
                theirs[row] = min(times[row], theirs.get(row, math.inf))
        return java, theirs

    def debug_mode(self) -> str:
        rows = [row for group in JOBS for row in group.rows]
        group = Group("debug", "Whole jobs in debug mode, on both sides", rows, has_mean=True)
        java, theirs = self.side_by_side([row.name for row in rows], self.cpython, debug=True)
        return report.versus(group, java, self.cpython_name, theirs)

    def comparison(self, groups: list[Group], java_only: bool) -> list[str]:
        names = [row.name for group in groups for row in group.rows]
        java, theirs = self.side_by_side(names, self.cpython)
        sections = [report.versus(group, java, self.cpython_name, theirs) for group in groups]
        (FOLDER / "performance.svg").unlink(missing_ok=True)
        if theirs:
            chart = report.chart(report.bars(groups, java, theirs), self.cpython_name)
            (FOLDER / "performance.svg").write_text(chart)
        else:
            self.notes.append("No CPython ran. Pass one that has `hpy` to get the ratios.")
        rows = [row for row in CALLS_AND_PORTS.rows if row.name in names]
        if java_only:
            return sections
        return sections + self.interpreters(groups, java) + ([self.others(rows, java)] if rows else [])

    def graalpy_peer(self) -> Peer | None:
        return next((peer for peer in self.peers if peer.name.startswith("Graal")), None)

    def others(self, rows: list[Row], java: Times) -> str:
        names = [row.name for row in rows]
        libraries = [name for name in names if is_json(name) or name == "kiwisolver"]
        columns = {DEBIAN: self.python(DEBIAN, [DEBIAN_PYTHON], "native", libraries * self.rounds, 0.1)}
        columns["Jackson"] = {name: self.java(f"jackson-{name}") for name in names if is_json(name)}
        for peer in self.peers:
            if peer not in (self.cpython, self.graalpy_peer()):
                label = f"`{shlex.join(peer.command)}`" if peer.name in columns else peer.name
                columns[label] = self.on_interpreter(label, peer.command, names)
        shown = [row for row in rows if any(row.name in times for times in columns.values())]
        return report.others(shown, java, columns)

    def interpreters(self, groups: list[Group], java: Times) -> list[str]:
        names = [row.name for group in groups for row in group.rows]
        peer = self.graalpy_peer()
        jython = self.on_interpreter("Jython", [LAUNCHER, "jython"], names)
        ours = self.on_interpreter("GraalPy", [LAUNCHER, "python"], names)
        theirs = self.on_interpreter(peer.name, peer.command, names) if peer else {}
        if not theirs:
            self.notes.append("No GraalPy with HPy's C implementation ran. Pass one as a peer.")
        return [report.interpreters(group, java, jython, ours, theirs) for group in groups]


def peer_name(command: list[str]) -> str:
    question = "import platform as p; print(p.python_implementation() + ' ' + p.python_version())"
    try:
        return subprocess.check_output([*command, "-c", question], text=True).strip()
    except (OSError, subprocess.CalledProcessError):
        return shlex.join(command)


def machine() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    models = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    java = subprocess.check_output([JAVA, "--version"], text=True).splitlines()[0]
    return f"{next(models, platform.machine())}, {os.cpu_count()} cores, {java}.\n"


def main() -> int:
    extras = {
        "debug": Bench.debug_mode,
        "scaling": Bench.scaling,
        "one-item": Bench.one_item,
        "isolated": Bench.isolated,
        "tables": Bench.tables,
        "start-up": Bench.start_up,
    }
    names = [group.name for group in GROUPS] + list(extras)
    names += [row.name for group in GROUPS for row in group.rows]
    parser = argparse.ArgumentParser(prog="benchmarks/run", description="Compares the hosts.")
    parser.add_argument("--quick", action="store_true", help="warm up and measure for less long")
    parser.add_argument(
        "--only", action="append", choices=names, metavar="ROW", help=", ".join(names)
    )
    parser.add_argument("--java-only", action="store_true", help="compare with CPython alone")
    parser.add_argument("--soak", action="store_true", help="run the soaks, and nothing else")
    parser.add_argument("peers", nargs="*", metavar="PEER_PYTHON", help="a Python that has hpy")
    options = parser.parse_args()
    if options.soak:
        java = [JAVA, "--enable-native-access=ALL-UNNAMED", "-cp", JAR]
        soaks = [f"{PACKAGE}.{name}" for name in ("RuntimeSoak", "DebugSoak")]
        return max(subprocess.call([*java, soak, str(FOLDER)]) for soak in soaks)

    documents = [f"{PACKAGE}.Documents", str(FOLDER), "records", *DOCUMENTS]
    subprocess.check_call([JAVA, "-cp", JAR, *documents])
    chosen = options.only or names
    peers = [Peer(peer_name(command), command) for command in map(shlex.split, options.peers)]
    bench = Bench(options.quick, peers)
    sections = [machine()]
    if groups := [part for group in GROUPS if (part := group.only(chosen)).rows]:
        sections += bench.comparison(groups, options.java_only)
    sections += [measure(bench) for name, measure in extras.items() if name in chosen]
    sections += [f"{note}\n" for note in dict.fromkeys(bench.notes)]
    (FOLDER / "performance.md").write_text("\n".join(sections))
    print("\n".join(sections))
    say(f"The tables and any chart are in {FOLDER}")
    return int(bench.failed)


if __name__ == "__main__":
    sys.exit(main())
