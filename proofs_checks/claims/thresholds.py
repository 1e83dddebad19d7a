"""Theorem 1.12 for one element: the function g_e, its threshold and its tie coin."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import sympy

from ocrs.applications.curves import OBJECTIVES, ironed
from ocrs.applications.distributions import distribution
from ocrs.exact.lp import Inequality, equation, maximize
from ocrs.exact.numbers import ZERO, total
from proofs_checks.evidence.findings import Reached, compare
from proofs_checks.evidence.registry import Evidence, claim, control, erratum
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.paper.causes import TIE_COIN
from proofs_checks.prover import prove, reals
from proofs_checks.universes.auctions import ServedValue, Values, single_values


def cdf(Z: Values, alpha: Fraction) -> Fraction:
    return total(p for value, p in Z.items() if value <= alpha)


def quantile(Z: Values, p: Fraction) -> Fraction:
    """q_e(p). At p = 1 any α would do, and the least value is taken."""
    return min(alpha for alpha in Z if cdf(Z, alpha) >= 1 - p)


def g(Z: Values, p: Fraction) -> Fraction:
    """g_e(p), by the paper's formula."""
    q = quantile(Z, p)
    return (p - (1 - cdf(Z, q))) * q + total(
        value * chance for value, chance in Z.items() if value > q
    )


def tie(Z: Values, p: Fraction) -> Fraction:
    return (p - 1 + cdf(Z, quantile(Z, p))) / Z[quantile(Z, p)]


def active_part(Z: Values, p: Fraction, coin: Callable[..., Fraction] = tie) -> Values:
    """Pr[Z = value and e is active], for each value."""
    q = quantile(Z, p)
    return {v: chance * (coin(Z, p) if v == q else 1) for v, chance in Z.items() if v >= q}


@claim("1.12/top-fraction", over=single_values)
def top_fraction(case: ServedValue) -> Evidence:
    """g_e(p) is the most that Z_e can contribute on an event of probability p."""
    rows = [Inequality({value: 1}, chance) for value, chance in case.Z.items()]
    best = maximize({v: v for v in case.Z}, rows + equation(dict.fromkeys(case.Z, 1), case.p))
    yield compare(g(case.Z, case.p), "=", best.value)
    yield compare(
        g(case.Z, case.p), "=", ironed(distribution(case.Z), OBJECTIVES["welfare"])(case.p)
    )


@claim("1.12/concave", over=single_values)
def concave(case: ServedValue) -> Evidence:
    """g_e is concave."""
    for other in (Fraction(k, 6) for k in range(7)):
        middle = g(case.Z, (case.p + other) / 2)
        yield compare(2 * middle, "≥", g(case.Z, case.p) + g(case.Z, other), other=other)


@claim("1.12/active", over=single_values)
def active(case: ServedValue, coin: Callable[..., Fraction] = tie) -> Evidence:
    """With the tie coin (p − 1 + F_e(q_e))/Pr[Z_e = q_e], e is active with probability p."""
    yield compare(total(active_part(case.Z, case.p, coin).values()), "=", case.p)
    yield Reached("a true coin", 0 < coin(case.Z, case.p) < 1)
    threshold = quantile(case.Z, case.p), coin(case.Z, case.p)
    yield compare(distribution(case.Z).threshold(case.p), "=", threshold)


control(active, "Ties can all be rejected.", coin=lambda Z, p: ZERO)
erratum(
    "1.12/tie-as-printed",
    "If a tie is accepted with probability p − 1 + F_e(q_e), e is active with probability p.",
    cause=TIE_COIN,
    repair=active,
    coin=lambda Z, p: p - 1 + cdf(Z, quantile(Z, p)),
)


@claim("1.12/contribution", over=single_values)
def contribution(case: ServedValue) -> Evidence:
    """E[Z_e; e is active] = g_e(p)."""
    earned = total(value * chance for value, chance in active_part(case.Z, case.p).items())
    yield compare(earned, "=", g(case.Z, case.p))


@claim("1.12/plain-version", over=single_values)
def plain_version(case: ServedValue, *, plain: Callable[..., Any]) -> Evidence:
    """The notebook's plain threshold and tie coin are the library's."""
    yield compare(plain(case.Z, case.p), "=", distribution(case.Z).threshold(case.p))


p, z, scale, shape = reals("p z scale shape")


@dataclass(frozen=True)
class Law:
    """A continuous distribution: Pr[Z > z], the point that it exceeds with chance p, and g."""

    name: str
    tail: Any
    q: Any
    g: Any


LAWS = (
    Law("uniform", 1 - z / scale, scale * (1 - p), scale * p * (1 - p / 2)),
    Law(
        "exponential", sympy.exp(-z / scale), -scale * sympy.log(p), scale * p * (1 - sympy.log(p))
    ),
    Law("Pareto", z**-shape, p ** (-1 / shape), shape / (shape - 1) * p ** (1 - 1 / shape)),
)


def continuous(profile: Profile) -> Universe:
    return Universe(
        "uniform and exponential values of any scale, and Pareto values of any shape > 1", LAWS
    )


@claim("1.12/continuous", over=continuous)
def continuous_values(case: Law, relation: str = "≤") -> Evidence:
    """For uniform, exponential and Pareto values, q solves Pr[Z > q] = p, and g = ∫_q^∞ z·dF(z)
    has the falling slope q."""
    given = [(0, "<", p, "≤", 1), (0, "<", scale), (1, "<", shape)]
    small, extra = sympy.symbols("small extra", positive=True)
    positive = {p: small, scale: sympy.Symbol("unit", positive=True), shape: 1 + extra}
    # The printed integral of z·dF from q has the derivative q·F′(q)·(−q′) in p.
    printed = (z * case.tail.diff(z)).subs(z, case.q) * case.q.diff(p)
    gaps = case.tail.subs(z, case.q) - p, case.g.diff(p) - printed, printed - case.q
    for gap in gaps:
        yield prove(sympy.simplify(gap.subs(positive)), "=", 0)
    yield prove(sympy.limit(sympy.powsimp(case.g.subs(positive)), small, 0), "=", 0)
    yield prove(case.q.diff(p), relation, 0, given)


control(continuous_values, "g is convex.", relation="≥")
