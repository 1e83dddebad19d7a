"""Lemma 4.10: Algorithm 1 keeps c_in·c_out of the multilinear extension."""

from ocrs.exact.numbers import Scalar
from ocrs.objectives.tables import multilinear
from proofs_checks.claims.thm_1_19_submodular_probing.cases import (
    all_problems,
    few_problems,
)
from proofs_checks.definitions.probing import c_in_times_c_out, joint_crs_value
from proofs_checks.definitions.pruning import eta
from proofs_checks.evidence.displays import Link, display
from proofs_checks.evidence.registry import control
from proofs_checks.evidence.terms import Term
from proofs_checks.universes.probings import SubmodularProbing


def pruned_value(case: SubmodularProbing) -> Scalar:
    """E f(S′), where S′ = η_f(π̄(A_in)) is what pruning leaves of the joint CRS's set."""
    after_pruning = [case.f[pruned] for pruned in eta(case.f)]
    return joint_crs_value(case, after_pruning)


def fractional_value(case: SubmodularProbing) -> Scalar:
    """F(p∘x̃)."""
    return multilinear(case.f, case.p_times(case.plan.x.values()))


WORST_CASE = Term("E f(S)", lambda case: case.worst_case)
PRUNED = Term("E f(S′)", pruned_value)
PROMISED = Term("c_in·c_out·F(p∘x̃)", lambda case: c_in_times_c_out(case) * fractional_value(case))
FRACTIONAL = Term("F(p∘x̃)", fractional_value)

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
