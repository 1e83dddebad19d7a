"""The exact law of a real run, and the law that an analysis gives it."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import permutations, product
from math import prod
from random import Random
from typing import Any, TypeVar

from ocrs import OnlineScheme
from ocrs.coins import all_outcomes
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask, bit, mask
from ocrs.schemes.game import Game
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import compare, holds
from proofs_checks.evidence.registry import Evidence

T = TypeVar("T", bound=Hashable)

NOT_ALLOWED = "the run can select a set that is infeasible, or that holds an inactive element"


def merged(outcomes: Iterable[tuple[Scalar, T]]) -> dict[T, Scalar]:
    """The probability of each result, from pairs `(probability, result)`."""
    law: dict[T, Scalar] = defaultdict(int)
    for p, result in outcomes:
        law[result] += p
    return dict(law)


def law_of(experiment: Callable[[Random], T]) -> dict[T, Scalar]:
    """The probability of each result of a function that takes a seed, over all its coins."""
    return merged(all_outcomes(experiment))


def law_of_run(scheme: OnlineScheme, order: Sequence[int], active: Mask) -> dict[Mask, Scalar]:
    """The set that `start` and `offer` select, for a scheme on the elements 0, 1, 2, ..."""

    def selected(seed: Random) -> Mask:
        run = scheme.start(seed)
        accepted = [e for e in order if run.offer(e, active=bool(active & bit(e)))]
        if accepted != run.selected:
            raise ValueError(f"offer accepted {accepted}, but the run lists {run.selected}")
        return mask(accepted)

    return law_of(selected)


def law_of_game(game: Game, order: Sequence[int], active: Mask) -> dict[Mask, Scalar]:
    """The set that is selected in a game, which is the form that the adversaries analyse."""

    def outcomes() -> Iterator[tuple[Scalar, Mask]]:
        arriving = [e for e in order if active & bit(e)]
        for (p, state), *tosses in product(game.starts, *(game.coins[e] for e in arriving)):
            selected = 0
            for e, (_, coin) in zip(arriving, tosses, strict=True):
                accepted, state = game.step(state, e, coin, mask(order[: order.index(e)]))
                if accepted:
                    selected |= bit(e)
            yield p * prod(q for q, _ in tosses), selected

    return merged(outcomes())


def same_law(
    of_run: Mapping[T, Scalar],
    expected: Mapping[T, Scalar],
    show: Callable[[Any], Any] = Set,
    **where: Any,
) -> Evidence:
    """Each result has the same probability in both. A witness names it by `show`."""
    where.setdefault(
        "says",
        "the run selects {selected} with probability {left}, and the analysis has {right}",
    )
    for result in {**of_run, **expected}:
        yield compare(
            of_run.get(result, 0), "=", expected.get(result, 0), selected=show(result), **where
        )


def run_follows_game(scheme: OnlineScheme, game: Game) -> Evidence:
    """For every order and active set, the real run has the game's law and stays feasible."""
    n = len(scheme.elements)
    feasible = scheme.constraint.sets(scheme.elements)
    for order, active in product(permutations(range(n)), range(bit(n))):
        of_run = law_of_run(scheme, order, active)
        where: dict[str, Any] = {"order": order, "active": Set(active)}
        yield from same_law(of_run, law_of_game(game, order, active), **where)
        for selected in of_run:
            is_allowed = selected in feasible and selected & active == selected
            yield holds(is_allowed, says=NOT_ALLOWED, selected=Set(selected), **where)
