"""In plain text: a certificate as numbered lines, and a counterexample as a sentence."""

from collections.abc import Sequence

from flint import ctx

from proofs_checks.prover.algebra import as_rational
from proofs_checks.prover.checker import Point, Rule, Step
from proofs_checks.prover.signs import MOST_BITS, enclose, sign
from proofs_checks.prover.statements import Statement
from proofs_checks.prover.terms import Expr, Term, read, substitute, subtract

LONGEST_FRACTION = 16  # in characters; a longer one is rounded

# A step's data fill the gaps, and the labels of its premises follow.
REASONS: dict[Rule, str] = {
    "given": "a hypothesis",
    "number": "a number",
    "square": "a square",
    "power": "a power of a positive number",
    "sum": "the sum of",
    "product": "the product of",
    "quotient": "the quotient of",
    "roots": "it is positive at one end of its range and has no root there, by",
    "path": "it is g(1) for g({1}) = {0}, whose start and slope on [0, 1] are",
}


def explain(steps: Sequence[Step]) -> tuple[str, ...]:
    """The certificates as numbered lines, each resting on earlier ones."""
    labels: dict[str, str] = {}  # of each line so far; a line that recurs is written once

    def write(step: Step, expr: Expr) -> str:
        """Write the lines that lead to a step, shown as `expr`. Returns how to refer to it."""
        if step.rule == "sum" and len(step.premises) == 1:  # it only rewrites its premise
            return write(step.premises[0], expr)
        if step.rule == "number" and expr.is_Rational:
            return str(expr)
        premises = [write(premise, premise.fact.expr) for premise in step.premises]
        relation = ">" if step.fact.strict else "≥"
        line = f"{expr} {relation} 0: {_reason(step, premises)}"
        return labels.setdefault(line, f"({len(labels) + 1})")

    conclusions = [write(step, step.fact.expr) for step in steps]
    if not labels:  # the goal was a rational number
        return (f"the two sides differ by {conclusions[0]}",)
    return tuple(f"{label} {line}" for line, label in labels.items())


def _reason(step: Step, premises: Sequence[str]) -> str:
    reason = REASONS[step.rule].format(*step.data)
    if premises:
        return f"{reason} {', '.join(premises)}"
    if step.rule == "sum":
        return "it is identically 0"
    if step.rule == "product":
        return "it is identically 1"
    return reason


def failure_in_words(goal: Statement, point: Point) -> str:
    """One sentence on what the two sides come to at a point where the goal fails."""
    values = {read(variable): read(value) for variable, value in point.items()}
    left, right = (substitute(read(side), values) for side in (goal.left, goal.right))
    order = sign(subtract(left, right))
    digits = 4
    if order == 0:
        outcome = f"both sides are {_number(left, digits)}"
    else:
        while digits < MOST_BITS and _rounded(left, digits) == _rounded(right, digits):
            digits *= 2
        outcome = (
            f"the left side is {_number(left, digits)}, which is "
            f"{'above' if order == 1 else 'below'} the right side, {_number(right, digits)}"
        )
    if not point:
        return f"{outcome.capitalize()}."
    place = listed([f"{variable} = {value}" for variable, value in point.items()])
    return f"At {place} {outcome}."


def _number(term: Term, digits: int) -> str:
    exact = as_rational(term)
    if exact is not None and len(str(exact)) <= LONGEST_FRACTION:
        return str(exact)
    return f"about {_rounded(term, digits)}"


def _rounded(term: Term, digits: int) -> str:
    with ctx.workprec(MOST_BITS):
        return str(enclose(term).str(digits, radius=False))


def listed(items: Sequence[str]) -> str:
    """Such as "a, b and c"."""
    return f"{', '.join(items[:-1])} and {items[-1]}" if len(items) > 1 else "".join(items)
