"""Relaxations that are not down-closed. Definition 1.1 allows them."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import product

from ocrs.exact.numbers import ZERO
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.universes.parameters import fractions


@dataclass(frozen=True)
class HullRelaxation:
    """A relaxation of "at most one element": the hull of 0, the unit vectors and `tip`."""

    tip: tuple[Fraction, ...]

    def least_b(self, x: Sequence[Fraction]) -> Fraction:
        """The least b with x in b·P.

        Made of unit vectors alone, x takes b = Σ x_e. If the tip's coordinates add up to more
        than 1, each copy of the tip that fits under x saves that excess.
        """
        copies_of_tip = min(x_e / tip_e for x_e, tip_e in zip(x, self.tip, strict=True))
        excess = max(ZERO, sum(self.tip, ZERO) - 1)
        return sum(x, ZERO) - copies_of_tip * excess


def hull_relaxations(profile: Profile) -> Universe:
    """The smallest such polytopes. They are the same in every profile."""
    coordinates = fractions("1/3 2/3")
    return Universe(
        "P is the hull of 0, the unit vectors and a tip in 1/3, 2/3, on 2 or 3 elements; "
        "x is the tip",
        [HullRelaxation(tip) for n in (2, 3) for tip in product(coordinates, repeat=n)],
    )
