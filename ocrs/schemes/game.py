"""An online algorithm as an exact analysis sees it: every coin is listed, and sets are masks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

from ocrs.exact.numbers import HALF, Scalar
from ocrs.exact.subsets import Mask, RandomSet, Sets, bit

State: TypeAlias = Any
Coin: TypeAlias = Any
Law: TypeAlias = Sequence[tuple[Scalar, Sets]]
"""A random family, listed: each family after its probability."""

MonotoneLaw: TypeAlias = Sequence[tuple[Scalar, tuple[Sets, ...]]]
"""The joint law of the families F_e of Definition 3.8."""


@dataclass(frozen=True)
class Game:
    """Element e is active with probability x[e], and has a coin of its own from `coins[e]`.

    The algorithm begins in a hidden state from `starts`. When an active e arrives after the
    elements `seen`, `step(state, e, coin, seen)` says whether it is accepted, and the new state.
    """

    x: Sequence[Scalar]
    starts: Sequence[tuple[Scalar, State]]
    coins: Sequence[Sequence[tuple[Scalar, Coin]]]
    step: Callable[[State, int, Coin, Mask], tuple[bool, State]]


def greedy_game(law: Law, x: Sequence[Scalar]) -> Game:
    """Definition 1.3. The state is the family, and what was accepted."""

    def step(state: State, e: int, coin: Coin, seen: Mask) -> tuple[bool, State]:
        family, S = state
        return (True, (family, S | bit(e))) if S | bit(e) in family else (False, state)

    return Game(x, [(p, (family, 0)) for p, family in law], [[(1, None)]] * len(x), step)


def monotone_game(law: MonotoneLaw, x: Sequence[Scalar]) -> Game:
    """Definition 3.8. The state is the families, and what was active. A coin adds to that set."""

    def step(state: State, e: int, completion: Mask, seen: Mask) -> tuple[bool, State]:
        families, A = state
        return A | completion & ~seen in families[e], (families, A | bit(e))

    return Game(x, [(p, (families, 0)) for p, families in law], [[(1, 0)]] * len(x), step)


def completion_game(law: MonotoneLaw, x: Sequence[Scalar]) -> Game:
    """π′ of Theorem 3.10: each element's coin is a fresh draw of R(x) without it."""
    coins = [RandomSet([*x[:e], 0, *x[e + 1 :]]).outcomes() for e in range(len(x))]
    return replace(monotone_game(law, x), coins=coins)


def halved(game: Game) -> Game:
    """S(1/2) of Theorem 1.10. A dropped element still counts as accepted within the game."""

    def step(state: State, e: int, coin: Coin, seen: Mask) -> tuple[bool, State]:
        accepted, state = game.step(state, e, coin[0], seen)
        return accepted and coin[1], state

    coins = [
        [(p * HALF, (coin, keep)) for p, coin in own for keep in (False, True)]
        for own in game.coins
    ]
    return replace(game, coins=coins, step=step)


def ignoring(game: Game, dropped: Mask, x: Sequence[Scalar]) -> Game:
    """The game played at x, where the `dropped` elements are taken to be inactive."""

    def step(state: State, e: int, coin: Coin, seen: Mask) -> tuple[bool, State]:
        return (False, state) if dropped & bit(e) else game.step(state, e, coin, seen)

    return replace(game, x=x, step=step)
