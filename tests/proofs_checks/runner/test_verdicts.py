import pytest
from temporary_claims import up_to_five_units

from proofs_checks.evidence.findings import Proof, Reached, compare
from proofs_checks.evidence.registry import Claim
from proofs_checks.evidence.sweep import search
from proofs_checks.evidence.tally import UndecidedError
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.runner.engine import universe
from proofs_checks.runner.verdicts import verdict


def verdict_on(*findings, over=up_to_five_units):
    """The verdict of a claim that yields these findings on each case."""
    claim = Claim("2.9/test", "A test.", lambda case=None: iter(findings), over)
    return verdict(claim, search(claim.check, universe(over, Profile.QUICK)))


@pytest.mark.parametrize(
    "findings",
    [
        pytest.param([], id="nothing"),
        pytest.param([Reached("here")], id="only a branch"),
        pytest.param([compare(0, ">", 1, when=False)], id="a hypothesis that never holds"),
        pytest.param([Proof("x ≥ 0", ())], id="an open goal"),
    ],
)
def test_checking_nothing_or_not_knowing_is_an_error(findings):
    with pytest.raises(UndecidedError):
        verdict_on(*findings)


def test_an_empty_universe_is_an_error():
    with pytest.raises(UndecidedError):
        verdict_on(compare(1, ">", 0), over=lambda profile: Universe("nothing", []))


def test_a_comparison_without_a_universe_is_an_error():
    with pytest.raises(UndecidedError, match="has no universe"):
        verdict_on(compare(1, ">", 0), over=None)


def test_a_finite_check_is_never_called_a_proof():
    proof = Proof("1 ≥ 0", (), ("a number",))
    assert verdict_on(proof) == "proved"
    assert verdict_on(proof, compare(1, "≥", 0)) == "exhausted"


def test_one_failure_refutes():
    assert verdict_on(compare(1, "≥", 0), compare(0, "≥", 1)) == "refuted"
