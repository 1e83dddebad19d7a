from fractions import Fraction as Q

import pytest
from hypothesis import given
from hypothesis import strategies as st
from strategies import constraints, lists

import ocrs
from ocrs.coins import all_outcomes
from ocrs.files.reader import InstanceFile
from proofs_checks import try_scheme
from proofs_checks.conjectures.search import SearchSpace


def take_what_fits(constraint, x, b):
    yield 1, constraint


@given(constraints(4), lists(st.floats(-0.2, 1.2), 4), st.sampled_from([1, 7, 1000]))
def test_every_proposal_becomes_an_exact_point_of_the_polytope(constraint, numbers, denominator):
    _, x = SearchSpace(constraint, Q(1, 3)).instance(numbers, denominator)
    assert all(type(x_e) is Q for x_e in x.values()) and constraint.violation(x, Q(1, 3)) is None


def test_the_search_finds_what_lies_between_the_grids_points(tmp_path):
    def thinning(constraint, x, b):
        coins = all_outcomes(lambda rng: ocrs.Coins.of(rng).subset({e: 1 - x[e] / 2 for e in x}))
        return [(p, ocrs.Within(constraint, kept)) for p, kept in coins]

    seat = [ocrs.UniformMatroid("abcd", 1)]
    assert try_scheme(thinning, seat, "0.38", save=None).ratio > 1
    verdict = try_scheme(thinning, seat, "0.38", search=300, save=tmp_path / "found.json")
    assert verdict.outcome == "refuted" and Q(13, 18) ** 3 <= verdict.least < Q(38, 100)
    assert verdict.ratio == pytest.approx(verdict.least / Q(38, 100))
    saved = InstanceFile.read(verdict.file, elements_from="x", required=["constraints"])
    assert saved.probabilities("x") == verdict.x


def test_the_search_varies_the_sizes_of_a_knapsack():
    options = {"b": "1/4", "denominator": 2, "save": None}
    assert try_scheme(take_what_fits, "knapsacks", "1/2", **options)
    verdict = try_scheme(take_what_fits, "knapsacks", "1/2", search=200, **options)
    assert verdict.outcome == "refuted" and min(verdict.constraint.sizes.values()) < Q(1, 2)


def test_a_true_constant_survives_and_the_search_repeats_with_its_seed():
    def verdict():
        return try_scheme(take_what_fits, "single item", "1/2", b="1/2", search=60, seed=3)

    assert verdict().ratio == 1 and "not exhaustive" in verdict().universe
    assert str(verdict()) == str(verdict())


def test_a_rule_that_is_no_scheme_off_the_grid_is_invalid():
    def only_on_the_grid(constraint, x, b):
        yield (1 if all(x_e.denominator <= 4 for x_e in x.values()) else Q(1, 2)), constraint

    verdict = try_scheme(only_on_the_grid, "single item", 0, elements=2, search=60, save=None)
    assert verdict.outcome == "invalid" and "sum to 1/2" in verdict.reason
