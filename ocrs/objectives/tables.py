"""The formulas of Section 3 for a set function given as a table by mask, in any number type.

The fixed order σ_a of the paper is 0, 1, 2, ...
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import TypeAlias

from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask, RandomSet, bit, subsets

Table: TypeAlias = Sequence[Scalar]


def multilinear(f: Table, x: Sequence[Scalar]) -> Scalar:
    """F(x) = E f(R(x))."""
    return RandomSet(x).average(f)


def gain(f: Table, e: int, A: Mask) -> Scalar:
    """f(e | A)."""
    return f[A | bit(e)] - f[A]


def before(e: int) -> Mask:
    """The elements that precede e in σ_a."""
    return bit(e) - 1


def marginal(f: Table, e: int, x: Sequence[Scalar]) -> Scalar:
    """F(e | x ∧ 1_{σ_a<e}): what e adds to the active elements that precede it."""
    return RandomSet(x[:e]).average([gain(f, e, A) for A in range(bit(e))])


def non_reducible(f: Table, x: Sequence[Scalar]) -> list[Scalar]:
    """Observation 3.11: scan x, and set to 0 each coordinate whose marginal is negative."""
    reduced: list[Scalar] = []
    for e, p in enumerate(x):
        reduced.append(p * (marginal(f, e, reduced) >= 0))
    return reduced


def submodular_pairs(n: int) -> Iterator[tuple[Mask, Mask]]:
    """The pairs A, B whose inequalities f(A) + f(B) ≥ f(A ∪ B) + f(A ∩ B) imply all others."""
    for e, g in combinations(map(bit, range(n)), 2):
        yield from ((S | e, S | g) for S in subsets(bit(n) - 1 - e - g))


def monotone_pairs(n: int) -> Iterator[tuple[Mask, Mask]]:
    """The pairs A ⊂ B whose inequalities f(A) ≤ f(B) imply all others."""
    for e in map(bit, range(n)):
        yield from ((S, S | e) for S in subsets(bit(n) - 1 - e))
