"""`prove`: find a certificate and have it checked, or else look for a counterexample."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import sympy

from proofs_checks.evidence.findings import Proof
from proofs_checks.prover.algebra import as_rational
from proofs_checks.prover.checker import Fact, Point, Step, check, truth
from proofs_checks.prover.counterexample import admissible_points
from proofs_checks.prover.explanation import explain, failure_in_words
from proofs_checks.prover.finder import DEAD_ENDS, Finder
from proofs_checks.prover.statements import exact_expression, facts_of, links_of, statement_of
from proofs_checks.prover.terms import Expr, read
from proofs_checks.prover.written_proof import written_proof

HINT_VARIABLE = sympy.Dummy("t", real=True)


def reals(names: str) -> Any:
    """Symbols about which sympy assumes only that they are real."""
    return sympy.symbols(names, real=True)


def prove(
    left: Any, relation: str, right: Any, given: Iterable[Sequence[Any]] = (), along: Any = None
) -> Proof:
    """Decide left `relation` right for all real values that satisfy the hypotheses.

    A hypothesis may be a chain, such as (0, "≤", b, "≤", 1). `along` is a hint: a function g
    on [0, 1] that rises from a non-negative value to the difference of the two sides.

    A proof also shows that both sides are defined. It speaks of the expressions as they arrive:
    sympy has turned x/x into 1 by then. Floats, unknown functions and unknown signs are refused.

    >>> b = reals("b")
    >>> print(*prove(b * (1 - b), "≤", sympy.Rational(1, 4)).certificate, sep="\\n")
    (1) (2*b - 1)**2 ≥ 0: a square
    (2) -b*(1 - b) + 1/4 ≥ 0: the product of 1/4, (1)
    >>> prove(b**2, "≥", b, given=[(0, "≤", b)]).counterexample
    {'b': '1/2'}
    """
    statement = statement_of(left, relation, right)
    assumed = [link for chain in given for link in links_of(chain)]
    path = None if along is None else exact_expression(along(HINT_VARIABLE))
    goals = facts_of(statement)
    hypotheses = [fact for link in assumed for fact in facts_of(link)]
    undecided = Proof(goal=str(statement), given=tuple(map(str, assumed)))

    if next(admissible_points(goals[0].expr, hypotheses), None) is None:
        conditions = " and ".join(undecided.given)
        raise ValueError(f"found no point that satisfies {conditions}, so a proof could be vacuous")
    try:
        certificates = [certify(goal, hypotheses, path) for goal in goals]
    except DEAD_ENDS:
        point = _counterexample(goals, hypotheses)
        if point is None:
            return undecided
        values = {str(variable): str(value) for variable, value in point.items()}
        return replace(undecided, counterexample=values, says=failure_in_words(statement, point))
    # The last step of a certificate only restates the goal.
    steps = [certificate.premises[0] for certificate in certificates]
    explanation = written_proof(statement, assumed, steps)
    return replace(undecided, certificate=explain(steps), explanation=explanation)


def certify(goal: Fact, hypotheses: Sequence[Fact], path: Expr = None) -> Step:
    """A checked certificate for the goal. Raises one of DEAD_ENDS if none is found.

    The search works with what sympy makes of the facts. The checker gets them as they were stated.
    """
    finder = Finder(tuple(map(_tidied, hypotheses)))
    tidy_goal = _tidied(goal)
    if path is not None:
        step = finder.along(tidy_goal, path, HINT_VARIABLE)
    elif not goal.strict and as_rational(read(goal.expr)) == 0:
        step = finder.add([], written_as=tidy_goal.expr)
    else:
        step = finder.find(tidy_goal)
    domain = finder.add([step], written_as=goal.expr).domain
    certificate = Step(goal, "sum", premises=(step,), domain=domain)
    check(certificate, hypotheses)
    return certificate


def _tidied(fact: Fact) -> Fact:
    return Fact(fact.expr.doit(), fact.strict)


def _counterexample(goals: Sequence[Fact], hypotheses: Sequence[Fact]) -> Point | None:
    """The simplest point that was found to satisfy the hypotheses and break a goal."""
    for point in admissible_points(goals[0].expr, hypotheses):
        if any(truth(goal, point) is False for goal in goals):
            return point
    return None
