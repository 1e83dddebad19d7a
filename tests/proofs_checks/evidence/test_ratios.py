from fractions import Fraction as Q
from itertools import permutations

import numpy as np
import pytest

from ocrs import exp
from proofs_checks.evidence.findings import compare, earns
from proofs_checks.evidence.rationals import Rationals
from proofs_checks.evidence.registry import Claim, control
from proofs_checks.evidence.sweep import search, sweep_chunk
from proofs_checks.evidence.tally import Tally
from proofs_checks.evidence.universe import Universe
from proofs_checks.report import cards
from proofs_checks.runner.verdicts import claim_entry


def array(*numbers):
    return Rationals(np.array(numbers))


def entry_of(*findings):
    claim = Claim("2.9/any", "It earns its share.", lambda _: findings, lambda _: None)
    return claim_entry(claim, search(claim.check, Universe("", [None])), "one case", [])


RATIOS = {
    "the least slack is not the least ratio": ([earns(2, 1), earns(30, 20)], "3/2"),
    "nor is it within an array": ([earns(array(2, 30, 7), array(1, 20, 0))], "3/2"),
    "one promise for all points": ([earns(array(9, 5, 6), 4)], "5/4"),
    "points that are not picked": (
        [earns(array(1, 30), array(1, 20), when=np.array([False, True]))],
        "3/2",
    ),
    "an irrational promise": ([earns(1, exp(-1)), earns(Q(1, 2), exp(-1))], "1.359…"),
    "an irrational promise that is met": ([earns(exp(-1), exp(-1))], "1"),
    "a promise that is nearly met": ([earns(10**6 + 2, 10**6)], "1.000002…"),
    "other comparisons do not count": ([compare(1, "≥", 1), earns(2, 1)], "2"),
}


@pytest.mark.parametrize("name", RATIOS)
def test_the_least_ratio_is_reported(name):
    findings, shown = RATIOS[name]
    assert cards.ratio(entry_of(*findings)["ratio"]) == shown


def test_a_promise_of_nothing_has_no_ratio_and_a_broken_one_is_refuted():
    assert "ratio" not in entry_of(earns(1, 0), earns(array(1), array(0)))
    assert entry_of(earns(1, 2))["verdict"] == "refuted"


def test_the_order_of_chunks_cannot_change_where_the_ratio_is_seen():
    universe = Universe("", [(5, 1), (4, 2), (2, 1)], lambda pair: [{"pair": pair}])
    for order in permutations(range(3)):
        total = Tally()
        for chunk in order:
            total.merge(*sweep_chunk([lambda case: [earns(*case["pair"])]], universe, chunk))
        assert total.least_ratio.chunk == 1


def test_a_part_is_removed_only_on_the_claims_own_universe():
    claim = Claim("2.9/any", "It earns its share.", lambda _: [])
    with pytest.raises(ValueError, match="must use the claim's universe"):
        control(claim, "No coin.", lambda profile: Universe("", []), without="the coin")
