from fractions import Fraction as Q

import pytest
from small_schemes import (
    ONE_OF_THREE,
    PATH,
    PRIZE,
    SMALL_X,
    assert_point_and_constants,
    refusal,
    seats,
)

import ocrs
from ocrs.constraints.laminar import Unconstrained
from ocrs.kinds.choose import best_b, scaled_scheme

pytestmark = pytest.mark.mutation


@pytest.mark.parametrize(
    ("build", "constraint", "given_b", "b", "c"),
    [
        pytest.param(ocrs.greedy_scheme, PRIZE, None, 1, Q(1, 4), id="scaled by the best b"),
        pytest.param(scaled_scheme, PRIZE, "1/4", 1, Q(3, 16), id="scaled by a given b"),
        pytest.param(scaled_scheme, PRIZE, 0, 1, 0, id="scaled to nothing"),
        pytest.param(
            ocrs.greedy_scheme, Unconstrained("ab"), "1/4", Q(1, 4), 1, id="unconstrained"
        ),
    ],
)
def test_a_scheme_reports_its_point_and_its_constants(build, constraint, given_b, b, c):
    assert_point_and_constants(build(constraint, SMALL_X, given_b), b, c)


@pytest.mark.parametrize(
    "constraint",
    [seats(0), ocrs.Matching({}), ocrs.Knapsack([])],
    ids=["matroid", "matching", "knapsack"],
)
def test_nothing_to_select(constraint):
    scheme = ocrs.greedy_scheme(constraint, [])
    assert scheme.selectability() == {}
    assert "0 elements" in scheme._repr_html_()


def test_the_best_b():
    assert [best_b(*[PRIZE] * k) for k in (1, 2, 3)] == [Q(1, 2), Q(1, 3), Q(1, 4)]
    assert float(best_b(ocrs.Knapsack([1]))) == pytest.approx(1 - 0.5**0.5, abs=1e-5)


def test_the_best_b_of_other_kinds():
    assert best_b(Unconstrained("ab")) == 1
    assert best_b(PATH) == Q(1, 2)
    # (1 − e^(−b))·(1 − b) peaks where b + e^b = 2.
    assert float(best_b(PRIZE, submodular=True)) == pytest.approx(0.442854, abs=1e-5)


class Strange(ocrs.Constraint):
    packing = loads = None


WRONG = {
    "outside P": (
        (ONE_OF_THREE, [1, 1, 0]),
        "x is outside b·P for b = 1: it puts 2 on {'a', 'b', 'c'}, more than b times their "
        "capacity, 1; no b would do, since that would take b = 2",
    ),
    "fractions just outside P": (
        (ONE_OF_THREE, ["1/2", "1/2", "1/1000000000"]),
        "x is outside b·P for b = 1: it puts 1000000001/1000000000 on {'a', 'b', 'c'}, more than "
        "b times their capacity, 1; no b would do, since that would take b = 1000000001/1000000000 "
        "(floats and decimals may miss by 1e-6 at most, and fractions not at all)",
    ),
    "x is a set": ((ONE_OF_THREE, {0.1, 0.2, 0.3}), "x must be a mapping or a list, not a set"),
    "an unknown kind": (
        (Strange("a"), [0], 1),
        "there is no scheme for the class Strange; register_kind can add one",
    ),
}


@pytest.mark.parametrize("name", WRONG)
def test_wrong_input_is_refused_with_its_cause(name):
    arguments, message = WRONG[name]
    assert refusal(ocrs.greedy_scheme, *arguments) == message
