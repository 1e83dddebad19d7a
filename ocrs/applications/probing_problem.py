"""A stochastic probing problem, its relaxation and its best adaptive policy."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property

from ocrs.constraints.constraint import Constraint, Point
from ocrs.constraints.intersection import Intersection
from ocrs.constraints.laminar import LaminarMatroid
from ocrs.constraints.region import Region
from ocrs.errors import require_size
from ocrs.exact.lp import Inequality
from ocrs.exact.subsets import Element, Mask, bit
from ocrs.objectives.set_function import SetFunction


def deadline_matroid(deadlines: Mapping[Element, int]) -> LaminarMatroid:
    """The sets that can be probed on time: at most d of their elements are due by time d.

    >>> "ab" in deadline_matroid({"a": 1, "b": 1}), "ab" in deadline_matroid({"a": 1, "b": 2})
    (False, True)
    """
    order = sorted(deadlines, key=deadlines.__getitem__)
    due = {deadlines[e]: count for count, e in enumerate(order, 1)}
    return LaminarMatroid([(order[:count], d) for d, count in due.items() if count > d], deadlines)


@dataclass(frozen=True)
class Problem:
    """Probed elements must obey `outer`. Those found active are selected, and must obey `inner`.

    Element e is active with probability p[e], and may be only one of the first deadlines[e] probes.
    """

    inner: Constraint
    outer: Constraint
    p: Point
    f: SetFunction
    deadlines: Mapping[Element, int] | None = None

    @cached_property
    def timely(self) -> Constraint:
        """F′_out of Theorem 1.18: the outer constraint with the deadlines' matroid."""
        if self.deadlines is None:
            return self.outer
        return Intersection(self.outer, deadline_matroid(self.deadlines))

    def region(self, *rows: Inequality) -> Region:
        """The x in the unit cube with p∘x in P_in and x in P_out. The variable ("x", e) is x_e."""
        barred = self.inner.never_selectable()
        box = [Inequality({("x", e): 1}, int(e not in barred)) for e in self.p]
        inner = {e: {("x", e): chance} for e, chance in self.p.items()}
        return Region(
            [*box, *rows], (self.inner, inner), (self.timely, {e: {("x", e): 1} for e in self.p})
        )

    def probes(self) -> Callable[[Mask, Mask], dict[int, Fraction]]:
        """Given the probed and the selected set: each allowed probe's value under the best
        policy."""
        elements = self.inner.elements
        require_size(len(elements), 12, "the best adaptive policy")
        inner, outer, f = self.inner.sets(elements), self.outer.sets(elements), self.f.table
        due = [self.deadlines[e] if self.deadlines else len(elements) for e in elements]

        def probes(Q: Mask, S: Mask) -> dict[int, Fraction]:
            return {
                e: p * value(Q | bit(e), S | bit(e)) + (1 - p) * value(Q | bit(e), S)
                for e, p in enumerate(self.p.values())
                if not Q & bit(e) and Q | bit(e) in outer and S | bit(e) in inner
                if Q.bit_count() < due[e]
            }

        @cache
        def value(Q: Mask, S: Mask) -> Fraction:
            return max([f[S], *probes(Q, S).values()])

        return probes

    def optimum(self) -> Fraction:
        """The value of the best adaptive policy, by dynamic programming."""
        return max([self.f(()), *self.probes()(0, 0).values()])
