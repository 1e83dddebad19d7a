"""Points at which a CRS is to be balanced, for Lemma 4.9."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import product

from ocrs.exact.numbers import HALF
from ocrs.exact.subsets import Sets
from proofs_checks.definitions.pruning import Demand
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.universes.cones import Ray, rays
from proofs_checks.universes.families import nonisomorphic_families
from proofs_checks.universes.parameters import comma_separated, fractions

COORDINATES = fractions("0 1/3 2/3")


def balance_demands(profile: Profile) -> Universe:
    """A function f and a point x, at which a CRS must be 1/2-balanced."""
    most = profile.pick(2, 3, 4)

    def cases(chunk: tuple[int, Ray]) -> Iterator[Demand]:
        n, f = chunk
        for x in product(COORDINATES, repeat=n):
            yield Demand(f, x, HALF)

    chunks = []
    for n in range(1, most + 1):
        of_either_cone = dict.fromkeys(rays(n) + rays(n, monotone=True))
        chunks += [(n, f) for f in of_either_cone]
    return Universe(
        "every monotone (x, 1/2)-balanced CRS, by linear programming, for each extreme ray f of "
        f"either cone on 1 to {most} elements; x in 0, 1/3, 2/3",
        chunks,
        cases,
    )


@dataclass(frozen=True)
class CrsAtPoint:
    """The characteristic CRS of a family, which then keeps each element with probability `keep`."""

    family: Sets
    keep: Fraction
    x: tuple[Fraction, ...]


def crss_at_points(profile: Profile) -> Universe:
    """Monotone CRSs, each at the points of a grid."""
    most = profile.pick(2, 3, 4)
    chances = fractions("0 1/4 1/2 1")

    def cases(chunk: tuple[int, Sets]) -> Iterator[CrsAtPoint]:
        n, family = chunk
        for keep, x in product(chances, product(COORDINATES, repeat=n)):
            yield CrsAtPoint(family, keep, x)

    return Universe(
        f"the characteristic CRS of each down-closed family on 1 to {most} elements, thinned by a "
        f"coin with a probability in {comma_separated(chances)}; x in "
        f"{comma_separated(COORDINATES)}; c = 1/2",
        [(n, family) for n in range(1, most + 1) for family in nonisomorphic_families(n)],
        cases,
    )
