"""Several constraints at once."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from ocrs.constraints.constraint import Constraint
from ocrs.constraints.derived_families import Common
from ocrs.constraints.foreign import as_constraint
from ocrs.constraints.ground import Point
from ocrs.constraints.loads import Load
from ocrs.errors import InputError
from ocrs.exact.lp import Inequality
from ocrs.exact.subsets import Element
from ocrs.formatting import format_set


class Intersection(Constraint, Common):
    """The sets that all of several constraints allow. P is the intersection of their polytopes.

    Parameters
    ----------
    constraints
        One or more constraints on the same elements. The first gives the order of the elements.

    Attributes
    ----------
    parts
        The constraints, with any intersection among them replaced by its own parts.
    families
        The same as `parts`.

    Examples
    --------
    >>> import ocrs
    >>> weight = ocrs.Knapsack({"sofa": 6, "desk": 3, "lamp": 1}, capacity=10)
    >>> van = ocrs.Intersection(weight, ocrs.UniformMatroid(weight.elements, 2))
    >>> van
    <Intersection: 3 elements, parts = Knapsack ∩ UniformMatroid>
    >>> {"sofa", "desk"} in van, {"sofa", "desk", "lamp"} in van
    (True, False)
    """

    def __init__(self, *constraints: Constraint) -> None:
        if not constraints:
            raise InputError("an intersection needs at least one constraint")
        constraints = tuple(map(as_constraint, constraints))
        everything = frozenset().union(*(constraint.ground for constraint in constraints))
        for i, constraint in enumerate(constraints, 1):
            if missing := everything - constraint.ground:
                raise InputError(f"constraint {i} of the intersection lacks {format_set(missing)}")
        self.parts = tuple(part for constraint in constraints for part in parts_of(constraint))
        Constraint.__init__(self, constraints[0].elements)
        Common.__init__(self, self.parts)
        self._aliases = {name: e for part in self.parts for name, e in part._aliases.items()}

    def loads(self, x: Point) -> Iterable[Load]:
        return (load for part in self.parts for load in part.loads(x))

    def cuts(self, x: Point) -> list[Inequality]:
        return [cut for part in self.parts for cut in part.cuts(x)]

    def inequalities(self) -> Iterable[Inequality]:
        return [inequality for part in self.parts for inequality in part.inequalities()]

    def permuted(self, source: Mapping[Element, Element]) -> Constraint:
        return Intersection(*(part.permuted(source) for part in self.parts))

    def description(self) -> str:
        return " and ".join(part.description() for part in self.parts)

    def _facts(self) -> Mapping[str, object]:
        return {"parts": " ∩ ".join(type(part).__name__ for part in self.parts)}

    def _row(self, e: Element) -> Mapping[str, object]:
        return {
            f"part {i}: {column}": value
            for i, part in enumerate(self.parts, 1)
            for column, value in part._row(e).items()
        }


def parts_of(constraint: Constraint) -> tuple[Constraint, ...]:
    """The constraints that make up an intersection; of any other constraint, itself."""
    return constraint.parts if isinstance(constraint, Intersection) else (constraint,)
