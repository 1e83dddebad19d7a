from itertools import combinations

import pytest
from flint import fmpq

from ocrs import TooLargeError
from ocrs.exact.lp.pivoting import criss_cross
from ocrs.exact.lp.program import ORIGIN, Basis, Program


def program(matrix, bounds, costs):
    rows = [{j: fmpq(entry) for j, entry in enumerate(row) if entry} for row in matrix]
    return Program(rows, list(map(fmpq, bounds)), list(map(fmpq, costs)))


def test_every_start_leads_to_the_optimal_basis():
    # The origin is infeasible, and the first and the last row are parallel.
    polygon = program([[1, 1], [1, 0], [-1, -1]], bounds=[3, 2, -1], costs=[2, 1])
    for size in range(3):
        for rows in combinations(range(3), size):
            for columns in combinations(range(2), size):
                assert criss_cross(polygon, Basis(rows, columns)) == Basis([0, 1], [0, 1])


def test_a_tie_goes_to_the_first_column_unless_the_start_is_optimal():
    tie = program([[1, 1]], bounds=[1], costs=[1, 1])
    assert criss_cross(tie, ORIGIN) == Basis([0], [0])
    assert criss_cross(tie, Basis([0], [1])) == Basis([0], [1])


def test_a_huge_program_is_refused():
    with pytest.raises(TooLargeError, match="at most 4,000,000 matrix entries"):
        criss_cross(program([[]] * 2001, [0] * 2001, [0] * 2000), ORIGIN)
