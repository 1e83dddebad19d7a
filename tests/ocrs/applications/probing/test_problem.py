import pytest
from small_plans import seats

import ocrs
from ocrs.applications.probing.problem import deadline_matroid

pytestmark = pytest.mark.mutation


def test_deadlines_make_a_matroid():
    matroid = deadline_matroid({"a": 2, "b": 1, "c": 2, "d": 9, "e": 1})
    assert [S for S in ("ab", "be", "abc", "acd", "bcd") if S in matroid] == ["ab", "acd", "bcd"]


def test_the_best_policy_for_13_elements_is_refused():
    plan = ocrs.probing_plan(seats(13, 13), seats(13, 13), [1] * 13, [1] * 13)
    with pytest.raises(ocrs.TooLargeError) as refusal:
        plan.optimum()
    assert (
        str(refusal.value)
        == "the best adaptive policy handles at most 12 elements, and this has 13"
    )
