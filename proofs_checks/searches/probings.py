"""A local search for the probing problem with the least earned ÷ promised.

A problem is JSON, as `probing_from` reads it. A move redraws one or two of its entries from the
lists below. Each ratio is computed exactly, and floats only compare them.
"""

from collections.abc import Sequence
from copy import deepcopy
from itertools import combinations, product
from math import inf
from random import Random
from typing import Any, Literal, TypeAlias

from proofs_checks.definitions.probing import printed_share
from proofs_checks.universes.found import Found
from proofs_checks.universes.found_probings import probing_from

Data: TypeAlias = dict[str, Any]
Variant: TypeAlias = Literal["weights", "deadlines", "coverage"]

KINDS = ("forest", "matching", "knapsack")
EDGES = ["".join(ends) for ends in combinations("stuv", 2)]
SIZES = ["1/1000", "1/10", "1/3", "1/2", "51/100", "2/3", "9/10", "1"]
CHANCES = ["1/1000", "1/10", "1/4", "1/2", "3/4", "1"]
WEIGHTS = [1, 2, 3, 10, 30, 100, 1000, 2000, 10**4, 10**6, 10**9]
VALUES_OF_B = ["1/10", "1/5", "1/3", "9/20", "2/3", "9/10"]
GREEDY_STEPS = 12


def _options(data: Data) -> dict[str, Sequence[Any]]:
    """For each list in `data`, the values that its entries may take."""
    n = len(data["p"])
    options: dict[str, Sequence[Any]] = {"p": CHANCES, "weights": WEIGHTS}
    for role in ("inner", "outer"):
        options[role] = SIZES if data[f"{role}_kind"] == "knapsack" else EDGES
    if "deadlines" in data:
        options["deadlines"] = range(1, n + 1)
    if "covers" in data:
        items = "0123456789"[:n]
        options["covers"] = ["".join(some) for k in (1, 2) for some in combinations(items, k)]
    return options


def _random_b(data: Data, rng: Random) -> str:
    has_knapsack = "knapsack" in (data["inner_kind"], data["outer_kind"])
    return rng.choice(VALUES_OF_B[:4] if has_knapsack else VALUES_OF_B)


def _random_problem(
    variant: Variant, kinds: tuple[str, str], n: int, default_b: bool, rng: Random
) -> Data:
    inner_kind, outer_kind = kinds
    data: Data = {"inner_kind": inner_kind, "outer_kind": outer_kind, "p": [None] * n}
    data["b"] = None if default_b else _random_b(data, rng)
    if variant == "deadlines":
        data["deadlines"] = []
    if variant == "coverage":
        data |= {"covers": [], "steps": GREEDY_STEPS}
    for key, options in _options(data).items():
        data[key] = [rng.choice(options) for _ in range(n)]
    return data


def _moved(data: Data, rng: Random) -> Data:
    moved, options = deepcopy(data), _options(data)
    for _ in range(rng.choice((1, 2))):
        key = rng.choice(list(options))
        moved[key][rng.randrange(len(data["p"]))] = rng.choice(options[key])
    if data["b"] is not None and rng.random() < 1 / 10:
        moved["b"] = _random_b(data, rng)
    return moved


def ratio(data: Data) -> float:
    """earned ÷ promised. It is infinite unless every constraint binds and something is promised."""
    case = probing_from(data)
    if not case.every_constraint_binds:
        return inf
    promised = printed_share(case) * case.optimum
    return float(case.worst_case) / float(promised) if promised > 0 else inf


def _descend(data: Data, moves: int, rng: Random) -> tuple[float, Data]:
    """Keep each move that does not raise the ratio."""
    least = ratio(data)
    for _ in range(moves):
        moved = _moved(data, rng)
        moved_ratio = ratio(moved)
        if moved_ratio <= least:
            least, data = moved_ratio, moved
    return least, data


def search_probings(variant: Variant, moves: int) -> Found:
    """The worst problem for each pair of kinds at the default b, and the worst for a free b.

    A first descent starts from each number of elements, and a second goes on from the best.
    """
    rng = Random(0)

    def worst(kinds: tuple[str, str], default_b: bool) -> tuple[float, Data]:
        counts = (2, 3) if "matching" in kinds else (2, 3, 4)  # a matching has 2^n families
        starts = [_random_problem(variant, kinds, n, default_b, rng) for n in counts]
        _, best = min((_descend(start, moves, rng) for start in starts), key=_ratio_of)
        return _descend(best, 2 * moves, rng)

    pairs_of_kinds = list(product(KINDS, KINDS))
    results = [worst(kinds, default_b=True) for kinds in pairs_of_kinds]
    results.append(min((worst(kinds, default_b=False) for kinds in pairs_of_kinds), key=_ratio_of))
    varied = {"weights": "weights", "deadlines": "weights, deadlines", "coverage": "a coverage f"}
    return Found(
        f"the worst problems of a local search over graphs, sizes, p, {varied[variant]} and "
        "b ≥ 1/10, on 2 to 4 elements (3 with a matching) where every constraint binds: one for "
        "each pair of a graphic matroid, a matching and a knapsack at the default b, and one for "
        "any b",
        [data for _, data in sorted(results, key=_ratio_of)],
    )


def _ratio_of(result: tuple[float, Data]) -> float:
    least, _ = result
    return least
