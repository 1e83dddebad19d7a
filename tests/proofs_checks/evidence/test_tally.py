from fractions import Fraction as Q

import numpy as np
from numbered_cases import NUMBERS

from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.rationals import Rationals
from proofs_checks.evidence.sweep import search


def test_a_witness_is_the_first_row_of_which_the_claim_speaks():
    x = Rationals(np.array([5, 1, 7, 9]), 2)
    tally = search(lambda _: [compare(x, "≤", 1, when=x != Q(5, 2), x=x)], NUMBERS)
    assert tally.witness.seen == {
        "instance": {"k": "0", "x": "7/2"},
        "left": "7/2",
        "relation": "≤",
        "right": "1",
    }
