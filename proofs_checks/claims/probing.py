"""Theorem 1.17, Lemma 4.1 and Corollary 4.7: weighted stochastic probing."""

from collections import defaultdict
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from itertools import product
from math import prod
from typing import Any

import sympy

from ocrs.applications.probing_problem import Problem
from ocrs.exact.numbers import ONE, ZERO, Scalar, total
from ocrs.exact.subsets import Mask, bit, members
from ocrs.objectives.tables import Table
from ocrs.schemes.matroid import guarantee
from proofs_checks.definitions.characteristic_crs import chance_kept, characteristic
from proofs_checks.definitions.constants import k_matroid_constant
from proofs_checks.evidence.displays import Link, display
from proofs_checks.evidence.findings import Reached, compare, holds
from proofs_checks.evidence.registry import Evidence, assume, claim, control
from proofs_checks.evidence.terms import Term
from proofs_checks.prover import prove, reals
from proofs_checks.universes.probings import ProbingCase, few_probings, probings


def best_policy(problem: Problem) -> dict[tuple[Mask, Mask], Fraction]:
    """The distribution of the probed and the selected set under the best adaptive policy."""
    probes, p = problem.probes(), list(problem.p.values())
    ends: dict[tuple[Mask, Mask], Fraction] = defaultdict(Fraction)
    running = [(ONE, 0, 0)]
    for chance, Q, S in running:
        options = probes(Q, S)
        if options and max(options.values()) > problem.f.table[S]:
            e = max(options, key=options.__getitem__)
            running += [
                (chance * p[e], Q | bit(e), S | bit(e)),
                (chance * (1 - p[e]), Q | bit(e), S),
            ]
        else:
            ends[Q, S] += chance
    return ends


@claim("4.1/marginals", over=few_probings)
def marginals(case: ProbingCase) -> Evidence:
    """The probabilities x with which the best policy probes are feasible, and it selects e with
    probability p_e·x_e."""
    problem, ends = case.plan.problem, best_policy(case.plan.problem).items()
    x, found = ([total(q for end, q in ends if end[k] & bit(e)) for e in problem.p] for k in (0, 1))
    yield compare(found, "=", [p * x_e for p, x_e in zip(case.p, x, strict=True)])
    yield holds(problem.inner.violation(found) is None and problem.timely.violation(x) is None)
    yield compare(total(q * problem.f.table[S] for (_, S), q in ends), "=", case.optimum)


@claim("4.1/lemma", over=probings)
def relaxation(case: ProbingCase, relation: Any = "≥") -> Evidence:
    """The optimum of (R1) is at least the value of the best adaptive policy."""
    yield compare(case.plan.relaxation, relation, case.optimum)
    yield Reached("the relaxation is larger", case.plan.relaxation != case.optimum)


control(relaxation, "The two are equal.", relation="=")


@lru_cache(maxsize=1)
def joint_crs(case: ProbingCase) -> list[tuple[Scalar, Scalar]]:
    """For each e: Pr[e ∈ A_in] and Pr[e ∈ π̄(A_in)]."""
    plan, n = case.plan, len(case.p)
    ways = [(1 - y, y * (1 - p), y * p) for y, p in zip(plan.x.values(), case.p, strict=True)]
    found: list[tuple[Scalar, Scalar]] = [(ZERO, ZERO)] * n
    for states in product(range(3), repeat=n):
        chance = prod(own[state] for own, state in zip(ways, states, strict=True))
        B, T = (sum(bit(e) for e, state in enumerate(states) if state >= k) for k in (1, 2))
        for e in members(T) if chance else ():
            kept = chance_kept(plan.inner.law, e, T) * chance_kept(plan.outer.law, e, B)
            found[e] = found[e][0] + chance, found[e][1] + chance * kept
    return found


def _weighted(value: Callable[[ProbingCase, int], Scalar]) -> Callable[[ProbingCase], Scalar]:
    return lambda case: sum(w * value(case, e) for e, w in enumerate(case.weights or ()))


def kept_value(case: ProbingCase, f: Table) -> Scalar:
    """E f(π̄(A_in)), outcome by outcome."""
    plan = case.plan
    ways = [
        [(1 - y, 0, 0), (y * (1 - p), bit(e), 0), (y * p, bit(e), bit(e))]
        for e, (y, p) in enumerate(zip(plan.x.values(), case.p, strict=True))
    ]
    outcomes = [
        (prod(q), sum(B), sum(T)) for q, B, T in (zip(*w, strict=True) for w in product(*ways))
    ]

    def given(F: Any, G: Any) -> Scalar:
        return sum(q * f[characteristic(F, T) & characteristic(G, B)] for q, B, T in outcomes if q)

    return sum(p * sum(q * given(F, G) for q, G in plan.outer.law) for p, F in plan.inner.law)


def both_guarantees(case: ProbingCase) -> Scalar:
    return case.plan.inner.guarantee * case.plan.outer.guarantee


display(
    few_probings,
    Term("E w(S)", lambda c: c.worst),
    Link("4.7/step-1", "≥", Term("E w(π̄(A_in))", lambda c: kept_value(c, c.plan.problem.f.table))),
    Link(
        "4.7/step-2", "=", Term("Σ w_e·Pr[e ∈ π̄(A_in)]", _weighted(lambda c, e: joint_crs(c)[e][1]))
    ),
    Link(
        "4.7/step-3",
        "=",
        Term(
            "Σ w_e·Pr[e ∈ A_in]·Pr[e ∈ π̄(A_in) | e ∈ A_in]",
            _weighted(
                lambda c, e: c.p[e] * c.plan.x[e] * (joint_crs(c)[e][1] / (joint_crs(c)[e][0] or 1))
            ),
        ),
    ),
    Link(
        "4.7/step-4",
        "≥",
        Term(
            "Σ w_e·p_e·b·x*_e·c_in·c_out",
            _weighted(lambda c, e: c.p[e] * c.plan.x[e] * both_guarantees(c)),
        ),
    ),
    Link(
        "4.7/step-5",
        "=",
        Term("b·c_in·c_out·w(p∘x*)", lambda c: c.plan.b * both_guarantees(c) * c.plan.relaxation),
    ),
)


@claim("4.7/corollary", over=probings)
def corollary(case: ProbingCase, factor: int = 1) -> Evidence:
    """Against the almighty adversary, E w(S) ≥ b·c_in·c_out·w(p∘x*)."""
    c, bound = case.plan.b * both_guarantees(case), case.plan.relaxation
    yield compare(case.plan.guarantee, "=", c)
    yield compare(case.worst / (bound or 1), "≥", factor * c, when=bool(bound))


control(corollary, "It earns twice that.", factor=2)


@claim("1.17/theorem", over=probings)
def theorem(
    case: ProbingCase, c: Callable[[ProbingCase], Scalar] = lambda case: case.plan.guarantee
) -> Evidence:
    """In the almighty adversary's order, Algorithm 1 earns b·c_in·c_out of the best adaptive
    policy."""
    yield compare(
        case.worst / (case.optimum or 1), "≥", c(case), when=case.optimum > 0, series=c(case)
    )


control(theorem, "The factor b is not needed.", c=both_guarantees)


@claim("1.17/best-b")
def best_b() -> Evidence:
    """For k_in inner and k_out outer matroids, b·c_in·c_out is largest at b = 1/(k_in + k_out +
    1)."""
    b, k, k_in = reals("b k k_in")
    factor = sympy.powsimp(b * guarantee(b) ** k_in * guarantee(b) ** (k - k_in))
    yield prove(factor, "≤", k_matroid_constant(k), [(1, "≤", k), (0, "≤", b, "<", 1)])
    yield prove(factor.subs(b, 1 / (k + 1)), "=", k_matroid_constant(k), [(1, "≤", k)])


assume(
    "1.17/efficiency",
    "With efficient schemes and separation oracles, the algorithm takes polynomial time.",
    "Polynomial time cannot be run. The library solves (R1) by cutting planes.",
)
