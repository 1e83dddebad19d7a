"""Theorem 1.18: probing with deadlines."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import permutations, product
from typing import Any

from ocrs import Knapsack, Matching, UniformMatroid
from ocrs.applications.probing_problem import deadline_matroid
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Sets, bit, members
from proofs_checks.claims.probing import best_policy, relaxation, theorem
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import Reached, compare, holds
from proofs_checks.evidence.registry import Evidence, also, assume, claim, control
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.universes.constraints import SIZES
from proofs_checks.universes.probings import TYPES, Pair, ProbingCase, constraint_pairs


@dataclass(frozen=True)
class Due:
    deadlines: tuple[int, ...]

    @cached_property
    def sets(self) -> Sets:
        """The library's matroid."""
        return deadline_matroid(dict(enumerate(self.deadlines))).sets(range(len(self.deadlines)))

    def on_time(self, order: Sequence[int]) -> bool:
        return all(self.deadlines[e] >= time for time, e in enumerate(order, 1))


def vectors(profile: Profile) -> Universe:
    most = profile.pick(3, 4, 5)
    return Universe(
        f"every vector of deadlines from 1 to n + 1, on n = 1 to {most} elements",
        range(1, most + 1),
        lambda n: map(Due, product(range(1, n + 2), repeat=n)),
    )


@claim("1.18/family", over=vectors)
def family(case: Due, spare: int = 0) -> Evidence:
    """T can be probed on time in some order exactly if, for each d ≤ n, at most d of its elements
    are due by time d. That family is the library's laminar matroid."""
    n = len(case.deadlines)
    for T in range(bit(n)):
        counts = (sum(case.deadlines[e] <= d for e in members(T)) - d for d in range(1, n + 1))
        by_formula = max(counts) <= spare
        yield compare(any(map(case.on_time, permutations(members(T)))), "=", by_formula, T=Set(T))
        yield compare(T in case.sets, "=", by_formula, T=Set(T))


control(family, "d + 1 elements may be due by time d.", spare=1)


@claim("1.18/matroid", over=vectors)
def matroid(case: Due) -> Evidence:
    """The family is a loopless matroid: a smaller set can always take an element of a larger
    one."""
    yield holds(all(bit(e) in case.sets for e in range(len(case.deadlines))))
    pairs = ((I, J) for I, J in product(case.sets, case.sets) if I.bit_count() > J.bit_count())
    yield holds(all(any(J | bit(e) in case.sets for e in members(I & ~J)) for I, J in pairs))


@claim("1.18/never-late", over=vectors)
def never_late(case: Due, in_order: bool = True) -> Evidence:
    """A set of the family that is probed by rising deadline is never late, however ties fall."""
    for T in case.sets:
        for order in permutations(members(T)):
            rising = sorted(order, key=case.deadlines.__getitem__) == list(order)
            yield holds(case.on_time(order), when=rising or not in_order, order=order)


control(never_late, "Any order will do.", in_order=False)


@claim("1.18/plain-version", over=vectors)
def plain_version(case: Due, *, plain: Callable[..., Any]) -> Evidence:
    """The notebook's plain test describes the library's matroid."""
    every = range(bit(len(case.deadlines)))
    yield holds(case.sets == {T for T in every if plain([case.deadlines[e] for e in members(T)])})


def deadline_problems(profile: Profile) -> Universe:
    most, width, full = profile.pick((2, 2, 2), (3, 2, 2), (3, 3, 3))
    path, knapsack = Matching({e: (e, e + 1) for e in range(4)}), Knapsack([*SIZES, SIZES[0]])
    four: list[Pair] = [
        (UniformMatroid(range(4), 2), UniformMatroid(range(4), 3)),
        (knapsack, path),
    ]
    fixed = [TYPES[k] for k in (0, 1, 3, 2)]

    def cases(at: tuple[Pair, int]) -> Iterator[ProbingCase]:
        (pair, first), n = at, len(at[0][0].elements)
        choices = product(TYPES[:width], repeat=n) if n <= full else [fixed[:n]]
        for types, rest in product(choices, product(range(1, n + 1), repeat=n - 1)):
            yield ProbingCase(
                *pair, [p for p, _ in types], [w for _, w in types], None, (first, *rest)
            )

    about, pairs = constraint_pairs(most, profile)
    pairs += four * (most > 2)
    return Universe(
        f"every vector of deadlines from 1 to n; {about}"
        + "; on 4, two uniform matroids, and a knapsack with a path" * (most > 2)
        + f". (p, w): every choice from {_spelt(TYPES[:width])}"
        + f"; on {full + 1} or more elements, {_spelt(fixed)} in turn" * (most > 2),
        [(pair, d) for pair in pairs for d in range(1, len(pair[0].elements) + 1)],
        cases,
    )


def _spelt(types: Sequence[tuple[Scalar, int]]) -> str:
    return ", ".join(f"({p}, {w})" for p, w in types)


@claim("1.18/policy-stays-in-the-matroid", over=deadline_problems)
def policy(case: ProbingCase) -> Evidence:
    """The best policy with deadlines probes a set of F′_out, and earns no more than the best policy
    for F′_out without deadlines."""
    problem = case.plan.problem
    timely = problem.timely.sets(problem.inner.elements)
    yield holds(all(Q in timely for Q, _ in best_policy(problem)))
    without = replace(problem, outer=problem.timely, deadlines=None).optimum()
    yield Reached("the order costs something", case.optimum < without)
    yield compare(case.optimum, "≤", without)


@claim("1.18/is-a-relaxation", over=deadline_problems)
def is_a_relaxation(case: ProbingCase) -> Evidence:
    """The integer points of P′_out are the sets of F′_out."""
    timely, n = case.plan.problem.timely, len(case.p)
    inside = {T for T in range(bit(n)) if timely.violation([T >> e & 1 for e in range(n)]) is None}
    yield holds(inside == case.outer.sets(range(n)) & Due(tuple(case.deadlines or ())).sets)


@claim("1.18/outer-scheme", over=deadline_problems)
def outer_scheme(case: ProbingCase) -> Evidence:
    """The combined outer scheme stays within F′_out, and is (b, (1 − b)·c_out)-selectable."""
    plan: Any = case.plan
    timely = plan.problem.timely.sets(plan.outer.elements)
    yield holds(all(F <= timely for _, F in plan.outer.law))
    promised = (1 - plan.b) * plan.outer.schemes[0].guarantee
    yield compare(min(plan.outer.selectability().values()), "≥", promised)
    yield compare(plan.guarantee, "=", plan.b * plan.inner.guarantee * promised)


also(
    relaxation,
    "1.18/relaxation",
    "(R1) for F′_out bounds the best policy with deadlines.",
    deadline_problems,
)


@claim("1.18/share-of-the-relaxation", over=deadline_problems)
def share(case: ProbingCase) -> Evidence:
    """In deadline order, with the worst ties, E w(S) ≥ b(1 − b)·c_in·c_out times that
    relaxation."""
    bound = case.plan.relaxation
    yield compare(case.worst / (bound or 1), "≥", case.plan.guarantee, when=bool(bound))


control(
    also(
        theorem,
        "1.18/theorem",
        "It earns b(1 − b)·c_in·c_out of the best adaptive policy with deadlines.",
        deadline_problems,
    ),
    "It earns three times that.",
    c=lambda case: 3 * case.plan.guarantee,
)
assume(
    "1.18/efficiency",
    "With efficient schemes and separation oracles, the algorithm takes polynomial time.",
    "Polynomial time cannot be run. The deadlines add one inequality for each distinct deadline.",
)
