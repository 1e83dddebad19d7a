"""Relaxations that are not down-closed. Definition 1.1 allows them."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import product

from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.universes.grids import fractions


@dataclass(frozen=True)
class HullRelaxation:
    """A relaxation of "at most one element": the hull of 0, the unit vectors and `tip`."""

    tip: tuple[Fraction, ...]

    def least_b(self, x: Sequence[Fraction]) -> Fraction:
        """The least b with x in b·P: take as much of the tip as fits, if that helps."""
        most = min(p / t for p, t in zip(x, self.tip, strict=True))
        return sum(x, Fraction()) - most * max(Fraction(), sum(self.tip, Fraction()) - 1)


def hull_relaxations(profile: Profile) -> Universe:
    """The smallest such polytopes."""
    return Universe(
        "P is the hull of 0, the unit vectors and a tip in 1/3, 2/3, on 2 or 3 elements; x is "
        "the tip",
        [HullRelaxation(tip) for n in (2, 3) for tip in product(fractions("1/3 2/3"), repeat=n)],
    )
