"""Lemma 4.10: Algorithm 1 keeps c_in·c_out of the multilinear extension."""

from ocrs.exact.numbers import Scalar
from proofs_checks.claims.thm_1_19_submodular_probing.cases import (
    SubmodularProbing,
    all_problems,
    few_problems,
)
from proofs_checks.definitions.probing import both_guarantees, joint_crs_value
from proofs_checks.definitions.pruning import eta
from proofs_checks.evidence.displays import Link, display
from proofs_checks.evidence.registry import control
from proofs_checks.evidence.terms import Term


def pruned_value(case: SubmodularProbing) -> Scalar:
    """E f(S′), where S′ = η_f(π̄(A_in)) is what pruning leaves of the joint CRS's set."""
    after_pruning = [case.f[pruned] for pruned in eta(case.f)]
    return joint_crs_value(case, after_pruning)


WORST_CASE = Term("E f(S)", lambda case: case.worst_case)
PRUNED = Term("E f(S′)", pruned_value)
PROMISED = Term("c_in·c_out·F(p∘x̃)", lambda case: both_guarantees(case) * case.greedy_value)
FRACTIONAL = Term("F(p∘x̃)", lambda case: case.greedy_value)

display(
    few_problems,
    WORST_CASE,
    Link("4.10/step-1", "≥", PRUNED),
    Link("4.10/step-2", "≥", PROMISED),
)

[lemma] = display(
    all_problems,
    WORST_CASE,
    Link("4.10/lemma", "≥", PROMISED),
    given="Against the almighty adversary,",
)
control(lemma, "Rounding loses nothing.", right=FRACTIONAL)
