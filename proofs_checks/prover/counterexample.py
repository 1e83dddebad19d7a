"""Rational points at which hypotheses hold, and at which a goal fails."""

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise, product

import sympy

from proofs_checks.prover.checker import Expr, Fact, is_polynomial, sign

GRID = sympy.sympify("0, 1, 1/2, 1/4, 2, 1/3, 3/4, 3, 1/8, 4, -1, 1/1000, 1000, -1/2")
MOST_POINTS = 3000
Point = dict[Expr, Expr]


def truth(fact: Fact, point: Point) -> bool | None:
    """Whether the fact holds at the point; None if it is undefined there or too close to tell."""
    found = sign(sympy.sympify(fact.expr.xreplace(point)))
    return None if found is None else found >= fact.strict


def admissible_points(goal: Expr, given: Sequence[Fact]) -> Iterator[Point]:
    """Points that satisfy the hypotheses, the simplest first."""
    exprs = [goal, *(fact.expr for fact in given)]
    symbols = sorted(set().union(*(expr.free_symbols for expr in exprs)), key=str)
    for values in islice(_candidates(exprs, symbols), MOST_POINTS):
        point = dict(zip(symbols, values, strict=True))
        if all(truth(fact, point) for fact in given):
            yield point


def _candidates(exprs: Sequence[Expr], symbols: Sequence[Expr]) -> Iterator[tuple[Expr, ...]]:
    for size in range(1, len(GRID) + 1):
        yield from (
            v for v in product(GRID[:size], repeat=len(symbols)) if GRID[size - 1] in v or not v
        )
    if len(symbols) == 1:
        # A sign can change only at a root, so these reach dips that no grid would see.
        parts = [part for expr in exprs for part in sympy.fraction(sympy.together(expr))]
        polynomial = sympy.Poly(sympy.prod(p for p in parts if p and is_polynomial(p)), *symbols)
        boxes = polynomial.sqf_part().intervals(eps=sympy.Rational(1, 10**60))
        ends = sorted({end for box, _ in boxes for end in box})
        ends = [ends[0] - 1, *ends, ends[-1] + 1] if ends else []
        yield from (((low + high) / 2,) for low, high in pairwise(ends))
        yield from ((end,) for end in ends)
