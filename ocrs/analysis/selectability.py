"""Definition 1.5, word for word. It is slow, and shares no code with the schemes' formulas."""

from collections.abc import Sequence
from functools import lru_cache

from ocrs.errors import require_size
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Element, Mask, RandomSet, Sets, bit, subsets
from ocrs.schemes.game import Law
from ocrs.schemes.scheme import Scheme, require_greedy

ELEMENT_LIMIT = 12


def is_selectable(e: int, A: Mask, family: Sets) -> bool:
    """Whether I ∪ {e} is in the family for every I ⊆ A that is."""
    return all(I | bit(e) in family for I in subsets(A) if I in family)


@lru_cache(maxsize=2**16)
def selectable_when(e: int, family: Sets, n: int) -> Sequence[int]:
    """`is_selectable` as a table over all active sets."""
    return bytes(is_selectable(e, A, family) for A in range(2**n))


def selectability_of(law: Law, R: RandomSet, n: int) -> list[Scalar]:
    """Pr[e is selectable] for each element, over the family and the active set R."""
    return [sum(p * R.average(selectable_when(e, F, n)) for p, F in law) for e in range(n)]


def selectability_by_definition(scheme: Scheme) -> dict[Element, Scalar]:
    """Each element's probability of being selectable, straight from Definition 1.5.

    It tries every family, every active set and every subset of that. So it is slow, but an
    independent check on a scheme's own `selectability`.

    Parameters
    ----------
    scheme
        A greedy scheme on up to 12 elements.

    Returns
    -------
    dict
        For each element, the exact probability that it can join every set of the scheme's family
        that consists of active elements.

    Raises
    ------
    InputError
        If the scheme is not greedy.
    TooLargeError
        If there are more than 12 elements, or too many families.

    Examples
    --------
    >>> import ocrs
    >>> path = ocrs.Matching({"left": "st", "middle": "tu", "right": "uv"})
    >>> scheme = ocrs.matching_scheme(path, [0.5, 0.25, 0.5], b=0.75)
    >>> ocrs.selectability_by_definition(scheme) == scheme.selectability()
    True
    """
    require_greedy(scheme, "selectability_by_definition")
    n = len(scheme.elements)
    require_size(n, ELEMENT_LIMIT, "selectability by definition")
    chances = selectability_of(scheme.law, RandomSet(list(scheme.x.values())), n)
    return dict(zip(scheme.elements, chances, strict=True))
