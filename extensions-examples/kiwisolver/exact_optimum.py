"""Decides, in rational arithmetic, whether a system is satisfiable and its optimum unique."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

REQUIRED = 1_001_001_000


@dataclass(frozen=True)
class Relation:
    """States `coefficients . variables + constant  op  0`."""

    coefficients: tuple[float, ...]
    constant: float
    op: str
    strength: float


@dataclass(frozen=True)
class Verdict:
    satisfiable: bool
    # Set only when it is proved to be the one optimum.
    only_optimum: list[Fraction] | None = None


# Maps a symbol to its coefficient. Symbols below the number of variables are those variables;
# the others are errors and slacks, which may not be negative.
Row = dict[int, Fraction]
CONSTANT = -1


def pivot(rows: dict[int, Row], objective: Row, leaving: int, entering: int) -> None:
    old = rows.pop(leaving) | {leaving: Fraction(-1)}
    divisor = -old.pop(entering)
    definition = {symbol: value / divisor for symbol, value in old.items()}
    for row in (*rows.values(), objective):
        if factor := row.pop(entering, None):
            for symbol, value in definition.items():
                row[symbol] = row.get(symbol, 0) + factor * value
                if not row[symbol]:
                    del row[symbol]
    rows[entering] = definition


def as_inequalities(size: int, relations: Sequence[Relation]) -> tuple[dict[int, Row], Row]:
    """Returns a row for each slack, and the weighted sum of errors to minimise."""
    rows: dict[int, Row] = {}
    objective: Row = {}
    for index, relation in enumerate(relations):
        error = size + 3 * index
        numbers = [(CONSTANT, relation.constant), *enumerate(relation.coefficients)]
        signs = {">=": [1], "<=": [-1], "==": [1, -1]}[relation.op]
        for slack, sign in enumerate(signs, error + 1):
            rows[slack] = {symbol: sign * Fraction(value) for symbol, value in numbers if value}
            if relation.strength < REQUIRED:
                rows[slack][error] = Fraction(1)
                objective[error] = Fraction(relation.strength)
    return rows, objective


def is_only_optimum(size: int, rows: dict[int, Row], objective: Row) -> bool:
    """Another optimum would have to raise a non-basic symbol that costs nothing."""
    if any(variable not in rows for variable in range(size)):
        return False
    movable = {symbol for row in rows.values() for symbol in row} - {CONSTANT, *objective}
    tight = [row for basic, row in rows.items() if basic >= size and CONSTANT not in row]
    for _ in range(len(movable)):
        for row in tight:
            # A slack at zero that nothing can raise pins every symbol that would lower it.
            if all(row[symbol] < 0 for symbol in movable & row.keys()):
                movable -= row.keys()
    return not any(movable & rows[variable].keys() for variable in range(size))


def judge(size: int, relations: Sequence[Relation]) -> Verdict:
    """Runs the dual simplex method with Bland's rule, from the basis of all slacks."""
    rows, objective = as_inequalities(size, relations)
    for variable in range(size):
        slacks = [basic for basic, row in rows.items() if basic >= size and variable in row]
        if slacks:
            pivot(rows, objective, slacks[0], variable)
    while negative := [
        basic for basic, row in rows.items() if basic >= size and row.get(CONSTANT, 0) < 0
    ]:
        ratios = [
            (objective.get(symbol, 0) / value, symbol)
            for symbol, value in rows[min(negative)].items()
            if value > 0
        ]
        if not ratios:
            return Verdict(False)
        pivot(rows, objective, min(negative), min(ratios)[1])
    if not is_only_optimum(size, rows, objective):
        return Verdict(True)
    return Verdict(True, [rows[variable].get(CONSTANT, Fraction(0)) for variable in range(size)])
