"""Theorem 3.10: π′ against every online adversary."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from typing import Any

from ocrs.analysis.games import Payoff, almighty_value, online_value
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask, bit, members, subsets
from ocrs.objectives.tables import before, gain, non_reducible
from ocrs.schemes.game import (
    Game,
    completion_game,
    halved,
    monotone_game,
)
from proofs_checks.claims.reduction import F_marginal, objectives, schemes
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import Reached, compare, holds
from proofs_checks.evidence.quotients import Quotient
from proofs_checks.evidence.registry import Evidence, also, assume, claim, control, erratum
from proofs_checks.evidence.universe import Profile, Universe, split
from proofs_checks.paper.causes import (
    SOMETIMES_EMPTY,
)
from proofs_checks.prover import prove, reals
from proofs_checks.universes.cones import ray_table
from proofs_checks.universes.submodular_cases import (
    SubmodularCase,
    element_monotone_law,
    monotone_schemes,
    of_instance,
    paper_instances,
    with_rays,
)

Adversary = Callable[[Game, Payoff], Scalar]


def value_of(case: SubmodularCase) -> Payoff:
    return lambda active, selected: case.f[selected]


@claim("3.10/theorem", over=schemes)
def theorem(
    case: SubmodularCase, adversary: Adversary = online_value, share: Scalar = 1
) -> Evidence:
    """π′, run on the non-reducible x′, has E f(S)/(c·F(x)) ≥ 1 against every online adversary."""
    reduced = non_reducible(case.f, case.x)
    yield Reached("x is reducible", sum(reduced) < sum(case.x))
    value = adversary(completion_game(case.law, reduced), value_of(case))
    yield compare(Quotient(value, case.c * case.F), "≥", share, series=case.n)


def few_schemes(profile: Profile) -> Universe:
    return with_rays(monotone_schemes(Profile.QUICK))


control(theorem, "The ratio is at least 1.001.", share=Fraction(1001, 1000))
control(
    theorem, "It holds against the almighty adversary too.", few_schemes, adversary=almighty_value
)


def small_schemes(profile: Profile) -> Universe:
    return split(
        with_rays(monotone_schemes(profile), sums=True),
        lambda case: [case] * (case.n < 4 and len(case.law) == 1),
        "; of these, the deterministic schemes on up to 3 elements",
    )


also(
    theorem,
    "3.10/theorem-with-sums",
    "The same holds for sums of two rays, whose x′ can differ from that of either.",
    small_schemes,
)


def _gains(case: Any, among: Mask, selected: Mask) -> Scalar:
    return case.f[0] + sum(gain(case.f, e, among & before(e)) for e in members(selected))


@claim("3.10/step-1", over=objectives)
def telescope(case: Any) -> Evidence:
    """On every outcome, f(S) = f(∅) + Σ_{e ∈ S} f(e | S ∩ σ_a^{<e})."""
    for S in range(len(case.f)):
        yield compare(case.f[S], "=", _gains(case, S, S), S=Set(S))


@claim("3.10/step-2", over=objectives)
def by_submodularity(case: Any) -> Evidence:
    """On every outcome, Σ_{e ∈ S} f(e | S ∩ σ_a^{<e}) ≥ Σ_{e ∈ S} f(e | A ∩ σ_a^{<e})."""
    for A in range(len(case.f)):
        for S in subsets(A):
            yield compare(_gains(case, S, S), "≥", _gains(case, A, S), A=Set(A), S=Set(S))


def _both(case: SubmodularCase, e: int) -> Scalar:
    """Pr[R(x) − e ∈ F_e, e ∈ A], over the joint outcomes with R(x) = A."""
    passes = (sum(p for p, F in case.law if A & ~bit(e) in F[e]) for A in range(bit(case.n)))
    return case.R.average([p if A & bit(e) else 0 for A, p in enumerate(passes)])


def _promised(case: SubmodularCase, chance: Callable[[int], Scalar]) -> Scalar:
    return case.f[0] + sum(chance(e) * F_marginal(case.f, e, case.x) for e in range(case.n))


@claim("3.10/step-3", over=schemes)
def by_the_lemma(case: SubmodularCase) -> Evidence:
    """For every online adversary, E Σ_{e ∈ S} f(e | A ∩ σ_a^{<e}) ≥
    Σ_e Pr[R(x) − e ∈ F_e, e ∈ A]·F(e | x ∧ 1_{<e}). The slack is concave in f, so the rays settle
    every f."""
    value = online_value(completion_game(case.law, case.x), lambda A, S: _gains(case, A, S))
    yield compare(value, "≥", _promised(case, lambda e: _both(case, e)))


@claim("3.10/step-4", over=schemes)
def independence(case: SubmodularCase) -> Evidence:
    """Pr[R(x) − e ∈ F_e, e ∈ A] = x_e·Pr[R(x) − e ∈ F_e]."""
    for e, chance in enumerate(case.selectabilities):
        yield compare(_both(case, e), "=", case.x[e] * chance, e=e)


@claim("3.10/closing-1")
def each_term(sign: int = 1) -> Evidence:
    """If x is non-reducible, x_e·Pr[R(x) − e ∈ F_e]·F(e | x ∧ 1_{<e}) ≥ c·x_e·F(e | x ∧ 1_{<e})."""
    x, chance, c, marginal = reals("x_e chance c marginal")
    given = [(0, "≤", x), (c, "≤", chance), (0, "≤", marginal)]
    yield prove(x * chance * sign * marginal, "≥", c * x * sign * marginal, given)


control(each_term, "A marginal may be negative.", sign=-1)


@claim("3.10/closing-2")
def telescoped() -> Evidence:
    """By 3.11/telescoping, f(∅) + c·Σ x_e·F(e | x ∧ 1_{<e}) = c·F(x) + (1 − c)·f(∅)."""
    c, empty, total = reals("c empty total")
    yield prove(empty + c * total, "=", c * (empty + total) + (1 - c) * empty)


@claim("3.10/closing-3")
def non_negative() -> Evidence:
    """c·F(x) + (1 − c)·f(∅) ≥ c·F(x)."""
    c, empty, F = reals("c empty F")
    yield prove(c * F + (1 - c) * empty, "≥", c * F, [(c, "≤", 1), (0, "≤", empty)])


def paper_schemes(profile: Profile) -> Universe:
    return split(
        paper_instances(profile.pick(2, 3, 4), mixed=False),
        lambda case: of_instance(case, element_monotone_law(case.scheme.law, len(case.x))),
        ", made element-monotone",
    )


@claim("3.10/empty-set", over=paper_schemes)
def empty_set(case: SubmodularCase, always: bool = False) -> Evidence:
    """If c > 0, then ∅ ∈ F_e with positive probability."""
    for e in range(case.n):
        found = [0 in F[e] for _, F in case.law]
        yield holds((all if always else any)(found), when=case.c > 0, e=e)


erratum(
    "3.10/empty-set-as-printed",
    "If c > 0, then ∅ ∈ F_e.",
    cause=SOMETIMES_EMPTY,
    repair=empty_set,
    always=True,
)


@claim("3.10/carries-over", over=small_schemes)
def carries_over(case: SubmodularCase) -> Evidence:
    """Theorem 1.10 holds for element-monotone schemes against the almighty adversary: E f(S(1/2)) ≥
    (c/4)·F(x), and for each extreme monotone ray also E f(S) ≥ c·F(x)."""
    game, rising = monotone_game(case.law, case.x), replace(case, f=ray_table(case.n, True))
    yield compare(almighty_value(halved(game), value_of(case)), "≥", case.c * case.F / 4)
    yield compare(almighty_value(game, value_of(rising)), "≥", case.c * rising.F, f=rising.f)


assume(
    "3.10/all-results-carry-over",
    "All the paper's other results for greedy schemes hold for element-monotone ones.",
    "The paper gives no proof. Only Theorem 1.10 is checked for them.",
)
