"""The distribution of one element's value Z_e: exact if discrete, numerical if continuous."""

from ocrs.applications.distributions.continuous import Continuous
from ocrs.applications.distributions.discrete import Atoms, Discrete
from ocrs.applications.distributions.reading import (
    Distribution,
    distribution,
    notes_on,
    read_values,
)

__all__ = [
    "Atoms",
    "Continuous",
    "Discrete",
    "Distribution",
    "distribution",
    "notes_on",
    "read_values",
]
