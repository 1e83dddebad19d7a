"""The greedy scheme that accepts whatever fits, at any point of the unit cube."""

from collections import defaultdict
from collections.abc import Hashable, Mapping
from fractions import Fraction
from random import Random
from typing import TypeGuard, TypeVar

from ocrs.constraints.constraint import Constraint
from ocrs.constraints.family import Family
from ocrs.constraints.ground import Point
from ocrs.constraints.intersection import parts_of
from ocrs.constraints.laminar import LaminarMatroid, Unconstrained
from ocrs.constraints.matching import Matching
from ocrs.exact.numbers import ONE, ZERO, Scalar
from ocrs.exact.subsets import Element
from ocrs.schemes.convolution import laminar_room
from ocrs.schemes.scheme import Outline, Scheme

C = TypeVar("C", bound=Constraint)


class PlainScheme(Scheme):
    """The scheme of a tuned plan: it accepts each active element that the constraint allows.

    It has all that a `Scheme` has. Its `x` need not lie in P, so its `b` is `None`. Its `guarantee`
    is 0: a tuned plan vouches for the total that it earns, and not for each element's chance.

    Examples
    --------
    >>> import ocrs
    >>> values = {"Ada": {3: 1}, "Bo": {0: "3/4", 8: "1/4"}}
    >>> scheme = ocrs.prophet_plan(ocrs.UniformMatroid(values, 1), values, tune="worst").scheme
    >>> scheme.selectability()
    {'Ada': Fraction(1, 1), 'Bo': Fraction(0, 1)}
    """

    def __init__(self, constraint: Constraint, x: Point) -> None:
        super().__init__(constraint, x, None, ZERO)  # type: ignore[arg-type]

    def draw(self, rng: Random) -> Family:
        return self.constraint

    def selectability(self) -> dict[Element, Scalar]:
        if packs_as(self.constraint, LaminarMatroid):
            return laminar_room(self.constraint, self.x)
        if packs_as(self.constraint, Matching):
            return matching_room(self.constraint, self.x)
        return super().selectability()

    def outline(self) -> list[Outline]:
        parts = [part for part in parts_of(self.constraint) if not isinstance(part, Unconstrained)]
        return [Outline("whatever fits is accepted", {"type": "plain"}) for _ in parts]

    def _facts(self) -> Mapping[str, object]:
        return {}


def packs_as(constraint: Constraint, kind: type[C]) -> TypeGuard[C]:
    """Whether the formulas for a class hold. A subclass with its own `packing` may allow less."""
    return isinstance(constraint, kind) and type(constraint).packing is kind.packing


def matching_room(graph: Matching, x: Point) -> dict[Element, Fraction]:
    """Pr[no other active edge shares an end with e], for each key e of x. No others are active.

    >>> matching_room(Matching({"a": "uv", "b": "vw"}), {"a": Fraction(1), "b": Fraction(1, 4)})
    {'a': Fraction(3, 4), 'b': Fraction(0, 1)}
    """
    # The edges are grouped by each end, and by both. Sure edges are counted, not multiplied in, so
    # that an edge can be divided out of its groups again.
    edges = {e: graph.ends[e] for e in x if len(set(graph.ends[e])) == 2}
    sure: dict[Hashable, int] = defaultdict(int)
    all_absent: dict[Hashable, Fraction] = defaultdict(lambda: ONE)

    def groups(e: Element) -> tuple[frozenset[Hashable], ...]:
        u, v = edges[e]
        return frozenset([u]), frozenset([v]), frozenset([u, v])

    for e in edges:
        for group in groups(e):
            if x[e] == 1:
                sure[group] += 1
            else:
                all_absent[group] *= 1 - x[e]

    def room(e: Element) -> Fraction:
        at_u, at_v, at_both = groups(e)
        if sure[at_u] + sure[at_v] - sure[at_both] > (x[e] == 1):
            return ZERO
        return all_absent[at_u] * (all_absent[at_v] / all_absent[at_both]) / (1 - x[e] or 1)

    return {e: room(e) if e in edges else ZERO for e in x}
