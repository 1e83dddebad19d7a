"""The exact value of Algorithm 1 if the order is chosen after seeing every coin.

These are hot loops of the claims, so sets are masks and sums are taken in whole numbers.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from math import lcm
from typing import NamedTuple

from ocrs.errors import require_size
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask, Sets, bit, members
from ocrs.schemes.game import Law

STEP_LIMIT = 2_000_000


class State(NamedTuple):
    """A run, part of the way through its candidates."""

    waiting: Mask
    probed: Mask
    selected: Mask


class Draw(NamedTuple):
    """One outcome of the elements' coins. Its probability is proportional to `weight`."""

    weight: int
    candidates: Mask  # A_out
    active: Mask  # A_in, a subset of the candidates


@lru_cache(maxsize=2**17)
def possible_selections(
    inner: Sets, outer: Sets, A_out: Mask, A_in: Mask, due: tuple[int, ...]
) -> frozenset[Mask]:
    """The sets S in which Algorithm 1 can end, over all orders that are sorted by `due`."""
    candidates = members(A_out)
    states = {State(waiting=A_out, probed=0, selected=0)}
    for deadline in sorted(due[e] for e in candidates):  # one candidate comes up in each round
        due_now = [bit(e) for e in candidates if due[e] == deadline]
        next_states = set()
        for waiting, probed, selected in states:
            for e in due_now:
                if not waiting & e:
                    continue
                others = waiting & ~e
                if selected | e not in inner or probed | e not in outer:
                    next_states.add(State(others, probed, selected))  # skipped
                elif A_in & e:
                    next_states.add(State(others, probed | e, selected | e))  # found active
                else:
                    next_states.add(State(others, probed | e, selected))  # found inactive
        states = next_states
    return frozenset(state.selected for state in states)


def _draws(x: Sequence[Fraction], p: Sequence[Fraction]) -> list[Draw]:
    """Each A_out and A_in that can occur, if A_out is R(x) and e is active with probability p_e."""
    draws = [Draw(weight=1, candidates=0, active=0)]
    for e, (x_e, p_e) in enumerate(zip(x, p, strict=True)):
        # The odds of e's two coins, in whole numbers.
        drawn, not_drawn = x_e.numerator, x_e.denominator - x_e.numerator
        active, inactive = p_e.numerator, p_e.denominator - p_e.numerator
        ways = [
            Draw(not_drawn * p_e.denominator, candidates=0, active=0),
            Draw(drawn * inactive, candidates=bit(e), active=0),
            Draw(drawn * active, candidates=bit(e), active=bit(e)),
        ]
        draws = [
            Draw(old.weight * new.weight, old.candidates | new.candidates, old.active | new.active)
            for old in draws
            for new in ways
            if new.weight
        ]
    return draws


def worst_value(
    inner: Law,
    outer: Law,
    x: Sequence[Fraction],
    p: Sequence[Fraction],
    f: Sequence[Fraction],
    due: tuple[int, ...],
    step_limit: int = STEP_LIMIT,
) -> Scalar:
    """E f(S), if in each outcome the order is the worst of those that are sorted by `due`.

    The two families are drawn from `inner` and `outer`. Element e is a candidate with probability
    x[e], and active with probability p[e]. `f` lists the value of each mask.
    """
    possible_candidates = sum(1 for x_e in x if x_e)
    steps = len(inner) * len(outer) * 6**possible_candidates
    require_size(steps, step_limit, "the exact worst case", "steps")
    draws = _draws(x, p)
    total_weight = sum(draw.weight for draw in draws)
    denominator = lcm(*{value.denominator for value in f})
    whole_f = [value.numerator * (denominator // value.denominator) for value in f]

    def value_given(F_in: Sets, F_out: Sets) -> Fraction:
        weighted_sum = 0
        for weight, A_out, A_in in draws:
            selections = possible_selections(F_in, F_out, A_out, A_in, due)
            weighted_sum += weight * min(map(whole_f.__getitem__, selections))
        return Fraction(weighted_sum, total_weight * denominator)

    return sum(
        chance_in * sum(chance_out * value_given(F_in, F_out) for chance_out, F_out in outer)
        for chance_in, F_in in inner
    )
