from fractions import Fraction as Q

import numpy as np
import pytest
from numbered_cases import NUMBERS

from proofs_checks.evidence.findings import Reached, compare
from proofs_checks.evidence.rationals import Rationals
from proofs_checks.evidence.sweep import search
from proofs_checks.evidence.tally import Tally


def test_a_witness_is_the_first_row_of_which_the_claim_speaks():
    x = Rationals(np.array([5, 1, 7, 9]), 2)
    tally = search(lambda _: [compare(x, "≤", 1, when=x != Q(5, 2), x=x)], NUMBERS)
    assert tally.witness.seen == {
        "instance": {"k": "0", "x": "7/2"},
        "left": "7/2",
        "relation": "≤",
        "right": "1",
    }


@pytest.mark.parametrize("times", [0.5, -1, Q(1, 2), np.array([1, -1]), np.array([0.5])], ids=repr)
def test_a_branch_is_reached_a_whole_number_of_times(times):
    with pytest.raises(TypeError, match="truth values or counts"):
        Tally().record(Reached("any", times), case=None, chunk=0)
