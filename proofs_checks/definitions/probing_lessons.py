"""What a notebook's own probing algorithm builds on, and how it is held against the library's.

Such an algorithm is a generator. It gets an order, the active set and its coins, and yields
`accept` for each element that it probes and `reject` for each that it passes over.
"""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import partial
from random import Random
from typing import Any, TypeAlias

from ocrs import Coins, Constraint, SetFunction
from ocrs.applications.probing.problem import Problem
from ocrs.constraints.ground import Point
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Element, Mask, bit, members
from proofs_checks.definitions.probing_runs import Order, real_run
from proofs_checks.definitions.runs import law_of
from proofs_checks.definitions.traces import Decisions, selected_by
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.registry import Evidence
from proofs_checks.universes.probings import ProbingCase

ProbingAlgorithm: TypeAlias = Callable[[Sequence[Any], set[Any], Coins], Decisions]
Solver: TypeAlias = Callable[[Mapping[Element, Fraction]], Point]


def solver_for(inner: Constraint, outer: Constraint, p: Point) -> Solver:
    """A function that maximises Σ a_e·x_e for a given a, over the x with p∘x ∈ P_in and x ∈ P_out.

    >>> from ocrs import UniformMatroid
    >>> p = {"a": Fraction(1, 4), "b": Fraction(1)}
    >>> solver_for(UniformMatroid(p, 1), UniformMatroid(p, 2), p)({"a": 3, "b": 4})
    {'a': Fraction(1, 1), 'b': Fraction(3, 4)}
    """
    region = Problem(inner, outer, p, SetFunction(p, len)).region()  # it ignores the objective

    def solve(coefficients: Mapping[Element, Fraction]) -> Point:
        point = region.maximize({("x", e): a for e, a in coefficients.items()}).point
        return {e: point["x", e] for e in p}

    return solve


def mean_value(
    algorithm: ProbingAlgorithm, order: Sequence[Any], p: Point, f: SetFunction
) -> Scalar:
    """E f(S) in one fixed order. The algorithm runs once for every outcome, so it is exact."""

    def selected(seed: Random) -> frozenset[Any]:
        coins = Coins.of(seed)
        active = set(coins.subset(p))
        return selected_by(algorithm(order, active, coins)) & active

    return sum(chance * f(S) for S, chance in law_of(selected).items())


def probes_like_the_library(algorithm: ProbingAlgorithm, case: ProbingCase) -> Evidence:
    """Both make each sequence of probes with the same probability, for every active set.

    The elements come in rising order, and in falling order. With deadlines the notebook's algorithm
    must sort them itself.
    """
    says = (
        "the notebook's code makes just the probes {probes} with probability {left}, "
        "and the library with probability {right}"
    )

    def of_notebook(order: Order, active: Mask, seed: Random) -> tuple[int, ...]:
        decisions = algorithm(order, set(members(active)), Coins.of(seed))
        return tuple(decision.element for decision in decisions if decision.accepted)

    def of_library(order: Order, active: Mask, seed: Random) -> tuple[int, ...]:
        if case.deadlines:
            order = sorted(order, key=case.deadlines.__getitem__)
        return tuple(real_run(case.plan, order, active, seed).probes)

    rising = list(range(case.n))
    for order in rising, rising[::-1]:
        for active in range(bit(case.n)):
            ours = law_of(partial(of_notebook, order, active))
            theirs = law_of(partial(of_library, order, active))
            where: dict[str, Any] = {"order": order, "active": Set(active)}
            for probes in ours | theirs:
                chances = ours.get(probes, 0), theirs.get(probes, 0)
                yield compare(chances[0], "=", chances[1], says=says, probes=probes, **where)
