"""sympy's expressions as TeX, with 1 − b where sympy would write −(b − 1) or −b + 1."""

import re
from typing import Any

import sympy
from sympy.printing.latex import LatexPrinter


def formula_as_tex(expression: Any) -> str:
    """The TeX of an expression. A subscript that is a word, as in b_big, is set upright."""
    return re.sub(r"_\{([a-z]{2,})\}", r"_{\\text{\1}}", _Printer().doprint(expression))


class _Printer(LatexPrinter):  # type: ignore[misc]
    def _as_ordered_terms(self, expr: Any, order: Any = None) -> list[Any]:
        """A positive constant leads a difference. Otherwise what is added comes first."""
        constant, rest = expr.as_coeff_Add()
        terms = rest.as_ordered_terms()
        if constant > 0 and any(term.could_extract_minus_sign() for term in terms):
            return [constant, *terms]
        return sorted(expr.as_ordered_terms(), key=lambda term: term.could_extract_minus_sign())

    def _print_Mul(self, expr: Any) -> str:
        return str(super()._print_Mul(_with_factors_turned(expr)))


def _with_factors_turned(product: Any) -> Any:
    """The product with 1 − b for each factor b − 1, unless that leaves a minus sign in front."""
    coefficient, factors = product.as_coeff_mul()
    turned = []
    for factor in factors:
        base, exponent = factor.as_base_exp()
        if base.is_Add and base.as_coeff_Add()[0] < 0 and exponent.is_Integer:
            coefficient *= (-1) ** exponent
            turned.append((-base) ** exponent)
        else:
            turned.append(factor)
    if product.is_number or coefficient < 0 or tuple(turned) == factors:
        return product
    parts = turned if coefficient == 1 else [coefficient, *turned]
    return sympy.Mul(*parts, evaluate=False)
