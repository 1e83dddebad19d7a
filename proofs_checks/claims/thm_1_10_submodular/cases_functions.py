"""The universes of submodular functions with no scheme, for the lemmas about all of them."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import product

from ocrs.objectives.tables import Table
from proofs_checks.claims.thm_1_10_submodular.selections import element_count
from proofs_checks.definitions.pruning import Demand
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.universes.cones import Ray, ray_table, rays
from proofs_checks.universes.parameters import comma_separated, fractions


@dataclass(frozen=True)
class Functions:
    """Many functions f on n elements, as one table of arrays."""

    f: Table
    n: int = field(repr=False)

    @property
    def count(self) -> int:
        """The number of functions."""
        return len(self.f[0].numerators)


def rays_and_sums(profile: Profile) -> Universe:
    """Objectives, with no scheme and no point."""
    most = profile.pick(3, 4, 4)
    return Universe(
        f"each extreme ray f on 1 to {most} elements, and on up to 3 each sum of two",
        [Functions(ray_table(n, sums=n <= 3), n) for n in range(1, most + 1)],
    )


def demands(profile: Profile) -> Universe:
    """An objective, a point and a balance, for Lemma 3.5."""
    most = profile.pick(2, 3, 3)
    coordinates = fractions(profile.pick("1/2 1", "1/2 1", "1/4 1/2 3/4 1"))
    balances = fractions("1/4 3/4 1")
    objectives: list[Ray] = []
    for n in range(1, most + 1):
        objectives += dict.fromkeys(rays(n) + rays(n, True))  # some rays belong to both cones

    def cases(f: Ray) -> Iterator[Demand]:
        points = product(coordinates, repeat=element_count(f))
        return (Demand(f, x, c) for x, c in product(points, balances))

    return Universe(
        "every monotone balanced CRS, by linear programming, "
        f"for each extreme ray f of either cone on 1 to {most} elements, "
        f"x in {comma_separated(coordinates)} and c in {comma_separated(balances)}",
        objectives,
        cases,
    )


@dataclass(frozen=True)
class Marginals:
    """A function g, and the probability p with which a random set holds each element."""

    g: Ray
    p: Fraction


def marginals(profile: Profile) -> Universe:
    """A function and a probability, for Lemmas 3.6 and 3.7."""
    most = profile.pick(3, 4, 4)
    steps = profile.pick(4, 4, 24)

    def cases(p: Fraction) -> Iterator[Marginals]:
        return (Marginals(g, p) for n in range(1, most + 1) for g in rays(n))

    return Universe(
        f"all joint distributions, by linear programming; each extreme ray g on 1 to {most} "
        f"elements, which settles every g; p in multiples of 1/{steps}",
        [Fraction(k, steps) for k in range(steps + 1)],
        cases,
    )
