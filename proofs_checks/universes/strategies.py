"""Every strategy tree of an online adversary against π′, up to the arrival of the last element."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import TypeAlias

import numpy as np

from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask, bit, mask
from ocrs.objectives.tables import Table, before, gain
from ocrs.schemes.game import MonotoneLaw, State, completion_game
from proofs_checks.evidence.quotients import Quotient
from proofs_checks.evidence.rationals import stack
from proofs_checks.universes.submodular_cases import SubmodularCase

Path: TypeAlias = tuple[tuple[int, str], ...]
"""The elements revealed so far, each with what the adversary saw."""

Tree: TypeAlias = Mapping[Path, int]
"""The element at each inner node. Every other path leads to a leaf, where e arrives."""

Sight: TypeAlias = tuple[str, str, str]
"""What the adversary sees of an inactive, a rejected and an accepted element."""

ACTIVITY: Sight = ("inactive", "rejected", "accepted")
ACCEPTANCE: Sight = ("not accepted", "not accepted", "accepted")


def trees(others: frozenset[int], sight: Sight, at: Path = ()) -> Iterator[Tree]:
    """All strategies that reveal some of the `others` first.

    >>> len(list(trees(frozenset({0, 1}), ACTIVITY)))
    17
    """
    yield {}
    for g in sorted(others):
        children = [
            list(trees(others - {g}, sight, (*at, (g, seen)))) for seen in dict.fromkeys(sight)
        ]
        for below in product(*children):
            yield {at: g} | {path: h for child in below for path, h in child.items()}


def format_tree(tree: Tree) -> str:
    """A tree as a witness shows it."""
    paths = {" and ".join(f"{g} is {saw}" for g, saw in path): g for path, g in tree.items()}
    return ", ".join(f"then {g} if {path}" if path else f"first {g}" for path, g in paths.items())


@dataclass(frozen=True)
class TreeOutcome:
    """Which families were drawn, the active set, the leaf reached, and whether e is accepted."""

    families: int
    A: Mask
    path: Path
    selected: bool


Event: TypeAlias = Callable[[TreeOutcome], object]


@dataclass(frozen=True)
class TreeExperiment:
    """The probability space of π′ against one tree."""

    at: SubmodularCase
    tree: Tree
    sight: Sight

    @cached_property
    def _table(self) -> tuple[list[TreeOutcome], Scalar]:
        law: MonotoneLaw = self.at.law
        game, e = completion_game(law, self.at.x), self.at.n - 1

        def walk(k: int, A: Mask, state: State, path: Path, p: Scalar) -> Iterator[Scalar]:
            g, seen = self.tree.get(path, e), mask(h for h, _ in path)
            answers = {(False, state): 1} if not A & bit(g) else {}
            for q, coin in game.coins[g] if A & bit(g) else ():
                step = game.step(state, g, coin, seen)
                answers[step] = answers.get(step, 0) + q
            for (accepted, new), q in answers.items():
                if g == e:
                    yield TreeOutcome(k, A, path, accepted), p * q
                else:
                    saw = self.sight[(A >> g & 1) + accepted]
                    yield from walk(k, A, new, (*path, (g, saw)), p * q)

        starts = product(enumerate(game.starts), self.at.R.outcomes())
        found = [row for (k, (p, start)), (q, A) in starts for row in walk(k, A, start, (), p * q)]
        return [outcome for outcome, _ in found], stack(p for _, p in found)

    def weight(self, *events: Event) -> Scalar:
        """Pr[all the events]."""
        outcomes, chances = self._table
        return chances[np.array([all(event(o) for event in events) for o in outcomes])].total()

    def pr(self, event: Event, *given: Event) -> Quotient:
        """Pr[event | given]."""
        return Quotient(self.weight(event, *given), self.weight(*given))

    def gain(self, *given: Event) -> Quotient:
        """E[f(e | A ∩ σ_a^{<e}) | given]."""
        f: Table = self.at.f
        e = self.at.n - 1

        def earlier(B: Mask) -> Event:
            return lambda outcome: outcome.A & before(e) == B

        top = sum(self.weight(earlier(B), *given) * gain(f, e, B) for B in range(bit(e)))
        return Quotient(top, self.weight(*given))
