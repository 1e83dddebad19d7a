"""Constraints with a distribution of values for each element."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import product
from typing import TypeAlias

from ocrs import Constraint, pricing_plan, prophet_plan
from ocrs.applications.pricing import PricingPlan
from ocrs.applications.prophet import ProphetPlan
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.universes.constraints import (
    KINDS_IN_WORDS,
    PAIRS_IN_WORDS,
    constraints_on,
    intersections_on,
)
from proofs_checks.universes.grids import fractions

Values: TypeAlias = Mapping[Fraction, Fraction]


def values(atoms: str, chances: str) -> Values:
    """A distribution, from two texts such as "0 2" and "1/2 1/2"."""
    return dict(zip(fractions(atoms), fractions(chances), strict=True))


GRID = (
    values("2 3 10", "3/5 3/10 1/10"),  # its revenue curve needs ironing
    values("0 2", "1/2 1/2"),
    values("0 20", "19/20 1/20"),
    values("2", "1"),
    values("1 3", "1/4 3/4"),
    values("0", "1"),
)


def format_distributions(laws: Iterable[Values]) -> str:
    """Distributions as the description of a universe names them."""
    return ", ".join("(" + ", ".join(f"{v}: {p}" for v, p in Z.items()) + ")" for Z in laws)


@dataclass(frozen=True, eq=False)
class Auction:
    """One instance of the prophet's problem, or the seller's."""

    constraint: Constraint
    values: Sequence[Values]
    objective: str = field(default="revenue", repr=False)

    @cached_property
    def prophet(self) -> ProphetPlan:
        """The library's thresholds."""
        return prophet_plan(self.constraint, self.values)

    @cached_property
    def pricing(self) -> PricingPlan:
        """The library's prices."""
        return pricing_plan(self.constraint, self.values, self.objective)


def auctions(about: str, constraints: Iterable[Constraint], widths: Sequence[int]) -> Universe:
    """On n elements, every choice from the first `widths[n - 1]` distributions of the grid."""

    def cases(constraint: Constraint) -> Iterator[Auction]:
        n = len(constraint.elements)
        return (Auction(constraint, choice) for choice in product(GRID[: widths[n - 1]], repeat=n))

    counts = ", ".join(f"the first {k} on {n}" for n, k in enumerate(widths, 1))
    return Universe(
        f"{about}; every choice of distributions (value: probability) from "
        f"{format_distributions(GRID[: max(widths)])}, "
        f"taking {counts} elements",
        [constraint for constraint in constraints if len(constraint.elements) <= len(widths)],
        cases,
    )


def _singles(widths: Sequence[int]) -> Universe:
    every = (c for n in range(1, len(widths) + 1) for c in constraints_on(n))
    return auctions(f"every {KINDS_IN_WORDS}", every, widths)


def single_auctions(profile: Profile) -> Universe:
    """One constraint."""
    return _singles(profile.pick((6, 4), (6, 6, 5, 2), (6, 6, 6, 4)))


def few_auctions(profile: Profile) -> Universe:
    """Fewer, for checks that walk through every outcome."""
    return _singles(profile.pick((6, 3), (6, 6, 2), (6, 6, 5)))


def mixed_auctions(profile: Profile) -> Universe:
    """Two constraints."""
    every = *intersections_on(2), *intersections_on(3)
    return auctions(
        f"of the {KINDS_IN_WORDS}, {PAIRS_IN_WORDS}",
        every,
        profile.pick((2, 2), (4, 4, 2), (6, 6, 4)),
    )


def single_values(profile: Profile) -> Universe:
    """One distribution, with the probability of being served."""
    steps = profile.pick(4, 6, 12)
    splits = [s for s in product(range(steps + 1), repeat=4) if sum(s) == steps]
    laws = [
        {Fraction(v): Fraction(k, steps) for v, k in zip((0, 1, 2, 5), split, strict=True) if k}
        for split in splits
    ]
    return Universe(
        f"every distribution on 0, 1, 2, 5 in multiples of 1/{steps}; p in multiples of 1/8",
        [Fraction(k, 8) for k in range(9)],
        lambda p: (ServedValue(Z, p) for Z in sorted(laws, key=len)),
    )


@dataclass(frozen=True)
class ServedValue:
    """A value Z, and the probability p of serving its element."""

    Z: Values
    p: Fraction
