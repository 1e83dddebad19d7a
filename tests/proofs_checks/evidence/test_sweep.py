from itertools import permutations

from numbered_cases import NUMBERS

from proofs_checks.evidence.findings import Reached, compare
from proofs_checks.evidence.sweep import sweep_chunk
from proofs_checks.evidence.tally import Tally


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
    assert true.instances == 12
    assert true.branches["odd"] == 6
    assert true.tightest[None].seen["instance"] == {"k": "0"}
    assert false.witness.seen["instance"] == {"k": "4"}
