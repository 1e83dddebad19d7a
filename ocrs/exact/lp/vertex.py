"""The point and the multipliers that a basis determines, by exact linear algebra."""

from flint import fmpq, fmpq_mat

from ocrs.exact.lp.program import Basis, Program, Solution, left_side


def vertex_of(program: Program, basis: Basis) -> Solution | None:
    """The primal and dual solution of a basis, or None if the basis is singular."""
    rows, bounds, costs = program.rows, program.bounds, program.costs
    point = [fmpq()] * len(costs)
    multipliers = [fmpq()] * len(rows)

    # A tight row with a single entry fixes its variable. Both stay out of the dense system.
    fixing_row: dict[int, int] = {}  # by column
    dense_rows = []
    for i in basis.tight_rows:
        if len(rows[i]) == 1:
            j = next(iter(rows[i]))
            fixing_row[j] = i
            point[j] = bounds[i] / rows[i][j]
        else:
            dense_rows.append(i)
    dense_columns = [j for j in basis.basic_columns if j not in fixing_row]
    size = len(dense_rows)
    if size != len(dense_columns):
        return None

    matrix = fmpq_mat(size, size, [rows[i].get(j, 0) for i in dense_rows for j in dense_columns])
    room_left = [bounds[i] - left_side(rows[i], point) for i in dense_rows]
    try:
        primal = matrix.solve(fmpq_mat(size, 1, room_left))
        dual = matrix.transpose().solve(fmpq_mat(size, 1, [costs[j] for j in dense_columns]))
    except ZeroDivisionError:  # FLINT's word for a singular matrix
        return None
    for position, j in enumerate(dense_columns):
        point[j] = primal[position, 0]
    for position, i in enumerate(dense_rows):
        multipliers[i] = dual[position, 0]

    # The row that fixes a variable makes up what the dense rows leave of that variable's cost.
    costs_left = list(costs)
    for i in dense_rows:
        for j, entry in rows[i].items():
            costs_left[j] -= entry * multipliers[i]
    for j, i in fixing_row.items():
        multipliers[i] = costs_left[j] / rows[i][j]
    return Solution(point, multipliers)
