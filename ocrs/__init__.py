"""Online contention resolution schemes, after Feldman, Svensson and Zenklusen.

The names in `__all__` are the public interface. Everything else may change.
"""

from ocrs.analysis.selectability import selectability_by_definition
from ocrs.constraints.bases import BasesMatroid
from ocrs.constraints.constraint import Constraint, OutsidePolytopeError
from ocrs.constraints.graphic import GraphicMatroid
from ocrs.constraints.intersection import Intersection
from ocrs.constraints.knapsack import Knapsack
from ocrs.constraints.laminar import LaminarMatroid, PartitionMatroid, UniformMatroid
from ocrs.constraints.linear import LinearMatroid
from ocrs.constraints.matching import Matching
from ocrs.constraints.matroid import Matroid, OracleMatroid
from ocrs.errors import InputError, TooLargeError
from ocrs.schemes.choose import greedy_scheme
from ocrs.schemes.combine import combine
from ocrs.schemes.knapsack import knapsack_scheme
from ocrs.schemes.matching import matching_scheme
from ocrs.schemes.matroid import matroid_scheme, sampled_matroid_scheme
from ocrs.schemes.scale import scale
from ocrs.schemes.scheme import Scheme

__all__ = [
    "BasesMatroid",
    "Constraint",
    "GraphicMatroid",
    "InputError",
    "Intersection",
    "Knapsack",
    "LaminarMatroid",
    "LinearMatroid",
    "Matching",
    "Matroid",
    "OracleMatroid",
    "OutsidePolytopeError",
    "PartitionMatroid",
    "Scheme",
    "TooLargeError",
    "UniformMatroid",
    "combine",
    "greedy_scheme",
    "knapsack_scheme",
    "matching_scheme",
    "matroid_scheme",
    "sampled_matroid_scheme",
    "scale",
    "selectability_by_definition",
]
