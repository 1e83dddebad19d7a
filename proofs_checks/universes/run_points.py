"""Points of tiny constraints, few enough to follow a real run through every order and coin."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from ocrs import Constraint
from ocrs.formatting import format_count
from proofs_checks.evidence.universe import Universe
from proofs_checks.universes.grids import Instance, instances


def uneven_point(constraint: Constraint, b: Fraction) -> Instance:
    """The largest multiple of (1, 2, 3, ...) in b·P. Its coins all differ, so none can be mixed up.

    >>> from ocrs import UniformMatroid
    >>> print(*uneven_point(UniformMatroid(range(3), 1), Fraction(1, 2)).x)
    1/12 1/6 1/4
    """
    n = len(constraint.elements)
    step = Fraction(1, n)
    for inequality in constraint.inequalities():
        load = sum(weight * (e + 1) for e, weight in inequality.weights.items())
        if load > 0:
            step = min(step, Fraction(inequality.bound) / load)
    return Instance(constraint, tuple(b * step * (e + 1) for e in range(n)), b)


def run_points(
    name: str, constraints: Sequence[Constraint], b: Fraction, grid_up_to: int
) -> Universe:
    """Each constraint at its uneven point, and on a grid if it has at most so many elements."""

    def cases(constraint: Constraint) -> Iterator[Instance]:
        yield uneven_point(constraint, b)
        if len(constraint.elements) <= grid_up_to:
            yield from instances(constraint, 2, [b])

    return Universe(
        f"{name}; b = {b}; x the largest multiple of (1, 2, …) in b·P, and on up to "
        f"{format_count(grid_up_to, 'element')} also b·y for every y of P in halves",
        constraints,
        cases,
    )
