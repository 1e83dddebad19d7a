import pytest

from proofs_checks.report.witnesses import instance_text, witness_text


def test_an_instance_starts_with_its_constraint_and_x():
    instance = {"b": "1/2", "Z": {"10": "1/4", "2": "3/4"}, "x": ["0", "1"], "graph": "a path"}
    assert instance_text(instance) == r"a path; x = (0, 1); Z = \{2: 3/4, 10: 1/4\}; b = 1/2"


@pytest.mark.parametrize(
    ("failure", "text"),
    [
        pytest.param(
            {"left": "1", "relation": "≤", "right": "0"}, "b = 1. There, 1 > 0", id="two sides"
        ),
        pytest.param({"left": False, "relation": "=", "right": True}, "b = 1", id="a fact"),
        pytest.param({"goal": "b ≤ 0", "given": []}, "`b ≤ 0` fails at b = 1", id="a goal"),
    ],
)
def test_a_witness_says_how_the_claim_fails(failure, text):
    assert witness_text({"instance": {"b": "1"}, **failure}) == text
