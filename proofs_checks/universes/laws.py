"""All small schemes, as laws: lists of pairs `(probability, family)`.

In the law of an element-monotone scheme, a tuple of families F_e stands in place of the family.
"""

from collections.abc import Iterator
from functools import cache
from itertools import combinations, permutations, product

from ocrs.analysis.best import subfamilies
from ocrs.analysis.selectability import selectable_when
from ocrs.exact.numbers import HALF
from ocrs.exact.subsets import Mask, Sets, bit, mask, subsets
from ocrs.schemes.game import Law, MonotoneLaw
from proofs_checks.universes.families import down_closed, relabelled


@cache
def fair_coin_laws(n: int) -> tuple[Law, ...]:
    """The fair coins between two down-closed families on n elements, up to isomorphism."""
    laws: list[Law] = []
    seen: set[frozenset[Sets]] = set()
    for pair in combinations(down_closed(n), 2):
        if frozenset(pair) in seen:
            continue
        laws.append([(HALF, F) for F in pair])
        for image in permutations(range(n)):
            seen.add(frozenset(relabelled(F, image) for F in pair))
    return tuple(laws)


def monotone_laws(n: int) -> Iterator[MonotoneLaw]:
    """Every deterministic element-monotone scheme on n elements."""
    choices_of_F_e = [subfamilies(frozenset(_sets_without(e, n))) for e in range(n)]
    for families in product(*choices_of_F_e):
        yield [(1, families)]


def element_monotone_law(law: Law, n: int) -> MonotoneLaw:
    """A greedy scheme as an element-monotone one, with F_e = {A : e is selectable given A}."""

    def F_e(e: int, F: Sets) -> Sets:
        is_selectable = selectable_when(e, F, n)
        return frozenset(A for A in _sets_without(e, n) if is_selectable[A])

    return [(probability, tuple(F_e(e, F) for e in range(n))) for probability, F in law]


def _sets_without(e: int, n: int) -> list[Mask]:
    return subsets(mask(range(n)) - bit(e))
