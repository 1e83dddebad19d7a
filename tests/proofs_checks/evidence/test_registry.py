import pytest
from temporary_claims import temporary_declarations

from proofs_checks.evidence.registry import (
    CLAIMS,
    CONTROLS,
    also,
    assume,
    claim,
    control,
    erratum,
)
from proofs_checks.paper.causes import LOOPS
from proofs_checks.paper.results import RESULTS


@pytest.fixture(autouse=True)
def clean_registry():
    with temporary_declarations():
        yield


def echo(k=1):
    """A sentence
    on two lines."""
    yield k


def test_every_result_has_a_control_and_rests_on_known_results():
    assert {CLAIMS[name].result for name, controls in CONTROLS.items() if controls} == set(RESULTS)
    assert {used for result in RESULTS.values() for used in result.uses} <= set(RESULTS)


def test_every_repair_is_a_claim_that_must_hold():
    repairs = [CLAIMS[false.repair] for false in CLAIMS.values() if false.repair]
    assert repairs and not any(repair.repair for repair in repairs)


def test_variants_run_the_same_function_with_their_own_keywords():
    original = claim("2.9/trial")(echo)
    second = also(original, "2.9/second", "With 2.", k=2)
    control(original, "With 3.", k=3)
    erratum("2.9/printed", "With 4.", where="Section 2.3", cause=LOOPS, repair=original, k=4)
    variants = [original, second, *CONTROLS["2.9/trial"], CLAIMS["2.9/printed"]]
    assert [list(variant.check(None)) for variant in variants] == [[1], [2], [3], [4]]
    assert original.statement == "A sentence on two lines."
    assert CLAIMS["2.9/printed"].repair == "2.9/trial"


@pytest.mark.parametrize(
    ("name", "message"),
    [
        pytest.param("2.9/selectable", "declared twice", id="the id of a claim"),
        pytest.param("1.8/efficiency", "declared twice", id="the id of an assumption"),
        pytest.param("9.9/trial", "'9.9', which is not listed", id="an unknown result"),
        pytest.param("2.9", "a slash and a name", id="no name"),
    ],
)
def test_a_bad_id_is_refused(name, message):
    with pytest.raises(ValueError, match=message):
        claim(name)(echo)
    with pytest.raises(ValueError, match=message):
        assume(name, "A sentence.", "A reason.")


def test_a_claim_needs_a_statement_and_a_known_notebook():
    with pytest.raises(ValueError, match="docstring"):
        claim("2.9/trial")(lambda: iter([]))
    with pytest.raises(ValueError, match="'elsewhere', which is not a notebook"):
        claim("2.9/trial", notebook="elsewhere")(echo)
