"""The chain on SageMath's matroids, in rationals. Runs in an environment of its own.

Reads the sample as JSON, and writes the chains, the time, and Sage's ranks and closures.
"""

import json
import sys
from itertools import combinations
from math import prod
from time import process_time
from typing import Any

import passagemath_modules  # noqa: F401 (sets Sage up)
from sage.matroids import matroids_catalog as matroids
from sage.matroids.constructor import Matroid
from sage.rings.rational_field import QQ

NAMED = [
    "Fano",
    "NonFano",
    "Vamos",
    "NonVamos",
    "Pappus",
    "NonPappus",
    "P8",
    "R8",
    "R10",
    "S8",
    "T8",
    "AG32",
    "TicTacToe",
]


def subsets(elements: Any) -> list[frozenset[Any]]:
    return [frozenset(A) for k in range(len(elements) + 1) for A in combinations(elements, k)]


def layers(M: Any, x: list[Any], b: Any) -> list[int]:
    layer, level = [0] * len(x), M.groundset()
    while level:
        S: frozenset[int] = frozenset()
        while True:
            rest = [e for e in level - S if x[e]]
            chance = {A: prod(x[g] if g in A else 1 - x[g] for g in rest) for A in subsets(rest)}
            closure = {A: M.closure(A | S) for A in chance}
            more = {
                e
                for e in level - S
                if sum(p for A, p in chance.items() if e in closure[A - {e}]) > b
            }
            if not more:
                break
            S |= more
        for e in S:
            layer[e] += 1
        level = S
    return layer


def tables(name: str, M: Any) -> dict[str, Any]:
    rows = [[sorted(A), int(M.rank(A)), sorted(M.closure(A))] for A in subsets(M.groundset())]
    return {
        "name": name,
        "elements": sorted(M.groundset()),
        "bases": [*map(sorted, M.bases())],
        "rows": rows,
    }


def main() -> None:
    sample = json.load(sys.stdin)
    b, chains, checks, seconds = QQ(sample["b"]), [], [], 0.0
    for i, item in enumerate(sample["matroids"]):
        points = [[b * y / sample["denominator"] for y in row] for row in item["points"]]
        start = process_time()
        M = Matroid(groundset=range(8), bases=item["bases"])
        chains.append([layers(M, x, b) for x in points])
        seconds += process_time() - start
        checks.append(tables(f"sample {i}", M))
    checks += [tables(name, getattr(matroids.catalog, name)()) for name in NAMED]
    json.dump({"seconds": seconds, "layers": chains, "checks": checks}, sys.stdout)


if __name__ == "__main__":
    main()
