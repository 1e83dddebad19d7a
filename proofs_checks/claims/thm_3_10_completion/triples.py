"""The probability space of Lemma 3.13: a triple (X_1, X_2, F_e), and two draws of an element e′.

The gain of e is measured against X_1, and X_2 is tested for membership in F_e. The draws Y_1 and
Y_2 are independent: each is {e′} with probability x_e′, and otherwise empty.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from typing import TypeAlias

from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask, Sets, bit
from ocrs.objectives.tables import Table, gain
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.quotients import Quotient


@dataclass(frozen=True)
class Triple:
    """One value of X_1, X_2 and F_e. Neither set holds e or e′."""

    X1: Set
    X2: Set
    F_e: Sets


@dataclass(frozen=True)
class Draw:
    """One outcome of the triple, Y_1 and Y_2."""

    X1: Mask
    X2: Mask
    F_e: Sets
    Y1: Mask
    Y2: Mask


Event: TypeAlias = Callable[[Draw], bool]


@dataclass(frozen=True)
class RandomTriple:
    """Pairs `(probability, triple)`, with many values of x_e′ and many functions f."""

    law: list[tuple[Scalar, Triple]]
    x_e_prime: Scalar
    f: Table
    e: int

    @property
    def count(self) -> int:
        """The number of pairs of a value x_e′ and a function."""
        return len(self.x_e_prime.numerators) * len(self.f[0].numerators)

    @property
    def e_prime(self) -> int:
        """The element before e, which is the last one."""
        return self.e - 1

    def chance(self, event: Event) -> Scalar:
        """Pr[event]."""
        return self._total(lambda draw: 1, event)

    def gain(self, against: Callable[[Draw], Mask], given: Event) -> Quotient:
        """E[f(e | against) | given]."""
        total = self._total(lambda draw: gain(self.f, self.e, against(draw)), given)
        return Quotient(total, self.chance(given))

    def _total(self, value: Callable[[Draw], Scalar], event: Event) -> Scalar:
        """E[value·1_event]."""
        law_of_Y = [(1 - self.x_e_prime, 0), (self.x_e_prime, bit(self.e_prime))]
        total = 0 * self.x_e_prime  # an array, even if the event never happens
        for (p, triple), (q, Y1), (r, Y2) in product(self.law, law_of_Y, law_of_Y):
            draw = Draw(triple.X1.mask, triple.X2.mask, triple.F_e, Y1, Y2)
            if event(draw):
                total += p * q * r * value(draw)
        return total
