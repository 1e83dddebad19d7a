"""The universes of Theorem 2.9 and Proposition 2.8, with the quantities that their proofs name."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any, NamedTuple, cast

from ocrs import Knapsack
from ocrs.analysis.best import subfamilies
from ocrs.analysis.selectability import selectability_of
from ocrs.exact.numbers import HALF, ONE, ZERO, Scalar
from ocrs.exact.subsets import Mask, RandomSet, Sets, bit, mask, members
from ocrs.schemes.game import Law
from ocrs.schemes.knapsack import KnapsackScheme, big_load
from proofs_checks.definitions.printed_laws import big_and_small_families
from proofs_checks.evidence.rationals import Rationals
from proofs_checks.evidence.universe import Profile, Universe, joined
from proofs_checks.universes.constraints import knapsacks_on
from proofs_checks.universes.grids import AtManyPoints, grid, instances, scaled
from proofs_checks.universes.parameters import comma_separated, fractions
from proofs_checks.universes.rare_element import QUARTER, RARE, boulder_and_grains, boulders
from proofs_checks.universes.run_points import run_points

EIGHTHS = [Fraction(k, 8) for k in range(9)]


# Theorem 2.9


@lru_cache(maxsize=256)
def _fits_when(knapsack: Knapsack, items: Mask, room: Fraction) -> list[bool]:
    """For each active set: whether its part among `items` has size at most `room`."""
    totals = [ZERO]
    for e, size in knapsack.sizes.items():
        totals_with_e = [total + size for total in totals] if items & bit(e) else totals
        totals = totals + totals_with_e  # in the order of the masks
    return [total <= room for total in totals]


@dataclass(frozen=True)
class KnapsackPoints(AtManyPoints):
    """One knapsack of capacity 1 at all its points x = b·y."""

    knapsack: Knapsack
    x: tuple[Rationals, ...]
    b: Fraction

    @cached_property
    def scheme(self) -> KnapsackScheme:
        """The library's scheme, whose formulas take arrays as they take numbers."""
        return KnapsackScheme(self.knapsack, cast(Any, dict(enumerate(self.x))), self.b)

    @cached_property
    def law(self) -> Law:
        """The law of F_x: first the family of big items, then that of small ones."""
        # A run tosses its coin at a single point, so `draw` cannot take these arrays.
        big_family, small_family = big_and_small_families(self.knapsack)
        return [(self.scheme.p_big, big_family), (1 - self.scheme.p_big, small_family)]

    @cached_property
    def selectability(self) -> list[Scalar]:
        """Each item's selectability, by Definition 1.5."""
        return selectability_of(self.law, self.R, len(self.x))

    @cached_property
    def big(self) -> Mask:
        """N_big: the items of size above 1/2."""
        return mask(e for e, size in self.knapsack.sizes.items() if size > HALF)

    @cached_property
    def small(self) -> Mask:
        """The items of size at most 1/2."""
        return mask(e for e, size in self.knapsack.sizes.items() if size <= HALF)

    @cached_property
    def big_mass(self) -> Scalar:
        """x(N_big)."""
        return sum(self.x[e] for e in members(self.big))

    @cached_property
    def b_big(self) -> Scalar:
        """The share of the knapsack that x fills with big items."""
        return big_load(self.knapsack, dict(enumerate(self.x)))

    @cached_property
    def p_big(self) -> Scalar:
        """The probability of serving big items, as printed and not by the library's function."""
        return (1 - 2 * self.b + 2 * self.b_big) / (2 - 2 * self.b)

    def served_with_room(self, e: int, rivals: Mask) -> Scalar:
        """Pr[{e} ∈ F_x, and the active ones of `rivals` leave room for e]."""
        served = sum(p for p, family in self.law if bit(e) in family)
        leave_room = _fits_when(self.knapsack, rivals, 1 - self.knapsack.sizes[e])
        return served * self.R.average(leave_room)

    def served_with_no_other_big(self, e: int) -> Scalar:
        """p_big·Pr[no big item but e is active]."""
        others = self.big & ~bit(e)
        none_active = [not A & others for A in range(bit(len(self.x)))]
        return self.scheme.p_big * self.R.average(none_active)

    def served_with_half_empty(self, e: int) -> Scalar:
        """(1 − p_big)·Pr[the active small items but e fill at most half]."""
        half_empty = _fits_when(self.knapsack, self.small & ~bit(e), HALF)
        return (1 - self.scheme.p_big) * self.R.average(half_empty)


def _knapsacks_up_to(most: int) -> list[Knapsack]:
    """The knapsacks of 1 to this many items, with sizes in eighths."""
    return [knapsack for n in range(1, most + 1) for knapsack in knapsacks_on(n, EIGHTHS)]


def knapsack_grids(profile: Profile) -> Universe:
    """Knapsacks, each at all points of a grid of b·P at once."""
    most = profile.pick(3, 5, 6)
    b_values = fractions("1/8 1/4 3/8 1/2")

    def cases(knapsack: Knapsack) -> Iterator[KnapsackPoints]:
        y = grid(knapsack, 4)
        for b in b_values:
            yield KnapsackPoints(knapsack, scaled(y, 4, b), b)

    return Universe(
        f"all knapsacks of 1 to {most} items with sizes in eighths; "
        f"x = b·y for every y of P in quarters; b = {comma_separated(b_values)}",
        _knapsacks_up_to(most),
        cases,
    )


def small_instances(profile: Profile) -> Universe:
    """Smaller knapsacks, one point at a time, as a user hands them to the library."""
    most = profile.pick(2, 3, 4)
    return Universe(
        f"all knapsacks of 1 to {most} items with sizes in eighths; "
        "x = b·y for every y of P in halves; b = 1/4",
        _knapsacks_up_to(most),
        lambda knapsack: instances(knapsack, 2, [Fraction(1, 4)]),
    )


def boulders_and_grids(profile: Profile) -> Universe:
    """The theorem's own universe, with the instances that need the coin first."""
    return joined(boulders(profile), knapsack_grids(profile))


def runs(profile: Profile) -> Universe:
    """Knapsacks on which a real run is followed."""
    tiny = [knapsack for n in (1, 2, 3) for knapsack in knapsacks_on(n, fractions("1/3 1/2 2/3 1"))]
    name = "all knapsacks of 1 to 3 items with sizes 1/3, 1/2, 2/3 or 1"
    return joined(
        run_points(name, tiny, QUARTER, grid_up_to=profile.pick(2, 3, 3)),
        Universe("a boulder against 3 grains", [boulder_and_grains(3, QUARTER, RARE)]),
    )


# Proposition 2.8


class EqualItems(NamedTuple):
    """Some items that are all alike."""

    number: Scalar
    size: Scalar
    x: Scalar


def hard_items(n: Scalar, b: Scalar) -> list[EqualItems]:
    """n − 1 small items, and then one large item that fills the knapsack. n may be a symbol."""
    return [EqualItems(n - 1, size=ONE / n, x=b), EqualItems(1, size=ONE, x=b / n)]


def hard_knapsack(n: int) -> Knapsack:
    """The sizes of the `hard_items`."""
    return Knapsack([items.size for items in hard_items(n, ONE) for _ in range(items.number)])


def hard_point(n: int, b: Scalar) -> list[Scalar]:
    """The x of the `hard_items`."""
    return [items.x for items in hard_items(n, b) for _ in range(items.number)]


@dataclass(frozen=True)
class DeterministicScheme:
    """One choice of F_x for the hard knapsack of n items, at the hard point."""

    n: int
    b: Fraction
    family: Sets

    @cached_property
    def R(self) -> RandomSet:
        """R(x)."""
        return RandomSet(hard_point(self.n, self.b))

    @cached_property
    def selectability(self) -> list[Fraction]:
        """Each item's selectability, by Definition 1.5."""
        return selectability_of([(1, self.family)], self.R, self.n)

    @property
    def large_item(self) -> int:
        """The item of size 1."""
        return self.n - 1

    @property
    def has_every_singleton(self) -> bool:
        """Whether F_x allows each item on its own."""
        return all(bit(e) in self.family for e in range(self.n))

    @property
    def no_small_item_active(self) -> Scalar:
        """Pr[no small item is active]."""
        small_items = ~bit(self.large_item)
        return self.R.pr(lambda A: not A & small_items)


def _deterministic_schemes(profile: Profile, allow_empty_family: bool) -> Universe:
    """Every choice of F_x for the small hard knapsacks."""
    most = profile.pick(4, 5, 6)
    b_values = [HALF, *(b for b in EIGHTHS if b != HALF)]  # b = 1/2 gives the simplest witnesses

    def cases(n: int) -> Iterator[DeterministicScheme]:
        for family in subfamilies(hard_knapsack(n).sets(range(n))):
            if 0 in family or allow_empty_family:
                for b in b_values:
                    yield DeterministicScheme(n, b, family)

    families = "every down-closed family of feasible sets"
    if not allow_empty_family:
        families += " that holds ∅"
    return Universe(f"n = 1 to {most}; {families}; b in eighths", range(1, most + 1), cases)


def deterministic_schemes(profile: Profile) -> Universe:
    """The choices of F_x that hold ∅."""
    return _deterministic_schemes(profile, allow_empty_family=False)


def deterministic_schemes_and_the_empty_family(profile: Profile) -> Universe:
    """The same, and the family that holds no set at all."""
    return _deterministic_schemes(profile, allow_empty_family=True)
