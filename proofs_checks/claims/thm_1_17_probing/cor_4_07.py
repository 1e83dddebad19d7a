"""Corollary 4.7: Algorithm 1 keeps b·c_in·c_out of (R1)."""

from collections.abc import Sequence
from fractions import Fraction

from ocrs.analysis.selectability import selectability_of
from ocrs.applications.probing.worst_case import worst_value
from ocrs.exact.numbers import ONE, ZERO, Scalar, total
from ocrs.exact.subsets import RandomSet, bit, members, power_set
from proofs_checks.claims.thm_1_17_probing.cases import (
    SignedWeights,
    WeightedCase,
    all_problems,
    few_problems,
    signed_weights,
)
from proofs_checks.definitions.probing import (
    c_in_times_c_out,
    joint_crs_value,
    linear_optimum,
    printed_share,
)
from proofs_checks.evidence.displays import Link, display
from proofs_checks.evidence.findings import Reached, compare, earns
from proofs_checks.evidence.registry import Evidence, claim, control, erratum
from proofs_checks.evidence.terms import Term
from proofs_checks.paper.causes import NEGATIVE_WEIGHTS
from proofs_checks.universes.probings import WeightedProbing


def weight_of(weights: Sequence[int], x: Sequence[Scalar]) -> Scalar:
    """w(x) = Σ w_e·x_e."""
    return sum(w_e * x_e for w_e, x_e in zip(weights, x, strict=True))


def kept_weight(case: WeightedCase) -> Scalar:
    """The weight that the joint CRS keeps, summed outcome by outcome."""
    return joint_crs_value(case, case.plan.problem.f.table)


def kept_weight_by_element(case: WeightedCase) -> Scalar:
    """The same, summed element by element."""
    return weight_of(case.weights, case.joint_crs.kept)


def kept_weight_by_balance(case: WeightedCase) -> Scalar:
    """The same, from each element's chance of lying in A_in and of being kept if it does."""
    offered, kept = case.joint_crs.offered, case.joint_crs.kept
    return sum(
        w_e * case.p[e] * case.plan.x[e] * (kept[e] / offered[e])
        for e, w_e in enumerate(case.weights)
        if offered[e] > 0
    )


def guaranteed_weight(case: WeightedCase) -> Scalar:
    """c_in·c_out times the expected weight of A_in. The plan's x is b·x*."""
    return c_in_times_c_out(case) * weight_of(case.weights, case.p_times(case.plan.x.values()))


def share_of_relaxation(case: WeightedCase) -> Scalar:
    """b·c_in·c_out times the optimum of (R1)."""
    return printed_share(case) * linear_optimum(case, case.weights)


display(
    few_problems,
    Term("E w(S)", lambda case: case.worst_case),
    Link("4.7/step-1", "≥", Term("E w(π̄(A_in))", kept_weight)),
    Link("4.7/step-2", "=", Term("Σ w_e·Pr[e ∈ π̄(A_in)]", kept_weight_by_element)),
    Link(
        "4.7/step-3",
        "=",
        Term("Σ w_e·Pr[e ∈ A_in]·Pr[e ∈ π̄(A_in) | e ∈ A_in]", kept_weight_by_balance),
    ),
    Link("4.7/step-4", "≥", Term("Σ w_e·p_e·b·x*_e·c_in·c_out", guaranteed_weight)),
    Link("4.7/step-5", "=", Term("b·c_in·c_out·w(p∘x*)", share_of_relaxation)),
)


@claim("4.7/corollary", over=all_problems)
def corollary(case: WeightedProbing, factor: Scalar = 1) -> Evidence:
    """Against the almighty adversary, E w(S) ≥ b·c_in·c_out·w(p∘x*)."""
    c = printed_share(case)
    yield compare(case.plan.guarantee, "=", c)
    if case.relaxation:
        says = "it earns a share {left} of (R1), and the promise is {right}"
        yield earns(case.worst_case / case.relaxation, factor * c, says=says)


control(corollary, "It earns 1.0001 times that.", factor=Fraction("1.0001"))


def best_vertex(case: SignedWeights) -> list[Fraction]:
    """x*: the heaviest vertex of the polytope. Of several, the first."""
    n = len(case.weights)
    origin = [ZERO] * n
    unit_vectors = [[ONE if i == e else ZERO for i in range(n)] for e in range(n)]
    return max([origin, *unit_vectors, list(case.tip)], key=lambda x: weight_of(case.weights, x))


@claim("4.7/any-relaxation", over=signed_weights)
def any_relaxation(case: SignedWeights, probe_negative_weights: bool = False) -> Evidence:
    """If negative weights are never probed, the corollary holds also where P is not down-closed."""
    n, w = len(case.weights), case.weights
    x_star = best_vertex(case)
    x = list(x_star)
    if not probe_negative_weights:
        x = [ZERO if w[e] < 0 else x_star[e] for e in range(n)]
    yield Reached("x* is positive on a negative weight", x != x_star)

    inner = [(1, power_set(n))]
    outer = [(chance, frozenset({0, bit(e)})) for e, chance in enumerate(case.lottery)]
    c_out = min(selectability_of(outer, RandomSet(x_star), n))
    f = [total(Fraction(w[e]) for e in members(S)) for S in range(bit(n))]
    value = worst_value(inner, outer, x, p=[ONE] * n, f=f, due=(0,) * n)
    says = (
        "Every element is active, b = 1, and the weights are {weights}. P_out is the hull of 0, "
        "the unit vectors and {tip}, and x* is {x_star}. The outer scheme serves one element, with "
        "the probabilities {lottery}. Algorithm 1 earns {left}, and the promise is {right}"
    )
    yield compare(value, "≥", c_out * weight_of(w, x_star), says=says, x_star=x_star)


erratum(
    "4.7/with-negative-weights",
    "For integer weights and any relaxation, E w(S) ≥ b·c_in·c_out·w(p∘x*).",
    where="Section 4.3, Corollary 4.7, with the model of Section 1.3",
    cause=NEGATIVE_WEIGHTS,
    repair=any_relaxation,
    probe_negative_weights=True,
)
