"""The certificate checker: all that a `proved` verdict rests on, beside sympy's algebra and Arb.

A certificate is a tree of steps. Each step asserts that, wherever the hypotheses hold, its
expression is defined and non-negative (or positive). `check` confirms every step from its premises.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import prod
from typing import Any, Literal, TypeAlias

import sympy
from flint import arb, fmpq

from ocrs.exact.exponentials import narrow

Expr: TypeAlias = Any
Rule: TypeAlias = Literal[
    "given", "number", "square", "power", "sum", "product", "quotient", "roots", "path"
]


class BadCertificateError(ValueError):
    """A step does not follow from its premises."""


@dataclass(frozen=True)
class Fact:
    """expr ≥ 0, or expr > 0 if `strict`."""

    expr: Expr
    strict: bool = False


@dataclass(frozen=True)
class Step:
    """A fact with its reason. `domain` shows that each divisor is not 0, and each base positive."""

    fact: Fact
    rule: Rule
    premises: tuple[Step, ...] = ()
    data: tuple[Expr, ...] = ()
    domain: tuple[Step, ...] = ()


def check(step: Step, given: Sequence[Fact]) -> None:
    """Raise BadCertificateError unless `step.fact` follows from the hypotheses."""
    inner = list(given)
    if step.rule == "path":
        inner += unit_interval(step.data[1])
    for i, premise in enumerate(step.premises):
        check(premise, inner if i else given)  # a path's first premise is about its start alone
    for condition in step.domain:
        check(condition, inner)
    positive = [condition.fact.expr for condition in step.domain if condition.fact.strict]
    for base, any_sign in side_conditions(step.fact.expr, *step.data):
        if not any(identical(base, p) or (any_sign and identical(-base, p)) for p in positive):
            raise BadCertificateError(f"{step.fact.expr} may be undefined: nothing bounds {base}")
    follows, strictly = _consequence(step, given)
    if not follows or (step.fact.strict and not strictly):
        raise BadCertificateError(f"the rule '{step.rule}' does not give {step.fact}")


def _consequence(step: Step, given: Sequence[Fact]) -> tuple[bool, bool]:
    """Whether the rule shows the step's expression to be non-negative, and whether positive."""
    expr, facts = step.fact.expr, [premise.fact for premise in step.premises]
    exprs, strict = [fact.expr for fact in facts], [fact.strict for fact in facts]
    match step.rule, facts, step.data:
        case "given", [], ():
            return Fact(expr) in given or Fact(expr, True) in given, Fact(expr, True) in given
        case "number", [], ():
            return sign(expr) in (0, 1), sign(expr) == 1
        case "square", [], (root,):
            return identical(expr, root**2), False
        case "power", [], ():  # e^u, or a real power, whose base the domain shows to be positive
            return _is_exponential(expr) or _is_real_power(expr), True
        case "sum", _, ():
            return identical(expr, sympy.Add(*exprs)), any(strict)
        case "product", _, ():
            return identical(expr, sympy.Mul(*exprs)), all(strict)
        case "quotient", [top, bottom], ():
            return bottom.strict and identical(expr * bottom.expr, top.expr), top.strict
        case "roots", [above, below], (t, low, high):
            # A polynomial with no root in [low, high] keeps the sign that it has at `low`.
            inside = identical(above.expr, t - low) and identical(below.expr, high - t)
            polynomial = sympy.Poly(expr, t, domain="QQ")
            rootless = (
                low.is_Rational and high.is_Rational and not polynomial.count_roots(low, high)
            )
            return bool(inside and rootless and polynomial.eval(low) > 0), True
        case "path", [start, slope], (g, t):
            # g(0) ≥ 0 and g' ≥ 0 on [0, 1] give g(1) ≥ 0.
            fresh = t.is_Symbol and not any(f.expr.has(t) for f in [step.fact, *given])
            ends = identical(g.subs(t, 0), start.expr) and identical(g.subs(t, 1), expr)
            return fresh and ends and identical(g.diff(t), slope.expr), start.strict
    return False, False


def unit_interval(t: Expr) -> list[Fact]:
    """0 ≤ t ≤ 1."""
    return [Fact(t), Fact(1 - t)]


def side_conditions(*exprs: Expr) -> Iterator[tuple[Expr, bool]]:
    """What must be positive for the expressions to be real and smooth; if True, just not 0."""
    for expr in exprs:
        yield from _side_conditions(expr)


@lru_cache(maxsize=2**14)
def _side_conditions(expr: Expr) -> tuple[tuple[Expr, bool], ...]:
    own: list[tuple[Expr, bool]] = []
    if _is_real_power(expr) or isinstance(expr, sympy.log):
        own = [(expr.args[0], False)]
    elif expr.is_Pow:
        own = [(expr.base, True)] if expr.exp < 0 else []
    elif expr.is_Symbol:
        if expr.assumptions0 != sympy.Dummy(real=True).assumptions0:
            raise BadCertificateError(f"{expr} must be declared real, with nothing else assumed")
    elif not (expr.is_Add or expr.is_Mul or expr.is_Rational or _is_exponential(expr)):
        raise BadCertificateError(f"{expr} is outside the language of the checker")
    return tuple(dict.fromkeys([*side_conditions(*expr.args), *own]))


def _is_exponential(expr: Expr) -> bool:
    return expr is sympy.E or isinstance(expr, sympy.exp)


def _is_real_power(expr: Expr) -> bool:
    return bool(expr.is_Pow and not expr.exp.is_Integer)


def identical(first: Expr, second: Expr) -> bool:
    """Whether algebra alone shows the two to be equal wherever both are defined."""
    if first == second:
        return True
    difference = first - second
    symbols = list(difference.free_symbols)
    if symbols and is_polynomial(difference):
        return not sympy.ring(symbols, sympy.QQ)[0](difference)
    return bool(sympy.expand(sympy.numer(sympy.together(masked(difference, {})))) == 0)


def is_polynomial(expr: Expr) -> bool:
    """Whether `expr` is a polynomial with rational coefficients."""
    if expr.is_Pow:
        return bool(expr.exp.is_Integer and expr.exp > 0) and is_polynomial(expr.base)
    if expr.is_Add or expr.is_Mul:
        return all(map(is_polynomial, expr.args))
    return bool(expr.is_Symbol or expr.is_Rational)


def masked(expr: Expr, names: dict[Expr, Expr]) -> Expr:
    """`expr` with a symbol from `names` for each real power, so that equal powers look equal."""

    def name(power: Expr) -> Expr:
        whole, rest = sympy.expand(power.exp).as_coeff_Add()
        whole, rest = (whole, rest) if whole.is_Integer else (0, power.exp)
        key = sympy.Pow(sympy.cancel(power.base), rest, evaluate=False)
        return power.base**whole * names.setdefault(key, sympy.Dummy())

    return expr.replace(lambda e: _is_real_power(e) and not e.is_number, name)


def sign(number: Expr) -> int | None:
    """The sign of a closed expression, or None if it cannot be told."""
    if number.is_Rational:
        return int(sympy.sign(number))
    if number.free_symbols:
        return None
    interval = narrow(lambda: _enclose(number), most_bits=4096)
    if interval > 0 or interval < 0:
        return 1 if interval > 0 else -1
    return 0 if interval.is_finite() and identical(number, sympy.S.Zero) else None


def _enclose(number: Expr) -> Any:
    if number.is_Rational:
        return arb(fmpq(number.p, number.q))
    parts = [_enclose(part) for part in number.args]
    if number.is_Add or number.is_Mul:
        return sum(parts) if number.is_Add else prod(parts)
    if number.is_Pow:
        return parts[0] ** parts[1]
    if _is_exponential(number):
        return parts[0].exp() if parts else arb(1).exp()
    return parts[0].log() if isinstance(number, sympy.log) else arb.nan()
