"""Definition 1.5, word for word. It is slow, and shares no code with the schemes' formulas."""

from collections.abc import Sequence
from functools import lru_cache

from ocrs.errors import require_size
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Element, Mask, RandomSet, Sets, bit, subsets
from ocrs.schemes.game import Law
from ocrs.schemes.scheme import Scheme


def is_selectable(e: int, A: Mask, family: Sets) -> bool:
    """Whether I ∪ {e} is in the family for every I ⊆ A that is."""
    return all(I | bit(e) in family for I in subsets(A) if I in family)


@lru_cache(maxsize=2**16)
def selectable_when(e: int, family: Sets, n: int) -> Sequence[int]:
    """`is_selectable` as a table over all active sets."""
    return bytes(is_selectable(e, A, family) for A in range(bit(n)))


def selectability_of(law: Law, R: RandomSet, n: int) -> list[Scalar]:
    """Pr[e is selectable] for each element, over the family and the active set R."""
    return [sum(p * R.average(selectable_when(e, F, n)) for p, F in law) for e in range(n)]


def selectability_by_definition(scheme: Scheme) -> dict[Element, Scalar]:
    """What `scheme.selectability()` returns, found by trying every family, R and I ⊆ R."""
    n = len(scheme.elements)
    require_size(n, 12, "selectability by definition")
    chances = selectability_of(scheme.law, RandomSet(list(scheme.x.values())), n)
    return dict(zip(scheme.elements, chances, strict=True))
