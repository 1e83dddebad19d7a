"""Lemma 4.9: for Lemma 3.5, a CRS need be balanced only at the one point x."""

from ocrs.exact.subsets import RandomSet, bit
from proofs_checks.claims.thm_1_19_submodular_probing.cases import balance_demands
from proofs_checks.definitions.pruning import Demand, pruned_crs_keeps_its_share
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.registry import Evidence, claim, control, erratum
from proofs_checks.paper.causes import CONDITIONAL_BALANCE
from proofs_checks.universes.parameters import fractions


@claim("4.9/lemma", over=balance_demands)
def lemma(case: Demand, monotone: bool = True) -> Evidence:
    """E f(η_f(π(R(x)))) ≥ c·F(x) for every monotone (x, c)-balanced CRS."""
    yield from pruned_crs_keeps_its_share(case, monotone=monotone)


control(lemma, "The CRS need not be monotone.", monotone=False)


@claim("4.9/generalises", over=balance_demands)
def generalises(case: Demand, as_printed: bool = False) -> Evidence:
    """Being (b, c)-balanced asks at each x just what being (x, c)-balanced does.

    Here the CRS keeps each element by a coin of its own.
    """
    R = RandomSet(case.x)
    for keep in fractions("0 1/4 1/2 1"):
        for e, x_e in enumerate(case.x):
            if x_e > 0:
                kept = R.average([keep if A & bit(e) else 0 for A in range(bit(len(case.x)))])
                required = case.c * x_e if as_printed else case.c
                meets_definition_3_1 = kept / x_e >= required
                balanced_at_x = keep >= case.c
                yield compare(meets_definition_3_1, "=", balanced_at_x, e=e, keep=keep)


erratum(
    "4.9/generalises-as-printed",
    "With Definition 3.1 as printed, being (b, c)-balanced is being (x, c)-balanced for all x in "
    "b·P.",
    cause=CONDITIONAL_BALANCE,
    repair=generalises,
    as_printed=True,
)
