"""The best adaptive policy, the joint CRS of Algorithm 1, and the checks that compare them."""

from collections import defaultdict
from fractions import Fraction
from typing import NamedTuple

from ocrs.applications.probing.problem import Problem
from ocrs.exact.numbers import ONE, Scalar, total
from ocrs.exact.subsets import Mask, Sets, bit
from ocrs.objectives.tables import Table
from proofs_checks.definitions.characteristic_crs import characteristic
from proofs_checks.evidence.findings import Reached, Relation, compare
from proofs_checks.evidence.registry import Evidence
from proofs_checks.universes.probings import ProbingCase


class Ending(NamedTuple):
    """The probed set Q and the selected set S when a policy stops."""

    Q: Mask
    S: Mask


def best_policy(problem: Problem) -> dict[Ending, Fraction]:
    """The ways in which the best adaptive policy can end, each with its probability."""
    value_of_probes = problem.probes()
    p = list(problem.p.values())
    endings: dict[Ending, Fraction] = defaultdict(Fraction)

    def follow(Q: Mask, S: Mask, chance: Fraction) -> None:
        options = value_of_probes(Q, S)
        if options and max(options.values()) > problem.f.table[S]:
            e = max(options, key=options.__getitem__)
            follow(Q | bit(e), S | bit(e), chance * p[e])
            follow(Q | bit(e), S, chance * (1 - p[e]))
        else:
            endings[Ending(Q, S)] += chance

    follow(0, 0, ONE)
    return endings


def chances_of_probing(endings: dict[Ending, Fraction], n: int) -> list[Fraction]:
    """Pr[e ∈ Q] for each of the n elements, under a policy with these endings."""
    return [total(chance for end, chance in endings.items() if end.Q & bit(e)) for e in range(n)]


class Draw(NamedTuple):
    """Algorithm 1's candidates A_out, the active ones A_in among them, and the chance of both."""

    chance: Fraction
    A_out: Mask
    A_in: Mask


def draws(case: ProbingCase) -> list[Draw]:
    """Every draw that can occur under the plan."""
    so_far = [Draw(ONE, 0, 0)]
    for e, p_e in enumerate(case.p):
        x_e = case.plan.x[e]
        extended = []
        for chance, A_out, A_in in so_far:
            extended += [
                Draw(chance * (1 - x_e), A_out, A_in),
                Draw(chance * x_e * (1 - p_e), A_out | bit(e), A_in),
                Draw(chance * x_e * p_e, A_out | bit(e), A_in | bit(e)),
            ]
        so_far = [draw for draw in extended if draw.chance]
    return so_far


def joint_crs_value(case: ProbingCase, f: Table) -> Scalar:
    """E f(π̄(A_in)), where π̄(A_in) = π̄_in(A_in) ∩ π̄_out(A_out), summed outcome by outcome."""
    outcomes = draws(case)

    def value_given(F_in: Sets, F_out: Sets) -> Scalar:
        return sum(
            chance * f[characteristic(F_in, A_in) & characteristic(F_out, A_out)]
            for chance, A_out, A_in in outcomes
        )

    return sum(
        p * sum(q * value_given(F_in, F_out) for q, F_out in case.plan.outer.law)
        for p, F_in in case.plan.inner.law
    )


def both_guarantees(case: ProbingCase) -> Scalar:
    """c_in·c_out, as the plan's two schemes state them."""
    return case.plan.inner.guarantee * case.plan.outer.guarantee


def relaxation_bounds_the_best_policy(case: ProbingCase, relation: Relation = "≥") -> Evidence:
    """The plan's relaxation, (R1) or (R2), is at least the value of the best adaptive policy."""
    yield compare(case.relaxation, relation, case.optimum)
    yield Reached("the relaxation is larger", case.relaxation != case.optimum)


def earns_share_of_the_best_policy(case: ProbingCase, share: Scalar) -> Evidence:
    """Against the almighty adversary, the plan earns this share of the best adaptive policy."""
    if case.optimum > 0:
        yield compare(case.worst_case / case.optimum, "≥", share, series=share)
