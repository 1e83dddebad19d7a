from collections import Counter
from fractions import Fraction

import pandas as pd
import pytest

import ocrs
from ocrs.applications.distributions import distribution

pytestmark = pytest.mark.mutation

BIDS = pd.DataFrame({"who": [*"abaaab"], "bid": [100, 7, 200, 200, 200, 9]})
COLUMN = BIDS.bid[BIDS.who == "a"]
WAYS = {
    "a column, filtered": COLUMN,
    "a plain Series": pd.Series([100, 200, 200, 200]),
    "by date": pd.Series([100, 200, 200, 200], pd.date_range("2024-01-01", periods=4)),
    "with gaps": pd.Series([100, None, 200, 200, 200], dtype="Int64"),
    "a table of one column": COLUMN.to_frame(),
    "proportions": COLUMN.value_counts(normalize=True),
    "a table of pairs": pd.DataFrame([[100, 0.25], [200, 0.75]]),
    "the probability first": pd.DataFrame({"p": [0.25, 0.75], "value": [100, 200]}),
    "proportions of a table": COLUMN.to_frame().value_counts(normalize=True),
    "a table of counts": COLUMN.value_counts().reset_index(),
    "a Counter": Counter(COLUMN),
}
AMBIGUOUS = {
    "probabilities": pd.Series({100: 0.25, 200: 0.75}),
    "value_counts": COLUMN.value_counts(),
    "counts": pd.Series({100: 1, 200: 3}),
    "the sizes of groups": COLUMN.to_frame().groupby("bid").size(),
    "fractions": pd.Series({100: Fraction(1, 4), 200: Fraction(3, 4)}),
    "short of 1": pd.Series({100: 0.125, 200: 0.375}),
    "weights of floats": pd.Series({100.0: 2.5, 200.0: 7.5}),
    "percentages": pd.Series({100: 25.0, 200: 75.0}),
    "named counts": pd.Series({100: 1, 200: 3}, name="n"),
    "named percentages": pd.Series({100: 25.0, 200: 75.0}, name="Percent"),
    "named, under floats": pd.Series({100.0: 1, 200.0: 3}, name="orders"),
    "labels as text": pd.Series({"100": 1, "200": 3}),
}


@pytest.mark.parametrize("given", WAYS.values(), ids=WAYS)
def test_each_way_to_give_one_distribution(given):
    assert distribution(given) == distribution({100: "1/4", 200: "3/4"})


@pytest.mark.parametrize("s", AMBIGUOUS.values(), ids=AMBIGUOUS)
def test_both_readings_are_named_and_the_advice_works(s):
    with pytest.raises(ocrs.InputError, match=r"samples, or .* list\(s\), .* dict\(s / s.sum"):
        distribution(s)
    assert distribution(dict(s / s.sum())) == distribution(COLUMN)
    assert {value for value, _ in distribution(list(s)).atoms} == set(s)


def test_zeros_and_a_one_are_samples():
    assert distribution(pd.Series([0, 1, 0, 0])) == distribution({0: "3/4", 1: "1/4"})


@pytest.mark.parametrize(
    "values",
    [
        pytest.param(BIDS.groupby("who").bid, id="groups"),
        pytest.param(BIDS.groupby(["who"]).bid, id="groups by a list"),
        pytest.param(BIDS.groupby("who").bid.value_counts(normalize=True), id="proportions"),
        pytest.param(BIDS.assign(day=[*"mtwTfs"]).set_index(["who", "day"]).bid, id="two levels"),
        pytest.param(BIDS.groupby("who").bid.apply(list), id="lists"),
        pytest.param(BIDS.set_index("who").bid, id="repeated labels"),
        pytest.param(BIDS.pivot(columns="who", values="bid"), id="a column each"),
    ],
)
def test_the_values_of_all_elements(values):
    assert ocrs.prophet_plan(ocrs.UniformMatroid("ab", 2), values).relaxation == 175 + 8


def test_counts_within_groups_are_not_taken_for_samples():
    for counts in BIDS.groupby("who").bid.value_counts(), BIDS.groupby(["who", "bid"]).size():
        with pytest.raises(ocrs.InputError, match="two ways"):
            ocrs.prophet_plan(ocrs.UniformMatroid("ab", 2), counts)


def test_two_levels_may_name_an_edge():
    bids = pd.DataFrame({"u": [0, 0, 2], "v": [1, 1, 3], "bid": [2, 4, 5]}).set_index(["u", "v"])
    roads = ocrs.UniformMatroid([(0, 1), (2, 3)], 2)
    assert ocrs.prophet_plan(roads, bids.bid).relaxation == 3 + 5
    assert ocrs.prophet_plan(roads, bids.groupby(["u", "v"]).bid.apply(list)).relaxation == 3 + 5


def test_missing_samples_get_a_note():
    plan = ocrs.prophet_plan(ocrs.UniformMatroid("ab", 2), BIDS.pivot(columns="who", values="bid"))
    assert plan.notes == ("In the values of {a, b}, missing samples were left out.",)


def test_a_wider_table_is_refused():
    with pytest.raises(ocrs.InputError, match="DataFrame with 3 columns"):
        distribution(BIDS.assign(day=1))
