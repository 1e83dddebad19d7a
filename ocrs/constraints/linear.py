"""The linear matroid: independent vectors over the rationals or a prime field."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from math import lcm
from typing import Any

from flint import fmpz, fmpz_mat, nmod_mat

from ocrs.constraints.constraint import entries
from ocrs.constraints.matroid import OracleMatroid
from ocrs.errors import InputError
from ocrs.exact.numbers import Number, natural, rational
from ocrs.exact.subsets import Element


class LinearMatroid(OracleMatroid):
    """The linearly independent sets of vectors; over GF(field) if a prime `field` is given.

    >>> vectors = {"a": [1, 1, 0], "b": [0, 1, 1], "c": [1, 0, 1]}
    >>> LinearMatroid(vectors).rank(), LinearMatroid(vectors, field=2).rank()
    (3, 2)
    """

    def __init__(
        self,
        vectors: Mapping[Any, Iterable[Number]] | Iterable[Iterable[Number]],
        field: Number | None = None,
    ) -> None:
        self.field = None if field is None else natural(field, "the field", least=2)
        if self.field and (self.field >= 2**63 or not fmpz(self.field).is_prime()):
            raise InputError(f"the field must be a prime below 2^63, and it is {self.field}")
        self._rows = {
            e: self._integral(e, [rational(a, f"an entry of the vector {e!r}") for a in vector])
            for e, vector in entries(vectors)
        }
        by_length = {len(row): e for e, row in self._rows.items()}
        if len(by_length) > 1:
            (m, e), (n, f), *_ = by_length.items()
            raise InputError(f"the vector {e!r} has length {m}, but {f!r} has {n}")
        super().__init__(self._rows, self._independent)

    def _integral(self, e: Element, vector: list[Fraction]) -> list[int]:
        scale = lcm(*(a.denominator for a in vector))
        if self.field and scale % self.field == 0:
            raise InputError(f"the vector {e!r} divides by {self.field}, which is 0 in the field")
        return [int(a * scale) for a in vector]

    def _independent(self, subset: frozenset[Element]) -> bool:
        if not subset:
            return True
        matrix = fmpz_mat([self._rows[e] for e in subset])
        return bool((nmod_mat(matrix, self.field) if self.field else matrix).rank() == len(subset))
