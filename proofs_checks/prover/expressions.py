"""Taking expressions apart, for the searches. The checker uses nothing from here."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import sympy

from proofs_checks.prover.terms import Expr


class Factor(NamedTuple):
    """base^exponent. The exponent of a divisor is negative."""

    base: Expr
    exponent: int


class Requirement(NamedTuple):
    """What the checker will ask to see: `expr` is positive, or with `any_sign`, not 0."""

    expr: Expr
    any_sign: bool


def requirements(*exprs: Expr) -> Iterator[Requirement]:
    """What must hold for the expressions to be defined, from the inside out."""
    for expr in exprs:
        yield from requirements(*expr.args)
        if is_real_power(expr) or isinstance(expr, sympy.log):
            yield Requirement(expr.args[0], any_sign=False)
        elif expr.is_Pow and expr.exp <= 0:
            yield Requirement(expr.base, any_sign=True)


def is_real_power(expr: Expr) -> bool:
    """Whether `expr` is a power whose exponent is not an integer."""
    return bool(expr.is_Pow and not expr.exp.is_Integer)


def is_polynomial(expr: Expr) -> bool:
    """Whether `expr` is a polynomial with rational coefficients."""
    if expr.is_Pow:
        return bool(expr.exp.is_Integer and expr.exp > 0) and is_polynomial(expr.base)
    if expr.is_Add or expr.is_Mul:
        return all(map(is_polynomial, expr.args))
    return bool(expr.is_Symbol or expr.is_Rational)


def polynomial_ring(symbols: Sequence[Expr]) -> Any:
    """The polynomials in these symbols over the rationals. Calling it converts an expression."""
    ring, *_generators = sympy.ring(symbols, sympy.QQ)
    return ring


def variables_of(*exprs: Expr) -> list[Expr]:
    """The variables of the expressions, in the order of their names."""
    variables = set().union(*(expr.free_symbols for expr in exprs))
    return sorted(variables, key=str)


def factors_of(expr: Expr) -> list[Factor]:
    """The factors of an expression, in which each real power counts as a variable."""
    names: dict[Expr, Expr] = {}
    as_one_fraction = sympy.together(_with_powers_named(expr, names))
    has_surds = any(power.is_number for power in as_one_fraction.atoms(sympy.Pow))
    if has_surds:  # such as √2, which may then occur in the factors
        factored = sympy.factor(as_one_fraction, extension=True)
    else:
        factored = sympy.factor(as_one_fraction)

    powers_by_name = {name: sympy.Pow(*power.args) for power, name in names.items()}
    factors = []
    for factor in sympy.Mul.make_args(factored):
        if factor.is_Pow and factor.exp.is_Integer:
            factors.append(Factor(factor.base.xreplace(powers_by_name), int(factor.exp)))
        else:
            factors.append(Factor(factor.xreplace(powers_by_name), 1))
    return factors


def _with_powers_named(expr: Expr, names: dict[Expr, Expr]) -> Expr:
    """`expr` with a symbol in place of each real power, so that equal powers look equal.

    `names` maps each power to its symbol, and new powers are added to it. An integer in an
    exponent is split off first: if s stands for x^k, then x^(k + 1) becomes x·s.
    """

    def named(power: Expr) -> Expr:
        integer_part, rest = sympy.expand(power.exp).as_coeff_Add()
        if not integer_part.is_Integer:
            integer_part, rest = 0, power.exp
        real_power = sympy.Pow(sympy.cancel(power.base), rest, evaluate=False)
        return power.base**integer_part * names.setdefault(real_power, sympy.Dummy())

    return expr.replace(lambda part: is_real_power(part) and not part.is_number, named)
