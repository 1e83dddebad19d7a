"""Theorem 1.10 on 5 and 6 elements, where there are too many rays: one LP covers every f."""

from collections import defaultdict
from fractions import Fraction

from ocrs.exact.numbers import HALF
from ocrs.exact.subsets import Mask, subsets
from proofs_checks.claims.thm_1_10_submodular.cases import larger_paper_instances
from proofs_checks.claims.thm_1_10_submodular.linear_programs import distribution, least_ratio
from proofs_checks.claims.thm_1_10_submodular.selections import greedy_in_rising_order
from proofs_checks.definitions.characteristic_crs import characteristic
from proofs_checks.definitions.constants import printed_constant
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.registry import Evidence, claim
from proofs_checks.universes.grids import Instance


@claim("1.10/monotone-by-lp", over=larger_paper_instances)
def monotone_by_lp(case: Instance) -> Evidence:
    """E f(π̄(A)) ≥ c·F(x) for every monotone f. Every adversary's S holds π̄(A)."""
    ratio = least_ratio(case, distribution(case, characteristic), monotone=True)
    yield compare(ratio, "≥", printed_constant(case.constraint, case.b))


def halved_distribution(chances: dict[Mask, Fraction]) -> dict[Mask, Fraction]:
    """The distribution of S(1/2), from that of S."""
    halved: dict[Mask, Fraction] = defaultdict(Fraction)
    for S, p in chances.items():
        for T in subsets(S):
            halved[T] += p * HALF ** S.bit_count()
    return halved


@claim("1.10/fixed-order-by-lp", over=larger_paper_instances)
def fixed_order_by_lp(case: Instance) -> Evidence:
    """E f(S(1/2)) ≥ (c/4)·F(x) for every f, if the elements arrive in rising order."""
    chances = halved_distribution(distribution(case, greedy_in_rising_order))
    yield compare(least_ratio(case, chances), "≥", printed_constant(case.constraint, case.b) / 4)
