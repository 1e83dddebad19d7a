"""Theorem 1.12 for one element: the function g_e, its threshold and its tie coin."""

from fractions import Fraction
from typing import Any

import sympy

from ocrs.applications.curves import OBJECTIVES, ironed
from ocrs.applications.distributions import distribution
from ocrs.exact.lp import Inequality, equation, maximize
from ocrs.exact.numbers import ZERO, total
from proofs_checks.claims.thm_1_12_prophet.cases import (
    ContinuousValue,
    continuous_values,
    p,
    scale,
    shape,
    z,
)
from proofs_checks.claims.thm_1_12_prophet.formulas import (
    TieCoin,
    active_part,
    active_value,
    cdf,
    g,
    quantile,
    tie_coin,
)
from proofs_checks.evidence.displays import Link, display
from proofs_checks.evidence.findings import Reached, Relation, compare
from proofs_checks.evidence.registry import Evidence, claim, control, erratum
from proofs_checks.evidence.terms import Term
from proofs_checks.paper.causes import TIE_COIN
from proofs_checks.prover import prove
from proofs_checks.universes.auctions import ServedValue, Values, single_values


def most_on_an_event(case: ServedValue) -> Fraction:
    """The largest E[Z_e; E], over all events E of probability p."""
    # The variable `value` is the probability that the event happens and Z_e has that value.
    rows = [Inequality({value: 1}, chance) for value, chance in case.Z.items()]
    rows += equation(dict.fromkeys(case.Z, 1), case.p)
    return maximize({value: value for value in case.Z}, rows).value


def threshold_plus_excess(case: ServedValue) -> Fraction:
    """q·p + E max(Z_e − q, 0), for the threshold q."""
    q = quantile(case.Z, case.p)
    return q * case.p + total(chance * max(value - q, ZERO) for value, chance in case.Z.items())


display(
    single_values,
    Term("E[Z_e; E]", most_on_an_event),
    Link("1.12/any-event", "≤", Term("q·p + E max(Z_e − q, 0)", threshold_plus_excess)),
    Link("1.12/top-event", "=", Term("g_e(p)", lambda case: g(case.Z, case.p))),
    given="For every event E of probability p,",
)


@claim("1.12/top-fraction", over=single_values)
def top_fraction(case: ServedValue) -> Evidence:
    """g_e(p) is the most that Z_e can contribute on an event of probability p."""
    yield compare(g(case.Z, case.p), "=", most_on_an_event(case))

    library_curve = ironed(distribution(case.Z), OBJECTIVES["welfare"])
    yield compare(g(case.Z, case.p), "=", library_curve(case.p))


@claim("1.12/concave", over=single_values)
def concave(case: ServedValue) -> Evidence:
    """g_e is concave."""
    for sixths in range(7):
        other = Fraction(sixths, 6)
        middle = g(case.Z, (case.p + other) / 2)
        yield compare(2 * middle, "≥", g(case.Z, case.p) + g(case.Z, other), other=other)


@claim("1.12/active", over=single_values)
def active(case: ServedValue, coin: TieCoin = tie_coin) -> Evidence:
    """With the tie coin (p − 1 + F_e(q_e))/Pr[Z_e = q_e], e is active with probability p."""
    q, tie = quantile(case.Z, case.p), coin(case.Z, case.p)
    says = "the element is active with probability {left}, and should be with {right}"
    yield compare(total(active_part(case.Z, case.p, coin).values()), "=", case.p, says=says)
    yield Reached("a true coin", 0 < tie < 1)
    yield compare(distribution(case.Z).threshold(case.p), "=", (q, tie))


def reject_all_ties(Z: Values, p: Fraction) -> Fraction:
    """A tie coin that never accepts."""
    return ZERO


def printed_tie_coin(Z: Values, p: Fraction) -> Fraction:
    """The tie coin as printed, without the division by Pr[Z_e = q_e]."""
    return p - 1 + cdf(Z, quantile(Z, p))


control(active, "Ties can all be rejected.", coin=reject_all_ties)
erratum(
    "1.12/tie-as-printed",
    "If a tie is accepted with probability p − 1 + F_e(q_e), e is active with probability p.",
    where="Section 4.1, proof of Theorem 1.12, the sentences after the display of g_e",
    cause=TIE_COIN,
    repair=active,
    coin=printed_tie_coin,
)


@claim("1.12/contribution", over=single_values)
def contribution(case: ServedValue) -> Evidence:
    """E[Z_e; e is active] = g_e(p)."""
    yield compare(active_value(case.Z, case.p), "=", g(case.Z, case.p))


@claim("1.12/continuous", over=continuous_values)
def continuous(case: ContinuousValue, relation: Relation = "≤") -> Evidence:
    """For uniform, exponential and Pareto values, g is concave.

    The threshold q solves Pr[Z > q] = p, and g = ∫_q^∞ z·dF(z) has the falling slope q.
    """
    # sympy simplifies powers and logarithms only of symbols that it knows to be positive.
    positive_p, positive_scale, excess = sympy.symbols("p scale excess", positive=True)
    positive = {p: positive_p, scale: positive_scale, shape: 1 + excess}

    def simplified(formula: Any) -> Any:
        return sympy.simplify(formula.subs(positive))

    yield prove(simplified(case.tail.subs(z, case.q) - p), "=", 0)

    # g is the printed integral: both have the slope q·F′(q)·(−q′) = q, and both start at 0.
    slope_of_integral = (z * case.tail.diff(z)).subs(z, case.q) * case.q.diff(p)
    yield prove(simplified(case.g.diff(p) - slope_of_integral), "=", 0)
    yield prove(simplified(slope_of_integral - case.q), "=", 0)
    yield prove(sympy.limit(sympy.powsimp(case.g.subs(positive)), positive_p, 0), "=", 0)

    given = [(0, "<", p, "≤", 1), (0, "<", scale), (1, "<", shape)]
    yield prove(case.q.diff(p), relation, 0, given)


control(continuous, "g is convex.", relation="≥")
