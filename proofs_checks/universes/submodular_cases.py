"""Schemes to round with: random families, each at many points x and with many objectives f."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache, cached_property
from itertools import combinations, permutations, product
from math import ceil, floor
from typing import Any, TypeAlias

import numpy as np

from ocrs.analysis.best import subfamilies
from ocrs.analysis.games import least
from ocrs.analysis.selectability import selectability_of, selectable_when
from ocrs.exact.exponentials import ExpSum
from ocrs.exact.numbers import HALF, Scalar
from ocrs.exact.subsets import Sets, bit, subsets
from ocrs.objectives.tables import Table
from ocrs.schemes.element_monotone import admitted
from ocrs.schemes.game import Law, MonotoneLaw
from proofs_checks.evidence.rationals import RandomSets, Rationals
from proofs_checks.evidence.universe import Profile, Universe, joined, split
from proofs_checks.universes.cones import ray_table
from proofs_checks.universes.constraints import (
    KINDS_IN_WORDS,
    PAIRS_IN_WORDS,
    constraints_up_to,
    intersections_on,
)
from proofs_checks.universes.families import down_closed, nonisomorphic_families, relabelled
from proofs_checks.universes.grids import Instance, cube, maximal_points, scaled

Points: TypeAlias = tuple[Rationals, ...]
UNIT = 2**24
ROUNDED = (
    "Where probabilities are irrational they are rounded down, and c is the scheme's guarantee "
    "rounded up, which makes the check harder"
)


@dataclass(frozen=True, eq=False)
class SubmodularCase:
    """Points x run down the rows of each array, and functions f across its columns.

    `law` is greedy, or element-monotone. `promised` stands in for the least selectability.
    """

    law: Any
    x: Points
    f: Table
    promised: Scalar = field(default=None, repr=False)

    @property
    def n(self) -> int:
        """The number of elements."""
        return len(self.x)

    @property
    def count(self) -> int:
        """The number of pairs of a point and a function."""
        return len(self.x[0].numerators) * len(self.f[0].numerators)

    @property
    def R(self) -> RandomSets:
        """R(x)."""
        return _random_sets(self.x)

    @cached_property
    def F(self) -> Scalar:
        """F(x)."""
        return self.R.average(self.f)

    @cached_property
    def selectabilities(self) -> list[Scalar]:
        """By Definition 1.5 or 3.9."""
        if isinstance(self.law[0][1], tuple):
            return [admitted(self.law, self.R, e) for e in range(self.n)]
        return selectability_of(self.law, self.R, self.n)

    @cached_property
    def c(self) -> Scalar:
        """The c of the theorems."""
        return least(self.selectabilities) if self.promised is None else self.promised


def _random_sets(x: Points) -> RandomSets:
    return _grid_sets(x) if len(x[0].numerators) > 1 else RandomSets(x)


_grid_sets = cache(RandomSets)


@cache
def cube_points(n: int, denominator: int = 4) -> Points:
    """The cube's grid, as columns."""
    return tuple(column[:, None] for column in scaled(cube(n, denominator), denominator))


def one_point(x: Iterable[Fraction]) -> Points:
    """A single point, in the same shape."""
    return tuple(Rationals(np.array([[p.numerator]]), p.denominator) for p in x)


def at_every_point(law: Any, n: int) -> list[SubmodularCase]:
    """A law with x in quarters, and all extreme rays."""
    return [SubmodularCase(law, cube_points(n), ray_table(n))]


def fixed_families(profile: Profile) -> Universe:
    """One family, with no coin."""
    most = profile.pick(3, 4, 4)
    listed = down_closed if profile is Profile.DEEP else nonisomorphic_families
    return Universe(
        f"all down-closed families on 1 to {most} elements"
        f"{', those on 4 up to isomorphism' * (profile is Profile.STANDARD)}; x in quarters",
        [([(1, F)], n) for n in range(1, most + 1) for F in (down_closed if n < 4 else listed)(n)],
        lambda at: at_every_point(*at),
    )


@cache
def fair_coin_laws(n: int) -> tuple[Law, ...]:
    """The fair coins between two down-closed families, up to isomorphism."""
    seen, laws = set[frozenset[Sets]](), list[Law]()
    for pair in combinations(down_closed(n), 2):
        if frozenset(pair) not in seen:
            laws.append([(HALF, F) for F in pair])
            seen.update(frozenset(relabelled(F, s) for F in pair) for s in permutations(range(n)))
    return tuple(laws)


def tossed_families(profile: Profile) -> Universe:
    """Two families and a coin."""
    most = profile.pick(2, 3, 3)
    return Universe(
        f"a fair coin between any two of them on 1 to {most} elements, up to isomorphism",
        [(law, n) for n in range(1, most + 1) for law in fair_coin_laws(n)],
        lambda at: at_every_point(*at),
    )


def paper_instances(singles: int, mixed: bool) -> Universe:
    """The paper's three schemes on up to `singles` elements, and their combinations."""
    return Universe(
        f"the paper's scheme for every {KINDS_IN_WORDS} on 1 to {singles} elements, and for "
        f"{PAIRS_IN_WORDS if mixed else 'each pair of them on 2 elements'}; b = 1/3, and x = b·y for each "
        "maximal y of the polytope in halves",
        [*constraints_up_to(singles), *intersections_on(2), *intersections_on(3) * mixed],
        lambda constraint: maximal_points(constraint, 2, Fraction(1, 3)),
    )


def rational_bound(value: Scalar, up: bool = False) -> Fraction:
    """The value itself if it is rational. Otherwise a close rational, below it unless `up`."""
    if not isinstance(value, ExpSum):
        return Fraction(value)
    bound = Fraction((ceil if up else floor)(float(value) * UNIT), UNIT)
    while (bound < value) == up:  # the float only proposed it
        bound += Fraction(1 if up else -1, UNIT)
    return bound


def of_instance(case: Instance, law: Any = None) -> list[SubmodularCase]:
    """The paper's scheme, or another law for it, with all extreme rays."""
    law = law or case.scheme.law
    rounded = [(rational_bound(p), F) for p, F in law]
    promised = None if rounded == law else rational_bound(case.scheme.guarantee, up=True)
    return [SubmodularCase(rounded, one_point(case.x), ray_table(len(case.x)), promised)]


def families(profile: Profile) -> Universe:
    """Fixed and random families."""
    return joined(fixed_families(profile), tossed_families(profile))


def greedy_schemes(profile: Profile) -> Universe:
    """The families, and the paper's schemes."""
    paper = paper_instances(profile.pick(2, 4, 4), profile is not Profile.QUICK)
    return joined(families(profile), split(paper, of_instance, f". {ROUNDED}"))


def with_rays(universe: Universe, monotone: bool = False, sums: bool = False) -> Universe:
    """A universe of roundings, with its functions chosen and named."""
    return split(
        universe,
        lambda case: [replace(case, f=ray_table(case.n, monotone, sums and case.n < 4))],
        f". Each extreme ray f of the non-negative {'monotone ' * monotone}submodular cone"
        + ", and on up to 3 elements each sum of two" * sums,
    )


def element_monotone_law(law: Law, n: int) -> MonotoneLaw:
    """F_e = {A : e is selectable given A}, straight from the definition."""

    def F_e(e: int, F: Sets) -> Sets:
        return frozenset(A for A in subsets(bit(n) - 1 - bit(e)) if selectable_when(e, F, n)[A])

    return [(p, tuple(F_e(e, F) for e in range(n))) for p, F in law]


def monotone_laws(n: int) -> Iterator[MonotoneLaw]:
    """Every deterministic element-monotone scheme."""
    choices = (subfamilies(frozenset(subsets(bit(n) - 1 - bit(e)))) for e in range(n))
    return ([(1, choice)] for choice in product(*choices))


def monotone_schemes(profile: Profile) -> Universe:
    """All small element-monotone schemes, and the conversions of larger or random families."""
    most = profile.pick(2, 3, 3)
    every = Universe(
        f"all deterministic element-monotone schemes on 1 to {most} elements; x in quarters",
        [(law, n) for n in range(1, most + 1) for law in monotone_laws(n)],
        lambda at: at_every_point(*at),
    )
    convert = split(
        families(profile),
        lambda case: [replace(case, law=element_monotone_law(case.law, case.n))],
        ", each made element-monotone",
    )
    return joined(every, convert)
