from fractions import Fraction as Q
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from small_schemes import PRIZE, SMALL_X, seats, size_refusal, table
from strategies import instances

import ocrs

pytestmark = pytest.mark.mutation


@given(instances(most=4))
def test_formula_definition_and_guarantee_agree(instance):
    scheme = ocrs.greedy_scheme(*instance)
    assert scheme.selectability() == ocrs.selectability_by_definition(scheme)
    assert min(scheme.selectability().values()) >= scheme.guarantee


@given(instances(most=7, b=1), st.integers(0, 99))
def test_a_run_is_feasible_and_repeats_with_its_seed(instance, seed):
    constraint, x, _ = instance
    scheme = ocrs.greedy_scheme(constraint, x)
    order = Random(seed).sample(list(x), len(x))
    first, second = scheme.start(seed), scheme.start(seed)
    answers = [first.offer(e) for e in order]
    assert answers == [second.offer(e) for e in order]
    assert first.selected == [e for e, yes in zip(order, answers, strict=True) if yes]
    assert first.selected in constraint


@given(instances(), st.integers(0, 99), st.data())
def test_the_characteristic_crs_is_accepted_in_any_order(instance, seed, data):
    scheme = ocrs.greedy_scheme(*instance)
    order = data.draw(st.lists(st.sampled_from(scheme.elements), unique=True))
    run = scheme.start(seed)
    assert scheme.characteristic(order, seed) <= {e for e in order if run.offer(e)}


def test_a_subclass_gets_a_repr_a_table_and_an_outline():
    class FirstCome(ocrs.Scheme):
        def draw(self, rng):
            return self.constraint

        def families(self):
            return [(1, self.constraint)]

    scheme = FirstCome(PRIZE, SMALL_X, Q(1, 4), 0.75)
    assert repr(scheme) == "<FirstCome: 2 elements, b = 1/4, guarantee = 0.75>"
    assert table(scheme) == [["element", "x"], ["a", "1/8"], ["b", "1/16 ≈ 0.0625"]]
    assert scheme.outline() == [ocrs.Outline("FirstCome", {"type": "FirstCome"})]


@pytest.mark.parametrize(
    ("n", "b", "limit"),
    [
        pytest.param(17, 1, "16 elements, and this has 17", id="many elements"),
        pytest.param(16, None, "2,097,152 outcomes, and this has 2,162,688", id="many families"),
    ],
)
def test_too_much_work_is_refused_with_its_limit(n, b, limit):
    scheme = ocrs.greedy_scheme(seats(n), [0] * n, b)
    assert size_refusal(lambda: scheme.law) == f"exact analysis handles at most {limit}"
