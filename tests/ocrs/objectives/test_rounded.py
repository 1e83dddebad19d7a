from fractions import Fraction as Q

import pytest

import ocrs
from ocrs.objectives.rounded import submodular

WEIGHTS = {"a": 0.1, "b": 0.2, "c": 0.7}
SEATS = ocrs.UniformMatroid("abc", 2)


def float_sum(S):
    return sum(WEIGHTS[e] for e in sorted(S))


def test_a_sum_of_floats_is_raised_until_it_is_submodular():
    f = ocrs.SetFunction("abc", float_sum)
    raised, most = submodular(f, monotone=True)
    assert f.submodularity_violation() and not raised.submodularity_violation()
    assert max(new - old for new, old in zip(raised.table, f.table, strict=True)) == most < 1e-14


def test_each_function_that_needs_submodularity_takes_it():
    scheme = ocrs.greedy_scheme(SEATS, ["1/4"] * 3, b="1/2")
    f = ocrs.SetFunction("abc", float_sum)
    assert 1 / 8 - 1e-12 < ocrs.promised_value(scheme, f) <= f.multilinear(scheme.x) / 2
    plan = ocrs.probing_plan(SEATS, SEATS, [1, 1, 1], f, steps=2)
    for built in plan, ocrs.completion_scheme(scheme, float_sum):
        assert "values were raised" in built.notes[0]


@pytest.mark.parametrize(
    ("single", "pair"),
    [
        pytest.param(1, 2 + Q(1, 10**20), id="fractions"),
        pytest.param(1.0, 2.00001, id="floats that miss by more"),
        pytest.param(1e-9, 4e-9, id="tiny values"),
    ],
)
def test_a_real_violation_is_refused(single, pair):
    f = ocrs.SetFunction.from_table({"": 0, "a": single, "b": single, "ab": pair})
    with pytest.raises(ocrs.InputError, match="must be submodular"):
        submodular(f)
