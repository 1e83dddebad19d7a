"""What a notebook says with computed values, so that no number in its prose can go stale."""

from collections.abc import Mapping
from fractions import Fraction
from inspect import cleandoc
from typing import Any

import sympy
from IPython.display import Markdown, display

from ocrs.exact.exponentials import ExpSum
from proofs_checks.report.formulas import formula_as_tex

LARGEST_DENOMINATOR = 999
"""A fraction with a larger denominator than this is shown as a decimal."""


def say(markdown: str) -> None:
    """Show a paragraph. Its values are best written with `tex`."""
    display(Markdown(cleandoc(markdown)))


def show(name: str, *values: Any, then: Mapping[str, Any] | None = None) -> None:
    """Show the equation name = value = ..., and `then` further ones beside it. Names are TeX."""
    equations = [" = ".join([name, *map(latex, values)])]
    equations += [f"{other} = {latex(value)}" for other, value in (then or {}).items()]
    say("$$" + r", \qquad ".join(equations) + "$$")


def confirm(truth: Any, markdown: str) -> None:
    """Say something that the cell has just computed to be true, as in an exercise's solution."""
    if truth is not True and truth is not sympy.true:
        raise ValueError(f"the computation gives {truth!r}, and does not bear out: {markdown}")
    say(markdown)


def tex(value: Any) -> str:
    r"""A value, typeset to stand in a sentence.

    >>> tex(Fraction(1, 3)), tex(Fraction(1000, 3001)), tex({"b", "a"})
    ('$1/3$', '$0.333\\ldots$', '$\\{\\text{a}, \\text{b}\\}$')
    """
    return f"${latex(value)}$"


def latex(value: Any) -> str:
    """A number, a set of elements or an expression of sympy, as TeX."""
    match value:
        case int() | Fraction() if Fraction(value).denominator <= LARGEST_DENOMINATOR:
            return str(value)
        case Fraction() | ExpSum() | float():
            return _decimal(value)
        case set() | frozenset() if not value:
            return r"\varnothing"
        case set() | frozenset():
            return r"\{" + ", ".join(sorted(map(latex, value))) + r"\}"
        case str():
            return rf"\text{{{value}}}"
    return formula_as_tex(value)


def _decimal(value: Fraction | ExpSum | float) -> str:
    """Three significant digits, or more where fewer would pass for a whole number."""
    approximation = float(value)
    digits = next((k for k in range(3, 12) if float(f"{approximation:.{k}g}") % 1), 12)
    rounded = f"{approximation:.{digits}g}"
    is_exact = isinstance(value, float) or Fraction(rounded) == value
    mantissa, _, exponent = rounded.partition("e")
    dots = "" if is_exact else r"\ldots"
    power = rf" \cdot 10^{{{int(exponent)}}}" if exponent else ""
    return mantissa + dots + power
