"""Theorem 1.19 and Lemmas 4.8 to 4.10: probing for a monotone submodular objective."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise, product
from math import prod
from random import Random
from typing import Any

import sympy

from ocrs.applications import continuous_greedy as greedy
from ocrs.exact.exponentials import exp
from ocrs.exact.numbers import HALF, Scalar, total
from ocrs.exact.subsets import RandomSet, bit, members
from ocrs.objectives.tables import multilinear
from ocrs.schemes.choose import construction_for
from proofs_checks.claims.probing import (
    best_policy,
    both_guarantees,
    kept_value,
    relaxation,
)
from proofs_checks.definitions.pruning import Demand, eta, pruned_crs_keeps_its_share
from proofs_checks.evidence.displays import Link, display
from proofs_checks.evidence.findings import compare, holds
from proofs_checks.evidence.registry import Evidence, also, assume, claim, control, erratum
from proofs_checks.evidence.terms import Term
from proofs_checks.evidence.universe import Profile, Universe, split
from proofs_checks.paper.causes import CONDITIONAL_BALANCE
from proofs_checks.prover import prove, reals
from proofs_checks.universes.cones import Ray, rays
from proofs_checks.universes.grids import fractions
from proofs_checks.universes.probings import Pair, ProbingCase, constraint_pairs

STEPS = 6


def _functions(n: int, deep: bool) -> list[Ray]:
    if n < 3 or (deep and n == 3):
        return list(rays(n, monotone=True))
    sets = [members(S) for S in range(bit(n))]
    covered = (len({i for e in S for i in range(e, 2 * e + 2)}) for S in sets)
    return [tuple(covered), tuple(min(2, len(S)) for S in sets)][: 2 if n == 3 or deep else 1]


def problems(profile: Profile, most: int | None = None) -> Universe:
    most, deep = most or profile.pick(2, 4, 4), profile is Profile.DEEP
    about, pairs = constraint_pairs(most, profile)

    def cases(pair: Pair) -> Iterator[ProbingCase]:
        n = len(pair[0].elements)
        chances = product(fractions("1/2 1" if n < 4 or deep else "1/2"), repeat=n)
        return (
            ProbingCase(*pair, p, f=f, steps=STEPS)
            for p, f in product(chances, _functions(n, deep))
        )

    return Universe(
        f"{about}. f: each extreme monotone ray on up to {2 + deep} "
        "elements; "
        "on more, a coverage of intervals and min(2, |S|). p in 1/2, 1"
        + "; on 4 elements only the coverage, and p = 1/2" * (most > 3 and not deep)
        + f". {STEPS} greedy steps",
        pairs,
        cases,
    )


def _found(case: ProbingCase, x: Any) -> list[Fraction]:
    return [p * x_e for p, x_e in zip(case.p, x, strict=True)]


def F(case: ProbingCase, x: Any = None) -> Scalar:
    """F(p∘x), by default at x̃."""
    return multilinear(case.f or (), _found(case, x or case.plan.x.values()))


@claim("4.8/policy-is-a-mixture", over=problems)
def mixture(
    case: ProbingCase, extension: Callable[..., Scalar] = greedy.concave_extension
) -> Evidence:
    """The best policy earns at most f⁺(p∘x), where x are its probabilities of probing."""
    ends = best_policy(case.plan.problem).items()
    x = [total(q for (Q, _), q in ends if Q & bit(e)) for e in range(len(case.p))]
    yield compare(case.optimum, "≤", extension(case.plan.problem.f.table, _found(case, x)))


control(mixture, "The multilinear extension F will do in place of f⁺.", extension=multilinear)
also(
    relaxation,
    "4.8/lemma",
    "The optimum of (R2) is at least the value of the best policy.",
    problems,
)


@lru_cache(maxsize=1)
def _reach(case: ProbingCase) -> Fraction:
    return greedy.reach(case.plan.problem)


@claim("1.19/greedy-stays-inside", over=problems)
def inside(case: ProbingCase) -> Evidence:
    """Stopped at time b, the continuous greedy algorithm has p∘x̃ in b·P_in and x̃ in b·P_out."""
    x, b = list(case.plan.x.values()), case.plan.b
    yield holds(
        case.inner.violation(_found(case, x), b) is None and case.outer.violation(x, b) is None
    )


def few_problems(profile: Profile) -> Universe:
    return problems(profile, profile.pick(2, 2, 3))


@claim("1.19/one-step", over=few_problems)
def one_step(case: ProbingCase, error: int = 1) -> Evidence:
    """A step of length δ closes a share δ·(1 − r·δ) of the gap to (R2), where r bounds Σ
    p_e·x_e."""
    plan: Any = case.plan
    path, delta = greedy.continuous_greedy(plan.problem, plan.b, STEPS, Random(0)), plan.b / STEPS
    for step, (old, new) in enumerate(pairwise(F(case, x) for x in path)):
        share = delta * (1 - error * _reach(case) * delta)
        yield compare(new - old, "≥", share * (plan.relaxation - old), step=step)


control(one_step, "It closes a share δ.", error=0)


@claim("1.19/greedy-value", over=problems)
def greedy_value(case: ProbingCase, share: Callable[..., Scalar] = greedy.share) -> Evidence:
    """After T steps, F(p∘x̃) ≥ (1 − e^(−b) − r·b²/T)·f⁺(p∘x*)."""
    yield compare(F(case), "≥", share(case.plan.b, _reach(case), STEPS) * case.plan.relaxation)


control(greedy_value, "It reaches the share b.", share=lambda b, r, steps: b)


@claim("1.19/differential-inequality")
def differential() -> Evidence:
    """If g′ ≥ OPT − g and g(0) ≥ 0, then e^t·(g − OPT) never falls, and g(b) ≥ (1 − e^(−b))·OPT."""
    t, best, value, slope, start, grown = reals("t OPT g slope start grown")
    g = sympy.Function("g")(t)
    derivative = (sympy.exp(t) * (g - best)).diff(t).subs(g.diff(t), slope).subs(g, value)
    yield prove(derivative, "≥", 0, [(slope, "≥", best - value)])
    # With e^b·(g(b) − OPT) = g(0) − OPT + grown:
    end = best + sympy.exp(-t) * (start - best + grown)
    yield prove(end, "≥", (1 - sympy.exp(-t)) * best, [(0, "≤", start), (0, "≤", grown)])


@claim("1.19/step-error")
def step_error() -> Evidence:
    """If r·b ≤ T, then T steps leave at most e^(−(b − ε)) of the gap, with ε = r·b²/T, and that is
    at most e^(−b) + ε."""
    b, r, steps, closed, epsilon = reals("b r T closed epsilon")
    delta = b / steps
    yield prove(1 - closed, "≤", sympy.exp(-closed), [(0, "≤", closed)])
    yield prove(
        steps * delta * (1 - r * delta), "=", b - greedy.step_error(b, r, steps), [(1, "≤", steps)]
    )
    rest = reals("rest")  # b − ε
    given = [(0, "≤", epsilon), (0, "≤", rest)]
    yield prove(sympy.exp(-rest), "≤", sympy.exp(-rest - epsilon) + epsilon, given)


@claim("1.19/best-b")
def best_b() -> Evidence:
    """For k matroids in all, (1 − e^(−b))·(1 − b)^k has the sign of 1 − b − k·(e^b − 1) as its
    slope. That falls with b, so its one root is the best b."""
    b, k = reals("b k")
    sign, given = 1 - b - k * (sympy.exp(b) - 1), [(0, "≤", b, "<", 1), (1, "≤", k)]
    slope = ((1 - sympy.exp(-b)) * (1 - b) ** k).diff(b)
    yield prove(slope, "=", sympy.exp(-b) * (1 - b) ** k / (1 - b) * sign, given)
    yield prove(sign.diff(b), "<", 0, given)


def demands(profile: Profile) -> Universe:
    most = profile.pick(2, 3, 4)

    def cases(f: Ray) -> Iterator[Demand]:
        points = product(fractions("0 1/3 2/3"), repeat=len(f).bit_length() - 1)
        return (Demand(f, x, HALF) for x in points)

    return Universe(
        f"every monotone (x, 1/2)-balanced CRS, by linear programming, for each extreme ray f of "
        f"either cone on 1 to {most} elements; x in 0, 1/3, 2/3",
        [f for n in range(1, most + 1) for f in dict.fromkeys(rays(n) + rays(n, True))],
        cases,
    )


@claim("4.9/lemma", over=demands)
def lemma(case: Demand, monotone: bool = True) -> Evidence:
    """E f(η_f(π(R(x)))) ≥ c·F(x) for every monotone (x, c)-balanced CRS."""
    yield from pruned_crs_keeps_its_share(case, monotone=monotone)


control(lemma, "The CRS need not be monotone.", monotone=False)


@claim("4.9/generalises", over=demands)
def generalises(case: Demand, as_printed: bool = False) -> Evidence:
    """Being (b, c)-balanced asks at each x just what being (x, c)-balanced does. Here the CRS keeps
    each element by a coin of its own."""
    R, n = RandomSet(case.x), len(case.x)
    for keep, (e, x_e) in product(fractions("0 1/4 1/2 1"), enumerate(case.x)):
        jointly = R.average([keep * (A >> e & 1) for A in range(bit(n))])
        if x_e:
            by_3_1 = jointly / x_e >= case.c * (x_e if as_printed else 1)
            yield compare(by_3_1, "=", keep >= case.c, e=e, keep=keep)


erratum(
    "4.9/generalises-as-printed",
    "With Definition 3.1 as printed, being (b, c)-balanced is being (x, c)-balanced for all x in "
    "b·P.",
    cause=CONDITIONAL_BALANCE,
    repair=generalises,
    as_printed=True,
)


def _pruned_value(case: ProbingCase) -> Scalar:
    f = tuple(case.f or ())
    return kept_value(case, [f[S] for S in eta(f)])


WORST = Term("E f(S)", lambda c: c.worst)
PROMISED = Term("c_in·c_out·F(p∘x̃)", lambda c: both_guarantees(c) * F(c))
display(
    few_problems,
    WORST,
    Link("4.10/step-1", "≥", Term("E f(S′)", _pruned_value)),
    Link("4.10/step-2", "≥", PROMISED),
)
(_lemma,) = display(
    problems, WORST, Link("4.10/lemma", "≥", PROMISED), given="Against the almighty adversary,"
)
control(_lemma, "Rounding loses nothing.", right=Term("F(p∘x̃)", F))


def factor(case: ProbingCase, with_share: bool = True) -> Scalar:
    """The theorem's constant, from Theorem 1.8 and not from the plan."""
    b = case.plan.b
    c = prod(construction_for(part).guarantee(b) for part in (case.inner, case.outer))
    share = 1 - exp(-b) - greedy.reach(case.plan.problem) * b**2 / STEPS
    return c * (share if with_share else 1) * (1 - b if case.deadlines else 1)


@claim("1.19/theorem", over=problems)
def theorem(case: ProbingCase, with_share: bool = True) -> Evidence:
    """In the almighty adversary's order it earns (1 − e^(−b) − r·b²/T)·c_in·c_out of the best
    policy."""
    c = factor(case, with_share)
    yield compare(case.worst / (case.optimum or 1), "≥", c, when=case.optimum > 0, series=c)
    yield compare(case.plan.guarantee, "=", c, when=with_share)


control(theorem, "It earns c_in·c_out of it.", with_share=False)


def with_deadlines(profile: Profile) -> Universe:
    def cases(case: ProbingCase) -> Iterator[ProbingCase]:
        n = len(case.p)
        if (
            set(case.p) == {HALF}
            and case.f == _functions(n, False)[-1]
            and (n < 3 or case.outer.sets(range(3)) >= {3, 5, 6})
        ):
            yield from (replace(case, deadlines=d) for d in product(range(1, n + 1), repeat=n))

    note = (
        ". Of these: p = 1/2, the last f, and on 3 elements an outer constraint that allows all "
        "pairs; with every vector of deadlines"
    )
    return split(problems(profile, profile.pick(2, 3, 3)), cases, note)


also(
    relaxation,
    "1.19/deadline-relaxation",
    "With deadlines, (R2) for F′_out bounds the best policy.",
    with_deadlines,
)
also(
    theorem,
    "1.19/with-deadlines",
    "With deadlines, it loses only another factor 1 − b.",
    with_deadlines,
)


@claim("1.19/plain-version", over=few_problems)
def plain_version(case: ProbingCase, *, plain: Callable[..., Any]) -> Evidence:
    """The notebook's plain continuous greedy algorithm ends at the library's x̃."""
    problem, region = case.plan.problem, case.plan.problem.region()

    def best_direction(weights: dict[int, Fraction]) -> dict[int, Fraction]:
        point = region.maximize({("x", e): w for e, w in weights.items()}).point
        return {e: point["x", e] for e in weights}

    yield compare(
        plain(problem.f.multilinear, problem.p, best_direction, case.plan.b, STEPS),
        "=",
        case.plan.x,
    )


assume(
    "1.19/efficiency",
    "With efficient schemes and separation oracles, the algorithm takes polynomial time.",
    "Polynomial time cannot be run. It needs sampled gains, whose error the guarantee here "
    "leaves out.",
)
