"""The least expected payoff that each kind of adversary can force, in any number type."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache, reduce
from itertools import permutations, product
from math import prod
from typing import TypeAlias

from ocrs.exact.numbers import Scalar, minimum
from ocrs.exact.subsets import Mask, RandomSet, bit, members
from ocrs.schemes.game import Coin, Game, State

Payoff: TypeAlias = Callable[[Mask, Mask], Scalar]
"""The value of an outcome, given the active and the selected elements."""


@dataclass(frozen=True)
class Position:
    """What an online adversary has seen. `belief` weighs the algorithm's hidden states by it."""

    belief: tuple[tuple[Scalar, State], ...]
    seen: Mask = 0
    active: Mask = 0
    selected: Mask = 0


class Play:
    """A game unrolled one arrival at a time. Its methods remember their answers."""

    def __init__(self, game: Game, payoff: Payoff) -> None:
        self.game, self.payoff, self.everything = game, cache(payoff), bit(len(game.x)) - 1
        self.opening = Position(tuple(game.starts))
        self.value, self.after = cache(self._value), cache(self._after)
        self._chance = cache(lambda e, coins: sum(game.coins[e][i][0] for i in coins))

    def _after(self, at: Position, e: int) -> list[tuple[Scalar, Position]]:
        """The positions in which e was inactive, rejected or accepted, each after a factor."""
        x, seen = self.game.x[e], at.seen | bit(e)
        beliefs: dict[bool, dict[State, Scalar]] = defaultdict(lambda: defaultdict(int))
        for weight, state in at.belief:
            coins = defaultdict(list)
            for i, (_, coin) in enumerate(self.game.coins[e]):
                coins[self.game.step(state, e, coin, at.seen)].append(i)
            for (accepted, new), which in coins.items():
                share = weight if len(coins) == 1 else weight * self._chance(e, tuple(which))
                beliefs[accepted][new] += share
        following = [(1 - x, Position(at.belief, seen, at.active, at.selected))]
        for accepted, weights in beliefs.items():
            factor, belief = x, tuple((w, state) for state, w in weights.items())
            if len(belief) == 1:  # nothing is hidden, so equal positions can be recognised
                factor, belief = x * belief[0][0], ((1, belief[0][1]),)
            selected = at.selected | accepted * bit(e)
            following.append((factor, Position(belief, seen, at.active | bit(e), selected)))
        return following

    def worth(self, at: Position) -> Scalar:
        """The payoff if the game ends here."""
        weight, payoff = sum(w for w, _ in at.belief), self.payoff(at.active, at.selected)
        return payoff if isinstance(weight, int) and weight == 1 else weight * payoff

    def options(self, at: Position) -> dict[int, Scalar]:
        """For each element that may come next, the value if the adversary then plays its best."""
        return {
            e: sum(p * self.value(then) for p, then in self.after(at, e))
            for e in members(self.everything & ~at.seen)
        }

    def _value(self, at: Position) -> Scalar:
        return self.worth(at) if at.seen == self.everything else least(self.options(at).values())

    def in_order(self, order: Sequence[int]) -> Scalar:
        """The expected payoff if the elements arrive in this order."""

        def value(at: Position, rest: Sequence[int]) -> Scalar:
            if not rest:
                return self.worth(at)
            return sum(p * value(then, rest[1:]) for p, then in self.after(at, rest[0]))

        return value(self.opening, order)


def least(values: Iterable[Scalar]) -> Scalar:
    """`min` for any number type."""
    return reduce(minimum, values)


def offline_values(game: Game, payoff: Payoff) -> dict[tuple[int, ...], Scalar]:
    """The expected payoff of every fixed order."""
    play = Play(game, payoff)
    return {order: play.in_order(order) for order in permutations(range(len(game.x)))}


def online_value(game: Game, payoff: Payoff) -> Scalar:
    """Against the best adaptive strategy that sees activity and acceptance."""
    play = Play(game, payoff)
    value = play.value(play.opening)
    play.value.cache_clear()  # the caches form a cycle, and may hold large arrays
    play.after.cache_clear()
    return value


def reachable(game: Game, start: State, coins: Sequence[Coin], active: Mask) -> frozenset[Mask]:
    """The selected sets that some order leads to, once all coins are fixed."""
    everything, layer = bit(len(coins)) - 1, {(0, 0, start)}
    for _ in coins:
        earlier, layer = layer, set()
        for seen, selected, state in earlier:
            for e in members(everything & ~seen):
                step = game.step(state, e, coins[e], seen) if active & bit(e) else (False, state)
                layer.add((seen | bit(e), selected | step[0] * bit(e), step[1]))
    return frozenset(selected for _, selected, _ in layer)


def almighty_given(game: Game, payoff: Payoff, active: Mask) -> Scalar:
    """Against the worst order for each outcome of all coins, given the active set."""
    chances: dict[frozenset[Mask], Scalar] = defaultdict(int)
    coins = [own if active & bit(e) else [(1, None)] for e, own in enumerate(game.coins)]
    for (p, start), *tosses in product(game.starts, *coins):
        options = reachable(game, start, [coin for _, coin in tosses], active)
        chances[options] += p * prod(q for q, _ in tosses)
    return sum(p * least(payoff(active, S) for S in options) for options, p in chances.items())


def almighty_value(game: Game, payoff: Payoff) -> Scalar:
    """Against the worst order for each outcome of all coins and of R(x)."""
    return RandomSet(game.x).expect(lambda active: almighty_given(game, payoff, active))
