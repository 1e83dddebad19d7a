"""Every strategy tree of an online adversary against π′, up to the arrival of one element e.

That element is the last one in σ_a, so its gain can depend on all the others.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import NamedTuple, TypeAlias

import numpy as np

from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask, bit, mask, subsets
from ocrs.objectives.tables import before, gain
from ocrs.schemes.game import Game, State, completion_game
from proofs_checks.evidence.quotients import Quotient
from proofs_checks.evidence.rationals import Rationals, stack
from proofs_checks.universes.submodular_cases import SubmodularCase


class Sight(NamedTuple):
    """What the adversary sees of an inactive, a rejected and an accepted element."""

    inactive: str
    rejected: str
    accepted: str

    def of(self, active: bool, accepted: bool) -> str:
        """What it sees of one element."""
        if not active:
            return self.inactive
        return self.accepted if accepted else self.rejected


ACTIVITY = Sight(inactive="inactive", rejected="rejected", accepted="accepted")
ACCEPTANCE_ONLY = Sight(inactive="not accepted", rejected="not accepted", accepted="accepted")

Path: TypeAlias = tuple[tuple[int, str], ...]
"""A node, as the way to it: a pair `(element, what was seen)` for each element revealed."""

Tree: TypeAlias = Mapping[Path, int]
"""The element that each inner node reveals. Every other path leads to a leaf, where e arrives."""


def trees(others: frozenset[int], sight: Sight, root: Path = ()) -> Iterator[Tree]:
    """All strategies that, from the node `root` on, reveal some of the `others` before e.

    >>> len(list(trees(frozenset({0, 1}), ACTIVITY)))
    17
    """
    yield {}
    branches = list(dict.fromkeys(sight))  # what looks the same shares a branch
    for g in sorted(others):
        choices = [trees(others - {g}, sight, (*root, (g, seen))) for seen in branches]
        for subtrees in product(*choices):
            tree = {root: g}
            for subtree in subtrees:
                tree.update(subtree)
            yield tree


def format_tree(tree: Tree) -> str:
    """A tree as a witness shows it.

    >>> format_tree({(): 0, ((0, "rejected"),): 1})
    'first 0, then 1 if 0 is rejected'
    """
    moves = []
    for path, element in tree.items():
        if path:
            history = " and ".join(f"{g} is {seen}" for g, seen in path)
            moves.append(f"then {element} if {history}")
        else:
            moves.append(f"first {element}")
    return ", ".join(moves)


@dataclass(frozen=True)
class TreeOutcome:
    """One way in which the play against a tree can end."""

    draw: int  # which families were drawn, as an index into the scheme's law
    A: Mask
    leaf: Path
    e_is_active: bool
    e_is_selected: bool


Event: TypeAlias = Callable[[TreeOutcome], bool]


def active(outcome: TreeOutcome) -> bool:
    """The event e ∈ A."""
    return outcome.e_is_active


def selected(outcome: TreeOutcome) -> bool:
    """The event e ∈ S."""
    return outcome.e_is_selected


def is_active(g: int) -> Event:
    """The event g ∈ A."""
    return lambda outcome: bool(outcome.A & bit(g))


def active_set_is(A: Mask) -> Event:
    """The event that the active set is this one."""
    return lambda outcome: outcome.A == A


def drawn(draw: int) -> Event:
    """The event that the scheme drew the families with this index in its law."""
    return lambda outcome: outcome.draw == draw


def active_before(e: int, B: Mask) -> Event:
    """The event A ∩ σ_a^{<e} = B."""
    return lambda outcome: outcome.A & before(e) == B


@dataclass(frozen=True)
class TreeExperiment:
    """The probability space of π′ against one tree, for the scheme, points and functions `at`."""

    at: SubmodularCase
    tree: Tree
    sight: Sight

    @property
    def count(self) -> int:
        """The number of pairs of a point and a function."""
        return self.at.count

    @property
    def e(self) -> int:
        """The element that arrives at each leaf."""
        return self.at.n - 1

    def chance(self, *events: Event) -> Scalar:
        """Pr[all the events]."""
        outcomes, chances = self._outcomes_and_chances
        happens = np.array([all(event(outcome) for event in events) for outcome in outcomes])
        return chances[happens].total()

    def pr(self, event: Event, *given: Event) -> Quotient:
        """Pr[event | given]."""
        return Quotient(self.chance(event, *given), self.chance(*given))

    def gain(self, *given: Event) -> Quotient:
        """E[f(e | A ∩ σ_a^{<e}) | given]."""
        f, e = self.at.f, self.e
        total = sum(
            self.chance(active_before(e, B), *given) * gain(f, e, B) for B in subsets(before(e))
        )
        return Quotient(total, self.chance(*given))

    @cached_property
    def _game(self) -> Game:
        return completion_game(self.at.law, self.at.x)

    @cached_property
    def _outcomes_and_chances(self) -> tuple[list[TreeOutcome], Rationals]:
        """All outcomes, and an array that has a row of probabilities for each of them."""
        endings: list[tuple[Scalar, TreeOutcome]] = []
        active_sets = self.at.R.outcomes()
        for draw, (p, start) in enumerate(self._game.starts):
            for q, A in active_sets:
                endings += self._play(draw, A, start, (), p * q)
        return [outcome for _, outcome in endings], stack(p for p, _ in endings)

    def _play(
        self, draw: int, A: Mask, state: State, node: Path, p: Scalar
    ) -> Iterator[tuple[Scalar, TreeOutcome]]:
        """Pairs `(probability, outcome)` below a node that π′ reaches with probability p."""
        g = self.tree.get(node, self.e)
        g_is_active = bool(A & bit(g))
        answers = self._answers(g, state, node) if g_is_active else {(False, state): 1}
        for (accepted, next_state), q in answers.items():
            if g == self.e:
                yield p * q, TreeOutcome(draw, A, node, g_is_active, accepted)
            else:
                child = (*node, (g, self.sight.of(g_is_active, accepted)))
                yield from self._play(draw, A, next_state, child, p * q)

    def _answers(self, g: int, state: State, node: Path) -> dict[tuple[bool, State], Scalar]:
        """The probability of each pair `(accepted, next state)`, when an active g arrives."""
        revealed = mask(element for element, _ in node)
        answers: dict[tuple[bool, State], Scalar] = defaultdict(int)
        for q, completion in self._game.coins[g]:
            answers[self._game.step(state, g, completion, revealed)] += q
        return answers
