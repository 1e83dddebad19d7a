"""Rational points at which hypotheses hold, and at which a goal fails."""

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise, product

import sympy

from proofs_checks.prover.checker import Fact, Point, truth
from proofs_checks.prover.expressions import is_polynomial, variables_of
from proofs_checks.prover.terms import Expr

# What each variable is set to, the simplest first.
VALUES = sympy.sympify("0, 1, 1/2, 1/4, 2, 1/3, 3/4, 3, 1/8, 4, -1, 1/1000, 1000, -1/2")
MOST_POINTS = 3000
ROOT_PRECISION = sympy.Rational(1, 10**60)


def admissible_points(goal: Expr, given: Sequence[Fact]) -> Iterator[Point]:
    """Points that satisfy the hypotheses, the simplest first."""
    exprs = [goal, *(fact.expr for fact in given)]
    variables = variables_of(*exprs)
    for values in islice(_candidates(exprs, variables), MOST_POINTS):
        point = dict(zip(variables, values, strict=True))
        if all(truth(fact, point) for fact in given):
            yield point


def _candidates(exprs: Sequence[Expr], variables: Sequence[Expr]) -> Iterator[tuple[Expr, ...]]:
    """Values for the variables. Each of `VALUES` in turn is combined with the simpler ones."""
    if not variables:
        yield ()
        return
    for count, newest in enumerate(VALUES, start=1):
        for values in product(VALUES[:count], repeat=len(variables)):
            if newest in values:
                yield values
    if len(variables) == 1:
        for value in _around_roots(exprs, variables[0]):
            yield (value,)


def _around_roots(exprs: Sequence[Expr], variable: Expr) -> list[Expr]:
    """Values between, beyond and close to the roots of the numerators and denominators.

    A sign can change only at a root, so these reach dips that no grid would see.
    """
    parts = [part for expr in exprs for part in sympy.fraction(sympy.together(expr))]
    polynomials = [sympy.Poly(part, variable) for part in parts if is_polynomial(part)]
    non_zero = [polynomial for polynomial in polynomials if not polynomial.is_zero]
    square_free = sympy.prod(non_zero, start=sympy.Poly(1, variable)).sqf_part()
    intervals = [interval for interval, _ in square_free.intervals(eps=ROOT_PRECISION)]
    if not intervals:
        return []
    near_roots = sorted({end for interval in intervals for end in interval})
    marks = [near_roots[0] - 1, *near_roots, near_roots[-1] + 1]
    midpoints = [(low + high) / 2 for low, high in pairwise(marks)]
    return midpoints + marks
