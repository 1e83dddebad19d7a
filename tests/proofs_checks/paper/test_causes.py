"""The causes of the errata, and the written proofs of the gaps."""

import re

import pytest

import proofs_checks.claims  # noqa: F401 (registers the claims)
from proofs_checks.evidence.registry import CLAIMS
from proofs_checks.paper.causes import Cause, Step, WrittenProof

ERRATA = [claim for claim in CLAIMS.values() if claim.cause]
CAUSES = {erratum.cause for erratum in ERRATA}


def test_each_step_of_a_proof_names_claims_that_are_expected_to_hold():
    steps = [step for cause in CAUSES if cause.proof for step in cause.proof.steps]
    named = {name for step in steps for name in step.claims}
    assert named
    assert named - {claim.id for claim in CLAIMS.values() if not claim.cause} == set()


def test_each_erratum_can_be_looked_up_by_its_section():
    assert [e.id for e in ERRATA if not re.match(r"Section [1-4](\.\d)*, \S", e.where)] == []


def test_no_two_causes_share_a_title():
    assert len({cause.title for cause in CAUSES}) == len(CAUSES)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        pytest.param(lambda: Cause("T", "typo", "Why.", "How."), "not a kind", id="another kind"),
        pytest.param(lambda: Step("So.", ()), "one or more ids", id="a step without a claim"),
        pytest.param(lambda: Step("So.", "2.9/a"), "a tuple", id="a bare id"),
        pytest.param(lambda: WrittenProof("It holds.", ()), "no steps", id="an empty proof"),
    ],
)
def test_a_malformed_record_is_refused(build, message):
    with pytest.raises(ValueError, match=message):
        build()
