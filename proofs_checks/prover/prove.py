"""`prove`: find a certificate and have it checked, or else look for a counterexample."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import sympy

from proofs_checks.evidence.findings import Proof
from proofs_checks.prover.checker import Fact, Step, check, identical
from proofs_checks.prover.counterexample import admissible_points, truth
from proofs_checks.prover.explanation import explain
from proofs_checks.prover.finder import Finder, NotFoundError

# For each relation, the signs s for which it says that s·(left - right) is not negative.
SIGNS = {"≥": [1], ">": [1], "≤": [-1], "<": [-1], "=": [1, -1]}


@dataclass(frozen=True)
class Statement:
    """Such as b ≤ 1. Unlike sympy's relations, it never simplifies itself to True."""

    left: Any
    relation: str
    right: Any

    def __str__(self) -> str:
        return f"{self.left} {self.relation} {self.right}"

    def facts(self) -> list[Fact]:
        """The statement in the checker's terms: one fact, or two for an equation."""
        gap = sympy.sympify(self.left, strict=True) - sympy.sympify(self.right, strict=True)
        if gap.has(sympy.Float):
            raise TypeError("no float may decide a verdict")
        strict = self.relation in ("<", ">")
        return [Fact(sign * gap, strict) for sign in SIGNS[self.relation]]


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
    assumed = [link for chain in given for link in _links(chain)]
    hypotheses = [fact for link in assumed for fact in link.facts()]
    statement = Statement(left, relation, right)
    goals = statement.facts()
    undecided = Proof(goal=str(statement), given=tuple(map(str, assumed)))

    if next(admissible_points(goals[0].expr, hypotheses), None) is None:
        conditions = " and ".join(undecided.given)
        raise ValueError(f"found no point that satisfies {conditions}, so a proof could be vacuous")
    try:
        steps = certify(goals, hypotheses, along)
        _certify_defined(left, hypotheses)
        _certify_defined(right, hypotheses)
    except NotFoundError:
        return replace(undecided, counterexample=_counterexample(goals, hypotheses))
    return replace(undecided, certificate=explain(steps))


def certify(goals: Sequence[Fact], hypotheses: Sequence[Fact], along: Any = None) -> list[Step]:
    """A checked certificate for each goal. Raises NotFoundError if the search fails."""
    finder = Finder(tuple(hypotheses))
    certificates = []
    for goal in goals:
        if along:
            t = sympy.Dummy("t", real=True)
            step = finder.along(goal, along(t), t)
        elif not goal.strict and identical(goal.expr, sympy.S.Zero):
            step = finder.add([], written_as=goal.expr)
        else:
            step = finder.find(goal)
        # The last step restates the goal itself, so the checker ties the certificate to it.
        domain = finder.add([step], written_as=goal.expr).domain
        certificate = Step(goal, "sum", premises=(step,), domain=domain)
        check(certificate, hypotheses)
        certificates.append(certificate)
    return certificates


def _certify_defined(side: Any, hypotheses: Sequence[Fact]) -> None:
    """Show that one side is defined, since a division by 0 could cancel between the two.

    The step side² ≥ 0 needs just that. Raises NotFoundError if the search fails.
    """
    check(Finder(tuple(hypotheses)).square(sympy.sympify(side)), hypotheses)


def _counterexample(goals: Sequence[Fact], hypotheses: Sequence[Fact]) -> dict[str, str] | None:
    """The simplest point that was found to satisfy the hypotheses and break a goal."""
    for point in admissible_points(goals[0].expr, hypotheses):
        if any(truth(goal, point) is False for goal in goals):
            return {str(variable): str(value) for variable, value in point.items()}
    return None


def _links(chain: Sequence[Any]) -> Iterator[Statement]:
    """The statements of a chain: (0, "≤", b, "≤", 1) gives 0 ≤ b and b ≤ 1."""
    for i in range(1, len(chain) - 1, 2):  # the places of the relations
        yield Statement(left=chain[i - 1], relation=chain[i], right=chain[i + 1])
