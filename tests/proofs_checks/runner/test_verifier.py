import pytest

from proofs_checks.evidence.entries import MIME
from proofs_checks.evidence.registry import CLAIMS
from proofs_checks.prover import reals
from proofs_checks.report.chains import step
from proofs_checks.runner import verifier
from proofs_checks.runner.verifier import Verifier


def test_an_unknown_id_is_named():
    verify = Verifier("quick")
    with pytest.raises(KeyError, match=r"no claim has the id 2\.9/step-\?"):
        verify("2.9/step-?")
    with pytest.raises(KeyError, match=r"no claim has the id 2\.9/misspelt"):
        verify["2.9/misspelt"]


@pytest.fixture
def outputs(monkeypatch):
    shown = []
    monkeypatch.setattr(verifier, "display", lambda output, raw: shown.append(output))
    return shown


def test_a_keyword_that_no_claim_takes_is_refused():
    with pytest.raises(TypeError, match=r"none of 2\.9/probability takes p_bgi"):
        Verifier("quick")("2.9/probability", p_bgi=1)


def test_the_claim_gets_the_notebooks_expression_and_its_control_stays_wrong(outputs):
    b, b_big = reals("b b_big")
    verify = Verifier("quick")
    verify("2.9/big-item-algebra", p_big=(1 - 2 * b + 2 * b_big) / (2 - 2 * b))
    verify("2.9/big-item-algebra", p_big=b)
    [right], [wrong] = (output[MIME] for output in outputs)
    assert (right["verdict"], wrong["verdict"]) == ("proved", "refuted")
    assert right["controls"][0]["rejected"]


def test_a_chain_marks_each_relation_and_carries_each_claim_once(outputs):
    verify = Verifier("quick")
    verify("2.9/big-item-algebra", p_big=0)
    verify.chain(
        "A",
        step("=", "B", "By definition."),
        step("≥", "C", "It holds.", "2.9/probability"),
        step("≥", "D", "It fails.", "2.9/big-item-algebra"),
    )
    lines = outputs[1]["text/markdown"].splitlines()[2:5]
    for mark, line in zip(["def", "checkmark", "times"], lines, strict=True):
        assert mark in line
    assert [entry["id"] for entry in outputs[1][MIME]] == ["2.9/probability"]


def test_a_chain_cannot_show_another_relation_than_its_link_checks():
    link = next(c for c in CLAIMS.values() if c.is_link and c.variant["relation"] == "≥")
    with pytest.raises(ValueError, match="checks ≥, but the chain shows ="):
        Verifier("quick").chain("A", step("=", "B", "No reason.", link.id))
