"""The combination of two schemes with one part taken out. Each still selects feasible sets only."""

from collections.abc import Iterator
from fractions import Fraction

from ocrs import Constraint, Scheme, combine, greedy_scheme
from ocrs.constraints.ground import Vector
from ocrs.constraints.intersection import parts_of
from ocrs.exact.numbers import ZERO, Scalar
from ocrs.exact.subsets import Sets
from ocrs.schemes.listed import ListedScheme
from proofs_checks.definitions.constants import printed_constant
from proofs_checks.definitions.wrong_schemes import PlainGreedy


def without_first_scheme(constraint: Constraint, x: Vector, b: Fraction) -> Scheme:
    """The second scheme alone, which skips what the first constraint forbids."""
    first, second = parts_of(constraint)
    return combine(PlainGreedy(first, x, b), greedy_scheme(second, x, b))


def without_second_scheme(constraint: Constraint, x: Vector, b: Fraction) -> Scheme:
    """The first scheme alone, which skips what the second constraint forbids."""
    first, second = parts_of(constraint)
    return combine(greedy_scheme(first, x, b), PlainGreedy(second, x, b))


def with_shared_coin(constraint: Constraint, x: Vector, b: Fraction) -> Scheme:
    """Both schemes pick their family by one and the same random number in [0, 1]."""
    first, second = (greedy_scheme(part, x, b) for part in parts_of(constraint))
    law = []
    for start_1, end_1, F1 in _intervals(first):
        for start_2, end_2, F2 in _intervals(second):
            overlap = min(end_1, end_2) - max(start_1, start_2)
            if overlap > 0:
                law.append((overlap, F1 & F2))
    return ListedScheme(constraint, first.x, law, printed_constant(constraint, b))


def _intervals(scheme: Scheme) -> Iterator[tuple[Scalar, Scalar, Sets]]:
    """Triples `(start, end, family)`: each family takes a piece of [0, 1] as long as its chance."""
    start = ZERO
    for p, family in scheme.law:
        yield start, start + p, family
        start += p
