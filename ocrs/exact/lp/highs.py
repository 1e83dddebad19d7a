"""Asking HiGHS, which works in floats, for a basis that is likely to be optimal."""

from typing import Any

from ocrs.exact.lp.program import ORIGIN, Basis, Program

FEWEST_ROWS_TO_PRESOLVE = 200
LARGEST_SCALED_BOUND = 10**9


def propose_basis(program: Program) -> Basis | None:
    """The basis on which HiGHS ends, or that of the origin if it ends on none.

    It is None if HiGHS takes the program to be infeasible, which may be wrong.
    """
    import highspy  # slow to import, and small programs do without it

    solver = highspy.Highs()
    solver.silent()
    solver.setOptionValue("threads", 1)
    if len(program.rows) < FEWEST_ROWS_TO_PRESOLVE:
        solver.setOptionValue("presolve", "off")
    solver.passModel(_rounded_model(program))
    solver.run()

    seems_infeasible = solver.getModelStatus() == highspy.HighsModelStatus.kInfeasible
    if seems_infeasible and min(program.bounds) < 0:  # with no negative bound, x = 0 is feasible
        return None
    proposal = solver.getBasis()
    if not proposal.valid:
        return ORIGIN
    basic = highspy.HighsBasisStatus.kBasic
    return Basis(
        tight_rows=[i for i, status in enumerate(proposal.row_status) if status != basic],
        basic_columns=[j for j, status in enumerate(proposal.col_status) if status == basic],
    )


def _rounded_model(program: Program) -> Any:
    """The program in floats. It is scaled first, so that no rational is too large for a float."""
    import highspy

    model = highspy.HighsLp()
    model.num_row_ = len(program.rows)
    model.num_col_ = len(program.costs)

    cost_scale = max(map(abs, program.costs), default=0) or 1
    model.col_cost_ = [float(-cost / cost_scale) for cost in program.costs]  # HiGHS minimises
    model.col_lower_ = [0.0] * len(program.costs)
    model.col_upper_ = [highspy.kHighsInf] * len(program.costs)

    # The entries of row i stand at the positions from starts[i] up to starts[i + 1].
    starts = [0]
    columns: list[int] = []
    entries: list[float] = []
    bounds: list[float] = []
    for row, bound in zip(program.rows, program.bounds, strict=True):
        row_scale = max([abs(bound) / LARGEST_SCALED_BOUND, *map(abs, row.values())]) or 1
        columns.extend(row.keys())
        entries.extend(float(entry / row_scale) for entry in row.values())
        bounds.append(float(bound / row_scale))
        starts.append(len(columns))
    model.row_lower_ = [-highspy.kHighsInf] * len(program.rows)
    model.row_upper_ = bounds
    model.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
    model.a_matrix_.start_ = starts
    model.a_matrix_.index_ = columns
    model.a_matrix_.value_ = entries
    return model
