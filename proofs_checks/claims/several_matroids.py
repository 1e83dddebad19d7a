"""Corollaries 2.2 and 2.3: the intersection of k matroids."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import combinations_with_replacement

import sympy

from ocrs import Constraint, Intersection, greedy_scheme, scale, selectability_by_definition
from ocrs.constraints.intersection import parts_of
from ocrs.exact.exponentials import exp
from ocrs.exact.numbers import HALF, ONE, Scalar
from ocrs.schemes.matroid import guarantee
from proofs_checks.definitions.constants import k_matroid_constant
from proofs_checks.evidence.findings import Reached, compare
from proofs_checks.evidence.registry import Evidence, claim, control, erratum
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.paper.causes import LOOPS
from proofs_checks.prover import prove, reals
from proofs_checks.universes.catalogue import matroids_on
from proofs_checks.universes.constraints import relabellings
from proofs_checks.universes.grids import Instance, instances

b, k = reals("b k")


def _intersections(n: int, k: int, loops: bool) -> Iterator[Constraint]:
    named = [renamed for matroid in matroids_on(n, loops) for renamed in relabellings(matroid)]
    for first in matroids_on(n, loops):
        yield from (
            Intersection(first, *rest) for rest in combinations_with_replacement(named, k - 1)
        )


def intersections(profile: Profile, b: Fraction = HALF, loops: bool = False) -> Universe:
    pairs, triples = profile.pick((3, 2), (4, 3), (4, 4))
    sizes = sorted([(n, 2) for n in range(1, pairs + 1)] + [(n, 3) for n in range(1, triples + 1)])
    return Universe(
        f"all pairs of {'' if loops else 'loopless '}matroids on 1 to {pairs} elements, and "
        "triples "
        f"on 1 to {triples}; x = b·y for every y of the intersection in halves; b = {b}",
        [constraint for n, k in sizes for constraint in _intersections(n, k, loops)],
        lambda constraint: instances(constraint, 2, [b]),
    )


def unscaled(profile: Profile) -> Universe:
    return intersections(profile, ONE)


@claim("2.2/corollary", over=intersections)
def several_matroids(case: Instance, power: Callable[[int], int] = lambda k: k) -> Evidence:
    """The combined scheme of k loopless matroids is deterministic and (b, (1 − b)^k)-selectable."""
    k = len(parts_of(case.constraint))
    yield Reached(f"k = {k}")
    yield compare(len(case.scheme.law), "=", 1)
    least = min(selectability_by_definition(case.scheme).values())
    yield compare(least, "≥", (1 - case.b) ** power(k), series=k)


control(several_matroids, "The constant (1 − b)^(k−1).", power=lambda k: k - 1)
erratum(
    "2.2/with-loops",
    "Any k matroids have a (b, (1 − b)^k)-selectable deterministic greedy scheme with ∅ ∈ F_x.",
    cause=LOOPS,
    repair=several_matroids,
    over=lambda profile: intersections(Profile.QUICK, loops=True),
)


@claim("2.3/choice-of-b")
def choice_of_b() -> Evidence:
    """At b = 1/(k + 1), b·(1 − b)^k is the corollary's c, and no b in [0, 1) does better."""
    best = 1 / (k + 1)
    yield prove(best * guarantee(best) ** k, "=", k_matroid_constant(k), [(1, "≤", k)])
    yield prove(
        b * guarantee(b) ** k, "≤", k_matroid_constant(k), [(1, "≤", k), (0, "≤", b, "<", 1)]
    )


@claim("2.3/constant")
def constant_bound(e: Scalar = sympy.E) -> Evidence:
    """1/(k + 1)·(1 − 1/(k + 1))^k ≥ 1/(e·(k + 1)) for every real k ≥ 1."""

    def path(t: Scalar) -> Scalar:
        return (exp(t - 1) * (k / (k + t)) ** k - 1 / e) / (k + 1)

    yield prove(k_matroid_constant(k), "≥", 1 / (e * (k + 1)), [(1, "≤", k)], along=path)


control(constant_bound, "The same with 2.7 in place of e.", e=sympy.Rational(27, 10))


@claim("2.3/corollary", over=unscaled)
def scaled_matroids(case: Instance, factor: Fraction = ONE) -> Evidence:
    """Scaled by b = 1/(k + 1), the combined scheme of k loopless matroids is c-selectable on all
    of P."""
    k = len(parts_of(case.constraint))
    scheme = scale(greedy_scheme, case.constraint, case.x, Fraction(1, k + 1))
    least = min(selectability_by_definition(scheme).values())
    yield compare(least, "≥", factor * k_matroid_constant(k), series=k)


control(scaled_matroids, "The constant 1.001·c.", factor=Fraction(1001, 1000))
erratum(
    "2.3/with-loops",
    "Any k matroids have a c-selectable greedy scheme with ∅ ∈ F_x.",
    cause=LOOPS,
    repair=scaled_matroids,
    over=lambda profile: intersections(Profile.QUICK, ONE, loops=True),
)
