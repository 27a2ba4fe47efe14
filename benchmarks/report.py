"""Turns measured times into Markdown tables and a chart."""

from __future__ import annotations

import math
from html import escape
from statistics import geometric_mean

from rows import Group, Row

Times = dict[str, float]
"""Nanoseconds for each row."""


def duration(nanoseconds: float | None) -> str:
    if nanoseconds is None:
        return "–"
    for unit, size in ("s", 1e9), ("ms", 1e6), ("µs", 1e3):
        if nanoseconds >= 0.9995 * size:
            return f"{nanoseconds / size:.3g} {unit}"
    return f"{nanoseconds:.3g} ns"


def against(time: float | None, reference: float | None) -> str:
    """A time, and its ratio to another."""
    return duration(time) + (f" ({time / reference:.2f})" if time and reference else "")


def table(title: str, heads: list[str], lines: list[list[str]]) -> str:
    cells = [heads, ["---"] * len(heads), *lines]
    return f"### {title}\n\n" + "".join(f"| {' | '.join(line)} |\n" for line in cells)


def ratios(group: Group, java: Times, peer: Times) -> list[float]:
    return [java[row.name] / peer[row.name] for row in group.rows if row.name in peer]


def versus(group: Group, java: Times, peer_name: str, peer: Times) -> str:
    lines = [
        [row.title, duration(java[row.name]), duration(peer.get(row.name))]
        + [f"{java[row.name] / peer[row.name]:.2f}" if row.name in peer else "–"]
        for row in group.rows
    ]
    if group.has_mean and (found := ratios(group, java, peer)):
        lines.append(["**geometric mean**", "", "", f"{geometric_mean(found):.2f}"])
    return table(group.title, ["workload", "Java host", peer_name, "ratio"], lines)


def bars(groups: list[Group], java: Times, peer: Times) -> list[tuple[str, float]]:
    """The titles and ratios for the chart. A group that has a mean shows as that."""
    shown = []
    for group in groups:
        if group.has_mean and (found := ratios(group, java, peer)):
            shown.append((f"{group.title} (mean)", geometric_mean(found)))
        else:
            rows = [row for row in group.rows if row.name in peer]
            found_rows = [(row.title, java[row.name] / peer[row.name]) for row in rows]
            shown += sorted(found_rows, key=lambda bar: bar[1])
    return shown


def others(rows: list[Row], java: Times, columns: dict[str, Times]) -> str:
    lines = [
        [row.title, *(against(times.get(row.name), java[row.name]) for times in columns.values())]
        for row in rows
    ]
    title = "Other libraries, and their time over the Java host's"
    return table(title, ["workload", *columns], lines)


def interpreters(group: Group, java: Times, jython: Times, ours: Times, theirs: Times) -> str:
    lines = [
        [row.title, against(jython.get(row.name), java[row.name])]
        + [against(ours.get(row.name), theirs.get(row.name)), duration(theirs.get(row.name))]
        for row in group.rows
    ]
    means = []
    for times, reference in (jython, java), (ours, theirs):
        names = {row.name for row in group.rows} & times.keys() & reference.keys()
        found = [times[name] / reference[name] for name in names]
        means.append(f"({geometric_mean(found):.2f})" if found else "–")
    heads = ["workload", "Jython (over the Java host)", "GraalPy (over the peer)", "the GraalPy peer"]
    title = f"{group.title}, on the interpreters"
    return table(title, heads, [*lines, ["**geometric mean**", *means, ""]])


def chart(shown: list[tuple[str, float]], peer_name: str) -> str:
    """Bars from a ratio of 1, on a logarithmic axis that is as long as they need."""
    faster, slower = "#2166ac", "#d6604d"
    powers = [math.log2(ratio) for _, ratio in shown]
    lowest, highest = min(-1, math.floor(min(powers))), max(1, math.ceil(max(powers)))
    left, right, top, step = 310, 770, 56, 24
    octave = (right - left) / (highest - lowest)
    middle = left - octave * lowest
    bottom = top + step * len(shown)

    def text(x: float, y: float, anchor: str, words: str, color: str = "#222") -> str:
        place = f'x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}"'
        return f'<text {place} fill="{color}">{escape(words)}</text>'

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 820 {bottom + 50}"'
        ' font-family="sans-serif" font-size="13">',
        '<rect width="100%" height="100%" fill="white"/>',
        text(410, 20, "middle", f"The same binary, called from Java and from {peer_name}"),
        text(middle - 8, 46, "end", "faster than CPython", faster),
        text(middle + 8, 46, "start", "slower than CPython", slower),
        text((left + right) / 2, bottom + 40, "middle", "times CPython's time (logarithmic)"),
    ]
    for power in range(lowest, highest + 1):
        x = middle + octave * power
        parts.append(f'<path d="M{x:.0f} {top}V{bottom}" stroke="{"#ddd" if power else "#222"}"/>')
        parts.append(text(x, bottom + 18, "middle", f"{2.0**power:g}"))
    for place, ((title, ratio), distance) in enumerate(zip(shown, powers)):
        width = octave * distance
        y = top + step * place
        parts += [
            text(left - 10, y + 16, "end", title),
            f'<rect x="{middle + min(width, 0):.0f}" y="{y + 4}" width="{abs(width):.0f}"'
            f' height="16" fill="{faster if ratio < 1 else slower}"/>',
            text(middle + max(width, 0) + 6, y + 16, "start", f"{ratio:.2f}"),
        ]
    return "\n".join([*parts, "</svg>\n"])
