"""Taking expressions apart, for the searches. The checker uses nothing from here."""

from typing import NamedTuple

import sympy

from proofs_checks.prover.checker import Expr, with_powers_named


class Factor(NamedTuple):
    """base^exponent. The exponent of a divisor is negative."""

    base: Expr
    exponent: int


def variables_of(*exprs: Expr) -> list[Expr]:
    """The variables of the expressions, in the order of their names."""
    variables = set().union(*(expr.free_symbols for expr in exprs))
    return sorted(variables, key=str)


def factors_of(expr: Expr) -> list[Factor]:
    """The factors of an expression, in which each real power counts as a variable."""
    names: dict[Expr, Expr] = {}
    as_one_fraction = sympy.together(with_powers_named(expr, names))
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
