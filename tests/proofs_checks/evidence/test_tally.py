from fractions import Fraction as Q

import numpy as np
import pytest
from numbered_cases import NUMBERS, verdict_on

from proofs_checks.evidence.findings import Proof, Reached, compare
from proofs_checks.evidence.rationals import Rationals
from proofs_checks.evidence.sweep import search
from proofs_checks.evidence.tally import UndecidedError
from proofs_checks.evidence.universe import Universe


@pytest.mark.parametrize(
    "findings",
    [
        pytest.param([], id="no finding"),
        pytest.param([Reached("here")], id="only a branch"),
        pytest.param([compare(0, ">", 1, when=False)], id="a skipped comparison"),
        pytest.param([Proof("x ≥ 0", ())], id="an undecided proof"),
    ],
)
def test_checking_nothing_or_not_knowing_is_an_error(findings):
    with pytest.raises(UndecidedError):
        verdict_on(*findings)


def test_an_empty_universe_is_an_error():
    with pytest.raises(UndecidedError):
        verdict_on(compare(1, ">", 0), universe=Universe("nothing", []))


def test_a_finite_check_is_never_called_a_proof():
    proof = Proof("1 ≥ 0", (), ("a number",))
    assert (verdict_on(proof), verdict_on(proof, compare(1, "≥", 0))) == ("proved", "exhausted")


def test_a_witness_is_the_first_row_of_which_the_claim_speaks():
    x = Rationals(np.array([5, 1, 7, 9]), 2)
    tally = search(lambda _: [compare(x, "≤", 1, when=x != Q(5, 2), x=x)], NUMBERS)
    assert tally.witness.seen == {
        "instance": {"k": "0", "x": "7/2"},
        "left": "7/2",
        "relation": "≤",
        "right": "1",
    }
