from fractions import Fraction as Q

import pytest
from small_plans import BOTH, HALF, ONE_OF_THREE, TWO_OF_THREE

import ocrs
from ocrs.constraints.laminar import Unconstrained

pytestmark = pytest.mark.mutation

ONES = [1, 1, 1]


def test_probing():
    p, weights = {"a": Q(1, 4), "b": HALF, "c": 1, "d": 1}, {"a": 12, "b": 6, "c": 4, "d": -1}
    plan = ocrs.probing_plan(ocrs.UniformMatroid(p, 1), ocrs.UniformMatroid(p, 2), p, weights)
    assert (plan.b, plan.guarantee, plan.order) == (Q(1, 3), Q(4, 27), tuple("abcd"))
    assert plan.x == {"a": Q(1, 3), "b": Q(1, 6), "c": Q(1, 6), "d": 0}
    assert (plan.relaxation, plan.optimum()) == (Q(13, 2), 6)


def test_large_submodular_probing_says_that_it_sampled():
    f = ocrs.SetFunction.coverage({e: range(e, e + 3) for e in range(18)})
    plan = ocrs.probing_plan(
        *[ocrs.UniformMatroid(range(18), 2)] * 2, [0.5] * 18, f, steps=3, seed=0
    )
    assert plan.relaxation is None and "sampled" in plan.notes[0] and plan.simulate(seed=0).low > 0


def test_both_notes_are_kept():
    free, f = ocrs.OracleMatroid(range(17), lambda S: True), ocrs.SetFunction(range(17), len)
    plan = ocrs.probing_plan(Unconstrained(range(17)), free, [0] * 17, f, steps=1)
    assert [note.split()[0] for note in plan.notes] == ["A", "Gains"]


def test_submodular_probing_keeps_to_deadlines():
    plan = ocrs.probing_plan(BOTH, BOTH, [1, 1], ocrs.SetFunction("ab", len), [1, 1], steps=2)
    assert plan.relaxation == plan.optimum() == 1


@pytest.mark.parametrize(
    ("call", "message"),
    [
        pytest.param(
            lambda: ocrs.probing_plan(ONE_OF_THREE, TWO_OF_THREE, ONES, ONES, b=2),
            "b must lie in [0, 1], and it is 2",
            id="b above 1",
        ),
        pytest.param(
            lambda: ocrs.probing_plan(ONE_OF_THREE, ocrs.Knapsack({"a": 1}), ONES, ONES),
            "the elements {'b', 'c'} are in the inner constraint but not in the outer one",
            id="elements only in inner",
        ),
        pytest.param(
            lambda: ocrs.probing_plan(ocrs.Knapsack({"a": 1}), ONE_OF_THREE, [1], [1]),
            "the elements {'b', 'c'} are in the outer constraint but not in the inner one",
            id="elements only in outer",
        ),
        pytest.param(
            lambda: ocrs.probing_plan(ONE_OF_THREE, TWO_OF_THREE, [1, 1, 2], ONES),
            "p['c'] must lie in [0, 1], and it is 2",
            id="probability above 1",
        ),
        pytest.param(
            lambda: ocrs.probing_plan(ONE_OF_THREE, TWO_OF_THREE, ONES, [1]),
            "weights has length 1, but the ground set has 3",
            id="too few weights",
        ),
        pytest.param(
            lambda: ocrs.probing_plan(ONE_OF_THREE, TWO_OF_THREE, ONES, ONES, [1]),
            "deadlines has length 1, but the ground set has 3",
            id="too few deadlines",
        ),
        pytest.param(
            lambda: ocrs.probing_plan(ONE_OF_THREE, TWO_OF_THREE, ONES, ONES, [1, 0, 2]),
            "the deadline of 'b' must be a whole number, 1 or more, and it is 0",
            id="deadline 0",
        ),
        pytest.param(
            lambda: ocrs.probing_plan(
                ONE_OF_THREE, TWO_OF_THREE, ONES, ocrs.SetFunction("abc", len), steps=0
            ),
            "steps must be a whole number, 1 or more, and it is 0",
            id="no steps",
        ),
        pytest.param(
            lambda: ocrs.probing_plan(
                ONE_OF_THREE, TWO_OF_THREE, ONES, ocrs.SetFunction("abc", lambda S: 3 - len(S))
            ),
            "f must be monotone, but f({}) = 3 is more than f({'a'}) = 2",
            id="falling objective",
        ),
    ],
)
def test_wrong_input_is_refused_with_its_cause(call, message):
    with pytest.raises(ocrs.InputError) as refusal:
        call()
    assert str(refusal.value) == message
    assert not isinstance(refusal.value, ocrs.TooLargeError)
