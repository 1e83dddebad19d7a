from fractions import Fraction as Q

import numpy as np
import pytest
from scipy import stats
from small_plans import HALF, ONE_OF_THREE

import ocrs
from ocrs.applications.distributions import distribution

pytestmark = pytest.mark.mutation


def test_every_way_to_give_a_distribution():
    right = distribution({3: "3/4", 0: "1/4", 7: 0})
    assert (
        right.atoms == ((3, Q(3, 4)), (0, Q(1, 4))) and right.exact and distribution(right) is right
    )
    for given in ["3", 3, 3.0, "0"], ["0", "3", "3", "3"], [(3, 0.5), [0, 0.25], (3, "1/4")]:
        assert distribution(given) == right
    listed = stats.rv_discrete(values=([1, 4.5], [0.25, 0.75]))
    for law, atoms in [
        (stats.randint(2, 4), ((3, HALF), (2, HALF))),
        (stats.bernoulli(1), ((1, 1),)),
        (listed, ((Q(9, 2), Q(3, 4)), (1, Q(1, 4)))),
        (listed(loc=2), ((Q(13, 2), Q(3, 4)), (3, Q(1, 4)))),
    ]:
        assert (distribution(law).atoms, distribution(law).exact) == (atoms, False)
    tail = distribution(stats.geom(0.5)).atoms
    assert [value for value, _ in tail] == [*range(40, 0, -1)] and sum(p for _, p in tail) == 1


def test_samples_and_discrete_scipy_laws_are_distributions():
    assert distribution(np.array([0.5, 2.0, 2.0])).atoms == (
        (2, Q(2, 3)),
        (Q(1, 2), Q(1, 3)),
    )
    plan = ocrs.prophet_plan(ocrs.UniformMatroid("a", 1), [stats.poisson(3)])
    assert isinstance(plan.relaxation, ocrs.Estimate) and plan.relaxation.value == pytest.approx(3)


def test_a_bounded_scipy_law_keeps_its_rarest_value():
    assert distribution(stats.binom(50, 0.5)).atoms[0][0] == 50


@pytest.mark.parametrize(
    ("law", "message"),
    [
        pytest.param(
            {1: 0.5, 2: 0.4},
            "the probabilities of values['a'] sum to 9/10, not to 1",
            id="probabilities short of 1",
        ),
        pytest.param(
            dict.fromkeys(range(3), 0.333),
            "the probabilities of values['a'] sum to 999/1000, not to 1 (floats and decimals may "
            "miss by 1e-6 at most, and fractions not at all)",
            id="thirds in three digits",
        ),
        pytest.param([], "values['a'] has no values", id="no values"),
        pytest.param({-1: 1}, "values['a'] has the negative value -1", id="negative value"),
        pytest.param(
            {"one": 1},
            "a value of values['a'] must be a finite number such as 3, 0.25 or 1/3, not 'one'",
            id="a word for a value",
        ),
        pytest.param(
            {1: 2},
            "the probability of 1 in values['a'] must lie in [0, 1], and it is 2",
            id="probability above 1",
        ),
        pytest.param(
            [[1, 0.5, 0.5]],
            "values['a'] must hold pairs [value, probability], not [1, 0.5, 0.5]",
            id="a triple",
        ),
        pytest.param(
            [[1, 0.5], "11"],
            "values['a'] must hold pairs [value, probability], not '11'",
            id="a string among pairs",
        ),
        pytest.param(
            [[1, 0.5], 1],
            "values['a'] must hold pairs [value, probability], not 1",
            id="a number among pairs",
        ),
        pytest.param(
            3, "values['a'] must list values with their probabilities, not 3", id="a number"
        ),
        pytest.param(
            "3", "values['a'] must list values with their probabilities, not '3'", id="a string"
        ),
        pytest.param(
            stats.uniform(-0.5),
            "values['a'] must not take negative values, and does so with probability 0.5; "
            "cut it off at 0, as scipy.stats.truncate does, or pass samples.clip(0)",
            id="negative support",
        ),
        pytest.param(
            stats.expon(scale=-1),
            "values['a'] has parameters that scipy does not allow",
            id="wrong parameters",
        ),
        pytest.param(stats.pareto(1), "values['a'] has an infinite mean", id="infinite mean"),
        pytest.param(
            stats.pareto,
            "values['a'] needs its parameters, as in scipy.stats.pareto(3)",
            id="no parameters",
        ),
    ],
)
def test_wrong_input_is_refused_with_its_cause(law, message):
    with pytest.raises(ocrs.InputError) as refusal:
        ocrs.prophet_plan(ONE_OF_THREE, [law] * 3)
    assert str(refusal.value) == message
    assert not isinstance(refusal.value, ocrs.TooLargeError)


def test_a_distribution_without_a_name_is_refused_as_the_distribution():
    with pytest.raises(ocrs.InputError) as refusal:
        distribution(3)
    assert str(refusal.value) == "the distribution must list values with their probabilities, not 3"


def test_a_scipy_law_with_too_many_values_is_refused():
    with pytest.raises(ocrs.TooLargeError) as refusal:
        ocrs.prophet_plan(ONE_OF_THREE, [stats.zipf(2.2)] * 3)
    assert (
        str(refusal.value) == "values['a'] spreads over more than 10,000 values; pass samples of it"
    )


def test_a_float_and_its_complement_are_read_as_meant():
    for k in range(1, 100):
        p = k / 100
        assert distribution({1: p, 0: 1 - p}).atoms == ((1, Q(k, 100)), (0, 1 - Q(k, 100)))


@pytest.mark.parametrize(
    ("given", "mean"),
    [
        pytest.param(dict.fromkeys([1, 2, 6], 1 / 3), 3, id="thirds"),
        pytest.param(dict.fromkeys([1, 2, 6], "0.333333"), 3, id="thirds in six digits"),
        pytest.param({0: 1, 10**9 + 1: 1e-9}, 1, id="a rare value keeps its weight"),
        pytest.param({4: 1 + 1e-9, 9: -1e-9}, 4, id="outside the unit interval"),
        pytest.param([0.3 - 0.1 - 0.2, 2], 1, id="a value just below 0"),
    ],
)
def test_rounding_is_mended_with_a_note(given, mean):
    plan = ocrs.prophet_plan(ocrs.UniformMatroid("a", 1), [given])
    assert plan.relaxation == plan.optimum() == mean
    assert len(plan.notes) == 1 and "by rounding" in plan.notes[0]


def test_two_samples_that_look_like_a_pair_get_a_note():
    plan = ocrs.prophet_plan(ocrs.UniformMatroid("a", 1), [(100, 0.25)])
    assert plan.relaxation == 50.125 and "read as samples" in plan.notes[0]


def test_normalised_weights_are_accepted():
    for weights in np.random.default_rng(0).random((20, 7)):
        atoms = distribution(enumerate(weights / weights.sum())).atoms
        assert sum(p for _, p in atoms) == 1
        assert [float(p) for _, p in atoms[::-1]] == pytest.approx(weights / weights.sum())


@pytest.mark.parametrize(
    "given",
    [
        pytest.param({1: HALF, 2: HALF - Q(1, 10**12)}, id="fractions"),
        pytest.param({1: 1, 2: Q(1, 10**12), 3: 0.0}, id="the fractions alone are too much"),
        pytest.param({1: 0.5, 2: 0.500002}, id="floats that miss by more"),
    ],
)
def test_a_real_miss_of_the_sum_is_refused(given):
    with pytest.raises(ocrs.InputError, match="not to 1"):
        distribution(given)


@pytest.mark.parametrize("lists", [([100, 200], [0.25, 0.75]), ([1, 2, 3], [0.2, 0.3, 0.5])])
def test_values_beside_their_probabilities_get_advice_that_works(lists):
    with pytest.raises(ocrs.InputError, match=r"pass zip\(values, probabilities\)"):
        distribution(lists)
    assert distribution(zip(*lists, strict=True)) == distribution(dict(zip(*lists, strict=True)))
