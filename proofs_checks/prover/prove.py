"""`prove`: find a certificate and have it checked, or else look for a counterexample."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import sympy

from proofs_checks.evidence.findings import Proof
from proofs_checks.prover.checker import Expr, Fact, Step, check, identical
from proofs_checks.prover.counterexample import admissible_points, truth
from proofs_checks.prover.finder import Finder, NotFoundError

Statement = tuple[Any, str, Any]
"""Such as (b, "≤", 1). Unlike sympy's relations, a tuple never simplifies itself to True."""

REASONS = {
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


def reals(names: str) -> Any:
    """Symbols about which sympy assumes only that they are real."""
    return sympy.symbols(names, real=True)


def prove(
    left: Any, relation: str, right: Any, given: Iterable[Sequence[Any]] = (), along: Any = None
) -> Proof:
    """Decide left `relation` right for all real values that satisfy the hypotheses.

    A hypothesis may be a chain, such as (0, "≤", b, "≤", 1). `along` is a hint: a function g
    on [0, 1] that rises from a non-negative value to the difference of the two sides.

    >>> b = reals("b")
    >>> print(*prove(b * (1 - b), "≤", sympy.Rational(1, 4)).certificate, sep="\\n")
    (1) (2*b - 1)**2 ≥ 0: a square
    (2) -b*(1 - b) + 1/4 ≥ 0: the product of 1/4, (1)
    >>> prove(b**2, "≥", b, given=[(0, "≤", b)]).counterexample
    {'b': '1/2'}
    """
    links: list[Statement] = [link for chain in given for link in _links(chain)]
    hypotheses = [fact for link in links for fact in _facts(*link)]
    goals = _facts(left, relation, right)
    texts = f"{left} {relation} {right}", tuple(" ".join(map(str, link)) for link in links)
    if next(admissible_points(goals[0].expr, hypotheses), None) is None:
        raise ValueError(f"found no point that satisfies {texts[1]}, so a proof could be vacuous")
    try:
        steps = certify(goals, hypotheses, along)
        for side in map(sympy.sympify, (left, right)):  # a division by 0 could cancel in the goal
            check(Finder(tuple(hypotheses)).step(side**2, False, "square", (), side), hypotheses)
    except NotFoundError:
        for point in admissible_points(goals[0].expr, hypotheses):
            if any(truth(goal, point) is False for goal in goals):
                return Proof(*texts, counterexample={str(s): str(v) for s, v in point.items()})
        return Proof(*texts)
    return Proof(*texts, certificate=explain(steps))


def certify(goals: Sequence[Fact], hypotheses: Sequence[Fact], along: Any = None) -> list[Step]:
    """A checked certificate for each goal. Raises NotFoundError if the search fails."""
    finder, steps = Finder(tuple(hypotheses)), []
    for goal in goals:
        if along:
            t = sympy.Dummy("t", real=True)
            step = finder.along(goal, along(t), t)
        elif not goal.strict and identical(goal.expr, sympy.S.Zero):
            step = finder.add([], goal.expr)
        else:
            step = finder.find(goal)
        # The last step restates the goal itself, so the checker ties the certificate to it.
        steps.append(Step(goal, "sum", (step,), domain=finder.add([step], goal.expr).domain))
        check(steps[-1], hypotheses)
    return steps


def _links(chain: Sequence[Any]) -> Iterator[Statement]:
    return ((chain[i], chain[i + 1], chain[i + 2]) for i in range(0, len(chain) - 1, 2))


def _facts(left: Any, relation: str, right: Any) -> list[Fact]:
    gap = sympy.sympify(left, strict=True) - sympy.sympify(right, strict=True)
    if gap.has(sympy.Float):
        raise TypeError("no float may decide a verdict")
    signs = {"≥": [1], ">": [1], "≤": [-1], "<": [-1], "=": [1, -1]}[relation]
    return [Fact(sign * gap, relation in "<>") for sign in signs]


def explain(steps: Sequence[Step]) -> tuple[str, ...]:
    """A certificate as numbered lines, each resting on earlier ones."""
    lines: dict[str, str] = {}

    def label(step: Step, expr: Expr = None) -> str:
        expr = step.fact.expr if expr is None else expr
        if step.rule == "sum" and len(step.premises) == 1:
            return label(step.premises[0], expr)
        if step.rule == "number" and expr.is_Rational:
            return str(expr)
        premises = ", ".join(map(label, step.premises))
        reason = f"{REASONS[step.rule].format(*step.data)} {premises}".strip()
        if step.rule in ("sum", "product") and not step.premises:
            reason = f"it is identically {int(step.rule == 'product')}"
        line = f"{expr} {'>' if step.fact.strict else '≥'} 0: {reason}"
        return lines.setdefault(line, f"({len(lines) + 1})")

    ends = [label(step) for step in steps]
    return tuple(f"{number} {line}" for line, number in lines.items()) or (
        f"the two sides differ by {ends[0]}",
    )
