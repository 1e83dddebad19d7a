"""Time and memory at real sizes, and at ten times those. Each row runs alone, on one core.

Usage: python benchmarks/sizes.py [WORD]      (only the rows whose name holds WORD)
       python benchmarks/sizes.py NAME SIZE   (one row at one size, as JSON)
"""

import json
import os
import resource
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from pathlib import Path
from time import perf_counter
from typing import Any, TypeAlias

import numpy as np
from numpy.random import Generator

import ocrs

MOST_SECONDS = 300  # for one row at one size

Figures: TypeAlias = dict[str, Any]
Build: TypeAlias = Callable[[], ocrs.Scheme]
"""The timed part of a scheme's row: from plain arrays to the scheme."""


def random_edges(rng: Generator, m: int, average_degree: int = 8) -> Any:
    """The ends of the m edges of a random multigraph without loops."""
    vertices = 2 * m // average_degree
    u = rng.integers(vertices, size=m)
    v = (u + rng.integers(1, vertices, size=m)) % vertices
    return np.column_stack([u, v])


def prepare_graphic(rng: Generator, m: int) -> Build:
    """A ring of short chords. x is half the average of two random spanning forests."""
    vertices = m // 4
    u = rng.integers(vertices, size=m)
    v = (u + rng.integers(1, 4, size=m)) % vertices
    ends = np.column_stack([u, v])
    matroid = ocrs.GraphicMatroid(ends)
    x = np.zeros(m)
    for _ in range(2):
        forest = matroid.greedy_basis(rng.permutation(m).tolist())
        x[forest] += 1 / 4
    return lambda: ocrs.sampled_matroid_scheme(
        ocrs.GraphicMatroid(ends), x, "1/2", epsilon=0.05, failure=1e-6, seed=0
    )


def prepare_matching(rng: Generator, m: int) -> Build:
    """A random multigraph. x has six decimals, and puts at most 1/2 on each vertex."""
    ends = random_edges(rng, m)
    degrees = np.bincount(ends.ravel())
    larger_degree = degrees[ends].max(axis=1)
    x = np.floor(rng.random(m) / larger_degree * 5e5) / 1e6
    return lambda: ocrs.matching_scheme(ocrs.Matching(ends), x, "1/2")


def prepare_knapsack(rng: Generator, n: int) -> Build:
    """Random sizes below 1000. On average the active items fill about a fifth of the knapsack."""
    sizes = rng.integers(1, 1000, size=n)
    x = np.round(rng.random(n) / 4, 6)
    return lambda: ocrs.knapsack_scheme(ocrs.Knapsack(sizes, 300 * n), x, "1/4")


def prepare_partition(rng: Generator, n: int) -> Build:
    """At most three of each ten elements."""
    x = np.round(rng.random(n) * 0.15, 6)
    parts = [(range(start, start + 10), 3) for start in range(0, n, 10)]
    return lambda: ocrs.matroid_scheme(ocrs.PartitionMatroid(parts), x, "1/2")


def measure_scheme(prepare: Callable[[Generator, int], Build], rng: Generator, n: int) -> Figures:
    """From arrays to a started run; then an offer of every element, in random order."""
    build = prepare(rng, n)
    start = perf_counter()
    scheme = build()
    run = scheme.start(seed=0)
    seconds_to_start = perf_counter() - start

    order = rng.permutation(n).tolist()
    start = perf_counter()
    for e in order:
        run.offer(e)
    seconds_to_offer = perf_counter() - start

    return {
        "seconds": seconds_to_start,
        "decision_us": seconds_to_offer / n * 1e6,
        "layers": len(scheme.chain) - 1 if hasattr(scheme, "chain") else 1,
        "notes": scheme.notes[1:],
    }


def random_constraint(rng: Generator, kind: str, n: int) -> ocrs.Constraint:
    """A constraint of this kind on n elements."""
    if kind == "laminar":
        capacity_by_size = [(10, 3), (100, 20), (n, n // 7)]
        return ocrs.LaminarMatroid(
            (range(start, start + size), capacity)
            for size, capacity in capacity_by_size
            for start in range(0, n, size)
        )
    if kind == "knapsack":
        return ocrs.Knapsack(rng.integers(1, 100, size=n), 5 * n)
    if kind == "matching":
        return ocrs.Matching(random_edges(rng, n))
    return ocrs.GraphicMatroid(random_edges(rng, n))


def measure_plan(application: str, kind: str, rng: Generator, n: int) -> Figures:
    """From a constraint to a started run.

    Each element has four values. Probing has two constraints of the kind, and deadlines.
    """
    constraint = random_constraint(rng, kind, n)
    outer = random_constraint(rng, kind, n)
    chances = [Fraction(tenths, 10) for tenths in (4, 3, 2, 1)]
    supports = np.sort(rng.integers(1000, size=(n, 4)))
    values = [list(zip(support, chances, strict=True)) for support in supports]
    p = rng.integers(1, 100, n) / 100
    weights = rng.integers(1, 1000, n)
    deadlines = rng.integers(1, n // 2, n)

    start = perf_counter()
    if application == "prophet":
        ocrs.prophet_plan(constraint, values, seed=0).start(0)
    elif application == "pricing":
        ocrs.pricing_plan(constraint, values, seed=0).start(0)
    else:
        ocrs.probing_plan(constraint, outer, p, weights, deadlines, seed=0).start(0)
    return {"seconds": perf_counter() - start}


@dataclass(frozen=True)
class Row:
    """One line of the table: what to measure, and the number of elements of a real instance."""

    measure: Callable[[Generator, int], Figures]
    size: int


def all_rows() -> dict[str, Row]:
    """The rows, by name."""
    rows = {
        "sampled graphic chain": Row(partial(measure_scheme, prepare_graphic), 10_000),
        "matching scheme": Row(partial(measure_scheme, prepare_matching), 10**6),
        "knapsack scheme": Row(partial(measure_scheme, prepare_knapsack), 10**6),
        "partition scheme": Row(partial(measure_scheme, prepare_partition), 10**6),
    }
    plan_sizes = {"laminar": 1000, "matching": 1000, "knapsack": 1000, "graphic": 200}
    for application in ("prophet", "pricing", "probing"):
        for kind, size in plan_sizes.items():
            measure = partial(measure_plan, application, kind)
            rows[f"{application} plan, {kind}"] = Row(measure, size)
    return rows


def measure_here(name: str, size: int) -> Figures:
    """One row's figures, with the peak memory of this process."""
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, [max(os.sched_getaffinity(0))])
    figures = all_rows()[name].measure(np.random.default_rng(0), size)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabyte = 2**20 if sys.platform == "darwin" else 2**10  # macOS counts bytes, Linux kilobytes
    return figures | {"megabytes": peak // megabyte}


def measure_in_new_process(name: str, size: int) -> Figures:
    """One row's figures, untouched by the memory and caches of other rows."""
    command = [sys.executable, __file__, name, str(size)]
    try:
        return dict(json.loads(subprocess.check_output(command, timeout=MOST_SECONDS)))
    except subprocess.TimeoutExpired:
        return {"seconds": f"over {MOST_SECONDS}"}


def write_table(word: str = "") -> None:
    """Measure the rows whose name holds `word`, print them, and write build/sizes.json."""
    results = []
    for name, row in all_rows().items():
        if word not in name:
            continue
        for size in (row.size, 10 * row.size):
            result = {"name": name, "size": size, **measure_in_new_process(name, size)}
            results.append(result)
            cells = [f"{cell:.3g}" if isinstance(cell, float) else cell for cell in result.values()]
            print(*cells, sep="\t", flush=True)
    Path("build").mkdir(exist_ok=True)
    Path("build/sizes.json").write_text(json.dumps(results, indent=1))


def main(arguments: list[str]) -> None:
    if len(arguments) == 2:
        name, size = arguments
        print(json.dumps(measure_here(name, int(size))))
    else:
        write_table(*arguments)


if __name__ == "__main__":
    main(sys.argv[1:])
