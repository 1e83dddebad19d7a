"""Time and memory at real sizes, and at ten times those. Each row runs alone, on one core.

Usage: python benchmarks/sizes.py [WORD]   (only the rows whose name holds WORD)
"""

import json
import os
import resource
import subprocess
import sys
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from pathlib import Path
from time import perf_counter
from typing import Any

import numpy as np

import ocrs

PATIENCE = 300  # seconds for one row
RNG = np.random.default_rng(0)


def edges(m: int, degree: int = 8) -> Any:
    """A random multigraph without loops."""
    n = 2 * m // degree
    u = RNG.integers(n, size=m)
    return np.column_stack([u, (u + RNG.integers(1, n, size=m)) % n])


def graphic(m: int) -> Callable[[], Any]:
    """A ring of short chords. x is half the average of two random spanning forests."""
    u = RNG.integers(m // 4, size=m)
    ends = np.column_stack([u, (u + RNG.integers(1, 4, size=m)) % (m // 4)])
    matroid, x = ocrs.GraphicMatroid(ends), np.zeros(m)
    for _ in range(2):
        x[matroid.greedy_basis(RNG.permutation(m).tolist())] += 1 / 4
    return lambda: ocrs.sampled_matroid_scheme(
        ocrs.GraphicMatroid(ends), x, "1/2", epsilon=0.05, failure=1e-6, seed=0
    )


def matching(m: int) -> Callable[[], Any]:
    ends = edges(m)
    degree = np.bincount(ends.ravel())[ends].max(axis=1)
    x = np.floor(RNG.random(m) / degree * 5e5) / 1e6
    return lambda: ocrs.matching_scheme(ocrs.Matching(ends), x, "1/2")


def knapsack(n: int) -> Callable[[], Any]:
    sizes, x = RNG.integers(1, 1000, size=n), np.round(RNG.random(n) / 4, 6)
    return lambda: ocrs.knapsack_scheme(ocrs.Knapsack(sizes, 300 * n), x, "1/4")


def partition(n: int) -> Callable[[], Any]:
    x = np.round(RNG.random(n) * 0.15, 6)
    parts = [(range(start, start + 10), 3) for start in range(0, n, 10)]
    return lambda: ocrs.matroid_scheme(ocrs.PartitionMatroid(parts), x, "1/2")


def scheme_row(prepare: Callable[[int], Callable[[], Any]], n: int) -> dict[str, Any]:
    """From arrays to a started run; then an offer of every element, in random order."""
    build, start = prepare(n), perf_counter()
    scheme = build()
    run, ready = scheme.start(seed=0), perf_counter()
    order, begun = RNG.permutation(n).tolist(), perf_counter()
    for e in order:
        run.offer(e)
    found = {"seconds": ready - start, "decision_us": (perf_counter() - begun) / n * 1e6}
    return found | {"layers": len(getattr(scheme, "chain", "ab")) - 1, "notes": scheme.notes[1:]}


def constraint(kind: str, n: int) -> ocrs.Constraint:
    if kind == "laminar":
        sizes = [(10, 3), (100, 20), (n, n // 7)]
        return ocrs.LaminarMatroid((range(i, i + k), c) for k, c in sizes for i in range(0, n, k))
    if kind == "knapsack":
        return ocrs.Knapsack(RNG.integers(1, 100, size=n), 5 * n)
    return ocrs.Matching(edges(n)) if kind == "matching" else ocrs.GraphicMatroid(edges(n))


def plan_row(application: str, kind: str, n: int) -> dict[str, Any]:
    """Each element has four values. Probing has two random constraints of the kind, and
    deadlines."""
    first, second = constraint(kind, n), constraint(kind, n)
    chances = [Fraction(k, 10) for k in (4, 3, 2, 1)]
    values = [[*zip(np.sort(row), chances, strict=True)] for row in RNG.integers(1000, size=(n, 4))]
    p, weights, due = (
        RNG.integers(1, 100, n) / 100,
        RNG.integers(1, 1000, n),
        RNG.integers(1, n // 2, n),
    )
    start = perf_counter()
    if application == "probing":
        ocrs.probing_plan(first, second, p, weights, due, seed=0).start(0)
    else:
        getattr(ocrs, f"{application}_plan")(first, values, seed=0).start(0)
    return {"seconds": perf_counter() - start}


ROWS: dict[str, tuple[Callable[[int], dict[str, Any]], int]] = {
    "sampled graphic chain": (partial(scheme_row, graphic), 10_000),
    **{
        f"{f.__name__} scheme": (partial(scheme_row, f), 10**6)
        for f in (matching, knapsack, partition)
    },
    **{
        f"{application} plan, {kind}": (
            partial(plan_row, application, kind),
            200 if kind == "graphic" else 1000,
        )
        for application in ("prophet", "pricing", "probing")
        for kind in ("laminar", "matching", "knapsack", "graphic")
    },
}


def main(word: str = "", size: str = "") -> None:
    if size:
        if hasattr(os, "sched_setaffinity"):
            os.sched_setaffinity(0, [max(os.sched_getaffinity(0))])
        found = ROWS[word][0](int(size))
        unit = 2**20 if sys.platform == "darwin" else 2**10
        print(
            json.dumps(
                found | {"megabytes": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // unit}
            )
        )
        return
    rows = []
    for name, (_, n) in (row for row in ROWS.items() if word in row[0]):
        for size in map(str, (n, 10 * n)):
            command = [sys.executable, __file__, name, size]
            try:
                found = json.loads(subprocess.check_output(command, timeout=PATIENCE))
            except subprocess.TimeoutExpired:
                found = {"seconds": f"over {PATIENCE}"}
            rows.append({"name": name, "size": int(size), **found})
            print(
                *(f"{v:.3g}" if isinstance(v, float) else v for v in rows[-1].values()),
                sep="\t",
                flush=True,
            )
    Path("build").mkdir(exist_ok=True)
    Path("build/sizes.json").write_text(json.dumps(rows, indent=1))


if __name__ == "__main__":
    main(*sys.argv[1:])
