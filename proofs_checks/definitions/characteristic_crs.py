"""The characteristic CRS π̄ of a greedy scheme (Definition 3.2)."""

from collections.abc import Callable
from functools import cache
from typing import TypeAlias

from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask, Sets, bit, mask, members
from ocrs.schemes.game import Law

Crs: TypeAlias = Callable[[Sets, Mask], Mask]
"""An offline rule: given the family and the whole active set, the elements that it keeps."""


@cache
def characteristic(F: Sets, A: Mask) -> Mask:
    """π̄(A): the elements of the active set A that are selectable in the family F."""
    within_A = [I for I in F if not I & ~A]
    return mask(e for e in members(A) if all(I | bit(e) in F for I in within_A))


def chance_kept(law: Law, e: int, A: Mask) -> Scalar:
    """Pr[e ∈ π̄(A)] for a fixed A, when the family is drawn from `law`."""
    return sum(p for p, F in law if characteristic(F, A) & bit(e))
