"""Floors and earnings of prophet plans on generated instances, beside first-come and bid prices.

`python benchmarks/tuned_plans.py [WORD]` prints the tables of docs/figures.md, for the instances
whose names hold the word. All rules meet the same values in the same orders.
"""

import sys
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from random import Random
from statistics import fmean, stdev
from time import process_time
from typing import Any

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import csr_array

import ocrs
from ocrs.applications.prophet import ProphetPlan
from ocrs.applications.simulation import draw_values, read_order
from ocrs.constraints.family import try_add

RUNS = 200
RUNS_WITH_RESOLVING = 40
SOLVES = 10
SEED = 1

Instance = tuple[ocrs.Constraint, list[Any]]


def four_values(rng: Random, count: int) -> list[Any]:
    """Each element has four equally likely values."""
    return [[rng.randint(0, 1000) for _ in range(4)] for _ in range(count)]


def present_with(chance: str, values: Sequence[int]) -> list[Any]:
    """Each element has a known value, but may stay away."""
    return [{value: chance, 0: 1 - Fraction(chance)} for value in values]


def seats(rng: Random) -> Instance:
    """Each customer turns up with probability 1/10, and then has one of three fares."""
    fares = [[round(100 * rng.lognormvariate(0, 0.5)) for _ in range(3)] for _ in range(3000)]
    return ocrs.UniformMatroid(range(3000), 50), [[0] * 27 + three for three in fares]


def equal_seats(rng: Random) -> Instance:
    return ocrs.UniformMatroid(range(3000), 50), present_with("0.02", [1] * 3000)


def two_seats(rng: Random) -> Instance:
    return ocrs.UniformMatroid(range(30), 2), four_values(rng, 30)


def knapsack(rng: Random, count: int, share: float) -> Instance:
    """Sizes and values are independent. The knapsack holds a share of all the sizes."""
    sizes = [rng.randint(1, 1000) for _ in range(count)]
    values = present_with("1/2", [rng.randint(1, 1000) for _ in range(count)])
    return ocrs.Knapsack(sizes, round(share * sum(sizes))), values


def partition(labels: Sequence[int | None], capacity: int) -> ocrs.Constraint:
    kinds = sorted({label for label in labels if label is not None})
    parts = [([e for e, label in enumerate(labels) if label == kind], capacity) for kind in kinds]
    return ocrs.PartitionMatroid(parts, range(len(labels)))


def two_partitions(rng: Random) -> Instance:
    sides = [partition([rng.randrange(10) for _ in range(3000)], 40) for _ in range(2)]
    return ocrs.Intersection(*sides), four_values(rng, 3000)


def airline(rng: Random) -> Instance:
    """Four legs into a hub and four out of it. A request has a low fare, or four times as much."""
    ends = [None, 0, 1, 2, 3]
    trips = [rng.sample(ends, 2) for _ in range(4000)]
    fares = [50 * sum(leg is not None for leg in trip) + 10 * (trip[0] or 0) for trip in trips]
    values = [{0: "0.88", fare: "0.09", 4 * fare: "0.03"} for fare in fares]
    return ocrs.Intersection(*(partition(legs, 60) for legs in zip(*trips, strict=True))), values


def graph(rng: Random, edges: int, vertices: int) -> ocrs.Constraint:
    return ocrs.Matching([rng.sample(range(vertices), 2) for _ in range(edges)])


INSTANCES: dict[str, Callable[[Random], Instance]] = {
    "50 seats": seats,
    "50 seats, one fare": equal_seats,
    "2 seats": two_seats,
    "knapsack, small items": lambda rng: knapsack(rng, 3000, 0.1),
    "knapsack, large items": lambda rng: knapsack(rng, 40, 0.05),
    "two partitions": two_partitions,
    "airline": airline,
    "matching": lambda rng: (graph(rng, 3000, 1000), four_values(rng, 3000)),
    "matching, rare edges": lambda rng: (graph(rng, 3000, 300), present_with("0.1", [1] * 3000)),
}


class BidPrices:
    """Accept a value that covers the dual prices of what it uses, by the relaxation's program."""

    def __init__(self, plan: ProphetPlan) -> None:
        self.constraint = plan.constraint
        rows = [load.inequality for load in plan.constraint.loads(plan.x)]
        entries = [(float(w), i, e) for i, row in enumerate(rows) for e, w in row.weights.items()]
        weights, at_row, at_element = zip(*entries, strict=True)
        shape = len(rows), len(plan.elements)
        self.uses = csr_array((weights, (at_row, at_element)), shape).tocsc()
        self.capacities = np.array([float(row.bound) for row in rows])
        atoms = [(e, value, p) for e, Z in plan.values.items() for value, p in Z.atoms if value]
        owners, self.values, self.chances = np.array(atoms, dtype=float).T
        self.owners = owners.astype(int)
        self.first_prices = self.prices([], plan.elements)

    def prices(self, selected: Sequence[int], to_come: Sequence[int]) -> Any:
        waiting = np.isin(self.owners, to_come)
        result = linprog(
            -self.values[waiting],
            A_ub=self.uses[:, self.owners[waiting]],
            b_ub=self.capacities - self.uses[:, selected].sum(axis=1),
            bounds=[(0, chance) for chance in self.chances[waiting]],
            options={"presolve": False},
        )
        return self.uses.T @ -result.ineqlin.marginals - 1e-6  # a tie is accepted

    def earned(self, values: dict[int, float], order: Sequence[int], solves: int) -> float:
        packing, prices, selected = self.constraint.packing(), self.first_prices, []
        again_at = {len(order) * k // solves for k in range(1, solves)}
        for time, e in enumerate(order):
            if time in again_at:
                prices = self.prices(selected, order[time:])
            if values[e] > max(0, prices[e]) and try_add(packing, e):
                selected.append(e)
        return sum(values[e] for e in selected)


def runs_of(plan: ProphetPlan, order: str | None) -> Iterator[tuple[dict[int, float], Any]]:
    """The values and orders that `plan.simulate(RUNS, SEED, order)` meets."""
    rng = Random(SEED)
    draw_order, _ = read_order(order, plan.elements, rng)
    for values in draw_values(plan.elements, plan.values.values(), RUNS, rng):
        yield values, draw_order() if draw_order else sorted(values, key=values.__getitem__)


def measure(name: str) -> tuple[list[str], list[str], list[str], float]:
    """A row for each table, and the largest standard error of a bid price's share."""
    constraint, values = INSTANCES[name](Random(SEED))
    plans, seconds = [], []
    for tune in None, "worst", "random":
        began = process_time()
        plans.append(ocrs.prophet_plan(constraint, values, tune=tune, seed=SEED))
        seconds.append(f"{process_time() - began:.1f} s")
    floors = [f"{int(float(plan.guarantee) * 1000) / 1000:.3f}" for plan in plans]
    plans.append(plans[0].first_come())
    relaxation, bids = float(plans[0].relaxation), BidPrices(plans[0])
    earnings, errors = [], []
    for order in "random", None:
        shares = [plan.simulate(RUNS, SEED, order).value / relaxation for plan in plans]
        runs = list(runs_of(plans[0], order))
        few = runs if len(values) < 100 else runs[:RUNS_WITH_RESOLVING]
        for solves, sample in (1, runs), (SOLVES, few):
            earned = [bids.earned(*run, solves) / relaxation for run in sample]
            shares.append(fmean(earned))
            errors.append(stdev(earned) / len(earned) ** 0.5)
        earnings.append([name, *(f"{share:.2f}" for share in shares)])
    return [name, f"{len(values):,}", *floors, *seconds], *earnings, max(errors)


def print_table(title: str, columns: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    print(f"\n{title}\n\n| Instance | {' | '.join(columns)} |\n|---|{'--:|' * len(columns)}")
    for row in rows:
        print(f"| {' | '.join(row)} |")


def main(word: str = "") -> None:
    results = []
    for name in filter(lambda name: word in name, INSTANCES):
        print(name, file=sys.stderr)
        results.append(measure(name))
    floors, at_random, lowest_first, errors = zip(*results, strict=True)
    plans = ["Paper", "`worst`", "`random`"]
    rules = [*plans, "First-come", "Bid prices", "Re-solved"]
    print_table("Floors, and CPU time", ["Elements", *plans, *plans], floors)
    print_table("In random order", rules, at_random)
    print_table("Lowest values first", rules, lowest_first)
    print(f"\nThe largest standard error of a bid price's share is {max(errors):.3f}.")


if __name__ == "__main__":
    main(*sys.argv[1:2])
