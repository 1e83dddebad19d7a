"""Our kernel against NumPy and SageMath, on one sample and one core. Writes build/bench.json.

Usage: python benchmarks/chains.py PYTHON   (the interpreter that has SageMath)
"""

import json
import os
import subprocess
import sys
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from statistics import median
from time import process_time
from typing import Any

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
import numpy_baseline

import ocrs
from ocrs.exact.subsets import members
from proofs_checks.claims.matroid import selectable
from proofs_checks.evidence.sweep import search
from proofs_checks.evidence.universe import Universe
from proofs_checks.universes.catalogue import catalogue_slices
from proofs_checks.universes.matroid_points import MatroidGrid

B, DENOMINATOR, MATROIDS = Fraction(1, 4), 3, 16


def seconds(work: Callable[[], Any], repeats: int) -> float:
    """The median processor time."""

    def once() -> float:
        start = process_time()
        work()
        return process_time() - start

    return median(once() for _ in range(repeats))


def require(agree: object, what: str) -> None:
    if not agree:
        sys.exit(f"disagreement: {what}")


def check_against_sage(checks: list[dict[str, Any]], sample: Any) -> None:
    for check in checks:
        ours = ocrs.BasesMatroid(check["bases"], check["elements"])
        for A, rank, closure in check["rows"]:
            require((ours.rank(A), ours.span(A)) == (rank, set(closure)), f"{check['name']} at {A}")
    for ranks, check in zip(sample, checks, strict=False):
        require(all(ranks[sum(1 << e for e in A)] == r for A, r, _ in check["rows"]), check["name"])


def main(sage: str) -> None:
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
    every = np.concatenate([shelf.ranks() for shelf in catalogue_slices(range(8, 9), 1000)])
    sample = every[np.random.default_rng(0).choice(len(every), MATROIDS, replace=False)]

    def ours() -> Any:  # from tables of ranks to a verdict: listing, chains and the tally
        return search(
            selectable.check, Universe("", [MatroidGrid(sample, DENOMINATOR, B, whole=False)])
        )

    compiling, found = seconds(ours, 1), MatroidGrid(sample, DENOMINATOR, B, whole=False).chains
    points = np.split(found.y, found.ends[:-1])
    floats = [y * float(B / DENOMINATOR) for y in points]
    scripts = {
        name: lambda f=f: [f(ranks, x, float(B)) for ranks, x in zip(sample, floats, strict=True)]
        for name, f in (
            ("numpy", numpy_baseline.one_by_one),
            ("numpy_batched", numpy_baseline.batched),
        )
    }
    for name, script in scripts.items():
        require(np.array_equal(np.concatenate(script()), found.layer), name)
    bases = [
        [members(A) for A, r in enumerate(row) if r == row[-1] == A.bit_count()] for row in sample
    ]
    items = [{"bases": own, "points": y.tolist()} for own, y in zip(bases, points, strict=True)]
    request = json.dumps({"b": str(B), "denominator": DENOMINATOR, "matroids": items})
    command = [sage, str(Path(__file__).with_name("sage_baseline.py"))]
    answer = json.loads(subprocess.check_output(command, input=request, text=True))
    require(np.array_equal(np.concatenate(answer["layers"]), found.layer), "sage")
    check_against_sage(answer["checks"], sample)

    times = {"ours": seconds(ours, 201), **{name: seconds(f, 5) for name, f in scripts.items()}}
    times["sage"] = answer["seconds"]
    report = {
        "sample": f"{MATROIDS} loopless matroids on 8 elements; b = {B}, denominator {DENOMINATOR}",
        "instances": len(found.y),
        "depths": np.bincount(found.depth)[1:].tolist(),
        "compile_seconds": round(compiling, 1),
        "microseconds": {name: round(t / len(found.y) * 1e6, 4) for name, t in times.items()},
        "speedup": {
            name: round(t / times["ours"], 1) for name, t in times.items() if name != "ours"
        },
        "agrees_with_sage": [check["name"] for check in answer["checks"]],
    }
    Path("build").mkdir(exist_ok=True)
    Path("build/bench.json").write_text(json.dumps(report, indent=1) + "\n")
    print(*(f"{key}: {value}" for key, value in report.items()), sep="\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
