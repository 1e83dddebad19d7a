"""The chain N = N_0 ⊋ N_1 ⊋ ... ⊋ ∅ of Theorem 2.1, from any source of span probabilities."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import TypeAlias

from ocrs.constraints.family import ElementTest, Family, Packing
from ocrs.constraints.ground import Point
from ocrs.constraints.matroid import Matroid
from ocrs.errors import InputError
from ocrs.exact.subsets import Element, RandomSet, bit, mask
from ocrs.formatting import format_set

Subset: TypeAlias = frozenset[Element]
Chain: TypeAlias = tuple[Subset, ...]
Likely: TypeAlias = Callable[[Subset, Subset], Iterable[Element]]
"""Given N_i and S: the e in N_i - S that (R ∩ N_i) ∪ S - e spans with probability above b."""


class StuckChainError(InputError):
    """A step of the chain kept every element. Corollary 2.5 rules this out for x in b·P."""


def build_chain(matroid: Matroid, likely: Likely) -> Chain:
    """Refine N until nothing is left. Loops stay in the outer layer, where nothing accepts them."""
    chain, level = [matroid.ground], matroid.ground - matroid.never_selectable()
    while chain[-1]:
        S: Subset = frozenset()
        while S != level and (more := S.union(likely(level, S))) != S:
            S = more
        if S and S == level:
            raise StuckChainError(
                f"every element of {format_set(level)} is spanned with probability above b: "
                "x is outside b·P, or the constraint is no matroid"
            )
        chain.append(level := S)
    return tuple(chain)


def exact_span_probabilities(
    matroid: Matroid, x: Point
) -> Callable[[Subset, Subset], dict[Element, Fraction]]:
    """p_{e,S} within M|N_i, for each e in N_i - S, by summing over all 2^n active sets."""
    spans, index = matroid.spans, {e: i for i, e in enumerate(matroid.elements)}
    R = RandomSet([x[e] for e in matroid.elements])

    def probabilities(level: Subset, S: Subset) -> dict[Element, Fraction]:
        within, taken = mask(index[e] for e in level), mask(index[e] for e in S)

        def spanned(i: int) -> Fraction:
            others = within & ~bit(i)
            return Fraction(
                R.average([spans[A & others | taken] >> i & 1 for A in range(len(spans))])
            )

        return {e: spanned(index[e]) for e in level - S}

    return probabilities


def exact_chain(matroid: Matroid, x: Point, b: Fraction) -> Chain:
    """The paper's chain, with every probability computed exactly."""
    probabilities = exact_span_probabilities(matroid, x)
    return build_chain(matroid, lambda N, S: [e for e, p in probabilities(N, S).items() if p > b])


class _LayerPacking:
    def __init__(self, layer_of: dict[Element, int], packings: Sequence[Packing]) -> None:
        self.layer_of, self.packings = layer_of, packings

    def fits(self, e: Element) -> bool:
        return self.packings[self.layer_of.get(e, 0)].fits(e)

    def add(self, e: Element) -> None:
        self.packings[self.layer_of.get(e, 0)].add(e)


class ChainFamily(Family):
    """F_x: the sets whose part in each layer N_i - N_{i+1} is independent in (M/N_{i+1})|N_i."""

    def __init__(self, matroid: Matroid, chain: Chain) -> None:
        self.matroid, self.chain = matroid, chain
        self._layer_of = {e: i for i, level in enumerate(chain[1:], 1) for e in level}

    def packing(self) -> Packing:
        return _LayerPacking(
            self._layer_of, [self.matroid.packed(inner) for inner in self.chain[1:]]
        )

    def selectability_test(self, rivals: frozenset[Element], by_parts: bool = False) -> ElementTest:
        return self.packed(rivals).fits  # a direct sum of matroids, so one maximal set decides
