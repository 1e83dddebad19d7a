# TEMPORARY: now ocrs.kinds.choose, and ocrs.kinds.table.KINDS and kind_of
from ocrs.constraints.knapsack import Knapsack
from ocrs.constraints.matching import Matching
from ocrs.constraints.matroid import Matroid
from ocrs.kinds.choose import _best_b, best_b, greedy_scheme, scaled_scheme
from ocrs.kinds.table import KINDS
from ocrs.kinds.table import kind_of as construction_for

CONSTRUCTIONS = {kind: KINDS[kind] for kind in (Matroid, Matching, Knapsack)}
__all__ = ["CONSTRUCTIONS", "_best_b", "best_b", "construction_for", "greedy_scheme", "scaled_scheme"]
