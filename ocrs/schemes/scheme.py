"""A greedy OCRS at one point x (Definition 1.3), and a run of it."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache, partial
from random import Random
from typing import Any

from ocrs.constraints.constraint import Constraint
from ocrs.constraints.family import Family, try_add
from ocrs.constraints.ground import Point
from ocrs.errors import require_size
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import EXACT_LIMIT, Element, Mask, RandomSet, Sets, bit
from ocrs.sampling import Seed, generator
from ocrs.schemes.game import Game, Law, greedy_game
from ocrs.schemes.online import Arrivals, OnlineScheme, Run

LAW_LIMIT = 2**21
"""The most pairs of a family and an active set that an exact analysis walks through."""


@dataclass(frozen=True)
class Outline:
    """What a scheme does about one constraint, as the `ocrs` command reports it.

    Parameters
    ----------
    sentence
        The scheme in words.
    details
        The same for programs, with the key "type". Values may be fractions and frozensets.

    Examples
    --------
    >>> import ocrs
    >>> scheme = ocrs.greedy_scheme(ocrs.UniformMatroid("ab", 1), [0.25, 0.25], b=0.5)
    >>> [outline.sentence for outline in scheme.outline()]
    ['matroid, with the chain {a, b} ⊃ {}']
    """

    sentence: str
    details: Mapping[str, Any]


class Scheme(OnlineScheme):
    """A random down-closed family F_x of feasible sets. A run accepts whatever keeps it in F_x.

    `guarantee` is the c that the paper promises to every element that fits anywhere.
    """

    factor: Fraction | None = None  # of a scaled scheme: the chance that an element is passed on

    def __init__(self, constraint: Constraint, x: Point, b: Fraction, guarantee: Scalar) -> None:
        super().__init__(constraint, x, guarantee)
        self.b = b

    @abstractmethod
    def draw(self, rng: Random) -> Family:
        """One family F_x, drawn at random."""

    @abstractmethod
    def families(self) -> Iterable[tuple[Scalar, Family]]:
        """Every family that `draw` can return, after its probability."""

    @cached_property
    def law(self) -> Law:
        """The distribution of F_x, as masks over `elements`."""
        n = len(self.elements)
        require_size(n, EXACT_LIMIT, "exact analysis")
        chances: dict[Sets, Scalar] = defaultdict(int)
        for count, (chance, family) in enumerate(self.families(), 1):
            require_size(count << n, LAW_LIMIT, "exact analysis", "outcomes")
            if chance:
                chances[family.sets(self.elements)] += chance
        return [(chance, sets) for sets, chance in chances.items()]

    def selectability(self) -> dict[Element, Scalar]:
        """The probability of Definition 1.5 for each element, exactly.

        Schemes with a formula override this. It costs n·2^n steps for each family.
        """
        law, n = self.law, len(self.elements)
        R = RandomSet(list(self.x.values()))
        return {
            e: sum(p * R.average([A >> i & 1 for A in selectable(F, n)]) for p, F in law)
            for i, e in enumerate(self.elements)
        }

    def start(self, seed: Seed = None) -> "GreedyRun":
        """Draw F_x and begin a run. The same seed gives the same run."""
        return GreedyRun(self.constraint, self.draw(generator(seed)))

    def game(self) -> Game:
        return greedy_game(self.law, list(self.x.values()))

    def outline(self) -> list[Outline]:
        """What the scheme does, with one entry for each constraint of an intersection."""
        name = type(self).__name__
        return [Outline(name, {"type": name})]

    def characteristic(self, active: Iterable[Element], seed: Seed = None) -> frozenset[Element]:
        """The characteristic CRS (Definition 3.2): what this seed's run accepts in every order."""
        A, family = self.constraint.subset(active), self.draw(generator(seed))
        return frozenset(e for e in A if family.selectable(e, A))


class GreedyRun(Run):
    """A run that accepts whatever keeps it in `family`."""

    def __init__(self, constraint: Constraint, family: Family) -> None:
        self.family, self.packing = family, family.packing()
        super().__init__(Arrivals(constraint), partial(try_add, self.packing))


@lru_cache(maxsize=4096)
def selectable(family: Sets, n: int) -> tuple[Mask, ...]:
    """For each active set A, the elements that are selectable: no I ⊆ A of the family bars them."""
    singles = [bit(e) for e in range(n)]
    table = [
        sum(e for e in singles if I | e in family) if I in family else bit(n) - 1
        for I in range(bit(n))
    ]
    for e in singles:
        table = [free & table[A & ~e] for A, free in enumerate(table)]
    return tuple(table)
