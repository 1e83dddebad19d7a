"""The inner and outer schemes of Algorithm 1, seen as one CRS π̄ on A_in (Lemmas 4.4 and 4.6).

Throughout, x_e stands for b·x*_e, the probability that e is a candidate.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache, cached_property, partial
from itertools import combinations, product
from math import prod
from typing import TypeAlias

from ocrs.exact.numbers import HALF, ZERO, Scalar
from ocrs.exact.subsets import Mask, Sets, bit, members, subsets
from ocrs.formatting import format_set
from ocrs.objectives.tables import monotone_pairs
from ocrs.schemes.game import Law
from proofs_checks.definitions.characteristic_crs import chance_kept, characteristic
from proofs_checks.evidence.quotients import Quotient
from proofs_checks.evidence.rationals import RandomSets, Rationals, stack
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.universes.families import down_closed, nonisomorphic_families
from proofs_checks.universes.laws import fair_coin_laws
from proofs_checks.universes.parameters import fractions

GRID_IN_WORDS = "b·x*_e in 0, 1/2, 1 and p_e in 0, 1/3, 1"


def z_of(x: Scalar, p: Scalar) -> Scalar:
    """z_e: the probability that e is a candidate, given that it is not in A_in.

    At x = p = 1 the formula reads 0/0, and any value will do.
    """
    if x * p == 1:
        return ZERO
    return x * (1 - p) / (1 - x * p)


@dataclass(frozen=True, eq=False)
class ElementChances:
    """x_e, p_e and z_e for each element e. Each is an array, with an entry for each grid point."""

    x: list[Rationals]
    p: list[Rationals]
    z: list[Rationals] = field(repr=False)

    @property
    def count(self) -> int:
        """The number of grid points."""
        return len(self.x[0].numerators)

    @property
    def all_sets(self) -> range:
        """Every set of elements."""
        return range(bit(len(self.x)))

    @cached_property
    def joint_law(self) -> dict[tuple[Mask, Mask], Scalar]:
        """The probability of each pair `(A_in, A_out)`, as Algorithm 1 draws them."""

        def chance_for(e: int, A_in: Mask, A_out: Mask) -> Scalar:
            if A_in & bit(e):
                return self.x[e] * self.p[e]
            if A_out & bit(e):
                return self.x[e] * (1 - self.p[e])
            return 1 - self.x[e]

        return {
            (A_in, A_out): prod(chance_for(e, A_in, A_out) for e in range(len(self.x)))
            for A_out in self.all_sets
            for A_in in subsets(A_out)
        }

    @cached_property
    def R_in(self) -> RandomSets:
        """R(p∘x), which is distributed like A_in."""
        return RandomSets([x_e * p_e for x_e, p_e in zip(self.x, self.p, strict=True)])

    @cached_property
    def R_out(self) -> RandomSets:
        """R(x), which is distributed like A_out."""
        return RandomSets(self.x)

    @cached_property
    def R_z(self) -> RandomSets:
        """R(z), which fills A_in up to A_out."""
        return RandomSets(self.z)


@cache
def _grid_on(n: int) -> ElementChances:
    """Every choice of `GRID_IN_WORDS` for n elements."""
    pairs = list(product(fractions("0 1/2 1"), fractions("0 1/3 1")))
    points = list(product(pairs, repeat=n))
    x, p, z = [], [], []
    for e in range(n):
        at_e = [point[e] for point in points]
        x.append(stack(x_e for x_e, _ in at_e))
        p.append(stack(p_e for _, p_e in at_e))
        z.append(stack(z_of(x_e, p_e) for x_e, p_e in at_e))
    return ElementChances(x, p, z)


def element_chances(profile: Profile) -> Universe:
    """The grid of probabilities alone, without any family."""
    return Universe(f"1 to 3 elements; {GRID_IN_WORDS}", [1, 2, 3], lambda n: [_grid_on(n)])


@dataclass(frozen=True, eq=False)
class TwoSchemes:
    """An inner and an outer random family, at every point of a grid.

    They are drawn independently. With `shared_coin`, the k-th family of one goes with the k-th of
    the other.
    """

    chances: ElementChances
    inner: Law
    outer: Law
    shared_coin: bool = field(default=False, repr=False)

    @property
    def count(self) -> int:
        """The number of grid points."""
        return self.chances.count

    @property
    def n(self) -> int:
        """The number of elements."""
        return len(self.chances.x)

    @cached_property
    def family_pairs(self) -> list[tuple[Scalar, Sets, Sets]]:
        """Triples `(probability, inner family, outer family)`."""
        if self.shared_coin:
            return [(p, F, G) for (p, F), (_, G) in zip(self.inner, self.outer, strict=True)]
        return [(p * q, F, G) for p, F in self.inner for q, G in self.outer]

    def both_keep(self, e: int, A_in: Mask, A_out: Mask) -> Scalar:
        """Pr[e ∈ π̄_in(A_in) ∩ π̄_out(A_out)], for two fixed sets."""
        return sum(
            chance
            for chance, F_in, F_out in self.family_pairs
            if characteristic(F_in, A_in) & characteristic(F_out, A_out) & bit(e)
        )

    def kept_given(self, e: int, event: Callable[[Mask], object]) -> Quotient:
        """Pr[e ∈ π̄(A_in) | event(A_in)], as Algorithm 1 draws the two sets."""
        event_and_kept: Scalar = 0
        chance_of_event: Scalar = 0
        for (A_in, A_out), chance in self.chances.joint_law.items():
            if event(A_in):
                chance_of_event = chance_of_event + chance
                kept = self.both_keep(e, A_in, A_out)
                if kept:  # adding an array of zeros takes time
                    event_and_kept = event_and_kept + chance * kept
        return Quotient(event_and_kept, chance_of_event)


def kept_by_both(case: TwoSchemes, e: int, T: Mask) -> Scalar:
    """Pr[e ∈ π̄_in(T) ∩ π̄_out(T ∪ R(z))]."""
    return case.chances.R_z.average([case.both_keep(e, T, T | Z) for Z in case.chances.all_sets])


def kept_by_outer(case: TwoSchemes, e: int, T: Mask) -> Scalar:
    """Pr[e ∈ π̄_out(T ∪ R(z))]."""
    return case.chances.R_z.average(
        [chance_kept(case.outer, e, T | Z) for Z in case.chances.all_sets]
    )


ChanceAtSet: TypeAlias = Callable[[TwoSchemes, int, Mask], Scalar]
"""A probability that depends on an element e and on a set T that holds it."""


def _over_nested_sets(chance: ChanceAtSet, case: TwoSchemes, larger: bool) -> dict[str, Scalar]:
    """For each e ∈ T_1 ⊂ T_2, where T_2 has one element more: the chance at one of the two."""
    chance_at = cache(partial(chance, case))
    values = {}
    for T_1, T_2 in monotone_pairs(case.n):
        first, second = format_set(members(T_1)), format_set(members(T_2))
        for e in members(T_1):
            place = f"element {e}, with T_1 = {first} and T_2 = {second}"
            values[place] = chance_at(e, T_2 if larger else T_1)
    return values


def at_T_1(chance: ChanceAtSet) -> Callable[[TwoSchemes], dict[str, Scalar]]:
    """A term's values: the chance at the smaller set, for each e ∈ T_1 ⊂ T_2."""
    return partial(_over_nested_sets, chance, larger=False)


def at_T_2(chance: ChanceAtSet) -> Callable[[TwoSchemes], dict[str, Scalar]]:
    """A term's values: the chance at the larger set, for each e ∈ T_1 ⊂ T_2."""
    return partial(_over_nested_sets, chance, larger=True)


@dataclass(frozen=True)
class _Chunk:
    """One inner scheme on n elements, with the outer schemes to pair it with."""

    n: int
    inner: Law
    outers: list[Law]


def _scheme_pairs(profile: Profile, shared_coin: bool) -> Universe:
    """Pairs of fixed families, and then pairs of fair coins between two families."""
    most_fixed = profile.pick(2, 3, 3)
    most_with_coins = profile.pick(2, 2, 3)
    chunks = []
    for n in range(1, most_fixed + 1):
        fixed: list[Law] = [[(1, F)] for F in down_closed(n)]
        chunks += [_Chunk(n, [(1, F)], fixed) for F in nonisomorphic_families(n)]
    for n in range(1, most_with_coins + 1):
        coins: list[Law] = [[(HALF, F), (HALF, G)] for F, G in combinations(down_closed(n), 2)]
        chunks += [_Chunk(n, inner, coins) for inner in fair_coin_laws(n)]

    def cases(chunk: _Chunk) -> Iterator[TwoSchemes]:
        for outer in chunk.outers:
            yield TwoSchemes(_grid_on(chunk.n), chunk.inner, outer, shared_coin)

    return Universe(
        f"all pairs of down-closed families on 1 to {most_fixed} elements, and of fair coins "
        f"between two on 1 to {most_with_coins}; {GRID_IN_WORDS}",
        chunks,
        cases,
    )


def independent_schemes(profile: Profile) -> Universe:
    """Pairs of small schemes that toss their own coins, as in Algorithm 1."""
    return _scheme_pairs(profile, shared_coin=False)


def schemes_with_a_shared_coin(profile: Profile) -> Universe:
    """The same pairs, with one coin that decides both families."""
    return _scheme_pairs(profile, shared_coin=True)
