"""A polynomial as a positive combination of products of the hypotheses (Handelman's form).

The weights of the products are found by a linear program, with an equation for each monomial.
"""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations_with_replacement
from math import comb, prod
from typing import Any, TypeAlias

import sympy

from ocrs.exact.lp import Inequality, NoOptimumError, equation, maximize
from proofs_checks.prover.checker import Fact
from proofs_checks.prover.expressions import is_polynomial, polynomial_ring, variables_of
from proofs_checks.prover.terms import Expr

MOST_PRODUCTS = 1500

_Product: TypeAlias = tuple[int, ...]
"""A product of hypotheses, as their places in a list."""


def positive_combination(goal: Fact, given: Sequence[Fact]) -> list[list[Fact]] | None:
    """Terms that add up to the goal's expression, or None if none were found.

    Each term is the list of its factors: a positive weight, and then hypotheses. Products are
    tried up to the degree of the goal.
    """
    if not is_polynomial(goal.expr):
        return None
    hypotheses = [fact for fact in given if is_polynomial(fact.expr) and fact.expr.free_symbols]
    ring = polynomial_ring(variables_of(goal.expr, *(fact.expr for fact in hypotheses)))
    target = ring(goal.expr)
    degree = max((sum(exponents) for exponents in target), default=0)
    if comb(len(hypotheses) + degree, degree) > MOST_PRODUCTS:
        return None

    products = [
        product
        for size in range(degree + 1)
        for product in combinations_with_replacement(range(len(hypotheses)), size)
    ]
    polynomials = [ring(fact.expr) for fact in hypotheses]
    expanded = {
        product: prod((polynomials[i] for i in product), start=ring(1)) for product in products
    }
    rows = _equal_coefficients(expanded, target)

    # A strict goal needs some weight on products that are strictly positive. The margin is at
    # most that weight, and at most 1.
    strictly_positive = [
        product for product in products if all(hypotheses[i].strict for i in product)
    ]
    rows.append(Inequality({"margin": 1} | dict.fromkeys(strictly_positive, -1), 0))
    rows.append(Inequality({"margin": 1}, 1))
    try:
        weights = maximize({"margin": 1 if goal.strict else 0}, rows).point
    except NoOptimumError:
        return None

    terms = []
    for product in products:
        if weights.get(product):
            weight = Fact(sympy.Rational(weights[product]), strict=True)
            terms.append([weight, *(hypotheses[i] for i in product)])
    return terms


def _equal_coefficients(expanded: dict[_Product, Any], target: Any) -> list[Inequality]:
    """Rows which say that the weighted sum of the products has the target's coefficients."""
    by_monomial: defaultdict[Any, dict[Any, Fraction]] = defaultdict(dict)
    for monomial in target:  # it needs an equation even if no product holds it
        by_monomial[monomial] = {}
    for product, polynomial in expanded.items():
        for monomial, coefficient in polynomial.items():
            by_monomial[monomial][product] = _fraction(coefficient)
    rows: list[Inequality] = []
    for monomial, coefficients in by_monomial.items():
        rows += equation(coefficients, _fraction(target.get(monomial, 0)))
    return rows


def _fraction(value: Expr) -> Fraction:
    return Fraction(int(value.numerator), int(value.denominator))
