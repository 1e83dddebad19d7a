"""Theorem 1.12 and its corollaries: prophet inequalities against the almighty adversary."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import combinations_with_replacement, product
from math import prod

import sympy

from ocrs import Intersection
from ocrs.analysis.selectability import selectability_of
from ocrs.applications.benchmarks import expected_worst, maximal
from ocrs.constraints.intersection import parts_of
from ocrs.exact.exponentials import exp
from ocrs.exact.numbers import ZERO, Scalar, total
from ocrs.exact.subsets import Mask, RandomSet, Sets, mask, members
from ocrs.schemes.choose import CONSTRUCTIONS
from proofs_checks.claims.thresholds import active_part, g
from proofs_checks.definitions.characteristic_crs import characteristic
from proofs_checks.definitions.constants import k_matroid_constant
from proofs_checks.evidence.displays import Link, display
from proofs_checks.evidence.findings import Reached, Relation, compare, holds
from proofs_checks.evidence.registry import Evidence, assume, claim, control, erratum
from proofs_checks.evidence.terms import Term
from proofs_checks.evidence.universe import Profile, Universe, joined
from proofs_checks.paper.causes import EMPTY_FAMILY, SEES_VALUES
from proofs_checks.prover import prove, reals
from proofs_checks.universes.auctions import (
    Auction,
    auctions,
    few_auctions,
    mixed_auctions,
    single_auctions,
)
from proofs_checks.universes.catalogue import matroids_on
from proofs_checks.universes.constraints import relabellings

Selection = Callable[[Sets, dict[int, Fraction]], Mask]
"""A set, given the family and the values of the active elements."""


def all_auctions(profile: Profile) -> Universe:
    return joined(single_auctions(profile), mixed_auctions(profile))


@lru_cache(maxsize=1)
def _values(case: Auction) -> tuple[Fraction, Fraction, Scalar]:
    """The relaxation by the paper's formula, the prophet's value, and the worst case."""
    plan = case.prophet
    return total(map(g, case.values, plan.x.values())), plan.optimum(), plan.worst_case()


def _profiles(case: Auction) -> Iterator[tuple[Fraction, list[Fraction]]]:
    for drawn in product(*(Z.items() for Z in case.values)):
        yield prod((p for _, p in drawn), start=Fraction(1)), [value for value, _ in drawn]


@claim("1.12/prophets-marginals", over=few_auctions)
def marginals(case: Auction) -> Evidence:
    """p* lies in P, and the prophet gets at most g_e(p*_e) from e."""
    n = len(case.values)
    chance, earned = [ZERO] * n, [ZERO] * n
    for p, values in _profiles(case):
        best = max(
            sorted(case.constraint.sets(range(n))), key=lambda S: sum(values[e] for e in members(S))
        )
        for e in members(best):
            chance[e], earned[e] = chance[e] + p, earned[e] + p * values[e]
    yield holds(case.constraint.violation(chance) is None)
    yield compare(total(earned), "=", case.prophet.optimum())
    for e in range(n):
        yield compare(earned[e], "≤", g(case.values[e], chance[e]), e=e)


@claim("1.12/relaxation", over=all_auctions)
def relaxation(case: Auction, relation: Relation = "≥") -> Evidence:
    """The optimum of Σ g_e(p_e) over P is at least the prophet's value."""
    bound, optimum, _ = _values(case)
    yield compare(case.prophet.relaxation, "=", bound)
    yield Reached("the relaxation is larger", bound > optimum)
    yield compare(bound, relation, optimum)


control(relaxation, "The two are equal.", relation="=")


def adversarial(F: Sets, values: dict[int, Fraction]) -> Mask:
    return min(maximal(F, mask(values)), key=lambda S: sum(values[e] for e in members(S)))


def selectable(F: Sets, values: dict[int, Fraction]) -> Mask:
    return characteristic(F, mask(values))


@lru_cache(maxsize=2)
def _taken(case: Auction, selection: Selection) -> list[tuple[Scalar, Scalar]]:
    """Pr[e is in the set] and E[Z_e; e is in the set], for each e."""
    x = case.prophet.x
    ways = [[*active_part(Z, x[e]).items(), (None, 1 - x[e])] for e, Z in enumerate(case.values)]
    outcomes = [
        (p, {e: value for e, (value, _) in enumerate(drawn) if value is not None})
        for drawn in product(*ways)
        if (p := prod(chance for _, chance in drawn))
    ]
    found: list[tuple[Scalar, Scalar]] = [(0, 0)] * len(x)
    for q, F in case.prophet.scheme.law:
        chance, earned = defaultdict[int, Scalar](int), defaultdict[int, Scalar](int)
        for p, values in outcomes:
            for e in members(selection(F, values)):
                chance[e], earned[e] = chance[e] + p, earned[e] + p * values[e]
        found = [(a + q * chance[e], b + q * earned[e]) for e, (a, b) in enumerate(found)]
    return found


def _mean_if_active(case: Auction, e: int) -> Fraction:
    part = active_part(case.values[e], case.prophet.x[e])
    return total(v * p for v, p in part.items()) / (total(part.values()) or 1)


@claim("1.12/selected", over=few_auctions)
def selected(case: Auction) -> Evidence:
    """Pr[e ∈ I] ≥ c·x_e."""
    for e, (chance, _) in enumerate(_taken(case, adversarial)):
        x_e = case.prophet.x[e]
        yield compare(chance, "≥", case.prophet.guarantee * x_e, e=e, when=x_e > 0)


@claim("1.12/value-is-unbiased", over=few_auctions)
def unbiased(case: Auction, selection: Selection = selectable) -> Evidence:
    """E[Z_e | e ∈ π̄(A)] = E[Z_e | e ∈ A]."""
    for e, (chance, earned) in enumerate(_taken(case, selection)):
        sides = earned, chance * _mean_if_active(case, e)
        if isinstance(chance, Fraction) and chance:  # an irrational chance stays multiplied out
            sides = earned / chance, _mean_if_active(case, e)
        yield compare(sides[0], "=", sides[1], e=e)


erratum(
    "1.12/unbiased-as-printed",
    "E[Z_e | e ∈ I] = E[Z_e | e ∈ A] against the almighty adversary.",
    cause=SEES_VALUES,
    repair=unbiased,
    over=lambda _: few_auctions(Profile.STANDARD),
    selection=adversarial,
)


@claim("1.12/through-selectable", over=few_auctions)
def through_selectable(case: Auction) -> Evidence:
    """E[Z_e; e ∈ I] ≥ E[Z_e; e ∈ π̄(A)] = Pr[e is selectable]·g_e(x_e)."""
    x = list(case.prophet.x.values())
    chances = selectability_of(case.prophet.scheme.law, RandomSet(x), len(x))
    for e, (_, sure) in enumerate(_taken(case, selectable)):
        yield compare(_taken(case, adversarial)[e][1], "≥", sure, e=e)
        yield compare(sure, "=", chances[e] * g(case.values[e], x[e]), e=e)


def _summed(term: Callable[[Auction, int], Scalar]) -> Callable[[Auction], Scalar]:
    return lambda c: c.prophet.guarantee * sum(term(c, e) for e in range(len(c.values)))


display(
    few_auctions,
    Term("E Σ_{e ∈ I} Z_e", lambda c: c.prophet.worst_case()),
    Link(
        "1.12/step-1",
        "=",
        Term(
            "Σ Pr[e ∈ I]·E[Z_e | e ∈ I]",
            lambda c: sum(earned for _, earned in _taken(c, adversarial)),
        ),
    ),
    Link(
        "1.12/step-2",
        "≥",
        Term(
            "c·Σ x_e·E[Z_e | e ∈ A]", _summed(lambda c, e: c.prophet.x[e] * _mean_if_active(c, e))
        ),
    ),
    Link(
        "1.12/step-3",
        "=",
        Term(
            "c·Σ Pr[e ∈ A]·E[Z_e·1_{e ∈ A} | e ∈ A]",
            _summed(
                lambda c, e: total(
                    v * p for v, p in active_part(c.values[e], c.prophet.x[e]).items()
                )
            ),
        ),
    ),
    Link(
        "1.12/step-4",
        "=",
        Term("c·Σ g_e(x_e)", _summed(lambda c, e: g(c.values[e], c.prophet.x[e]))),
    ),
)


@claim("1.12/share-of-the-relaxation", over=all_auctions)
def share(case: Auction, factor: Fraction = Fraction(1)) -> Evidence:
    """Against the almighty adversary the algorithm earns at least c times the relaxation."""
    bound, _, worst = _values(case)
    yield compare(worst / (bound or 1), "≥", factor * case.prophet.guarantee, when=bound > 0)


control(share, "It earns twice that.", factor=Fraction(2))


@claim("1.12/theorem", over=all_auctions)
def theorem(case: Auction) -> Evidence:
    """Against the almighty adversary the algorithm earns at least c times the prophet's value."""
    (_, optimum, worst), c = _values(case), case.prophet.guarantee
    yield compare(worst / (optimum or 1), "≥", c, when=optimum > 0, series=c)


def selects_nothing(case: Auction) -> Evidence:
    x, law = list(case.prophet.x.values()), [(1, Sets())]
    c = min(selectability_of(law, RandomSet(x), len(x)))
    yield compare(expected_worst(law, case.prophet.gains()), "≥", c * case.prophet.optimum(), c=c)


erratum(
    "1.12/with-the-empty-family",
    "Every c-selectable scheme that Definition 1.3 allows earns c times the prophet's value.",
    cause=EMPTY_FAMILY,
    repair=theorem,
    function=selects_nothing,
)


@claim("1.12/best-online", over=few_auctions)
def best_online(case: Auction) -> Evidence:
    """The best policy for a known order lies between the worst case and the prophet."""
    online = case.prophet.best_online()
    yield compare(case.prophet.worst_case(), "≤", online)
    yield compare(online, "≤", case.prophet.optimum())
    yield Reached("foresight helps", online < case.prophet.optimum())


@claim("1.13/constant")
def a_constant() -> Evidence:
    """At b = 1/4 each of the three schemes has c ≥ 1/3, so k of them give at least 3^(−k)/4."""
    for construction in CONSTRUCTIONS.values():
        yield prove(construction.guarantee(sympy.Rational(1, 4)), "≥", sympy.Rational(1, 3))


@claim("1.13/corollary", over=mixed_auctions)
def mixed(case: Auction, base: int = 3) -> Evidence:
    """Under k constraints of the three kinds it earns 3^(−k)/4 of the prophet's value."""
    _, optimum, worst = _values(case)
    yield compare(
        worst, "≥", optimum / 4 / base ** len(parts_of(case.constraint)), when=optimum > 0
    )


control(mixed, "It earns 1/4, however many constraints there are.", base=1)


def matroid_auctions(profile: Profile) -> Universe:
    def intersections(n: int, k: int) -> Iterator[Intersection]:
        named = [renamed for matroid in matroids_on(n) for renamed in relabellings(matroid)]
        rests = list(combinations_with_replacement(named, k - 1))
        return (Intersection(first, *rest) for first in matroids_on(n) for rest in rests)

    every = (c for n, k in product((2, 3), (1, 2, 3)) for c in intersections(n, k))
    about = "every intersection of 1 to 3 loopless matroids on 2 or more elements"
    return auctions(about, every, profile.pick((2, 2), (4, 4, 2), (6, 6, 5)))


@claim("1.14/corollary", over=matroid_auctions)
def matroids(case: Auction, c: Callable[[int], Scalar] = lambda p: exp(-1) / (p + 1)) -> Evidence:
    """Under p matroids it earns 1/(e(p + 1)) of the prophet's value."""
    (_, optimum, worst), p = _values(case), len(parts_of(case.constraint))
    yield compare(worst / (optimum or 1), "≥", c(p), when=optimum > 0, series=p)


control(matroids, "It earns 1/(p + 1).", c=lambda p: Fraction(1, p + 1))
p = reals("p")


@claim("1.14/from-four")
def from_four(start: int = 4) -> Evidence:
    """1/(e(p + 1)) beats Kleinberg and Weinberg's 1/(4p − 2) for all p ≥ 4, and for none in [1,
    3]."""
    yield prove(sympy.exp(-1) / (p + 1), ">", 1 / (4 * p - 2), [(start, "≤", p)])
    yield prove(sympy.exp(-1) / (p + 1), "<", 1 / (4 * p - 2), [(1, "≤", p, "≤", 3)])


control(from_four, "It wins from p = 3.", start=3)


@claim("1.14/from-three")
def from_three() -> Evidence:
    """The exact constant of Corollary 2.3 wins already at p = 3, and not at 1 or 2."""
    for k in 1, 2, 3:
        yield prove(
            k_matroid_constant(sympy.Integer(k)),
            ">" if k == 3 else "<",
            sympy.Rational(1, 4 * k - 2),
        )


assume(
    "1.12/efficiency",
    "The relaxation can often be solved in polynomial time.",
    "Polynomial time cannot be run. For listed values it is a linear program over P.",
)
