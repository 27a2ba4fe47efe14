"""Records the original kiwisolver's answers, for tests that run without Python.

Run it with a Python that has kiwisolver 1.4.4. It is seeded, takes no arguments, and rewrites two
files in tests/src/test/resources/kiwisolver, each holding one JSON object a line.

systems.jsonl
    {"seed": 7, "variables": 3, "steps": [STEP, ...]}

    Make that many Variables and one Solver, then take the steps in order:

    ["add", ID, [COEFFICIENT, ...], CONSTANT, OP, STRENGTH]
        Add `sum(COEFFICIENT[i] * variable[i]) + CONSTANT  OP  0` and remember it as ID. There is
        one coefficient for each variable, zeros included. OP is "==", "<=" or ">=".
    ["refuse", ID, [COEFFICIENT, ...], CONSTANT, OP, STRENGTH]
        The same, but addConstraint must raise UnsatisfiableConstraint and change nothing.
    ["remove", ID]                removeConstraint
    ["edit", VARIABLE, STRENGTH]  addEditVariable; VARIABLE is an index and STRENGTH a number
    ["unedit", VARIABLE]          removeEditVariable
    ["suggest", VARIABLE, VALUE]  suggestValue
    ["check", [VALUE, ...]]       updateVariables, then compare each value to within 1e-6

    exact_optimum.py confirms each refusal, and proves each check to be the only optimum.

operators.jsonl
    {"source": "x + 1", "steps": [NODE, ...], "expect": OUTCOME}

    Bind x and y to new Variables of those names, then evaluate the nodes in order. The outcome is
    that of the last. "source" is the same in Python, to name the test. A NODE is one of:

    ["none"]  ["bool", true]  ["str", "a"]
    ["int", "12"]                 decimal digits, of any length
    ["float", "0.5"]              as Java's Double.parseDouble reads it, "NaN" and "Infinity" too
    ["list", [NODE, ...]]  ["tuple", [NODE, ...]]
    ["name", NAME]                a bound name, or else an attribute of the module
    ["let", NAME, NODE]           binds the name
    ["attribute", NODE, NAME]
    ["call", NODE, [NODE, ...], {KEYWORD: NODE, ...}]
    ["unary", OP, NODE]           - +
    ["binary", OP, NODE, NODE]    + - * / // % |
    ["compare", OP, NODE, NODE]   == <= >= < > !=  (the result is an object, not a truth value)

    An OUTCOME is one of:

    {"type": "Term", "repr": "2 * x"}
        The type's __name__ and the value's repr.
    {"type": "Constraint", "terms": {"x": 1.0, "y": -2.0}, "constant": 5.0, "op": "<=",
     "strength": 1.0, "violated": true}
        For a Constraint on several variables, whose terms the original orders by address.
    {"error": "TypeError", "message": "...", "fromHost": false}
        The exception type's __name__ and its str. With "fromHost" the words are CPython's and
        not the extension's, so another host may choose others.
"""

import ast
import importlib
import json
import random
from collections.abc import Iterable, Iterator
from itertools import count, islice
from pathlib import Path
from typing import Any

import operator_cases
from exact_optimum import REQUIRED, Relation, judge

kiwisolver: Any = importlib.import_module("kiwisolver")

OUTPUT = Path(__file__).resolve().parents[2] / "tests/src/test/resources/kiwisolver"
SCENARIOS = 200
COEFFICIENTS = [1, 1, 1, -1, -1, -1, 2, -2, 3, -3, 5, 0.5, -0.25]


class Scenario:
    """Takes random steps on the original solver, and holds each against exact arithmetic."""

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.size = self.random.randint(2, 8)
        self.variables = [kiwisolver.Variable(f"v{index}") for index in range(self.size)]
        self.solver = kiwisolver.Solver()
        self.relations: dict[int, Relation] = {}
        self.constraints: dict[int, Any] = {}
        self.edits: dict[int, Relation] = {}
        self.identifiers = count()
        self.steps: list[list[Any]] = []

    def soft_strength(self) -> int:
        return self.random.choice([1, 1000, 1000000]) * self.random.randint(1, 9)

    def pull(self, variable: int, value: float, strength: float) -> Relation:
        unit = tuple(int(index == variable) for index in range(self.size))
        return Relation(unit, -value, "==", strength)

    def random_relation(self) -> Relation:
        op = self.random.choice(["==", "<=", ">=", "<=", ">="])
        strength = REQUIRED if self.random.random() < 0.6 else self.soft_strength()
        required = [old for old in self.relations.values() if old.strength == REQUIRED]
        if required and self.random.random() < 0.3:
            # A parallel of an earlier constraint is often redundant, degenerate or contradictory.
            old = self.random.choice(required)
            constant = old.constant + self.random.choice([0, 0, -7, 7])
            return Relation(tuple(2 * c for c in old.coefficients), 2 * constant, op, strength)
        used = self.random.sample(range(self.size), self.random.randint(1, min(self.size, 4)))
        coefficients = tuple(
            self.random.choice(COEFFICIENTS) if index in used else 0 for index in range(self.size)
        )
        return Relation(coefficients, self.random.randint(-100, 100), op, strength)

    def add(self, relation: Relation) -> None:
        pairs = zip(self.variables, relation.coefficients)
        terms = [kiwisolver.Term(variable, factor) for variable, factor in pairs if factor]
        expression = kiwisolver.Expression(terms, relation.constant)
        constraint = kiwisolver.Constraint(expression, relation.op, relation.strength)
        identifier = next(self.identifiers)
        required = [old for old in (*self.relations.values(), relation) if old.strength == REQUIRED]
        try:
            self.solver.addConstraint(constraint)
        except kiwisolver.UnsatisfiableConstraint:
            action = "refuse"
            self.rebuild()
        else:
            action = "add"
            self.relations[identifier] = relation
            self.constraints[identifier] = constraint
        if judge(self.size, required).satisfiable != (action == "add"):
            raise RuntimeError(f"kiwisolver was wrong to {action} {relation} after {self.steps}")
        numbers = [relation.coefficients, relation.constant, relation.op, relation.strength]
        self.steps.append([action, identifier, *numbers])

    def rebuild(self) -> None:
        """Starts the original afresh, as it may keep part of a refused or removed constraint."""
        self.solver.reset()
        for constraint in self.constraints.values():
            self.solver.addConstraint(constraint)
        for index, edit in self.edits.items():
            self.solver.addEditVariable(self.variables[index], edit.strength)
            self.solver.suggestValue(self.variables[index], -edit.constant)

    def remove(self) -> None:
        identifier = self.random.choice(list(self.relations))
        del self.relations[identifier]
        self.solver.removeConstraint(self.constraints.pop(identifier))
        self.rebuild()
        self.steps.append(["remove", identifier])

    def edit(self) -> None:
        index = self.random.randrange(self.size)
        if index in self.edits:
            del self.edits[index]
            self.solver.removeEditVariable(self.variables[index])
            self.steps.append(["unedit", index])
        else:
            self.edits[index] = self.pull(index, 0, self.soft_strength())
            self.solver.addEditVariable(self.variables[index], self.edits[index].strength)
            self.steps.append(["edit", index, self.edits[index].strength])

    def suggest(self) -> None:
        index = self.random.choice(list(self.edits))
        value = self.random.randint(-400, 400) / 2
        self.edits[index] = self.pull(index, value, self.edits[index].strength)
        self.solver.suggestValue(self.variables[index], value)
        self.steps.append(["suggest", index, value])

    def check(self) -> None:
        optimum = judge(self.size, [*self.relations.values(), *self.edits.values()]).only_optimum
        if optimum is None:
            return
        self.solver.updateVariables()
        values = [variable.value() for variable in self.variables]
        if any(abs(value - exact) > 1e-7 for value, exact in zip(values, optimum)):
            raise RuntimeError(f"kiwisolver found {values}, not {optimum}, after {self.steps}")
        # Rounding hides noise that varies with the addresses of the original's objects.
        self.steps.append(["check", [round(value, 8) + 0.0 for value in values]])

    def play(self) -> None:
        for index in range(self.size):
            if self.random.random() < 0.85:
                self.add(self.pull(index, self.random.randint(-50, 50), self.random.randint(1, 97)))
        for _ in range(self.random.randint(22, 34)):
            choice = self.random.random()
            if choice < 0.2 and self.edits:
                self.suggest()
            elif 0.2 <= choice < 0.35 and self.relations:
                self.remove()
            elif 0.35 <= choice < 0.5:
                self.edit()
            else:
                self.add(self.random_relation())
            if self.random.random() < 0.35:
                self.check()
        while self.steps and self.steps[-1][0] != "check":
            self.steps.pop()


def scenarios(first_seed: int) -> Iterator[dict[str, Any]]:
    for seed in count(first_seed):
        scenario = Scenario(seed)
        scenario.play()
        if sum(step[0] == "check" for step in scenario.steps) >= 4:
            yield {"seed": seed, "variables": scenario.size, "steps": scenario.steps}


SPELLINGS: dict[type[ast.AST], str] = {
    **{ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.FloorDiv: "//", ast.Mod: "%"},
    **{ast.BitOr: "|", ast.USub: "-", ast.UAdd: "+", ast.Eq: "==", ast.NotEq: "!="},
    **{ast.LtE: "<=", ast.GtE: ">=", ast.Lt: "<", ast.Gt: ">"},
}
SPECIAL_FLOATS = {"nan": "NaN", "inf": "Infinity"}
# These mark the messages that CPython words itself.
HOST_PHRASES = ["not supported between", "can't multiply", "concatenate", "bad operand type"]
HOST_PHRASES += ["not iterable", "too large to convert", "takes no arguments (", "exactly one"]
HOST_PHRASES += [f"operand type(s) for {op}:" for op in ("+", "-", "*", "/", "//", "%", "|")]


def encode(node: ast.AST) -> list[Any]:
    match node:
        case ast.Expr(value):
            return encode(value)
        case ast.Assign([ast.Name(name)], value):
            return ["let", name, encode(value)]
        case ast.Constant(None):
            return ["none"]
        case ast.Constant(bool(literal) | str(literal)):
            return [type(literal).__name__, literal]
        case ast.Constant(number):
            return [type(number).__name__, repr(number)]
        case ast.UnaryOp(ast.USub(), ast.Constant(int(magnitude) | float(magnitude))):
            return [type(magnitude).__name__, repr(-magnitude)]
        case ast.Name(name):
            return ["float", SPECIAL_FLOATS[name]] if name in SPECIAL_FLOATS else ["name", name]
        case ast.List(items) | ast.Tuple(items):
            return [type(node).__name__.lower(), [encode(item) for item in items]]
        case ast.Attribute(value, name):
            return ["attribute", encode(value), name]
        case ast.Call(function, arguments, keywords):
            named = {keyword.arg: encode(keyword.value) for keyword in keywords}
            return ["call", encode(function), [encode(argument) for argument in arguments], named]
        case ast.UnaryOp(sign, operand):
            return ["unary", SPELLINGS[type(sign)], encode(operand)]
        case ast.BinOp(left, operator, right):
            return ["binary", SPELLINGS[type(operator)], encode(left), encode(right)]
        case ast.Compare(left, [comparison], [right]):
            return ["compare", SPELLINGS[type(comparison)], encode(left), encode(right)]
    raise ValueError(f"no encoding for {ast.dump(node)}")


def describe(value: Any) -> dict[str, Any]:
    if not isinstance(value, kiwisolver.Constraint) or len(value.expression().terms()) < 2:
        return {"type": type(value).__name__, "repr": repr(value)}
    terms = {term.variable().name(): term.coefficient() for term in value.expression().terms()}
    return {
        "type": "Constraint",
        "terms": dict(sorted(terms.items())),
        "constant": value.expression().constant(),
        "op": value.op(),
        "strength": value.strength(),
        "violated": value.violated(),
    }


def operator_case(source: str) -> dict[str, Any]:
    names = vars(kiwisolver) | {name: float(name) for name in SPECIAL_FLOATS}
    names |= {name: kiwisolver.Variable(name) for name in "xy"}
    preparation, _, last = source.rpartition("; ")
    exec(preparation, names)
    try:
        value = eval(last, names)
    except Exception as error:
        from_host = any(phrase in str(error) for phrase in HOST_PHRASES)
        outcome = {"error": type(error).__name__, "message": str(error), "fromHost": from_host}
    else:
        outcome = describe(value)
    steps = [encode(statement) for statement in ast.parse(source).body]
    return {"source": source, "steps": steps, "expect": outcome}


def write(name: str, records: Iterable[dict[str, Any]]) -> None:
    lines = [json.dumps(record, separators=(",", ":"), allow_nan=False) for record in records]
    OUTPUT.mkdir(parents=True, exist_ok=True)
    (OUTPUT / name).write_text("\n".join(lines) + "\n", encoding="ascii")


if __name__ == "__main__":
    write("operators.jsonl", map(operator_case, operator_cases.sources()))
    write("systems.jsonl", islice(scenarios(0), SCENARIOS))
