"""The three adversaries of the paper, computed exactly: almighty ≤ online ≤ offline."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import permutations
from math import factorial, prod
from typing import Generic, TypeAlias, TypeVar

from ocrs.analysis.games import Payoff, Play, almighty_value, offline_values
from ocrs.constraints.ground import distinct
from ocrs.errors import InputError, require_size
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Element, bit
from ocrs.objectives.set_function import SetFunction, objective_for
from ocrs.schemes.game import Game
from ocrs.schemes.online import OnlineScheme

Strategy = TypeVar("Strategy")
Order: TypeAlias = tuple[Element, ...]
History: TypeAlias = Sequence[tuple[Element, bool, bool]]
"""For each arrival so far: the element, whether it was active, and whether it was accepted."""

STEP_LIMIT = 30_000_000


@dataclass(frozen=True)
class Attack(Generic[Strategy]):
    """The least E f(S) that an adversary can force, and how."""

    value: Scalar
    strategy: Strategy


def _setting(scheme: OnlineScheme, f: SetFunction) -> tuple[Game, Payoff, int]:
    require_size(len(scheme.elements), 8, "an exact adversary")
    table = objective_for(f, scheme.elements).table
    return scheme.game(), lambda active, selected: table[selected], len(scheme.elements)


def promised_value(scheme: OnlineScheme, f: SetFunction) -> Scalar:
    """The least E f(S) that Theorem 1.10 or 3.10 allows. Raises if f fails their hypotheses."""
    f = objective_for(f, scheme.elements)
    f.require_submodular(monotone=scheme.needs_monotone)
    return scheme.guarantee * f.multilinear(scheme.x)


def expected_value(scheme: OnlineScheme, f: SetFunction, order: Iterable[Element]) -> Scalar:
    """E f(S) if the elements arrive in this order. Those left out never arrive."""
    game, payoff, _ = _setting(scheme, f)
    arrivals = distinct(order, "the order")
    scheme.constraint.subset(arrivals)
    return Play(game, payoff).in_order([scheme.elements.index(e) for e in arrivals])


def offline_adversary(scheme: OnlineScheme, f: SetFunction) -> Attack[Order]:
    """The worst fixed order.

    >>> from ocrs import UniformMatroid, greedy_scheme
    >>> scheme = greedy_scheme(UniformMatroid("ac", 1), [0.5, 0.5], b=1)
    >>> offline_adversary(scheme, SetFunction.linear({"a": 4, "c": 0}))
    Attack(value=Fraction(1, 1), strategy=('c', 'a'))
    """
    game, payoff, n = _setting(scheme, f)
    require_size(factorial(n) * 3**n * len(game.starts), STEP_LIMIT, "this adversary", "steps")
    values = offline_values(game, payoff)
    order = min(values, key=values.__getitem__)
    return Attack(values[order], tuple(scheme.elements[e] for e in order))


def online_adversary(scheme: OnlineScheme, f: SetFunction) -> Attack[Callable[[History], Element]]:
    """The best adaptive strategy. It maps the history so far to the element to reveal next."""
    game, payoff, n = _setting(scheme, f)
    histories = 4**n if len(game.starts) == 1 else factorial(n) * 3**n
    require_size(histories * len(game.starts), STEP_LIMIT, "this adversary", "steps")
    play = Play(game, payoff)

    def strategy(history: History) -> Element:
        at, waiting = play.opening, {e: i for i, e in enumerate(scheme.elements)}
        for e, active, accepted in history:
            if (i := waiting.pop(e, None)) is None:
                raise InputError(f"{e!r} is not an element that was still to arrive")
            shown = at.active | bool(active) * bit(i), at.selected | bool(accepted) * bit(i)
            fitting = [
                then for _, then in play.after(at, i) if (then.active, then.selected) == shown
            ]
            if not fitting:
                raise InputError(f"the scheme cannot have answered {e!r} as this history says")
            at = fitting[0]
        if not (options := play.options(at)):
            raise InputError("every element has arrived")
        return scheme.elements[min(options, key=options.__getitem__)]

    return Attack(play.value(play.opening), strategy)


def almighty_adversary(
    scheme: OnlineScheme, f: SetFunction
) -> Attack[Callable[[Iterable[Element], int], Order]]:
    """The worst order for each outcome. The strategy takes the active set and the run's seed."""
    game, payoff, n = _setting(scheme, f)
    outcomes = len(game.starts) * prod(1 + len(coins) for coins in game.coins)
    require_size(outcomes * n * 2**n, STEP_LIMIT, "this adversary", "steps")

    def strategy(active: Iterable[Element], seed: int) -> Order:
        chosen = scheme.constraint.subset(active)

        def value(order: Order) -> Scalar:
            run = scheme.start(seed)
            return f(frozenset(e for e in order if run.offer(e, e in chosen)))

        return min(permutations(scheme.elements), key=value)

    return Attack(almighty_value(game, payoff), strategy)
