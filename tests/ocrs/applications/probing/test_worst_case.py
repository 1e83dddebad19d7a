from fractions import Fraction as Q

import pytest
from small_plans import BOTH, HALF, ONE_OF_TWO, seats

import ocrs
from ocrs.applications.probing.worst_case import possible_selections, worst_value

pytestmark = pytest.mark.mutation


def test_the_adversary_wastes_a_probe_unless_deadlines_forbid_it():
    def plan(*deadlines):
        return ocrs.probing_plan(ONE_OF_TWO, BOTH, [HALF, HALF], [1, Q(9, 2)], *deadlines, b=1)

    assert plan().worst_case() == plan([2, 2]).worst_case() == HALF + Q(9, 8)
    assert plan([2, 1]).worst_case() == Q(9, 4) + Q(1, 4) == plan().optimum()
    assert plan([2, 1]).order == ("b", "a")
    assert (plan([1, 1]).optimum(), plan([1, 2]).optimum()) == (Q(9, 4), Q(9, 4))
    assert ocrs.probing_plan(ONE_OF_TWO, BOTH, [1, 1], [-1, -2]).optimum() == 0
    one_probe = ocrs.probing_plan(BOTH, ONE_OF_TWO, [HALF, 1], [4, 2], b=1)
    assert one_probe.worst_case() == one_probe.optimum() == 2


def test_only_a_candidate_can_waste_the_one_probe():
    free, one_probe = [(1, frozenset(range(4)))], [(1, frozenset(range(3)))]
    # Only the second element is worth anything. It is probed unless the first is a candidate.
    estimate = worst_value(free, one_probe, [Q(1, 3), HALF], [1, Q(1, 5)], [0, 0, 1, 1], (2, 2))
    assert estimate == Q(2, 3) * HALF * Q(1, 5)


def test_only_elements_with_one_deadline_are_reordered():
    one_item, free = frozenset([0b000, 0b001, 0b010, 0b100]), frozenset(range(8))
    assert possible_selections(one_item, free, 0b111, 0b111, (2, 1, 1)) == {0b010, 0b100}
    assert possible_selections(one_item, free, 0b111, 0b001, (2, 1, 1)) == {0b001}


@pytest.mark.parametrize(
    ("n", "message"),
    [
        pytest.param(
            13,
            "the exact worst case handles at most 12 elements, and this has 13",
            id="many elements",
        ),
        pytest.param(9, "the exact worst case would take too many steps", id="many candidates"),
    ],
)
def test_too_much_work_is_refused_with_its_limit(n, message):
    with pytest.raises(ocrs.TooLargeError) as refusal:
        ocrs.probing_plan(seats(n, n), seats(n, n), [1] * n, [1] * n).worst_case()
    assert str(refusal.value) == message
