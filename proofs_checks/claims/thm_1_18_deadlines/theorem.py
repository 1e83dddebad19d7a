"""Theorem 1.18: with deadlines, Algorithm 1 earns b(1 − b)·c_in·c_out of the best policy."""

from collections.abc import Callable
from dataclasses import replace
from itertools import permutations, product
from typing import Any

from ocrs.exact.subsets import Mask, bit, members
from proofs_checks.claims.thm_1_18_deadlines.cases import (
    Deadlines,
    deadline_problems,
    deadline_vectors,
)
from proofs_checks.definitions.probing import (
    best_policy,
    earns_share_of_the_best_policy,
    relaxation_bounds_the_best_policy,
)
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import Reached, compare, holds
from proofs_checks.evidence.registry import Evidence, assume, claim, control
from proofs_checks.universes.probings import WeightedProbing

# The sets that can be probed on time form a matroid.


def due_by(case: Deadlines, T: Mask, d: int) -> int:
    """How many elements of T are due by time d."""
    return sum(case.deadlines[e] <= d for e in members(T))


@claim("1.18/family", over=deadline_vectors)
def family(case: Deadlines, extra_elements: int = 0) -> Evidence:
    """T can be probed on time exactly if, for each d ≤ n, at most d of its elements are due by d.

    That family is the library's laminar matroid.
    """
    for T in range(bit(case.n)):
        by_formula = all(due_by(case, T, d) <= d + extra_elements for d in range(1, case.n + 1))
        in_some_order = any(case.on_time(order) for order in permutations(members(T)))
        yield compare(in_some_order, "=", by_formula, T=Set(T))
        yield compare(T in case.family, "=", by_formula, T=Set(T))


control(family, "d + 1 elements may be due by time d.", extra_elements=1)


@claim("1.18/matroid", over=deadline_vectors)
def matroid(case: Deadlines) -> Evidence:
    """The family is a loopless matroid: a smaller set can always take an element of a larger."""

    def can_take_from(J: Mask, I: Mask) -> bool:
        return any(J | bit(e) in case.family for e in members(I & ~J))

    yield holds(all(bit(e) in case.family for e in range(case.n)))
    pairs = product(case.family, repeat=2)
    yield holds(all(can_take_from(J, I) for I, J in pairs if J.bit_count() < I.bit_count()))


@claim("1.18/never-late", over=deadline_vectors)
def never_late(case: Deadlines, any_order: bool = False) -> Evidence:
    """A set of the family that is probed by rising deadline is never late, however ties fall."""
    for T in case.family:
        for order in permutations(members(T)):
            deadlines = [case.deadlines[e] for e in order]
            if any_order or deadlines == sorted(deadlines):
                yield holds(case.on_time(order), order=order)


control(never_late, "Any order will do.", any_order=True)


@claim("1.18/plain-version", over=deadline_vectors)
def plain_version(case: Deadlines, *, plain: Callable[..., Any]) -> Evidence:
    """The notebook's plain test describes the library's matroid."""
    accepted = {T for T in range(bit(case.n)) if plain([case.deadlines[e] for e in members(T)])}
    yield holds(accepted == case.family)


# That matroid joins the outer constraint, which gives F′_out. The library calls it `timely`.


@claim("1.18/is-a-relaxation", over=deadline_problems)
def is_a_relaxation(case: WeightedProbing) -> Evidence:
    """The integer points of P′_out are the sets of F′_out."""
    elements = range(case.n)

    def in_polytope(T: Mask) -> bool:
        indicator = [1 if T & bit(e) else 0 for e in elements]
        return case.plan.problem.timely.violation(indicator) is None

    integer_points = {T for T in range(bit(case.n)) if in_polytope(T)}
    on_time = Deadlines(case.deadlines or ()).family
    yield holds(integer_points == case.outer.sets(elements) & on_time)


@claim("1.18/outer-scheme", over=deadline_problems)
def outer_scheme(case: WeightedProbing) -> Evidence:
    """The combined outer scheme stays within F′_out, and is (b, (1 − b)·c_out)-selectable."""
    plan = case.plan
    combined: Any = plan.outer  # its schemes are the outer constraint's, and then the deadlines'
    timely = plan.problem.timely.sets(combined.elements)
    yield holds(all(F <= timely for _, F in combined.law))
    c_out = combined.schemes[0].guarantee
    promised = (1 - plan.b) * c_out
    yield compare(min(combined.selectability().values()), "≥", promised)
    yield compare(plan.guarantee, "=", plan.b * plan.inner.guarantee * promised)


@claim("1.18/policy-stays-in-the-matroid", over=deadline_problems)
def policy_stays_in_the_matroid(case: WeightedProbing) -> Evidence:
    """The best policy with deadlines probes a set of F′_out.

    It earns no more than the best policy for F′_out without deadlines.
    """
    problem = case.plan.problem
    timely = problem.timely.sets(range(case.n))
    yield holds(all(ending.Q in timely for ending in best_policy(problem)))
    in_any_order = replace(problem, outer=problem.timely, deadlines=None).optimum()
    yield Reached("the order costs something", case.optimum < in_any_order)
    yield compare(case.optimum, "≤", in_any_order)


@claim("1.18/relaxation", over=deadline_problems)
def relaxation(case: WeightedProbing) -> Evidence:
    """(R1) for F′_out bounds the best policy with deadlines."""
    yield from relaxation_bounds_the_best_policy(case)


# The theorem.


@claim("1.18/share-of-the-relaxation", over=deadline_problems)
def share(case: WeightedProbing) -> Evidence:
    """In deadline order, with the worst ties, E w(S) ≥ b(1 − b)·c_in·c_out of that relaxation."""
    if case.relaxation:
        yield compare(case.worst_case / case.relaxation, "≥", case.plan.guarantee)


@claim("1.18/theorem", over=deadline_problems)
def theorem(case: WeightedProbing, factor: int = 1) -> Evidence:
    """It earns b(1 − b)·c_in·c_out of the best adaptive policy with deadlines."""
    yield from earns_share_of_the_best_policy(case, factor * case.plan.guarantee)


control(theorem, "It earns three times that.", factor=3)

assume(
    "1.18/efficiency",
    "With efficient schemes and separation oracles, the algorithm takes polynomial time.",
    "Polynomial time cannot be run. The deadlines add one inequality for each distinct deadline.",
)
