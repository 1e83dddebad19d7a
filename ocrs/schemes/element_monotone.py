"""Element-monotone schemes (Definitions 3.8 and 3.9), and one for every greedy scheme."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cached_property, partial
from random import Random
from typing import TypeAlias

from ocrs.errors import require_size
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Element, RandomSet, Sets, bit, named, subsets
from ocrs.sampling import Seed, generator
from ocrs.schemes.game import Game, MonotoneLaw, monotone_game
from ocrs.schemes.online import Arrivals, OnlineScheme, Run
from ocrs.schemes.scheme import Scheme

Admits: TypeAlias = Callable[[Element, frozenset[Element]], bool]
"""The families F_e: whether a set without e lies in F_e."""


class ElementMonotoneScheme(OnlineScheme):
    """Accept an active e if the elements that were active before it form a set of F_e."""

    @abstractmethod
    def draw(self, rng: Random) -> Admits:
        """The families F_e, drawn together."""

    @abstractmethod
    def families(self) -> Iterable[tuple[Scalar, Admits]]:
        """Everything that `draw` can return, after its probability."""

    @cached_property
    def law(self) -> MonotoneLaw:
        """The joint distribution of the F_e, as masks over `elements`."""
        n = len(self.elements)
        require_size(n, 10, "the exact analysis of an element-monotone scheme")
        chances: dict[tuple[Sets, ...], Scalar] = defaultdict(int)
        for chance, admits in self.families():
            if chance:
                chances[tuple(self._listed(admits, i) for i in range(n))] += chance
        return [(chance, families) for families, chance in chances.items()]

    def _listed(self, admits: Admits, i: int) -> Sets:
        others = subsets(bit(len(self.elements)) - 1 - bit(i))
        return frozenset(A for A in others if admits(self.elements[i], named(A, self.elements)))

    def selectability(self) -> dict[Element, Scalar]:
        """The probability of Definition 3.9 for each element, exactly."""
        law, R = self.law, RandomSet(list(self.x.values()))
        return {e: admitted(law, R, i) for i, e in enumerate(self.elements)}

    def start(self, seed: Seed = None) -> Run:
        admits, active = self.draw(generator(seed)), set[Element]()

        def decide(e: Element) -> bool:
            accepted = admits(e, frozenset(active))
            active.add(e)
            return accepted

        return Run(Arrivals(self.constraint), decide)

    def game(self) -> Game:
        return monotone_game(self.law, list(self.x.values()))


def admitted(law: MonotoneLaw, R: RandomSet, e: int) -> Scalar:
    """Pr[R − e ∈ F_e]."""
    every = range(bit(len(law[0][1])))
    return sum(p * R.average([int(A & ~bit(e) in F[e]) for A in every]) for p, F in law)


class _Converted(ElementMonotoneScheme):
    def __init__(self, greedy: Scheme, by_parts: bool) -> None:
        super().__init__(greedy.constraint, greedy.x, greedy.guarantee)
        self.greedy, self.by_parts, self.notes = greedy, by_parts, greedy.notes

    def draw(self, rng: Random) -> Admits:
        return partial(self.greedy.draw(rng).selectable, by_parts=self.by_parts)

    def families(self) -> Iterable[tuple[Scalar, Admits]]:
        return (
            (p, partial(F.selectable, by_parts=self.by_parts)) for p, F in self.greedy.families()
        )


def element_monotone(scheme: Scheme, *, by_parts: bool = False) -> ElementMonotoneScheme:
    """F_e holds the active sets given which e is selectable. The selectability is the same.

    For a combination that test is a search. With `by_parts`, e must be selectable in each
    scheme combined, which is quick and keeps the guarantee.

    >>> from ocrs import Matching, matching_scheme
    >>> path = Matching({"a": "st", "b": "tu", "c": "uv"})
    >>> run = element_monotone(matching_scheme(path, [0.5] * 3, 1, deterministic=True)).start()
    >>> [run.offer(e) for e in "abc"]
    [True, False, False]
    """
    return _Converted(scheme, by_parts)
