"""Stating a linear program over named variables, and the duality check that its answer passes."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from operator import mul
from typing import Any, TypeAlias

from flint import fmpq

from ocrs.exact.lp.highs import propose_basis
from ocrs.exact.lp.pivoting import criss_cross
from ocrs.exact.lp.program import ORIGIN, Program, Solution, SparseRow, left_side
from ocrs.exact.lp.vertex import vertex_of

Coefficients: TypeAlias = Mapping[Any, Fraction | int]
"""A number for each variable, by name. A variable that is left out has the coefficient 0."""

SMALL_PROGRAM = 400
"""Up to so many matrix entries, exact pivoting is as quick as HiGHS. Unlike HiGHS, it ends on the
same vertex on every machine."""


@dataclass(frozen=True)
class Inequality:
    """A linear inequality, `Σ weights[e]·x[e] ≤ bound`.

    A constraint describes its polytope by such inequalities. Numbers are stored as they are given,
    so give integers or fractions, not floats.

    Attributes
    ----------
    weights
        The coefficient of each element. One that is left out has the coefficient 0.
    bound
        The right side.

    Examples
    --------
    >>> import ocrs
    >>> one_seat = ocrs.Inequality({"ann": 1, "bo": 1}, bound=1)
    >>> x = {"ann": 0.25, "bo": 0.5}
    >>> sum(weight * x[e] for e, weight in one_seat.weights.items()) <= one_seat.bound
    True
    """

    weights: Coefficients
    bound: Fraction | int


def equation(weights: Coefficients, value: Fraction | int) -> list[Inequality]:
    """Σ weights[v]·x[v] = value, as two inequalities."""
    negated = {variable: -weight for variable, weight in weights.items()}
    return [Inequality(weights, value), Inequality(negated, -value)]


@dataclass(frozen=True)
class Optimum:
    """A feasible point, and multipliers of the inequalities which show that none is better."""

    value: Fraction
    point: dict[Any, Fraction]
    multipliers: tuple[Fraction, ...]


def maximize(objective: Coefficients, inequalities: Iterable[Inequality]) -> Optimum:
    """Maximise over x ≥ 0. The answer has passed an exact check of LP duality.

    >>> maximize({"u": 1, "v": 1}, [Inequality({"u": 3, "v": 4}, 1)]).value
    Fraction(1, 3)
    """
    program, variables = _number_variables(objective, list(inequalities))
    solution = _solve(program)
    return Optimum(
        value=_fraction(_dot(program.costs, solution.point)),
        point=dict(zip(variables, map(_fraction, solution.point), strict=True)),
        multipliers=tuple(map(_fraction, solution.multipliers)),
    )


def is_optimal(program: Program, solution: Solution) -> bool:
    """LP duality: the point is feasible, the multipliers are dual feasible, their values agree."""
    x, y = solution.point, solution.multipliers
    weighted_sum = [fmpq()] * len(program.costs)  # of the rows, each times its multiplier
    for row, multiplier in zip(program.rows, y, strict=True):
        if multiplier:
            for j, entry in row.items():
                weighted_sum[j] += entry * multiplier
    inequalities = zip(program.rows, program.bounds, strict=True)
    return (
        all(value >= 0 for value in x + y)
        and all(left_side(row, x) <= bound for row, bound in inequalities)
        and all(entry >= cost for entry, cost in zip(weighted_sum, program.costs, strict=True))
        and _dot(program.costs, x) == _dot(program.bounds, y)
    )


def _number_variables(
    objective: Coefficients, inequalities: Sequence[Inequality]
) -> tuple[Program, list[Hashable]]:
    """The program, and the variable of each column. Columns follow the order of first mention."""
    columns: dict[Hashable, int] = {}

    def sparse_row(weights: Coefficients) -> SparseRow:
        row = {}
        for variable, weight in weights.items():
            j = columns.setdefault(variable, len(columns))
            if weight:
                row[j] = fmpq(weight.numerator, weight.denominator)
        return row

    objective_row = sparse_row(objective)
    rows = [sparse_row(inequality.weights) for inequality in inequalities]
    bounds = [fmpq(given.bound.numerator, given.bound.denominator) for given in inequalities]
    costs = [objective_row.get(j, fmpq()) for j in range(len(columns))]
    return Program(rows, bounds, costs), list(columns)


def _solve(program: Program) -> Solution:
    """A solution that has passed `is_optimal`."""
    is_small = program.size <= SMALL_PROGRAM
    basis = criss_cross(program, ORIGIN) if is_small else propose_basis(program)
    solution = vertex_of(program, basis)
    if solution is not None and is_optimal(program, solution):
        return solution
    # Rounding misled HiGHS. Exact pivoting goes on from where it stopped.
    solution = vertex_of(program, criss_cross(program, basis))
    if solution is not None and is_optimal(program, solution):
        return solution
    raise ArithmeticError("exact pivoting ended on a basis that is not optimal")


def _dot(first: Sequence[fmpq], second: Sequence[fmpq]) -> fmpq:
    return sum(map(mul, first, second), fmpq())


def _fraction(value: fmpq) -> Fraction:
    return Fraction(int(value.p), int(value.q))
