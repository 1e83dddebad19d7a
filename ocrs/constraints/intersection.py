"""Several constraints at once."""

from collections.abc import Iterable

from ocrs.constraints.constraint import Constraint, Load, Point
from ocrs.constraints.family import Common
from ocrs.constraints.foreign import as_constraint
from ocrs.errors import InputError
from ocrs.exact.lp import Inequality
from ocrs.formatting import format_set


class Intersection(Constraint, Common):
    """The sets that every constraint allows, with the intersection of the polytopes."""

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

    def loads(self, x: Point) -> Iterable[Load]:
        return (load for part in self.parts for load in part.loads(x))

    def cuts(self, x: Point) -> list[Inequality]:
        return [cut for part in self.parts for cut in part.cuts(x)]


def parts_of(constraint: Constraint) -> tuple[Constraint, ...]:
    """The constraints that make up an intersection; of any other constraint, itself."""
    return constraint.parts if isinstance(constraint, Intersection) else (constraint,)
