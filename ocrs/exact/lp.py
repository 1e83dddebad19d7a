"""Linear programs with exact answers: HiGHS proposes a basis, rational arithmetic checks it."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from flint import fmpq, fmpq_mat

from ocrs.errors import require_size

Coefficients = Mapping[Any, Fraction | int]
_Sparse = dict[int, fmpq]
_Basis = tuple[list[int], list[int]]  # the tight rows, and as many basic columns


class NoOptimumError(ArithmeticError):
    """No optimum was found: the program is infeasible or unbounded. This is not certified."""


@dataclass(frozen=True)
class Inequality:
    """Σ weights[v]·x[v] ≤ bound."""

    weights: Coefficients
    bound: Fraction | int


def equation(weights: Coefficients, value: Fraction | int) -> list[Inequality]:
    """Σ weights[v]·x[v] = value, as two inequalities."""
    return [Inequality(weights, value), Inequality({v: -w for v, w in weights.items()}, -value)]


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
    column: dict[Hashable, int] = {}

    def sparse(weights: Coefficients) -> _Sparse:
        entries = {column.setdefault(v, len(column)): w for v, w in weights.items()}
        return {j: fmpq(w.numerator, w.denominator) for j, w in entries.items() if w}

    given = list(inequalities)
    costs, A = sparse(objective), [sparse(row.weights) for row in given]
    b = [fmpq(row.bound.numerator, row.bound.denominator) for row in given]
    c = [costs.get(j, fmpq()) for j in range(len(column))]

    # Exact pivoting alone is as quick on a tiny program, and ends on the same vertex everywhere.
    basis = _criss_cross(A, b, c, ([], [])) if len(A) * len(c) <= 400 else _propose(A, b, c)
    pair = _vertex(A, b, c, basis)
    if pair is None or not _optimal(A, b, c, *pair):
        pair = _vertex(A, b, c, _criss_cross(A, b, c, basis))
        if pair is None or not _optimal(A, b, c, *pair):
            raise ArithmeticError("exact pivoting ended on a basis that is not optimal")
    x, y = pair
    point = {v: _fraction(x[j]) for v, j in column.items()}
    return Optimum(_fraction(_dot(costs, x)), point, tuple(map(_fraction, y)))


def _optimal(A: list[_Sparse], b: list[fmpq], c: list[fmpq], x: list[fmpq], y: list[fmpq]) -> bool:
    """The whole of what is trusted here: x is feasible, y is dual feasible, the values agree."""
    cover = [fmpq()] * len(c)
    for row, multiplier in zip(A, y, strict=True):
        for j, a in row.items() if multiplier else ():
            cover[j] += a * multiplier
    return (
        all(value >= 0 for value in x + y)
        and all(_dot(row, x) <= bound for row, bound in zip(A, b, strict=True))
        and all(have >= cost for have, cost in zip(cover, c, strict=True))
        and _dot(dict(enumerate(c)), x) == _dot(dict(enumerate(b)), y)
    )


def _propose(A: list[_Sparse], b: list[fmpq], c: list[fmpq]) -> _Basis:
    import highspy

    solver = highspy.Highs()
    solver.silent()
    solver.setOptionValue("threads", 1)
    if len(A) < 200:
        solver.setOptionValue("presolve", "off")
    lp = highspy.HighsLp()
    lp.num_col_, lp.num_row_ = len(c), len(A)
    # Scaling comes before rounding, so that no rational is too large for a float.
    top = max(map(abs, c), default=0) or 1
    units = [
        max([abs(bound) / 10**9, *map(abs, row.values())]) or 1
        for row, bound in zip(A, b, strict=True)
    ]
    lp.col_cost_ = [float(-cost / top) for cost in c]
    lp.col_lower_, lp.col_upper_ = [0.0] * len(c), [highspy.kHighsInf] * len(c)
    lp.row_lower_ = [-highspy.kHighsInf] * len(A)
    lp.row_upper_ = [float(bound / unit) for bound, unit in zip(b, units, strict=True)]
    starts, columns, values = [0], list[int](), list[float]()
    for row, unit in zip(A, units, strict=True):
        columns += row
        values += (float(a / unit) for a in row.values())
        starts.append(len(columns))
    lp.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
    lp.a_matrix_.start_, lp.a_matrix_.index_, lp.a_matrix_.value_ = starts, columns, values
    solver.passModel(lp)
    solver.run()
    if solver.getModelStatus() == highspy.HighsModelStatus.kInfeasible and min(b) < 0:
        raise NoOptimumError("the linear program is infeasible")
    basis, basic = solver.getBasis(), highspy.HighsBasisStatus.kBasic
    if not basis.valid:
        return [], []
    return (
        [i for i, status in enumerate(basis.row_status) if status != basic],
        [j for j, status in enumerate(basis.col_status) if status == basic],
    )


def _vertex(
    A: list[_Sparse], b: list[fmpq], c: list[fmpq], basis: _Basis
) -> tuple[list[fmpq], list[fmpq]] | None:
    """The primal and dual solution of a basis, or None if it is singular."""
    x, y = [fmpq()] * len(c), [fmpq()] * len(A)
    # A tight bound on one variable fixes it, and stays out of the dense system.
    fixed_by = {next(iter(A[i])): i for i in basis[0] if len(A[i]) == 1}
    for j, i in fixed_by.items():
        x[j] = b[i] / A[i][j]
    rows = [i for i in basis[0] if len(A[i]) != 1]
    columns = [j for j in basis[1] if j not in fixed_by]
    size = len(rows)
    if size != len(columns):
        return None
    matrix = fmpq_mat(size, size, [A[i].get(j, 0) for i in rows for j in columns])
    try:
        primal = matrix.solve(fmpq_mat(size, 1, [b[i] - _dot(A[i], x) for i in rows]))
        dual = matrix.transpose().solve(fmpq_mat(size, 1, [c[j] for j in columns]))
    except ZeroDivisionError:
        return None
    reduced = list(c)
    for k, (i, j) in enumerate(zip(rows, columns, strict=True)):
        x[j], y[i] = primal[k, 0], dual[k, 0]
        for other, a in A[i].items():
            reduced[other] -= a * y[i]
    for j, i in fixed_by.items():
        y[i] = reduced[j] / A[i][j]
    return x, y


def _criss_cross(A: list[_Sparse], b: list[fmpq], c: list[fmpq], start: _Basis) -> _Basis:
    """Terlaky's least-index method, for tiny programs and the rare one that floats get wrong."""
    n = len(c)
    require_size(n * len(A), 4_000_000, "exact pivoting", "matrix entries")
    # Row v expresses basic variable v in the others; key -1 is the constant, row -1 the objective.
    table = {n + i: {-1: b[i], **{j: -a for j, a in row.items()}} for i, row in enumerate(A)}
    table[-1] = dict(enumerate(c))

    def pivot(leaving: int, entering: int) -> None:
        row = table.pop(leaving)
        a = row.pop(entering)
        row = {j: -value / a for j, value in row.items() if value} | {leaving: 1 / a}
        for other in table.values():
            if factor := other.pop(entering, 0):
                for j, value in row.items():
                    other[j] = other.get(j, 0) + factor * value
        table[entering] = row

    for j in start[1]:
        if slack := next((n + i for i in start[0] if table.get(n + i, {}).get(j)), None):
            pivot(slack, j)
    while wrong := [v for v, row in table.items() if v >= 0 and row.get(-1, 0) < 0] + [
        j for j, cost in table[-1].items() if j >= 0 and cost > 0
    ]:
        k = min(wrong)
        if k in table:
            pairs = [(k, j) for j, a in table[k].items() if j >= 0 and a > 0]
        else:
            pairs = [(v, k) for v, row in table.items() if v >= 0 and row.get(k, 0) < 0]
        if not pairs:
            raise NoOptimumError("the linear program is infeasible or unbounded")
        pivot(*min(pairs))
    return [i for i in range(len(A)) if n + i not in table], [j for j in range(n) if j in table]


def _dot(row: _Sparse, values: Sequence[fmpq]) -> fmpq:
    return sum((a * values[j] for j, a in row.items()), fmpq())


def _fraction(value: fmpq) -> Fraction:
    return Fraction(int(value.p), int(value.q))
