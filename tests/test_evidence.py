from dataclasses import dataclass
from fractions import Fraction
from fractions import Fraction as Q
from itertools import permutations

import numpy as np
import pytest

from proofs_checks.evidence.findings import Proof, Reached, compare
from proofs_checks.evidence.quotients import Quotient
from proofs_checks.evidence.rationals import Rationals
from proofs_checks.evidence.registry import Claim
from proofs_checks.evidence.sweep import search, sweep_chunk
from proofs_checks.evidence.tally import Tally, UndecidedError
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.runner.engine import local_executor, sweep
from proofs_checks.runner.verdicts import verdict


@dataclass(frozen=True)
class Case:
    k: int


NUMBERS = Universe("0 to 11", range(4), lambda chunk: map(Case, range(3 * chunk, 3 * chunk + 3)))


def judged(*findings, universe=NUMBERS):
    claim = Claim("2.9/test", "A test.", lambda case: iter(findings), lambda _: universe)
    return verdict(claim, search(claim.check, universe))


@pytest.mark.parametrize("wrap", [Q, lambda v: Rationals(np.array([v, v]))])
@pytest.mark.parametrize(
    ("relation", "true_of"), [("≥", {1, 2}), (">", {2}), ("≤", {0, 1}), ("<", {0}), ("=", {1})]
)
def test_each_relation_means_what_it_says(wrap, relation, true_of):
    for left in range(3):
        assert judged(compare(wrap(left), relation, 1)) == (
            "exhausted" if left in true_of else "refuted"
        )


@pytest.mark.parametrize(
    "findings", [[], [Reached("here")], [compare(0, ">", 1, when=False)], [Proof("x ≥ 0", ())]]
)
def test_checking_nothing_or_not_knowing_is_an_error(findings):
    with pytest.raises(UndecidedError):
        judged(*findings)


def test_an_empty_universe_is_an_error():
    with pytest.raises(UndecidedError):
        judged(compare(1, ">", 0), universe=Universe("nothing", []))


@pytest.mark.parametrize("value", [0.5, np.array([0.5])])
def test_no_float_decides(value):
    with pytest.raises(TypeError):
        judged(compare(value, "≥", 0))


def test_a_finite_check_is_never_called_a_proof():
    proof = Proof("1 ≥ 0", (), ("a number",))
    assert (judged(proof), judged(proof, compare(1, "≥", 0))) == ("proved", "exhausted")


def test_a_witness_is_the_first_row_of_which_the_claim_speaks():
    x = Rationals(np.array([5, 1, 7, 9]), 2)
    tally = search(lambda _: [compare(x, "≤", 1, when=x != Q(5, 2), x=x)], NUMBERS)
    assert tally.witness.seen == {
        "instance": {"k": "0", "x": "7/2"},
        "left": "7/2",
        "relation": "≤",
        "right": "1",
    }


def test_the_order_of_chunks_cannot_matter():
    checks = [
        lambda c: [compare(c.k % 5, "≥", 0), Reached("odd", c.k % 2)],
        lambda c: [compare(c.k, "<", 4)],
    ]
    results = []
    for order in permutations(range(4)):
        totals = [Tally(), Tally()]
        for chunk in order:
            for total, tally in zip(totals, sweep_chunk(checks, NUMBERS, chunk), strict=True):
                total.merge(tally)
        results.append(totals)
    assert all(totals == results[0] for totals in results)
    true, false = results[0]
    assert (true.instances, true.branches["odd"], true.tightest[None].seen["instance"]) == (
        12,
        6,
        {"k": "0"},
    )
    assert false.witness.seen["instance"] == {"k": "4"}


def test_worker_processes_find_the_same():
    ids = ["2.9/selectable", "2.9/big-item-mass"]
    assert sweep(ids, Profile.QUICK, local_executor(2)) == sweep(ids, Profile.QUICK, None)


def test_the_least_quotient_is_exact_and_skips_zero_bottoms():
    tops, bottoms = np.array([-5, 10**17, 10**17 - 1, 3]), np.array([0, 10**17 + 1, 10**17, 3])
    tally = Tally()
    tally.record(compare(Quotient(Rationals(tops), Rationals(bottoms)), "≥", 0), None, 0)
    assert (tally.comparisons, tally.tightest[None].slack) == (3, 1 - Fraction(1, 10**17))
