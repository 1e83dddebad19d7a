"""The universes of Theorem 1.8 and Observation 1.6, and the constants that the theorem prints."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from ocrs import Constraint, Knapsack, Matching
from ocrs.exact.exponentials import exp
from ocrs.exact.numbers import HALF, ONE, Scalar
from ocrs.exact.subsets import Sets
from proofs_checks.evidence.rationals import Rationals
from proofs_checks.evidence.universe import Profile, Universe, UniverseOf, split
from proofs_checks.universes.catalogue import matroids_on
from proofs_checks.universes.constraints import KINDS_IN_WORDS, constraints_up_to
from proofs_checks.universes.families import nonisomorphic_families
from proofs_checks.universes.grids import (
    AtManyPoints,
    Instance,
    cube,
    instances,
    maximal_points,
    scaled,
)
from proofs_checks.universes.parameters import comma_separated, fractions

QUARTER = Fraction(1, 4)


def kind_name(constraint: Constraint) -> str:
    """Which of the three items of Theorem 1.8 speaks of a constraint."""
    if isinstance(constraint, Knapsack):
        return "knapsack"
    if isinstance(constraint, Matching):
        return "matching"
    return "matroid"


def printed_constant(constraint: Constraint, b: Fraction) -> Scalar:
    """The c that Theorem 1.8 prints for this kind of constraint."""
    if isinstance(constraint, Knapsack):
        return (1 - 2 * b) / (2 - 2 * b)
    if isinstance(constraint, Matching):
        return exp(-2 * b)
    return 1 - b


# Constraints of the three kinds, one point at a time


def scaled_points(profile: Profile) -> Universe:
    """Small constraints at points of b·P, for several b."""
    n = profile.pick(3, 4, 5)
    b_values = fractions("1/4 0 1/2 1")  # a witness at b = 1/4 says more than one at b = 0

    def cases(constraint: Constraint) -> Iterator[Instance]:
        largest_b = HALF if isinstance(constraint, Knapsack) else ONE
        return instances(constraint, 2, [b for b in b_values if b <= largest_b])

    return Universe(
        f"every {KINDS_IN_WORDS}, on 1 to {n} elements; x = b·y for every y of P in halves; "
        f"b = {comma_separated(sorted(b_values))} (knapsacks: up to 1/2)",
        constraints_up_to(n),
        cases,
    )


def scaled_points_of(kind: str) -> UniverseOf:
    """Small constraints of one kind at points of P/4, the same in every profile."""

    def universe(profile: Profile) -> Universe:
        return Universe(
            f"each {kind} on 1 to 3 elements; b = 1/4",
            [constraint for constraint in constraints_up_to(3) if kind_name(constraint) == kind],
            lambda constraint: instances(constraint, 2, [QUARTER]),
        )

    return universe


def unscaled_points(profile: Profile) -> Universe:
    """Small constraints at points of P itself."""
    n = profile.pick(2, 3, 4)
    return Universe(
        f"every {KINDS_IN_WORDS}, on 1 to {n} elements; every x of P in halves",
        constraints_up_to(n),
        lambda constraint: instances(constraint, 2, [ONE]),
    )


def maximal_unscaled_points(profile: Profile) -> Universe:
    """Small constraints at the maximal points of a grid of P."""
    n = profile.pick(3, 4, 4)
    denominator = profile.pick(2, 2, 4)
    return Universe(
        f"every {KINDS_IN_WORDS} on 1 to {n} elements; "
        f"each maximal x of P with denominator {denominator}",
        constraints_up_to(n),
        lambda constraint: maximal_points(constraint, denominator, ONE),
    )


def one_element_matroids(profile: Profile) -> Universe:
    """A single element that is a loop, and one that is not."""
    return Universe(
        "the matroids on one element; b = 1/2",
        matroids_on(1, loops=True),
        lambda matroid: instances(matroid, 1, [HALF]),
    )


# Any down-closed family


@dataclass(frozen=True)
class AnyFamily:
    """A down-closed family on n elements."""

    n: int
    family: Sets


def families(profile: Profile) -> Universe:
    """Small down-closed families, whether or not one of the paper's schemes draws them."""
    most = profile.pick(3, 4, 5)
    return Universe(
        f"all down-closed families on 1 to {most} elements, up to isomorphism",
        [AnyFamily(n, family) for n in range(1, most + 1) for family in nonisomorphic_families(n)],
    )


@dataclass(frozen=True)
class FamilyPoints(AtManyPoints):
    """A down-closed family at every point x of a grid of the cube, with one b."""

    family: Sets
    x: tuple[Rationals, ...]
    b: Fraction


def family_points(profile: Profile) -> Universe:
    """Each of `families` on a grid of x and b."""

    def on_the_grid(case: AnyFamily) -> Iterator[FamilyPoints]:
        for b in fractions("1/2 1/4 3/4 0 1"):
            yield FamilyPoints(case.family, scaled(cube(case.n, 4), 4), b)

    return split(families(profile), on_the_grid, "; x and b in quarters")
