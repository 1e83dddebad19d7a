import numpy as np
import pytest
from tuning_cases import prophet_instance

from ocrs.tuning.program import Program
from ocrs.tuning.smooth import SmoothFloor


@pytest.mark.parametrize("kind", ["uniform", "matching", "knapsack", "laminar"])
def test_the_gradient_is_that_of_the_value(kind):
    program = Program(prophet_instance(kind, 14, seed=6))
    smooth = SmoothFloor(program)
    pieces, step = program.widths / 5, 1e-7
    value, gradient = smooth.value_and_gradient(pieces)
    moved = [smooth.value_and_gradient(pieces + step * unit)[0] for unit in np.eye(len(pieces))]
    assert gradient == pytest.approx((np.array(moved) - value) / step, abs=1e-5)
