"""Our kernel against NumPy and SageMath, on one sample and one core. Writes build/bench.json.

Usage: python benchmarks/chains.py PYTHON   (the interpreter that has SageMath)
"""

import json
import os
import subprocess
import sys
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from pathlib import Path
from statistics import median
from time import process_time
from typing import Any

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # NumPy reads this when it is imported

import numpy as np
import numpy_baseline

import ocrs
import proofs_checks.claims  # noqa: F401 (registers the claims)
from ocrs.exact.subsets import mask, members
from proofs_checks.evidence.rationals import Array
from proofs_checks.evidence.registry import CLAIMS
from proofs_checks.evidence.sweep import search
from proofs_checks.evidence.tally import Tally
from proofs_checks.evidence.universe import Universe
from proofs_checks.universes.catalogue import catalogue_slices
from proofs_checks.universes.matroid_points import MatroidGrid

B = Fraction(1, 4)
DENOMINATOR = 3
ELEMENTS = 8
MATROIDS = 16
NUMPY_BASELINES = {"numpy": numpy_baseline.one_by_one, "numpy_batched": numpy_baseline.batched}


def median_seconds(work: Callable[[], Any], repeats: int) -> float:
    """The median processor time of the work."""
    times = []
    for _ in range(repeats):
        start = process_time()
        work()
        times.append(process_time() - start)
    return median(times)


def require_agreement(agrees: object, about: str) -> None:
    """End the benchmark if two implementations differ: their times would mean nothing."""
    if not agrees:
        sys.exit(f"disagreement: {about}")


def sample_of_matroids() -> Array:
    """The tables of ranks of some loopless matroids, drawn with a fixed seed."""
    slices = catalogue_slices(range(ELEMENTS, ELEMENTS + 1), width=1000)
    catalogue = np.concatenate([matroids.ranks() for matroids in slices])
    return catalogue[np.random.default_rng(0).choice(len(catalogue), MATROIDS, replace=False)]


def run_kernel(sample: Array) -> Tally:
    """All the way from tables of ranks to a verdict: the points, their chains and the tally."""
    case = MatroidGrid(sample, DENOMINATOR, B, whole=False)
    return search(CLAIMS["2.1/selectable"].check, Universe("", [case]))


def run_numpy(baseline: Callable[..., Array], sample: Array, xs: list[Array]) -> list[Array]:
    """For each matroid, the layers that a baseline finds at its points x."""
    return [baseline(ranks, x, float(B)) for ranks, x in zip(sample, xs, strict=True)]


def run_sage(interpreter: str, sample: Array, ys: list[Array]) -> Any:
    """What sage_baseline.py answers for the matroids and their points y."""
    matroids = [
        {"bases": bases_of(ranks), "points": y.tolist()}
        for ranks, y in zip(sample, ys, strict=True)
    ]
    request = {"b": str(B), "denominator": DENOMINATOR, "elements": ELEMENTS, "matroids": matroids}
    command = [interpreter, str(Path(__file__).with_name("sage_baseline.py"))]
    return json.loads(subprocess.check_output(command, input=json.dumps(request), text=True))


def bases_of(ranks: Array) -> list[tuple[int, ...]]:
    """The bases of the matroid with this table of ranks."""
    full_rank = ranks[-1]
    return [members(A) for A, rank in enumerate(ranks) if rank == full_rank == A.bit_count()]


def check_against_sage(tables: list[dict[str, Any]], sample: Array) -> None:
    """Hold the library's ranks and spans, and the catalogue's ranks, against SageMath's."""
    for table in tables:
        ours = ocrs.BasesMatroid(table["bases"], table["elements"])
        for A, rank, closure in table["rows"]:
            agrees = ours.rank(A) == rank and ours.span(A) == set(closure)
            require_agreement(agrees, f"{table['name']} at {A}")
    for ranks, table in zip(sample, tables[: len(sample)], strict=True):
        agrees = all(ranks[mask(A)] == rank for A, rank, _ in table["rows"])
        require_agreement(agrees, table["name"])


def main(sage_interpreter: str) -> None:
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
    sample = sample_of_matroids()
    compile_seconds = median_seconds(partial(run_kernel, sample), repeats=1)
    chains = MatroidGrid(sample, DENOMINATOR, B, whole=False).chains
    ys = np.split(chains.y, chains.ends[:-1])
    xs = [y * float(B / DENOMINATOR) for y in ys]

    for name, baseline in NUMPY_BASELINES.items():
        layers = np.concatenate(run_numpy(baseline, sample, xs))
        require_agreement(np.array_equal(layers, chains.layer), name)
    sage = run_sage(sage_interpreter, sample, ys)
    require_agreement(np.array_equal(np.concatenate(sage["layers"]), chains.layer), "sage")
    check_against_sage(sage["tables"], sample)

    ours = median_seconds(partial(run_kernel, sample), repeats=201)
    others = {
        name: median_seconds(partial(run_numpy, baseline, sample, xs), repeats=5)
        for name, baseline in NUMPY_BASELINES.items()
    }
    others["sage"] = sage["seconds"]

    instances = len(chains.y)
    matroids = f"{MATROIDS} loopless matroids on {ELEMENTS} elements"
    report = {
        "sample": f"{matroids}; b = {B}, denominator {DENOMINATOR}",
        "instances": instances,
        "depths": np.bincount(chains.depth)[1:].tolist(),
        "compile_seconds": round(compile_seconds, 1),
        "microseconds": {
            name: round(seconds / instances * 1e6, 4)
            for name, seconds in {"ours": ours, **others}.items()
        },
        "speedup": {name: round(seconds / ours, 1) for name, seconds in others.items()},
        "agrees_with_sage": [table["name"] for table in sage["tables"]],
    }
    Path("build").mkdir(exist_ok=True)
    Path("build/bench.json").write_text(json.dumps(report, indent=1) + "\n")
    for key, value in report.items():
        print(f"{key}: {value}")


if __name__ == "__main__":
    main(*sys.argv[1:])
