"""The characteristic CRS π̄ of a greedy scheme (Definition 3.2)."""

from collections.abc import Callable
from functools import cache

from ocrs.analysis.selectability import is_selectable
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask, Sets, bit, mask, members
from ocrs.schemes.game import Law

Crs = Callable[[Sets, Mask], Mask]


@cache
def characteristic(F: Sets, A: Mask) -> Mask:
    """π̄(A) of Definition 3.2."""
    return mask(e for e in members(A) if is_selectable(e, A, F))


def chance_kept(law: Law, e: int, A: Mask, crs: Crs = characteristic) -> Scalar:
    """Pr[e ∈ π̄(A)]."""
    return sum(p for p, F in law if crs(F, A) & bit(e))
