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

NAMED_MATROIDS = [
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
    """Every subset, the smallest first."""
    return [frozenset(A) for k in range(len(elements) + 1) for A in combinations(elements, k)]


def likely_spanned(M: Any, x: list[Any], b: Any, rest: frozenset[int], S: Any) -> set[int]:
    """The elements of `rest` that S and its other active elements span with a chance above b."""
    support = [e for e in rest if x[e]]
    chance = {A: prod(x[g] if g in A else 1 - x[g] for g in support) for A in subsets(support)}
    closure = {A: M.closure(A | S) for A in chance}

    def span_chance(e: int) -> Any:
        return sum(p for A, p in chance.items() if e in closure[A - {e}])

    return {e for e in rest if span_chance(e) > b}


def layers(M: Any, x: list[Any], b: Any) -> list[int]:
    """The layer of each element in the chain at x."""
    layer = [0] * len(x)
    N_i = M.groundset()
    while N_i:
        S: frozenset[int] = frozenset()
        while joining := likely_spanned(M, x, b, N_i - S, S):
            S |= joining
        for e in S:
            layer[e] += 1
        N_i = S
    return layer


def table_of(name: str, M: Any) -> dict[str, Any]:
    """A matroid's bases, and a row `[set, rank, closure]` for each set."""
    rows = [[sorted(A), int(M.rank(A)), sorted(M.closure(A))] for A in subsets(M.groundset())]
    return {
        "name": name,
        "elements": sorted(M.groundset()),
        "bases": [sorted(basis) for basis in M.bases()],
        "rows": rows,
    }


def main() -> None:
    request = json.load(sys.stdin)
    b = QQ(request["b"])
    seconds = 0.0
    layers_by_matroid = []
    tables = []
    for number, matroid in enumerate(request["matroids"]):
        points = [[b * y_e / request["denominator"] for y_e in y] for y in matroid["points"]]
        start = process_time()
        M = Matroid(groundset=range(request["elements"]), bases=matroid["bases"])
        layers_by_matroid.append([layers(M, x, b) for x in points])
        seconds += process_time() - start
        tables.append(table_of(f"sample {number}", M))
    for name in NAMED_MATROIDS:
        construct = getattr(matroids.catalog, name)
        tables.append(table_of(name, construct()))
    json.dump({"seconds": seconds, "layers": layers_by_matroid, "tables": tables}, sys.stdout)


if __name__ == "__main__":
    main()
