"""The floor h(B, A): the least value of f on a set that holds B and lies within A.

An adversary who must let B in, and has only A to choose from, cannot push f below it.
"""

from functools import cache

from ocrs.analysis.games import least
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask, bit, subsets
from ocrs.objectives.tables import Table, before


@cache
def floor(f: Table, B: Mask, A: Mask) -> Scalar:
    """h(B, A), for B ⊆ A."""
    return least(f[B | extra] for extra in subsets(A & ~B))


@cache
def lift(f: Table, e: int, A: Mask) -> Scalar:
    """w_e(A): how far e lifts the floor, once the elements of A before it are in. 0 if e ∉ A."""
    earlier = A & before(e)
    return floor(f, earlier | (A & bit(e)), A) - floor(f, earlier, A)
