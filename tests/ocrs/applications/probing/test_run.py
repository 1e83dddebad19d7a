from fractions import Fraction as Q

import pytest
from small_plans import BOTH, seats

import ocrs
from ocrs.constraints.laminar import Unconstrained

pytestmark = pytest.mark.mutation


def test_a_probing_run_minds_both_constraints():
    plan = ocrs.probing_plan(
        ocrs.UniformMatroid("abc", 1), Unconstrained("abc"), ["1/3"] * 3, [1] * 3, b=1
    )
    run = plan.start(0)
    assert [run.offer(e, lambda e: e != "a") for e in "abc"] == [False, True, False]
    assert (run.probed, run.selected) == (["a", "b"], ["b"])
    plan = ocrs.probing_plan(BOTH, BOTH, [1, 1], [1, Q(1, 2)], [2, 2], b="1/4")
    runs = [plan.start(seed) for seed in range(200)]
    assert 30 < sum(run.offer("b", bool) for run in runs) < 70
    assert all(run.offer("a", bool) == ("a" in run.candidates) for run in runs)


def test_a_probing_run_shows_what_it_probed_and_selected():
    run = ocrs.probing_plan(BOTH, BOTH, [1, 1], [1, 1], b=1).start(0)
    run.offer("a", lambda e: False)
    run.offer("b", lambda e: True)
    assert repr(run) == "<ProbingRun: 2 candidates, probed {'a', 'b'}, selected {'b'}>"


def offer_in_turn(order):
    run = ocrs.probing_plan(seats(2, 2), seats(2, 2), [1, 1], [1, 1], deadlines=[1, 2]).start()
    for e in order:
        run.offer(e, bool)


@pytest.mark.parametrize(
    ("order", "message"),
    [
        pytest.param(
            [1, 0],
            "the elements must come by rising deadline, but 0, with deadline 1, comes after "
            "one with deadline 2",
            id="falling deadlines",
        ),
        pytest.param(
            [0, 0], "0 was offered before, and that decision is final", id="offered twice"
        ),
    ],
)
def test_wrong_input_is_refused_with_its_cause(order, message):
    with pytest.raises(ocrs.InputError) as refusal:
        offer_in_turn(order)
    assert str(refusal.value) == message
    assert not isinstance(refusal.value, ocrs.TooLargeError)
