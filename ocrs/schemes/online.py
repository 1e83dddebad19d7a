"""What every online algorithm of the library shares: one pass, with final answers."""

from abc import ABC, abstractmethod
from collections.abc import Callable

from ocrs.constraints.constraint import Constraint
from ocrs.constraints.ground import Point
from ocrs.errors import InputError
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Element
from ocrs.sampling import Seed
from ocrs.schemes.game import Game


class Arrivals:
    """Checks that each element of a constraint arrives at most once."""

    def __init__(self, constraint: Constraint) -> None:
        self._ground = constraint.ground
        self.seen: set[Element] = set()

    def require_new(self, e: Element) -> None:
        """Raise unless e may still arrive."""
        if e not in self._ground:
            raise InputError(f"{e!r} is not in the ground set")
        if e in self.seen:
            raise InputError(f"{e!r} was offered before, and that decision is final")

    def admit(self, e: Element) -> None:
        """Record that e arrives."""
        self.require_new(e)
        self.seen.add(e)


class Run:
    """One pass over the elements. `selected` lists what was accepted."""

    def __init__(self, arrivals: Arrivals, decide: Callable[[Element], bool]) -> None:
        self.selected: list[Element] = []
        self.arrivals, self.decide = arrivals, decide

    def offer(self, e: Element, active: bool = True) -> bool:
        """Reveal e, and get the final answer: whether it is accepted."""
        self.arrivals.admit(e)
        if accepted := bool(active) and self.decide(e):
            self.selected.append(e)
        return accepted


class OnlineScheme(ABC):
    """An OCRS at one point x (Definition 1.2). `guarantee` is what the paper promises of it."""

    notes: tuple[str, ...] = ()  # what was sampled, or left unchecked
    needs_monotone = True  # whether E f(S) ≥ guarantee·F(x) is promised for monotone f only

    def __init__(self, constraint: Constraint, x: Point, guarantee: Scalar) -> None:
        self.constraint, self.x, self.guarantee = constraint, x, guarantee
        self.elements = constraint.elements

    @abstractmethod
    def start(self, seed: Seed = None) -> Run:
        """Begin a run. The seed fixes each element's coins, whatever the order of arrival."""

    @abstractmethod
    def game(self) -> Game:
        """The same algorithm, with all its coins listed."""
