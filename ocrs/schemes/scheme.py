"""A greedy OCRS at one point x (Definition 1.3), and a run of it."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cached_property, lru_cache
from random import Random
from typing import TypeAlias

from ocrs.constraints.constraint import Constraint, Point
from ocrs.constraints.family import Family, try_add
from ocrs.errors import InputError, require_size
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import EXACT_LIMIT, Element, Mask, RandomSet, Sets, bit

Law: TypeAlias = Sequence[tuple[Scalar, Sets]]
"""A random family, listed: each family after its probability."""

Seed: TypeAlias = int | Random | None

LAW_LIMIT = 2**21
"""The most pairs of a family and an active set that an exact analysis walks through."""


class Scheme(ABC):
    """A random down-closed family F_x of feasible sets. A run accepts whatever keeps it in F_x.

    `guarantee` is the c that the paper promises to every element that fits anywhere.
    """

    def __init__(self, constraint: Constraint, x: Point, b: Fraction, guarantee: Scalar) -> None:
        self.constraint, self.x, self.b, self.guarantee = constraint, x, b, guarantee
        self.elements = constraint.elements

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

    def start(self, seed: Seed = None) -> "Run":
        """Draw F_x and begin a run. The same seed gives the same run."""
        return Run(self.constraint, self.draw(generator(seed)))


class Arrivals:
    """Checks that each element of a constraint arrives at most once."""

    def __init__(self, constraint: Constraint) -> None:
        self._ground = constraint.ground
        self._seen: set[Element] = set()

    def require_new(self, e: Element) -> None:
        """Raise unless e may still arrive."""
        if e not in self._ground:
            raise InputError(f"{e!r} is not in the ground set")
        if e in self._seen:
            raise InputError(f"{e!r} was offered before, and that decision is final")

    def admit(self, e: Element) -> None:
        """Record that e arrives."""
        self.require_new(e)
        self._seen.add(e)


class Run:
    """One pass of a greedy scheme over the elements. `selected` lists what it has accepted."""

    def __init__(self, constraint: Constraint, family: Family) -> None:
        self.family = family
        self.selected: list[Element] = []
        self._arrivals = Arrivals(constraint)
        self._packing = family.packing()

    def offer(self, e: Element, active: bool = True) -> bool:
        """Reveal e, and get the final answer: whether it is accepted."""
        self._arrivals.admit(e)
        if accepted := bool(active) and try_add(self._packing, e):
            self.selected.append(e)
        return accepted


def generator(seed: Seed) -> Random:
    """A source of coins. A `Random` is used as it is, so that several parts can share one."""
    return seed if isinstance(seed, Random) else Random(None if seed is None else int(seed))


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
