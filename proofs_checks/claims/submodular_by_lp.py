"""Theorem 1.10 on 5 and 6 elements, where there are too many rays: one LP covers every f."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from typing import Any

from ocrs import Constraint, Intersection, Knapsack, Matching, UniformMatroid
from ocrs.exact.lp import Inequality, maximize
from ocrs.exact.numbers import HALF
from ocrs.exact.subsets import Mask, Sets, bit, members, subsets
from ocrs.objectives.tables import monotone_pairs
from proofs_checks.claims.characteristic import in_rising_order
from proofs_checks.definitions.characteristic_crs import characteristic
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.universes.catalogue import matroids_on
from proofs_checks.universes.cones import facets
from proofs_checks.universes.constraints import SIZES, graphs, knapsacks_on
from proofs_checks.universes.grids import Instance, comma_separated
from proofs_checks.universes.submodular_cases import rational_bound

B = Fraction(1, 3)


def _constraints(n: int) -> list[Constraint]:
    path = Matching({e: (e, e + 1) for e in range(n)})
    kinds = UniformMatroid(range(n), 2), Knapsack([SIZES[e % 3] for e in range(n)]), path
    return [
        *matroids_on(n),
        *(graph for graph in graphs(5) if len(graph.elements) == n),
        *knapsacks_on(n, SIZES),
        *(Intersection(kinds[i - 1], kinds[i]) for i in range(3)),
    ]


def larger(profile: Profile) -> Universe:
    sizes, slopes = profile.pick(([4], [1]), ([5, 6], [1]), ([5, 6], [0, 1, 4, -1]))

    def cases(constraint: Constraint) -> Iterator[Instance]:
        for slope in slopes:
            y = [Fraction(6 + slope * e, 30) for e in constraint.elements]
            load: Any = constraint.violation(y, 0)
            yield Instance(constraint, tuple(B * v / load.least_b for v in y), B)

    return Universe(
        f"every f, by linear programming. The paper's scheme for each loopless matroid, graph on 5 "
        f"vertices and knapsack with sizes in {comma_separated(SIZES)} on {comma_separated(sizes)} elements, and "
        "for "
        f"three pairs of kinds; b = {B}, x on the boundary of b·P with x_e proportional to 6 + s·e "
        f"for s in {comma_separated(slopes)}. Irrational probabilities are rounded down",
        [constraint for n in sizes for constraint in _constraints(n)],
        cases,
    )


def law_of(case: Instance, result: Callable[[Sets, Mask], Mask]) -> dict[Mask, Fraction]:
    """The distribution of a set that the family and the active set determine, rounded down."""
    chances: dict[Mask, Fraction] = defaultdict(Fraction)
    outcomes = case.R.outcomes()
    for p, F in case.scheme.law:
        below = rational_bound(p)
        for q, A in outcomes:
            chances[result(F, A)] += below * q
    return chances


def least_ratio(
    case: Instance, cost: Mapping[Any, Fraction], monotone: bool = False, *more: Inequality
) -> Fraction:
    """The least cost over the cone's functions with F(x) = 1. The variable S is f(S)."""
    cone = [Inequality({S: -w for S, w in row.items()}, 0) for row in facets(len(case.x), monotone)]
    unit = Inequality({A: -q for q, A in case.R.outcomes()}, -1)
    return -maximize({v: -w for v, w in cost.items()}, [*cone, unit, *more]).value


@claim("1.10/monotone-by-lp", over=larger)
def monotone_by_lp(case: Instance, monotone: bool = True) -> Evidence:
    """E f(π̄(A)) ≥ c·F(x) for every monotone f. Every adversary's S holds π̄(A)."""
    least = least_ratio(case, law_of(case, characteristic), monotone)
    yield compare(least, "≥", case.scheme.guarantee)


@claim("3.5/best-pruning-by-lp", over=larger)
def best_pruning(case: Instance, share: Fraction = Fraction(1)) -> Evidence:
    """E f(η_f(π̄(A))) ≥ c·F(x) for every f, if η_f picks a most valuable subset."""
    n = len(case.x)
    best = [Inequality({S: 1, ("best", S): -1}, 0) for S in range(bit(n))]
    best += [Inequality({("best", S): 1, ("best", T): -1}, 0) for S, T in monotone_pairs(n)]
    cost = {("best", S): p for S, p in law_of(case, characteristic).items()}
    yield compare(least_ratio(case, cost, False, *best), "≥", share * case.scheme.guarantee)


@claim("1.10/fixed-order-by-lp", over=larger)
def fixed_order(case: Instance) -> Evidence:
    """E f(S(1/2)) ≥ (c/4)·F(x) for every f, if the elements arrive in rising order."""
    cost: dict[Mask, Fraction] = defaultdict(Fraction)
    for S, p in law_of(case, in_rising_order).items():
        for T in subsets(S):
            cost[T] += p * HALF ** len(members(S))
    yield compare(least_ratio(case, cost), "≥", case.scheme.guarantee / 4)


control(best_pruning, "The constant 3c/2.", share=Fraction(3, 2))
