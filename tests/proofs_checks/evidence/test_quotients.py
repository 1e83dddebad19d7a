from fractions import Fraction

import numpy as np

from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.quotients import Quotient
from proofs_checks.evidence.rationals import Rationals
from proofs_checks.evidence.tally import Tally


def test_the_least_quotient_is_exact_and_skips_zero_bottoms():
    top = Rationals(np.array([0, 10**17, 10**17 - 1, 3]))
    bottom = Rationals(np.array([0, 10**17 + 1, 10**17, 3]))
    tally = Tally()
    tally.record(compare(Quotient(top, bottom), "≥", 0), case=None, chunk=0)
    assert tally.comparisons == 3
    assert tally.tightest[None].slack == 1 - Fraction(1, 10**17)
