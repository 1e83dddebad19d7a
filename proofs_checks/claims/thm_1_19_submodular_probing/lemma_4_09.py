"""Lemma 4.9: for Lemma 3.5, a CRS need be balanced only at the one point x."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import product

from ocrs.exact.numbers import HALF, ONE, Scalar
from ocrs.exact.subsets import Mask, RandomSet, bit
from proofs_checks.claims.thm_1_19_submodular_probing.cases_balance import (
    COORDINATES,
    CrsAtPoint,
    balance_demands,
    crss_at_points,
)
from proofs_checks.definitions.characteristic_crs import characteristic
from proofs_checks.definitions.pruning import Demand, pruned_crs_keeps_its_share
from proofs_checks.evidence.findings import Reached, compare
from proofs_checks.evidence.registry import Evidence, claim, control, erratum
from proofs_checks.paper.causes import CONDITIONAL_BALANCE


@claim("4.9/lemma", over=balance_demands)
def lemma(case: Demand, monotone: bool = True) -> Evidence:
    """E f(η_f(π(R(x)))) ≥ c·F(x) for every monotone (x, c)-balanced CRS."""
    yield from pruned_crs_keeps_its_share(case, monotone=monotone)


control(lemma, "The CRS need not be monotone.", monotone=False)


def balances(case: CrsAtPoint, y: Sequence[Fraction]) -> dict[int, Scalar]:
    """Pr[e ∈ π(R(y)) | e ∈ R(y)] for each e with y_e > 0."""
    R = RandomSet(y)

    def balance(e: int) -> Scalar:
        def is_kept(A: Mask) -> Mask:
            return characteristic(case.family, A) & bit(e)

        return case.keep * R.pr(is_kept) / y[e]

    return {e: balance(e) for e, y_e in enumerate(y) if y_e > 0}


@claim("4.9/generalises", over=crss_at_points)
def generalises(case: CrsAtPoint, as_printed: bool = False, shrink: Fraction = ONE) -> Evidence:
    """Let b·P be the box below x. A monotone CRS is (b, c)-balanced just if it is (x, c)-balanced.

    So balance at x carries over to the grid's points below it.
    """
    c = HALF
    box = product(*([y_e for y_e in COORDINATES if y_e <= x_e] for x_e in case.x))
    meets_definition_3_1 = all(
        balance >= (c * y[e] if as_printed else c)
        for y in box
        for e, balance in balances(case, y).items()
    )
    point = [shrink * x_e for x_e in case.x]
    balanced_at_point = all(balance >= c for balance in balances(case, point).values())
    yield Reached("the CRS is balanced", balanced_at_point)
    says = "the CRS {left} balanced by Definition 3.1, but it {right} balanced at {point}"
    verb = {True: "is", False: "is not"}
    yield compare(verb[meets_definition_3_1], "=", verb[balanced_at_point], says=says, point=point)


control(
    generalises,
    "Balance at x/2 is enough for that, so Lemma 4.9 is no more general than Lemma 3.5.",
    shrink=HALF,
)

erratum(
    "4.9/generalises-as-printed",
    "With Definition 3.1 as printed, being (b, c)-balanced is being (x, c)-balanced for all x in "
    "b·P.",
    where="Section 4.3, the sentence before Lemma 4.9",
    cause=CONDITIONAL_BALANCE,
    repair=generalises,
    as_printed=True,
)
