"""Lemma 4.10: Algorithm 1 keeps c_in·c_out of the multilinear extension."""

from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import members
from ocrs.objectives.tables import before, gain, marginal, multilinear
from proofs_checks.claims.thm_1_19_submodular_probing.cases import (
    all_problems,
    few_problems,
)
from proofs_checks.definitions.characteristic_crs import chance_kept
from proofs_checks.definitions.probing import c_in_times_c_out, joint_crs_value, shortlists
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


def gains_of_the_kept(case: SubmodularProbing) -> Scalar:
    """f(∅), and each kept element's mean gain over all the active candidates before it."""
    inner, outer = case.plan.inner.law, case.plan.outer.law
    value: Scalar = case.f[0]
    for chance, A_out, A_in in shortlists(case):
        for e in members(A_in):
            kept = chance_kept(inner, e, A_in) * chance_kept(outer, e, A_out)
            value += chance * kept * gain(case.f, e, A_in & before(e))
    return value


def share_of_all_gains(case: SubmodularProbing) -> Scalar:
    """f(∅), and c_in·c_out times those gains for all the active candidates."""
    y = case.p_times(case.plan.x.values())
    gains = sum(y_e * marginal(case.f, e, y) for e, y_e in enumerate(y))
    return case.f[0] + c_in_times_c_out(case) * gains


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

# A monotone f needs no pruning, and then the lemma has a short proof of its own.
display(
    few_problems,
    WORST_CASE,
    Link("4.10/kept", "≥", Term("E f(π̄(A_in))", lambda case: joint_crs_value(case, case.f))),
    Link("4.10/gains", "≥", Term("f(∅) + Σ E[f(e | A_in^{<e}); e ∈ π̄(A_in)]", gains_of_the_kept)),
    Link(
        "4.10/correlated",
        "≥",
        Term("f(∅) + c_in·c_out·Σ E[f(e | A_in^{<e}); e ∈ A_in]", share_of_all_gains),
    ),
    Link("4.10/telescoped", "≥", PROMISED),
)

[lemma] = display(
    all_problems,
    WORST_CASE,
    Link("4.10/lemma", "≥", PROMISED),
    given="Against the almighty adversary,",
)
control(lemma, "Rounding loses nothing.", right=FRACTIONAL)
