"""An online algorithm as an exact analysis sees it: every coin is listed, and sets are masks.

States and coins are plain tuples, because the analysis builds and hashes millions of them.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

from ocrs.exact.numbers import HALF, Scalar
from ocrs.exact.subsets import Mask, RandomSet, Sets, bit
from ocrs.formatting import format_count

State: TypeAlias = Any
"""What the algorithm has drawn and remembers. Any hashable value will do."""

Coin: TypeAlias = Any
"""The outcome of the random choices that the algorithm makes for one element."""

Law: TypeAlias = Sequence[tuple[Scalar, Sets]]
"""A random family, as pairs `(probability, family)`."""

MonotoneLaw: TypeAlias = Sequence[tuple[Scalar, tuple[Sets, ...]]]
"""The random families of Definition 3.8, as pairs `(probability, families)`: one F_e for each e."""

NO_COIN: Sequence[tuple[Scalar, Coin]] = ((1, None),)
"""The coin of an element for which nothing is tossed."""


@dataclass(frozen=True)
class Game:
    """An online algorithm with all its coins listed, as a scheme's `game` returns it.

    The elements are numbered 0, 1, 2, ... in the order of the scheme's `elements`, and a set of
    them is a bitmask.

    Attributes
    ----------
    x
        Each element's probability of being active.
    starts
        The algorithm's first state, as pairs `(probability, state)`. A state is any hashable
        value. An online adversary does not see it.
    coins
        For each element, its own independent coin, as pairs `(probability, coin)`.
    step
        `step(state, e, coin, seen)` is called when an active e arrives after the elements `seen`.
        It returns the pair `(accepted, next state)`. An inactive element leaves the state as it is.

    Examples
    --------
    >>> import ocrs
    >>> game = ocrs.greedy_scheme(ocrs.UniformMatroid(["ann", "bo"], 1), [0.5, 0.5], b=1).game()
    >>> game
    <Game: 2 elements, 1 starting state>
    >>> [(probability, state)] = game.starts
    >>> ann_accepted, state = game.step(state, 0, None, 0b00)
    >>> bo_accepted, state = game.step(state, 1, None, 0b01)
    >>> ann_accepted, bo_accepted
    (True, False)
    """

    x: Sequence[Scalar]
    starts: Sequence[tuple[Scalar, State]]
    coins: Sequence[Sequence[tuple[Scalar, Coin]]]
    step: Callable[[State, int, Coin, Mask], tuple[bool, State]]

    def __repr__(self) -> str:
        size = format_count(len(self.x), "element")
        return f"<Game: {size}, {format_count(len(self.starts), 'starting state')}>"


def greedy_game(law: Law, x: Sequence[Scalar]) -> Game:
    """A greedy scheme (Definition 1.3). The state is the pair `(family, selected)`."""

    def step(state: State, e: int, coin: Coin, seen: Mask) -> tuple[bool, State]:
        family, selected = state
        grown = selected | bit(e)
        if grown in family:
            return True, (family, grown)
        return False, state

    starts = [(p, (family, 0)) for p, family in law]
    return Game(x, starts, [list(NO_COIN)] * len(x), step)


def monotone_game(law: MonotoneLaw, x: Sequence[Scalar]) -> Game:
    """An element-monotone scheme (Definition 3.8). The state is the pair `(families, active)`.

    A coin is a set, whose elements count as active unless they have arrived. Here it is always
    empty; `completion_game` draws it at random.
    """

    def step(state: State, e: int, completion: Mask, seen: Mask) -> tuple[bool, State]:
        families, active = state
        imagined = completion & ~seen
        accepted = (active | imagined) in families[e]
        return accepted, (families, active | bit(e))

    starts = [(p, (families, 0)) for p, families in law]
    always_empty = [(1, 0)]
    return Game(x, starts, [always_empty] * len(x), step)


def completion_game(law: MonotoneLaw, x: Sequence[Scalar]) -> Game:
    """π′ of Theorem 3.10: each element's coin is a fresh draw of R(x) without that element."""
    coins = []
    for e in range(len(x)):
        x_without_e = [*x[:e], 0, *x[e + 1 :]]
        coins.append(RandomSet(x_without_e).outcomes())
    return replace(monotone_game(law, x), coins=coins)


def halved(game: Game) -> Game:
    """S(1/2) of Theorem 1.10. A coin is the pair `(the coin of the given game, keep)`.

    An element that is not kept still counts as accepted in the state.
    """

    def step(state: State, e: int, coin: Coin, seen: Mask) -> tuple[bool, State]:
        inner_coin, keep = coin
        accepted, state = game.step(state, e, inner_coin, seen)
        return accepted and keep, state

    coins = [
        [(p * HALF, (coin, keep)) for p, coin in coins_of_e for keep in (False, True)]
        for coins_of_e in game.coins
    ]
    return replace(game, coins=coins, step=step)


def ignoring(game: Game, dropped: Mask, x: Sequence[Scalar]) -> Game:
    """The game played at x, where the `dropped` elements are taken to be inactive."""

    def step(state: State, e: int, coin: Coin, seen: Mask) -> tuple[bool, State]:
        if dropped & bit(e):
            return False, state
        return game.step(state, e, coin, seen)

    return replace(game, x=x, step=step)
