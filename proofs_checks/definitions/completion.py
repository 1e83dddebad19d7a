"""What the completion scheme π′ earns, and what the proof of Theorem 3.10 promises it.

Theorems 3.10 and 1.11 are both stated in these quantities. The order σ_a is 0, 1, 2, ...
"""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

from ocrs.analysis.games import Payoff, online_value
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask, bit, members
from ocrs.objectives.tables import Table, before, gain, multilinear, non_reducible
from ocrs.schemes.game import Game, MonotoneLaw, completion_game
from proofs_checks.evidence.quotients import Quotient
from proofs_checks.universes.submodular_cases import SubmodularCase

Adversary: TypeAlias = Callable[[Game, Payoff], Scalar]
"""The least expected payoff that one kind of adversary can force in a game."""


def value_of_selection(f: Table) -> Payoff:
    """The payoff f(S)."""
    return lambda A, S: f[S]


def marginal_by_definition(f: Table, e: int, x: Sequence[Scalar]) -> Scalar:
    """F(e | x ∧ 1_{<e}), as a difference of two values of F and not by the library's formula."""
    later = [0] * (len(x) - e - 1)
    return multilinear(f, [*x[:e], 1, *later]) - multilinear(f, [*x[:e], 0, *later])


def is_reducible(case: SubmodularCase) -> Any:
    """For each point and function, whether the scan of Observation 3.11 drops an element."""
    return sum(non_reducible(case.f, case.x)) < sum(case.x)


def completion_ratio(case: SubmodularCase, adversary: Adversary) -> Quotient:
    """E f(S)/(c·F(x)), where π′ is run on the non-reducible x′ against this adversary."""
    game = completion_game(case.law, non_reducible(case.f, case.x))
    return Quotient(adversary(game, value_of_selection(case.f)), case.c * case.F)


def sum_of_gains(f: Table, S: Mask, against: Mask) -> Scalar:
    """f(∅) + Σ_{e ∈ S} f(e | against ∩ σ_a^{<e})."""
    return f[0] + sum(gain(f, e, against & before(e)) for e in members(S))


def chance_of_passing(law: MonotoneLaw, e: int, X: Mask) -> Scalar:
    """Pr[X − e ∈ F_e] for a fixed set X."""
    return sum(p for p, F in law if X & ~bit(e) in F[e])


def chance_active_and_passing(case: SubmodularCase, e: int) -> Scalar:
    """Pr[R(x) − e ∈ F_e, e ∈ A], over the joint outcomes with R(x) = A."""
    return case.R.average(
        [chance_of_passing(case.law, e, A) if A & bit(e) else 0 for A in range(bit(case.n))]
    )


def least_expected_gains(case: SubmodularCase) -> Scalar:
    """f(∅) + E Σ_{e ∈ S} f(e | A ∩ σ_a^{<e}), for π′ against the worst online adversary."""
    game = completion_game(case.law, case.x)
    return online_value(game, lambda A, S: sum_of_gains(case.f, S, against=A))


def promised_gains(case: SubmodularCase) -> Scalar:
    """f(∅) + Σ_e Pr[R(x) − e ∈ F_e, e ∈ A]·F(e | x ∧ 1_{<e})."""
    return case.f[0] + sum(
        chance_active_and_passing(case, e) * marginal_by_definition(case.f, e, case.x)
        for e in range(case.n)
    )
