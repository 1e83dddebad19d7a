"""The universes in which at most one element may be selected."""

from dataclasses import dataclass

from ocrs import UniformMatroid
from ocrs.exact.numbers import ONE
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.universes.grids import instances


def single_item_points(profile: Profile) -> Universe:
    """A single item at every point of a grid of P."""
    most = profile.pick(5, 6, 8)
    return Universe(
        f"a single item among 1 to {most} elements; every x of P in quarters",
        range(1, most + 1),
        lambda n: instances(UniformMatroid(range(n), 1), 4, [ONE]),
    )


@dataclass(frozen=True)
class EqualRivals:
    """A single item among n elements, each of which is active with probability 1/n."""

    n: int


def equal_rivals(profile: Profile) -> Universe:
    """Each n at which all greedy schemes can still be searched."""
    most = profile.pick(6, 9, 13)
    return Universe(
        f"every greedy scheme for one item among n = 1 to {most}",
        [EqualRivals(n) for n in range(1, most + 1)],
    )
