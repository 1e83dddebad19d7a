from fractions import Fraction as Q

import pytest
from small_plans import HALF, seats, uniform_values

import ocrs
from ocrs.applications.benchmarks import best_online, expected_best, expected_worst

pytestmark = pytest.mark.mutation


def test_the_benchmarks():
    atoms = [[(Q(1), HALF), (Q(5, 2), HALF)], [(Q(0), Q(2, 3)), (Q(4), Q(1, 3))]]
    one = frozenset([0, 1, 2])
    assert expected_best(one, atoms) == Q(4, 3) + Q(2, 3) * Q(7, 4)
    assert best_online(one, atoms, [0, 1]) == HALF * Q(4, 3) + HALF * Q(5, 2)
    assert best_online(one | {3}, atoms, [1, 0]) == Q(7, 4) + Q(4, 3)
    # The second is active with probability 1/3, and wins only if the first is not.
    gains = [[(Q(1), Q(1, 4))], [(Q(4), Q(1, 3))]]
    assert expected_worst([(HALF, one), (HALF, one)], gains) == Q(1, 4) + 1
    assert expected_worst([(HALF, one | {3}), (HALF, frozenset([0]))], [[], gains[1]]) == Q(2, 3)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        pytest.param(
            lambda: ocrs.prophet_plan(seats(4), [uniform_values(40)] * 4).optimum(),
            "the exact optimum would take too many steps",
            id="many values for the optimum",
        ),
        pytest.param(
            lambda: expected_worst([(1, frozenset([0]))], [[(1, 1)]] * 25),
            "the exact worst case would take too many steps",
            id="many active sets",
        ),
        pytest.param(
            lambda: expected_worst([(1, frozenset([0]))], [list(uniform_values(40).items())] * 4),
            "the exact worst case would take too many steps",
            id="many values for the worst case",
        ),
    ],
)
def test_too_much_work_is_refused_with_its_limit(call, message):
    with pytest.raises(ocrs.TooLargeError) as refusal:
        call()
    assert str(refusal.value) == message
