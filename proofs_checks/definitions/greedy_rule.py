"""What the greedy rule selects for one family, in one order and in all of them."""

from collections.abc import Sequence
from functools import lru_cache

from ocrs.exact.subsets import Mask, Sets, bit, members


def greedy(F: Sets, order: Sequence[int]) -> Mask:
    """What the greedy rule selects if the active elements arrive in this order."""
    S = 0
    for e in order:
        if S | bit(e) in F:
            S |= bit(e)
    return S


@lru_cache(maxsize=4096)
def greedy_selections(F: Sets, A: Mask) -> frozenset[Mask]:
    """All that the greedy rule can select from A, in some order or other.

    >>> one_seat = frozenset({0b00, 0b01, 0b10})
    >>> sorted(greedy_selections(one_seat, 0b11))
    [1, 2]
    """
    if not A:
        return frozenset({0})
    return frozenset(
        S | bit(last) if S | bit(last) in F else S
        for last in members(A)
        for S in greedy_selections(F, A & ~bit(last))
    )
