"""Seeded random instances for the tests of tuning."""

from fractions import Fraction
from random import Random

import ocrs
from ocrs.applications.posted_tuning import posted_instance


def nested(rng, n):
    order = rng.sample(range(n), n)
    first, second = sorted(rng.choices(range(n + 1), k=2))
    parts = order[:first], order[:second], order[second:], order
    return ocrs.LaminarMatroid(
        [(part, rng.randint(0 if n > 5 else 1, 3)) for part in parts], range(n)
    )


def edges(rng, n):
    return [rng.choices(range(max(4, n // 2)), k=2) for _ in range(n)]


def knapsack(rng, n):
    return ocrs.Knapsack([rng.randint(0, 11) for _ in range(n)], 10)


CONSTRAINTS = {
    "uniform": lambda rng, n: ocrs.UniformMatroid(range(n), rng.randint(1, 3)),
    "laminar": nested,
    "graphic": lambda rng, n: ocrs.GraphicMatroid(edges(rng, n)),
    "matching": lambda rng, n: ocrs.Matching(edges(rng, n)),
    "knapsack": knapsack,
    "intersection": lambda rng, n: ocrs.Intersection(knapsack(rng, n), nested(rng, n)),
}


def random_values(rng, n):
    return [[rng.choice([0, 1, 2, 5, 20]) for _ in range(3)] for _ in range(n)]


def random_point(rng, elements):
    return {e: Fraction(rng.randint(0, 6), 6) for e in elements}


def instance_of(plan):
    return posted_instance(plan.constraint, plan.values, plan.objective, plan.curves, plan.x)


def prophet_instance(kind, n, seed):
    rng = Random(seed)
    return instance_of(ocrs.prophet_plan(CONSTRAINTS[kind](rng, n), random_values(rng, n), seed=0))
