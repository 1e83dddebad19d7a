"""The sign of a number, by Arb's intervals, and of a polynomial on a range, by Sturm's theorem."""

from itertools import pairwise
from math import prod
from typing import Any

from flint import arb, fmpq, fmpq_poly

from ocrs.exact.exponentials import enclose_accurately
from proofs_checks.prover.algebra import as_rational
from proofs_checks.prover.terms import Term, side_conditions, subterms

MOST_BITS = 4096


def sign(term: Term) -> int | None:
    """1, 0 or -1. None if the term has a variable, is undefined, or is too close to 0 to tell."""
    if any(inner.kind == "variable" for inner in subterms(term)):
        return None
    for condition in side_conditions(term):
        allowed_signs = (1, -1) if condition.any_sign else (1,)
        if sign(condition.term) not in allowed_signs:
            return None
    value: Any = as_rational(term)
    if value is None:
        value = enclose_accurately(lambda: enclose(term), MOST_BITS)
    # An interval passes a comparison only if all of its points do.
    if value > 0:
        return 1
    if value < 0:
        return -1
    return 0 if value == 0 else None


def enclose(term: Term) -> Any:
    """An interval that holds the value of a term that has no variable and is defined."""
    parts = [enclose(part) for part in term.parts]
    match term.kind:
        case "sum":
            return sum(parts)
        case "product":
            return prod(parts)
        case "power":
            return parts[0] ** term.value
        case "exp":
            return parts[0].exp()
        case "log":
            return parts[0].log()
    return arb(term.value)


def is_positive_between(polynomial: fmpq_poly, low: fmpq, high: fmpq) -> bool:
    """Whether the polynomial is positive at both ends, and has no root between them."""
    if polynomial(low) <= 0 or polynomial(high) <= 0:
        return False
    sturm_chain = [polynomial, polynomial.derivative()]
    while not sturm_chain[-1].is_zero():
        sturm_chain.append(-(sturm_chain[-2] % sturm_chain[-1]))
    return _sign_changes(sturm_chain, low) == _sign_changes(sturm_chain, high)


def _sign_changes(polynomials: list[fmpq_poly], point: fmpq) -> int:
    values = [polynomial(point) for polynomial in polynomials]
    without_zeros = [value for value in values if value != 0]
    return sum(first * second < 0 for first, second in pairwise(without_zeros))
