import pytest

from proofs_checks.evidence.sentences import fill_in, instance_sentence, witness_sentence

SIDES = {"left": "1", "relation": "≤", "right": "0"}


def test_an_instance_starts_with_its_constraint_and_x():
    instance = {"b": "1/2", "Z": {"10": "1/4", "2": "3/4"}, "x": ["0", "1"], "graph": "a path"}
    assert instance_sentence(instance) == "a path; x = (0, 1); Z = {2: 3/4, 10: 1/4}; b = 1/2"


@pytest.mark.parametrize(
    ("failure", "text"),
    [
        pytest.param(SIDES | {"says": "it earns 1"}, "Take: b = 1. Then it earns 1", id="words"),
        pytest.param(SIDES | {"says": "One bidder wins."}, "One bidder wins", id="a whole story"),
        pytest.param(SIDES, "Take: b = 1. Then the two sides are 1 > 0", id="bare sides"),
        pytest.param(
            {"left": False, "relation": "=", "right": True}, "It fails for: b = 1", id="a fact"
        ),
        pytest.param(
            {"goal": "b ≤ 0", "given": []}, "Take: b = 1. Then it is false that b ≤ 0", id="a goal"
        ),
    ],
)
def test_a_witness_says_how_the_claim_fails(failure, text):
    assert witness_sentence({"instance": {"b": "1"}, **failure}) == text


@pytest.mark.parametrize(
    ("left", "right", "text"),
    [
        pytest.param("1/3", "1/2", "1/3, 1/2", id="short fractions"),
        pytest.param("33333/100000", "100001/300000", "0.33333, 0.33334…", id="close numbers"),
        pytest.param("1/2*exp(-1)", "1/4", "0.184…, 1/4", id="an exponential"),
        pytest.param("{0, 1}", "{0}", "{0, 1}, {0}", id="sets"),
    ],
)
def test_the_sides_are_short_and_differ(left, right, text):
    assert fill_in("{left}, {right}", {"instance": {}, "left": left, "right": right}) == text


def test_a_misspelt_gap_does_not_hide_the_witness():
    assert fill_in("{e} gets {left}", {"instance": {}, **SIDES}) == "{e} gets 1"


def test_a_value_just_below_a_whole_number_is_told_apart_from_it():
    seen = {"instance": {}, "left": "3999/4000", "right": "1"}
    assert fill_in("{left} and {right}", seen) == "0.9998… and 1"
