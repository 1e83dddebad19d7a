"""The universes in which one family and one active set are fixed."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

from ocrs.exact.subsets import Mask, Sets, bit, subsets
from ocrs.objectives.tables import Table
from proofs_checks.definitions.characteristic_crs import characteristic
from proofs_checks.definitions.greedy_rule import greedy_selections
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.universes.cones import ray_table
from proofs_checks.universes.families import down_closed, nonisomorphic_families


@dataclass(frozen=True)
class ActiveSet:
    """A family on n elements, and the active set A."""

    family: Sets
    A: Set
    n: int = field(repr=False)


def active_sets(profile: Profile, with_empty_family: bool = False) -> Universe:
    """Every small family, with every active set."""
    most = profile.pick(3, 4, 5)
    chunks: list[tuple[int, Sets]] = []
    for n in range(1, most + 1):
        if with_empty_family:
            chunks.append((n, Sets()))
        chunks += [(n, F) for F in down_closed(n)]

    def cases(chunk: tuple[int, Sets]) -> Iterator[ActiveSet]:
        n, F = chunk
        return (ActiveSet(F, Set(A), n) for A in range(bit(n)))

    return Universe(
        f"all down-closed families on 1 to {most} elements, and all active sets", chunks, cases
    )


def active_sets_with_empty_family(profile: Profile) -> Universe:
    """Also the family with no sets, which Definition 1.3 allows."""
    return active_sets(profile, with_empty_family=True)


def few_active_sets(profile: Profile) -> Universe:
    """The smallest active sets, whatever the profile: the notebook's plain code is slow."""
    return active_sets(Profile.QUICK)


def few_active_sets_with_rays(profile: Profile) -> Universe:
    """The same cases, for a claim that tries each extreme ray on each of them."""
    universe = few_active_sets(profile)
    return replace(universe, description=f"{universe.description}; each extreme ray f")


@dataclass(frozen=True)
class PrunedSet:
    """A family, the active set A, and a subset S′ of π̄(A). f stands for all extreme rays."""

    family: Sets
    A: Set
    S_prime: Set
    f: Table

    @property
    def count(self) -> int:
        """The number of functions."""
        return len(self.f[0].numerators)

    @property
    def outside_s_prime(self) -> Mask:
        """A − S′, the elements that can get into Δ."""
        return self.A.mask & ~self.S_prime.mask

    @cached_property
    def selections(self) -> frozenset[Mask]:
        """The sets S among which the adversary chooses, by choosing the order."""
        return greedy_selections(self.family, self.A.mask)


def pruned_sets(profile: Profile) -> Universe:
    """Every small family and active set, with each S′ that pruning could leave."""
    most = profile.pick(3, 4, 4)

    def cases(chunk: tuple[int, Sets]) -> Iterator[PrunedSet]:
        n, F = chunk
        for A in range(bit(n)):
            for S_prime in subsets(characteristic(F, A)):
                yield PrunedSet(F, Set(A), Set(S_prime), ray_table(n))

    return Universe(
        f"all down-closed families on 1 to {most} elements up to isomorphism, all A, every "
        "S′ ⊆ π̄(A) whatever η_f picks, and each extreme ray f",
        [(n, F) for n in range(1, most + 1) for F in nonisomorphic_families(n)],
        cases,
    )
