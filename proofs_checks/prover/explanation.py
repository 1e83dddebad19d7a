"""A certificate as numbered lines that a reader can follow."""

from collections.abc import Sequence

from proofs_checks.prover.checker import Rule, Step
from proofs_checks.prover.terms import Expr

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
