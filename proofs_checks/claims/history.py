"""Lemma 3.14: what an online adversary can do to one element, by dynamic programming."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import permutations, product
from typing import Any

import numpy as np

from ocrs.analysis.games import Payoff, online_value
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask, RandomSet, bit
from ocrs.objectives.tables import before, gain
from ocrs.schemes.game import (
    Coin,
    Game,
    State,
    completion_game,
    monotone_game,
)
from proofs_checks.claims.completion import value_of
from proofs_checks.claims.reduction import F_marginal, schemes
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.quotients import Quotient
from proofs_checks.evidence.rationals import Rationals
from proofs_checks.evidence.registry import Evidence, claim, control, erratum
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.paper.causes import (
    NULL_CONDITION,
    SEES_ACTIVITY,
)
from proofs_checks.universes.cones import ray_table
from proofs_checks.universes.families import nonisomorphic_families
from proofs_checks.universes.grids import cube, scaled
from proofs_checks.universes.submodular_cases import (
    SubmodularCase,
    element_monotone_law,
    with_rays,
)


@lru_cache(maxsize=1)
def _chances(case: SubmodularCase, play: Callable[..., Game]) -> list[list[Scalar]]:
    """For each e, the least and the most Pr[e ∈ S] that an online adversary can force."""

    def signed(active: Mask, S: Mask) -> Rationals:
        return Rationals(np.array([sign * (S >> e & 1) for e in range(case.n) for sign in (1, -1)]))

    value = online_value(play(case.law, case.x), signed)
    return [[value[:, [2 * e]], -value[:, [2 * e + 1]]] for e in range(case.n)]


@claim("3.14/probability", over=schemes)
def probability(case: SubmodularCase, play: Callable[..., Game] = completion_game) -> Evidence:
    """Whatever an online adversary does, Pr[e ∈ S | e ∈ A] = Pr[R(x) − e ∈ F_e]."""
    for e, extremes in enumerate(_chances(case, play)):
        for chance in extremes:
            yield compare(Quotient(chance, case.x[e]), "=", case.selectabilities[e], e=e)


control(probability, "The same holds for π, which imagines nothing.", play=monotone_game)


def _shared_completion(law: Any, x: Any) -> Game:
    game, draws = monotone_game(law, x), RandomSet(x).outcomes()

    def step(state: State, e: int, coin: Coin, seen: Mask) -> tuple[bool, State]:
        accepted, inner = game.step(state[0], e, state[1] & ~bit(e), seen)
        return accepted, (inner, state[1])

    starts = [(p * q, (start, R)) for (p, start), (q, R) in product(game.starts, draws)]
    return replace(game, starts=starts, step=step)


control(probability, "One completion set may serve all elements.", play=_shared_completion)


@claim("3.14/gain", over=schemes)
def expected_gain(case: SubmodularCase) -> Evidence:
    """Whatever an online adversary does, E[f(e | A ∩ σ_a^{<e}) | e ∈ S] ≥ F(e | x ∧ 1_{<e})."""
    game, chances = completion_game(case.law, case.x), _chances(case, completion_game)
    for e in range(case.n):
        # Pr[e ∈ S] is the same for all strategies, so the least top gives the least quotient.
        value = Quotient(online_value(game, _gain_if_selected(case, e)), chances[e][0])
        yield compare(value, "≥", F_marginal(case.f, e, case.x), e=e)


def _gain_if_selected(case: SubmodularCase, e: int) -> Payoff:
    return lambda A, S: gain(case.f, e, A & before(e)) if S & bit(e) else 0


@claim("3.14/defined", over=schemes)
def defined(case: SubmodularCase, as_printed: bool = False) -> Evidence:
    """Pr[e ∈ S] > 0 exactly if x_e > 0 and Pr[R(x) − e ∈ F_e] > 0."""
    least = [extremes[0] for extremes in _chances(case, completion_game)]
    for e, chance in enumerate(case.selectabilities):
        possible = any(0 in F[e] for _, F in case.law) if as_printed else chance > 0
        yield compare(least[e] > 0, "=", (case.x[e] > 0) & possible, e=e)


erratum(
    "3.14/defined-as-printed",
    "Pr[e ∈ S] > 0 exactly if x_e > 0 and Pr[∅ ∈ F_e] > 0.",
    cause=NULL_CONDITION,
    repair=defined,
    as_printed=True,
)


def blind(game: Game) -> Game:
    """The game with activity hidden: every element seems active, and a coin says if it is."""

    def step(state: State, e: int, coin: Coin, seen: Mask) -> tuple[bool, State]:
        return (False, state) if coin is None else game.step(state, e, coin, seen)

    coins = [
        [(1 - p, None), *((p * q, coin) for q, coin in own)]
        for p, own in zip(game.x, game.coins, strict=True)
    ]
    return Game([1] * len(game.x), game.starts, coins, step)


def rarely_active(profile: Profile) -> Universe:
    def cases(n: int) -> Iterator[SubmodularCase]:
        x = tuple(column[:, None] for column in scaled(cube(n, 1) + 1, 4))
        return (
            SubmodularCase(element_monotone_law([(1, F)], n), x, ray_table(n))
            for F in nonisomorphic_families(n)
        )

    about = "all down-closed families on 1 to 4 elements, made element-monotone; x in 1/4, 1/2"
    return with_rays(Universe(about, range(1, 5), cases))


def activity_is_no_help(case: SubmodularCase) -> Evidence:
    game = completion_game(case.law, case.x)
    yield compare(
        online_value(game, value_of(case)), "=", online_value(blind(game), value_of(case))
    )


erratum(
    "3.14/activity-is-no-help",
    "Seeing activity cannot help the adversary, whose aim is a low E f(S).",
    cause=SEES_ACTIVITY,
    repair=expected_gain,
    over=rarely_active,
    function=activity_is_no_help,
)


def forgets_rejected(case: SubmodularCase) -> Evidence:
    ((_, F),) = case.law
    for g, e in permutations(range(case.n), 2):
        # g comes first and is surely rejected, and e comes last, after the idle others.
        when = (0 < case.x[g]) & (case.x[g] < 1) & (case.x[e] > 0) & (0 not in F[g])
        yield compare(bit(g) in F[e], "=", 0 in F[e], when=when, e=e, rejected=g)


erratum(
    "3.14/behaves-the-same",
    "After rejecting an element, π′ behaves in the same way whether it was active or not.",
    cause=SEES_ACTIVITY,
    repair=expected_gain,
    function=forgets_rejected,
)
