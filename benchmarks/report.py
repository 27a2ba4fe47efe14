"""Turns measured times into Markdown tables and a chart."""

from __future__ import annotations

import math
from html import escape
from statistics import geometric_mean

from rows import Group, Row, Target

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


def judged(ratio: float | None, target: Target | None) -> list[str]:
    if ratio is None or target is None:
        return [f"{ratio:.2f}" if ratio else "–", "", ""]
    return [f"{ratio:.2f}", f"{target.reach}, {target.aim}", target.verdict(ratio)]


def targets(group: Group, java: Times, peer_name: str, peer: Times) -> str:
    lines = [
        [row.title, duration(java[row.name]), duration(peer.get(row.name))]
        + judged(java[row.name] / peer[row.name] if row.name in peer else None, row.target)
        for row in group.rows
    ]
    if group.target and (found := ratios(group, java, peer)):
        lines.append(["**geometric mean**", "", "", *judged(geometric_mean(found), group.target)])
    heads = ["workload", "Java host", peer_name, "ratio", "reach, aim", "result"]
    return table(group.title, heads, lines)


def bars(groups: list[Group], java: Times, peer: Times) -> list[tuple[str, float, Target]]:
    """A group that has a target shows as its mean."""
    shown = []
    for group in groups:
        if group.target and (found := ratios(group, java, peer)):
            shown.append((group.title, geometric_mean(found), group.target))
            continue
        for row in group.rows:
            if row.target and row.name in peer:
                shown.append((row.title, java[row.name] / peer[row.name], row.target))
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


def chart(groups: list[Group], java: Times, peer_name: str, peer: Times) -> str:
    """Bars from a ratio of 1, on a logarithmic axis."""
    colors = {"aim": "#2a7f62", "reach": "#3b6fb6", "missed": "#c4572e"}
    shown = bars(groups, java, peer)
    top, step, middle, octave = 56, 24, 530, 80
    bottom = top + step * len(shown)

    def text(x: float, y: float, anchor: str, words: str, color: str = "#222") -> str:
        place = f'x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}"'
        return f'<text {place} fill="{color}">{escape(words)}</text>'

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 820 {bottom + 30}"'
        ' font-family="sans-serif" font-size="13">',
        '<rect width="100%" height="100%" fill="white"/>',
        text(410, 20, "middle", f"Time on the Java host over time on {peer_name}; left is faster"),
    ]
    for place, (verdict, color) in enumerate(colors.items()):
        parts.append(text(middle + 80 * (place - 1), 42, "middle", f"■ {verdict}", color))
    for power in range(-3, 4):
        x = middle + octave * power
        parts.append(f'<path d="M{x} {top}V{bottom}" stroke="{"#ddd" if power else "#222"}"/>')
        parts.append(text(x, bottom + 18, "middle", f"{2.0**power:g}"))
    for place, (title, ratio, target) in enumerate(shown):
        width = octave * max(-2.75, min(3.0, math.log2(ratio)))
        y = top + step * place
        parts += [
            text(260, y + 16, "end", title),
            f'<rect x="{middle + min(width, 0):.0f}" y="{y + 4}" width="{abs(width):.0f}"'
            f' height="16" fill="{colors[target.verdict(ratio)]}"/>',
            text(middle + max(width, 0) + 6, y + 16, "start", f"{ratio:.2f}"),
        ]
    return "\n".join([*parts, "</svg>\n"])
