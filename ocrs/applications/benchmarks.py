"""Exact expectations over all values: the best feasible set, and the worst that greed can end
in."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from functools import cache, lru_cache
from itertools import product
from math import lcm, prod
from typing import TypeAlias

from ocrs.errors import require_size
from ocrs.exact.numbers import ZERO, Scalar
from ocrs.exact.subsets import Mask, Sets, bit, members, subsets
from ocrs.schemes.game import Law

Atoms: TypeAlias = Sequence[tuple[Fraction, Fraction]]
"""Values, each before its probability."""

STEP_LIMIT = 20_000_000


@lru_cache(maxsize=2**16)
def maximal(family: Sets, within: Mask) -> tuple[Mask, ...]:
    """The maximal sets of the family inside a set: all that the greedy rule can end in."""
    singles = [bit(e) for e in members(within)]
    inside = (I for I in sorted(family) if not I & ~within)
    return tuple(I for I in inside if all(I & e or I | e not in family for e in singles))


def _extreme(atoms: Sequence[Atoms], elements: Mask, sets: Sequence[Mask], best: bool) -> Fraction:
    """Σ over the elements' values of probability × the best, or worst, total of one of `sets`."""
    chosen = [atoms[e] for e in members(elements)]
    unit = lcm(*(v.denominator for own in chosen for v, _ in own))
    scales = [lcm(*(p.denominator for _, p in own)) for own in chosen]
    whole = [
        [(int(v * unit), int(p * scale)) for v, p in own]
        for own, scale in zip(chosen, scales, strict=True)
    ]
    places = [[i for i, e in enumerate(members(elements)) if I & bit(e)] for I in sets]
    pick, found = max if best else min, 0
    for profile in product(*whole):
        totals = (sum(profile[i][0] for i in I) for I in places)
        found += prod(p for _, p in profile) * pick(totals, default=0)
    return Fraction(found, unit * prod(scales))


def expected_best(feasible: Sets, atoms: Sequence[Atoms]) -> Fraction:
    """E max_S Σ_{e ∈ S} Z_e, for values that are not negative."""
    everything = bit(len(atoms)) - 1
    tops = maximal(feasible, everything)
    require_size(
        prod(map(len, atoms)) * (len(tops) + 4), STEP_LIMIT // 4, "the exact optimum", "steps"
    )
    return _extreme(atoms, everything, tops, best=True)


def expected_worst(law: Law, gains: Sequence[Atoms]) -> Scalar:
    """A greedy scheme's gain if the order is chosen after seeing every coin and value.

    `gains[e]` lists the outcomes in which e is active. With the remaining chance it is not.
    """
    idle = [1 - sum((p for _, p in own), ZERO) for own in gains]
    support = sum(bit(e) for e, own in enumerate(gains) if own)
    steps = 2 ** support.bit_count() * sum(len(F) for _, F in law)
    require_size(steps, STEP_LIMIT, "the exact worst case", "steps")
    spent = 0

    @cache
    def worst(A: Mask, options: tuple[Mask, ...]) -> Fraction:
        nonlocal spent
        spent += prod(len(gains[e]) for e in members(A)) * (len(options) + 4)
        require_size(spent, STEP_LIMIT // 4, "the exact worst case", "steps")
        others = prod(idle[e] for e in members(support & ~A))
        return others * _extreme(gains, A, options, best=False) if others else ZERO

    by_family: dict[Sets, Scalar] = defaultdict(int)
    for p, F in law:
        by_family[frozenset(I for I in F if not I & ~support)] += p
    return sum(
        p * sum(worst(A, maximal(F, A)) for A in subsets(support)) for F, p in by_family.items()
    )


def best_online(feasible: Sets, atoms: Sequence[Atoms], order: Sequence[int]) -> Fraction:
    """The value of the best policy that knows the order and sees each value as it arrives."""
    later = dict.fromkeys(feasible, ZERO)
    for e in reversed(order):
        later = {
            S: sum((p * max(skip, v + later[S | bit(e)]) for v, p in atoms[e]), ZERO)
            if not S & bit(e) and S | bit(e) in feasible
            else skip
            for S, skip in later.items()
        }
    return later[0]
