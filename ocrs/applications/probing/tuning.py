"""A probing problem as tuning sees it: a straight gain for each element, and two limits."""

from dataclasses import replace
from fractions import Fraction
from functools import partial
from random import Random

from ocrs.applications.probing.plan import ProbingPlan
from ocrs.applications.probing.problem import Problem
from ocrs.coins import Coins
from ocrs.constraints.ground import Point
from ocrs.exact.numbers import ONE, ZERO, Scalar, total
from ocrs.exact.subsets import EXACT_LIMIT
from ocrs.tuning import Instance, Tuning, tuned

SETS_PER_BOUND = 10
TRUST_NOTE = f"Past {EXACT_LIMIT} elements it is not checked that f is monotone and submodular."


def probing_instance(
    problem: Problem, relaxed: Point, b: Fraction, share: Scalar, benchmark: Fraction
) -> Instance:
    """What there is to tune, if the elements' gains add up."""
    empty = problem.f(())
    curves = {
        e: [(ZERO, ZERO), (ONE, p_e * (problem.f([e]) - empty))] for e, p_e in problem.p.items()
    }
    return Instance(
        curves, problem.limits(), benchmark, relaxed, b, share, deadlines=problem.deadlines
    )


def tuned_for_set_function(
    problem: Problem, instance: Instance, goal: str, rng: Random
) -> ProbingPlan:
    """The tuned plan where the elements' gains overlap."""
    tuning = tuned(replace(instance, f=problem.f), goal, rng, partial(_in_random_order, problem))
    plan = ProbingPlan._from_tuning(problem, tuning, instance.benchmark)
    if len(problem.p) > EXACT_LIMIT:
        plan.notes += (TRUST_NOTE,)
    return plan


def _in_random_order(problem: Problem, x: Point, runs: int, seed: int) -> float:
    plan = ProbingPlan._from_tuning(problem, Tuning.unproven(problem.limits(), x, x), None)
    return plan.simulate(runs, seed, order="random").value


def upper_bound(problem: Problem, relaxed: Point, rng: Random) -> Fraction:
    """A bound on the optimum of (R2), for a monotone submodular f of any size.

    Each set S gives f(T) ≤ f(S) + Σ f(e | S) over the e in T, which is linear in T. So does an
    average over several S. Sampling only picks the sets: the bound holds whichever they are.
    """
    f, region = problem.f, problem.region()

    def bound(time: Fraction) -> Fraction:
        chances = {e: time * p_e * relaxed[e] for e, p_e in problem.p.items()}
        sets = {frozenset(Coins.of(rng).subset(chances)) for _ in range(SETS_PER_BOUND)}
        value = {S: f(S) for S in sets}
        gains = {
            ("x", e): p_e * total(f(S | {e}) - value[S] for S in sets)
            for e, p_e in problem.p.items()
        }
        return (total(value.values()) + region.maximize(gains).value) / len(sets)

    return min(bound(Fraction(quarters, 4)) for quarters in (0, 1, 2, 4))
