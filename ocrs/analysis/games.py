"""The least expected payoff that each kind of adversary can force, in any number type.

These are the hottest loops of the verification, so they stay tight.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cache, reduce
from itertools import permutations, product
from math import prod
from typing import NamedTuple, TypeAlias

from ocrs.exact.numbers import Scalar, minimum
from ocrs.exact.subsets import Mask, RandomSet, bit, members
from ocrs.schemes.game import NO_COIN, Coin, Game, State

Payoff: TypeAlias = Callable[[Mask, Mask], Scalar]
"""The value of an outcome, given the active and the selected elements."""

Belief: TypeAlias = tuple[tuple[Scalar, State], ...]
"""Pairs `(weight, state)`: the hidden states that the algorithm may be in.

The weights are proportional to the states' probabilities, given what the adversary has seen. They
need not sum to 1, because that would take a division. The value of a position is scaled alike.
"""


class Position(NamedTuple):
    """What an online adversary knows after some arrivals."""

    belief: Belief
    seen: Mask = 0
    active: Mask = 0
    selected: Mask = 0


class GameTree:
    """A game unrolled one arrival at a time. `value` and `successors` remember their answers."""

    def __init__(self, game: Game, payoff: Payoff) -> None:
        self.game = game
        self.payoff = cache(payoff)
        self.everything = bit(len(game.x)) - 1
        self.root = Position(tuple(game.starts))
        self.value = cache(self._value)
        self.successors = cache(self._successors)
        self._chance_of_coins = cache(self._total_chance)

    def _total_chance(self, e: int, coin_numbers: tuple[int, ...]) -> Scalar:
        chances = [p for p, _ in self.game.coins[e]]
        return sum(chances[i] for i in coin_numbers)

    def _successors(self, position: Position, e: int) -> list[tuple[Scalar, Position]]:
        """Pairs `(factor, position)`, for an e that is inactive, rejected or accepted.

        The sum of factor times value over these is the value of revealing e next.
        """
        belief, seen, active, selected = position
        x_e, e_alone = self.game.x[e], bit(e)
        successors = [(1 - x_e, Position(belief, seen | e_alone, active, selected))]
        for accepted, weights in self._weights_by_answer(position, e).items():
            if len(weights) == 1:
                # Nothing is hidden. With the weight moved out, equal positions can be recognised.
                [(state, weight)] = weights.items()
                factor = x_e * weight
                next_belief: Belief = ((1, state),)
            else:
                factor = x_e
                next_belief = tuple((weight, state) for state, weight in weights.items())
            next_selected = selected | e_alone if accepted else selected
            successor = Position(next_belief, seen | e_alone, active | e_alone, next_selected)
            successors.append((factor, successor))
        return successors

    def _weights_by_answer(self, position: Position, e: int) -> dict[bool, dict[State, Scalar]]:
        """For each answer that an active e can get, the weight of each state that may follow."""
        step, coins, seen = self.game.step, self.game.coins[e], position.seen
        weights: dict[bool, dict[State, Scalar]] = defaultdict(lambda: defaultdict(int))
        for weight, state in position.belief:
            # Weights may be large arrays, so coins with one result share one multiplication.
            coins_by_result = defaultdict(list)
            for i, (_, coin) in enumerate(coins):
                coins_by_result[step(state, e, coin, seen)].append(i)
            for (accepted, next_state), coin_numbers in coins_by_result.items():
                if len(coins_by_result) == 1:
                    share = weight
                else:
                    share = weight * self._chance_of_coins(e, tuple(coin_numbers))
                weights[accepted][next_state] += share
        return weights

    def final_value(self, position: Position) -> Scalar:
        """The value of a position if the game ends there."""
        total_weight = sum(weight for weight, _ in position.belief)
        payoff = self.payoff(position.active, position.selected)
        if isinstance(total_weight, int) and total_weight == 1:
            return payoff  # spares the copy of a large array
        return total_weight * payoff

    def options(self, position: Position) -> dict[int, Scalar]:
        """For each element that may come next, the value if the adversary then plays its best."""
        return {
            e: sum(factor * self.value(after) for factor, after in self.successors(position, e))
            for e in members(self.everything & ~position.seen)
        }

    def _value(self, position: Position) -> Scalar:
        """The value of a position if the adversary plays its best."""
        if position.seen == self.everything:
            return self.final_value(position)
        return least(self.options(position).values())

    def value_of_order(self, order: Sequence[int]) -> Scalar:
        """The expected payoff if the elements arrive in this order."""

        def value(position: Position, to_come: Sequence[int]) -> Scalar:
            if not to_come:
                return self.final_value(position)
            e, later = to_come[0], to_come[1:]
            successors = self.successors(position, e)
            return sum(factor * value(after, later) for factor, after in successors)

        return value(self.root, order)

    def forget(self) -> None:
        """Free the remembered answers at once. They form a cycle, and may hold large arrays."""
        self.value.cache_clear()
        self.successors.cache_clear()


def least(values: Iterable[Scalar]) -> Scalar:
    """`min` for any number type."""
    return reduce(minimum, values)


def offline_values(game: Game, payoff: Payoff) -> dict[tuple[int, ...], Scalar]:
    """The expected payoff of every fixed order."""
    tree = GameTree(game, payoff)
    return {order: tree.value_of_order(order) for order in permutations(range(len(game.x)))}


def online_value(game: Game, payoff: Payoff) -> Scalar:
    """The expected payoff against the best strategy that sees what was active and accepted."""
    tree = GameTree(game, payoff)
    value = tree.value(tree.root)
    tree.forget()
    return value


def reachable(game: Game, start: State, coins: Sequence[Coin], active: Mask) -> frozenset[Mask]:
    """The selected sets that some order leads to, once all coins are fixed."""
    everything = bit(len(coins)) - 1
    situations = {(0, 0, start)}  # triples (seen, selected, state), after so many arrivals
    for _ in range(len(coins)):
        next_situations = set()
        for seen, selected, state in situations:
            for e in members(everything & ~seen):
                e_alone = bit(e)
                if active & e_alone:
                    accepted, next_state = game.step(state, e, coins[e], seen)
                else:
                    accepted, next_state = False, state
                next_selected = selected | e_alone if accepted else selected
                next_situations.add((seen | e_alone, next_selected, next_state))
        situations = next_situations
    return frozenset(selected for _, selected, _ in situations)


def almighty_given(game: Game, payoff: Payoff, active: Mask) -> Scalar:
    """The expected payoff for one active set, against the worst order for each toss of coins."""
    coins = [game.coins[e] if active & bit(e) else NO_COIN for e in range(len(game.coins))]
    chances: dict[frozenset[Mask], Scalar] = defaultdict(int)  # by the adversary's options
    for (chance_of_start, start), *tosses in product(game.starts, *coins):
        options = reachable(game, start, [coin for _, coin in tosses], active)
        chances[options] += chance_of_start * prod(p for p, _ in tosses)
    return sum(p * least(payoff(active, S) for S in options) for options, p in chances.items())


def almighty_value(game: Game, payoff: Payoff) -> Scalar:
    """The expected payoff against the worst order for each active set and toss of the coins."""
    return RandomSet(game.x).expect(lambda active: almighty_given(game, payoff, active))
