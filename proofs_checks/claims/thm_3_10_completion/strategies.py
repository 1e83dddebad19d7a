"""Every strategy tree of an online adversary against π′, up to the arrival of one element e."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, lru_cache
from itertools import product
from typing import NamedTuple, TypeAlias

import numpy as np

from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask, bit, mask, subsets
from ocrs.objectives.tables import before, gain
from ocrs.schemes.game import State
from proofs_checks.claims.thm_3_10_completion.cases import CompletionCase
from proofs_checks.definitions.completion import marginal_by_definition
from proofs_checks.evidence.quotients import Quotient
from proofs_checks.evidence.rationals import Array, Rationals, stack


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


def format_path(path: Path) -> str:
    """A node as a witness shows it."""
    return " and ".join(f"{g} is {seen}" for g, seen in path) or "the root"


def format_tree(tree: Tree) -> str:
    """A tree as a witness shows it.

    >>> format_tree({(): 0, ((0, "rejected"),): 1})
    'first 0, then 1 if 0 is rejected'
    """
    moves = []
    for path, element in tree.items():
        if path:
            moves.append(f"then {element} if {format_path(path)}")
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


@cache
def is_active(g: int) -> Event:
    """The event g ∈ A."""
    return lambda outcome: bool(outcome.A & bit(g))


@cache
def active_set_is(A: Mask) -> Event:
    """The event that the active set is this one."""
    return lambda outcome: outcome.A == A


@cache
def drawn(draw: int) -> Event:
    """The event that the scheme drew the families with this index in its law."""
    return lambda outcome: outcome.draw == draw


@cache
def reaches(node: Path) -> Event:
    """The event that the play passes through this node, or ends there."""
    return lambda outcome: outcome.leaf[: len(node)] == node


@cache
def avoids(node: Path) -> Event:
    """The event that it does not."""
    return lambda outcome: outcome.leaf[: len(node)] != node


@cache
def active_before(e: int, B: Mask) -> Event:
    """The event A ∩ σ_a^{<e} = B."""
    return lambda outcome: outcome.A & before(e) == B


@dataclass(frozen=True)
class TreeExperiment:
    """The probability space of π′ against one tree, for the scheme, points and functions `at`."""

    at: CompletionCase
    e: int  # the element that arrives at each leaf
    tree: Tree = field(repr=False)
    sight: Sight = field(default=ACTIVITY, repr=False)
    peeks: bool = field(default=False, repr=False)  # a wrong π′, which tests the real future
    strategy: str = field(init=False)  # the tree in words, for a witness

    def __post_init__(self) -> None:
        object.__setattr__(self, "strategy", format_tree(self.tree) or "e comes first")

    @property
    def count(self) -> int:
        """The number of pairs of a point and a function."""
        return self.at.count

    @property
    def promised_chance(self) -> Scalar:
        """x_e·Pr[R(x) − e ∈ F_e]."""
        return self.at.x[self.e] * self.at.selectabilities[self.e]

    @property
    def marginal(self) -> Scalar:
        """F(e | x ∧ 1_{<e})."""
        return marginal_by_definition(self.at.f, self.e, self.at.x)

    @cached_property
    def draws(self) -> list[tuple[Scalar, TreeExperiment]]:
        """Pairs `(probability, experiment)`: the same tree against each draw of the families."""
        return [(p, replace(self, at=fixed)) for p, fixed in self.at.draws]

    @cached_property
    def leaves(self) -> list[Path]:
        """The nodes at which e arrives."""
        return list(dict.fromkeys(outcome.leaf for outcome in self._outcomes_and_chances[0]))

    def chance(self, *events: Event) -> Scalar:
        """Pr[all the events]."""
        _, chances = self._outcomes_and_chances
        happens = np.ones(len(chances.numerators), dtype=bool)
        for event in events:
            happens &= self._indicator(event)
        return chances[happens].total()

    def pr(self, event: Event, *given: Event) -> Quotient:
        """Pr[event | given]."""
        return Quotient(self.chance(event, *given), self.chance(*given))

    def gain(self, *given: Event) -> Quotient:
        """E[f(e | A ∩ σ_a^{<e}) | given]."""
        return Quotient(self.total_gain(*given), self.chance(*given))

    def total_gain(self, *events: Event) -> Scalar:
        """E[f(e | A ∩ σ_a^{<e}); all the events], in which the other outcomes count as 0."""
        f, e = self.at.f, self.e
        return sum(
            self.chance(active_before(e, B), *events) * gain(f, e, B) for B in subsets(before(e))
        )

    def _indicator(self, event: Event) -> Array:
        if event not in self._indicators:
            outcomes, _ = self._outcomes_and_chances
            self._indicators[event] = np.array([event(outcome) for outcome in outcomes])
        return self._indicators[event]

    @cached_property
    def _indicators(self) -> dict[Event, Array]:
        return {}

    @cached_property
    def _outcomes_and_chances(self) -> tuple[list[TreeOutcome], Rationals]:
        """All outcomes, and an array that has a row of probabilities for each of them."""
        endings: list[tuple[Scalar, TreeOutcome]] = []
        active_sets = self.at.R.outcomes()
        for draw, (p, start) in enumerate(self.at.game.starts):
            for q, A in active_sets:
                endings += self._play(draw, A, start, (), p * q)
        return [outcome for _, outcome in endings], stack(p for p, _ in endings)

    def _play(
        self, draw: int, A: Mask, state: State, node: Path, p: Scalar
    ) -> Iterator[tuple[Scalar, TreeOutcome]]:
        """Pairs `(probability, outcome)` below a node that π′ reaches with probability p."""
        g = self.tree.get(node, self.e)
        g_is_active = bool(A & bit(g))
        revealed = mask(element for element, _ in node)
        answers: Answers
        if not g_is_active:
            answers = {(False, state): 1}
        elif self.peeks:
            answers = {self.at.game.step(state, g, A & ~bit(g), revealed): 1}
        else:
            answers = _answers(self.at, g, state, revealed)
        for (accepted, next_state), q in answers.items():
            if g == self.e:
                yield p * q, TreeOutcome(draw, A, node, g_is_active, accepted)
            else:
                child = (*node, (g, self.sight.of(g_is_active, accepted)))
                yield from self._play(draw, A, next_state, child, p * q)


Answers: TypeAlias = dict[tuple[bool, State], Scalar]
"""The probability of each pair `(accepted, next state)`."""


@lru_cache(maxsize=256)  # all the trees against one scheme ask the same few questions
def _answers(at: CompletionCase, g: int, state: State, revealed: Mask) -> Answers:
    """What the library's π′ does when an active g arrives."""
    answers: Answers = defaultdict(int)
    for q, completion in at.game.coins[g]:
        answers[at.game.step(state, g, completion, revealed)] += q
    return answers
