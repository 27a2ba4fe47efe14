"""Turns measured times into Markdown tables and a chart."""

from __future__ import annotations

import math
from dataclasses import dataclass
from html import escape

Times = dict[str, float]
"""Nanoseconds for each row."""


@dataclass(frozen=True)
class Row:
    """A workload, with its targets as ratios to CPython running the same binary."""

    name: str
    title: str
    reach: float
    aim: float

    def verdict(self, ratio: float) -> str:
        return "aim" if ratio <= self.aim else "reach" if ratio <= self.reach else "missed"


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


def targets(rows: list[Row], java: Times, peer_name: str, peer: Times) -> str:
    lines = []
    for row in rows:
        ratio = java[row.name] / peer[row.name] if row.name in peer else None
        lines.append(
            [row.title, duration(java[row.name]), duration(peer.get(row.name))]
            + [f"{ratio:.2f}" if ratio else "–", f"{row.reach}", f"{row.aim}"]
            + [row.verdict(ratio) if ratio else "–"]
        )
    heads = ["workload", "Java host", peer_name, "ratio", "reach", "aim", "result"]
    return table("The same binary on the Java host and on a peer", heads, lines)


def others(rows: list[Row], java: Times, columns: dict[str, Times]) -> str:
    lines = [
        [row.title, *(against(times.get(row.name), java[row.name]) for times in columns.values())]
        for row in rows
    ]
    title = "Other hosts and libraries, and their time over the Java host's"
    return table(title, ["workload", *columns], lines)


def chart(rows: list[Row], java: Times, peer_name: str, peer: Times) -> str:
    """Bars from a ratio of 1, on a logarithmic axis."""
    colors = {"aim": "#2a7f62", "reach": "#3b6fb6", "missed": "#c4572e"}
    shown = [row for row in rows if row.name in peer]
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
    for place, row in enumerate(shown):
        ratio = java[row.name] / peer[row.name]
        width = octave * max(-2.75, min(3.0, math.log2(ratio)))
        y = top + step * place
        parts += [
            text(260, y + 16, "end", row.title),
            f'<rect x="{middle + min(width, 0):.0f}" y="{y + 4}" width="{abs(width):.0f}"'
            f' height="16" fill="{colors[row.verdict(ratio)]}"/>',
            text(middle + max(width, 0) + 6, y + 16, "start", f"{ratio:.2f}"),
        ]
    return "\n".join([*parts, "</svg>\n"])
