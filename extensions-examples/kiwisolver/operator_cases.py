"""The Python source of each case in operators.jsonl. x and y are Variables of those names."""

from collections.abc import Iterator
from itertools import product

SYMBOLIC = ["x", "(3 * y)", "(x - 2 * y + 5)", "(x + 0)"]
NUMBERS = ["0", "2", "-0.5"]
FOREIGN = ["None", "'a'", "(x >= 1)"]
OPERATORS = ["+", "-", "*", "/", "==", "<=", ">=", "<", ">", "!="]
STRENGTHS = ["'weak'", "'medium'", "'strong'", "'required'", "'Weak'", "''", "0", "-1", "2.5"]
STRENGTHS += ["1e20", "True", "None", "x", "nan", "inf"]
AWKWARD = ["True", "-0.0", "1e-05", "1234567", "0.1", "1e300", "inf", str(2**70), str(10**309)]

SINGLE_CASES = """
Variable()
Variable('é€😀').name()
Variable(1)
Variable(None)
Variable('a', 1, 2)
Variable(name='a', context=3).context()
Variable('a', [1, 'b']).context()
Variable(context=3, name='b', other=1)
Variable(other=1)
Variable('a', name='b')
x.context()
x.value()
x.setContext(y); x.context()
x.setContext(y); x.setContext(None); x.context()
e = 2 * x + 1; x.setName('renamed'); e
c = x >= 1; x.setName('renamed'); c
x.setName(1)
x.setName()
x.name(1)
Term()
Term(1)
Term(x)
Term(x, 'a')
Term(x, None)
Term(x, 1, 2)
Term(coefficient=2)
Term(coefficient=2, variable=x)
Term(x, 2).variable()
Term(x, 2).coefficient()
(x / 3).coefficient()
(5 * x / 3).coefficient()
((x + 5) / 3).constant()
Expression()
Expression(1)
Expression([])
Expression([]).terms()
Expression([x])
Expression([2 * x, 1])
Expression([2 * x], 'a')
Expression([2 * x, 3 * x], 4)
Expression((2 * x, 3 * y), 4).terms()
Expression(constant=1, terms=[2 * x])
(x - 2 * y + 5).terms()
(x - 2 * y + 5).constant()
Constraint()
Constraint(x + 1)
Constraint(x, '==')
Constraint(x + 1, 1)
Constraint(x + 1, '<')
Constraint(x + 1, '<', 'other')
Constraint(x + 1, '==', 1, 2)
Constraint(Expression([]), '==')
Constraint(Expression([Term(x, -0.0)], -0.0), '<=')
Constraint(strength=3, op='>=', expression=x + y + x)
(x + 2 * x <= 4).expression()
(x + 2 * x <= 4).expression().terms()
((2 * x <= x + 4) | 'weak').expression()
(x == 1).op()
(x <= 1).op()
(1 <= x).op()
(x == 1).strength()
(x == 1e-09).violated()
(x == 1e-08).violated()
(x >= 1e-09).violated()
(x <= -1e-09).violated()
(x <= 0).violated()
(x == nan).violated()
(x >= nan).violated()
x * nan
x // 2
x % 2
x | 'weak'
(x >= 1) | (x >= 2)
strength.weak
strength.medium
strength.strong
strength.required
strength.create(1, 2, 3)
strength.create(1, 2, 3, 0.5)
strength.create(2000, -1, 1)
strength.create(600, 1, 1, 2)
strength.create(nan, 0, 0)
strength.create(1, 2)
strength.create(1, 2, 3, 4, 5)
strength.create('a', 1, 1)
strength.create(1, 1, 1, None)
Solver(1)
Solver(other=1)
Solver().dumps()
Solver().addConstraint(x)
Solver().removeConstraint(1)
Solver().hasConstraint(None)
Solver().hasConstraint(x >= 1)
Solver().removeConstraint(x >= 1)
Solver().addConstraint(x - x == 1)
Solver().addConstraint(x - x == 0)
Solver().addEditVariable(x)
Solver().addEditVariable(2 * x, 'weak')
Solver().removeEditVariable(x)
Solver().removeEditVariable(strength)
Solver().hasEditVariable(x)
Solver().hasEditVariable(Solver())
Solver().suggestValue(x)
Solver().suggestValue(x, 1)
Solver().suggestValue(1, 1)
Solver().suggestValue(x, 'a')
"""

SOLVED = "s = Solver(); c = x >= 4; s.addConstraint(c); s.addEditVariable(x, 'weak'); "
AFTER_SOLVING = """
x.value()
s.updateVariables(); x.value()
s.updateVariables(); (3 * x).value()
s.updateVariables(); (3 * x + y + 1).value()
s.updateVariables(); c
s.suggestValue(x, 9); s.updateVariables(); x.value()
s.hasConstraint(c)
s.hasConstraint(c | 'required')
s.hasEditVariable(x)
s.addConstraint(c)
s.addConstraint(c | 'required')
s.addConstraint(x <= 3)
s.addEditVariable(x, 'strong')
s.addEditVariable(x, 'required')
s.removeConstraint(c); s.hasConstraint(c)
s.removeEditVariable(x); s.hasEditVariable(x)
s.updateVariables(); s.removeConstraint(c); s.removeEditVariable(x); s.updateVariables(); x.value()
s.reset(); s.hasConstraint(c)
s.reset(); s.hasEditVariable(x)
s.updateVariables(); s.reset(); s.updateVariables(); x.value()
"""


def sources() -> Iterator[str]:
    for symbolic, operator in product(SYMBOLIC, OPERATORS):
        for other in SYMBOLIC + NUMBERS + FOREIGN:
            yield f"{symbolic} {operator} {other}"
        for other in NUMBERS + FOREIGN:
            yield f"{other} {operator} {symbolic}"
    for symbolic in SYMBOLIC:
        yield f"-{symbolic}"
        yield f"+{symbolic}"
    for number in AWKWARD:
        yield from (f"x * {number}", f"{number} - x", f"x / {number}", f"Term(x, {number})")
        yield f"{number} / x"
    for strength in STRENGTHS:
        yield f"(x >= 1) | {strength}"
        yield f"{strength} | (x >= 1)"
        yield f"Constraint(x + 1, '<=', {strength}).strength()"
        yield f"Solver().addEditVariable(x, {strength})"
    yield from SINGLE_CASES.strip().splitlines()
    yield from (SOLVED + line for line in AFTER_SOLVING.strip().splitlines())
