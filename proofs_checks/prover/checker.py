"""The certificate checker: all that a `proved` verdict rests on, beside sympy's algebra and Arb.

A certificate is a tree of steps. Each step asserts that, wherever the hypotheses hold, its
expression is defined and non-negative (or positive). `check` confirms every step from its premises.

    rule       premises            data           the expression is
    given                                         a hypothesis
    number                                        a number that is not negative
    square                         r              r²
    power                                         e^u, or a real power of a positive base
    sum        any                                the sum of the premises
    product    any                                the product of the premises
    quotient   p, q                               p/q, where q > 0
    roots      t - low, high - t   t, low, high   a polynomial in t, positive on [low, high]
    path       g(0), g'(t)         g, t           g(1); the slope may assume 0 ≤ t ≤ 1
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import prod
from typing import Any, Literal, NamedTuple, TypeAlias

import sympy
from flint import arb, fmpq

from ocrs.exact.exponentials import enclose_accurately

Expr: TypeAlias = Any
"""An expression of sympy."""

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
    """A fact with its reason."""

    fact: Fact
    rule: Rule
    premises: tuple[Step, ...] = ()
    data: tuple[Expr, ...] = ()  # what else the rule needs
    domain: tuple[Step, ...] = ()  # these show that each divisor is not 0, and each base positive


class SideCondition(NamedTuple):
    """What an expression needs to be defined: `expr` is positive, or with `any_sign`, not 0."""

    expr: Expr
    any_sign: bool


@dataclass(frozen=True)
class _Conclusion:
    """What a rule shows about a step's expression."""

    follows: bool  # it is non-negative
    strict: bool  # if it is non-negative by this rule, then it is even positive


def check(step: Step, given: Sequence[Fact]) -> None:
    """Raise BadCertificateError unless `step.fact` follows from the hypotheses."""
    given_on_path = list(given)
    if step.rule == "path":
        t = step.data[1]
        given_on_path += unit_interval(t)
    for position, premise in enumerate(step.premises):
        # A path's first premise is about its start alone, so it may assume nothing about t.
        check(premise, given if position == 0 else given_on_path)
    for domain_step in step.domain:
        check(domain_step, given_on_path)
    _require_defined(step)
    conclusion = _apply_rule(step, given)
    if not conclusion.follows or (step.fact.strict and not conclusion.strict):
        raise BadCertificateError(f"the rule '{step.rule}' does not give {step.fact}")


def _require_defined(step: Step) -> None:
    """Raise BadCertificateError unless the step's domain meets all of its side conditions."""
    positives = [shown.fact.expr for shown in step.domain if shown.fact.strict]
    for condition in side_conditions(step.fact.expr, *step.data):
        if not any(_meets(condition, positive) for positive in positives):
            raise BadCertificateError(
                f"{step.fact.expr} may be undefined: nothing bounds {condition.expr}"
            )


def _meets(condition: SideCondition, positive: Expr) -> bool:
    """Whether the condition follows from `positive` > 0."""
    if identical(condition.expr, positive):
        return True
    return condition.any_sign and identical(-condition.expr, positive)


def _apply_rule(step: Step, given: Sequence[Fact]) -> _Conclusion:
    """What the step's rule shows, if its premises hold."""
    expr = step.fact.expr
    premises = [premise.fact for premise in step.premises]
    match step.rule, premises, step.data:
        case "given", [], ():
            strict = Fact(expr, strict=True) in given
            return _Conclusion(strict or Fact(expr) in given, strict)
        case "number", [], ():
            its_sign = sign(expr)
            return _Conclusion(its_sign in (0, 1), strict=its_sign == 1)
        case "square", [], (root,):
            return _Conclusion(identical(expr, root**2), strict=False)
        case "power", [], ():  # the domain shows that the base of a real power is positive
            return _Conclusion(_is_exponential(expr) or is_real_power(expr), strict=True)
        case "sum", terms, ():
            total = sympy.Add(*(term.expr for term in terms))
            return _Conclusion(identical(expr, total), any(term.strict for term in terms))
        case "product", factors, ():
            product = sympy.Mul(*(factor.expr for factor in factors))
            return _Conclusion(identical(expr, product), all(factor.strict for factor in factors))
        case "quotient", [numerator, denominator], ():
            follows = denominator.strict and identical(expr * denominator.expr, numerator.expr)
            return _Conclusion(follows, numerator.strict)
        case "roots", [above_low, below_high], (t, low, high):
            in_range = identical(above_low.expr, t - low) and identical(below_high.expr, high - t)
            positive = is_positive_between(sympy.Poly(expr, t, domain="QQ"), low, high)
            return _Conclusion(in_range and positive, strict=True)
        case "path", [start, slope], (g, t):  # g(0) ≥ 0 and g' ≥ 0 on [0, 1] give g(1) ≥ 0
            t_is_new = t.is_Symbol and not any(fact.expr.has(t) for fact in [step.fact, *given])
            ends_match = identical(g.subs(t, 0), start.expr) and identical(g.subs(t, 1), expr)
            follows = t_is_new and ends_match and identical(g.diff(t), slope.expr)
            return _Conclusion(follows, start.strict)
    return _Conclusion(follows=False, strict=False)


def is_positive_between(polynomial: sympy.Poly, low: Expr, high: Expr) -> bool:
    """Whether the polynomial is positive at `low` and has no root up to `high`, both rational."""
    if not (low.is_Rational and high.is_Rational):
        return False
    return bool(polynomial.eval(low) > 0 and polynomial.count_roots(low, high) == 0)


def unit_interval(t: Expr) -> list[Fact]:
    """The two facts that say 0 ≤ t ≤ 1."""
    return [Fact(t), Fact(1 - t)]


def side_conditions(*exprs: Expr) -> Iterator[SideCondition]:
    """What must hold for the expressions to be real and smooth.

    Raises BadCertificateError for an expression that the checker cannot reason about.
    """
    for expr in exprs:
        yield from _side_conditions(expr)


@lru_cache(maxsize=2**14)
def _side_conditions(expr: Expr) -> tuple[SideCondition, ...]:
    outermost = []
    if is_real_power(expr) or isinstance(expr, sympy.log):
        base_or_argument = expr.args[0]
        outermost.append(SideCondition(base_or_argument, any_sign=False))
    elif expr.is_Pow:
        if expr.exp < 0:
            outermost.append(SideCondition(expr.base, any_sign=True))
    elif expr.is_Symbol:
        if expr.assumptions0 != sympy.Dummy(real=True).assumptions0:
            raise BadCertificateError(f"{expr} must be declared real, with nothing else assumed")
    elif not (expr.is_Add or expr.is_Mul or expr.is_Rational or _is_exponential(expr)):
        raise BadCertificateError(f"{expr} is outside the language of the checker")
    without_repeats = dict.fromkeys([*side_conditions(*expr.args), *outermost])
    return tuple(without_repeats)


def _is_exponential(expr: Expr) -> bool:
    return expr is sympy.E or isinstance(expr, sympy.exp)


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


def identical(first: Expr, second: Expr) -> bool:
    """Whether algebra alone shows the two to be equal wherever both are defined."""
    if first == second:
        return True
    difference = first - second
    symbols = list(difference.free_symbols)
    if symbols and is_polynomial(difference):
        ring = polynomial_ring(symbols)
        return bool(ring(difference).is_zero)
    as_one_fraction = sympy.together(with_powers_named(difference, names={}))
    return bool(sympy.expand(sympy.numer(as_one_fraction)) == 0)


def with_powers_named(expr: Expr, names: dict[Expr, Expr]) -> Expr:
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


def sign(number: Expr) -> int | None:
    """The sign of an expression without variables, or None if it cannot be told."""
    if number.is_Rational:
        return int(sympy.sign(number))
    if number.free_symbols:
        return None
    interval = enclose_accurately(lambda: _enclose(number), most_bits=4096)
    if interval > 0:
        return 1
    if interval < 0:
        return -1
    if interval.is_finite() and identical(number, sympy.S.Zero):
        return 0
    return None


def _enclose(number: Expr) -> Any:
    """An interval of Arb that holds the number. For an unknown function it is NaN."""
    if number.is_Rational:
        return arb(fmpq(number.p, number.q))
    if number is sympy.E:
        return arb(1).exp()
    arguments = [_enclose(argument) for argument in number.args]
    if number.is_Add:
        return sum(arguments)
    if number.is_Mul:
        return prod(arguments)
    if number.is_Pow:
        base, exponent = arguments
        return base**exponent
    if isinstance(number, sympy.exp):
        return arguments[0].exp()
    if isinstance(number, sympy.log):
        return arguments[0].log()
    return arb.nan()
