"""The universes of Theorem 1.10 and its lemmas, and the records of their cases."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np

from ocrs import Constraint, Intersection, Knapsack, Matching, Scheme, UniformMatroid
from ocrs.exact.numbers import HALF
from ocrs.exact.subsets import Mask, Sets, bit, subsets
from ocrs.objectives.tables import Table
from ocrs.schemes.game import Law
from ocrs.schemes.listed import ListedScheme
from proofs_checks.claims.thm_1_10_submodular.selections import element_count, greedy_selections
from proofs_checks.definitions.characteristic_crs import characteristic
from proofs_checks.definitions.printed_laws import printed_law
from proofs_checks.definitions.pruning import Demand
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.rationals import Rationals
from proofs_checks.evidence.universe import Profile, Universe, joined, split
from proofs_checks.universes.catalogue import matroids_on
from proofs_checks.universes.cones import Ray, ray_table, rays
from proofs_checks.universes.constraints import (
    ITEM_SIZES,
    KINDS_IN_WORDS,
    constraints_up_to,
    knapsacks_on,
)
from proofs_checks.universes.contended import (
    contended_cases,
    crowded,
    detours,
    grains,
    overcrowded,
    path,
    seat,
)
from proofs_checks.universes.families import down_closed, nonisomorphic_families
from proofs_checks.universes.graphs import graphs
from proofs_checks.universes.grids import Instance, maximal_points
from proofs_checks.universes.laws import fair_coin_laws
from proofs_checks.universes.parameters import comma_separated, fractions
from proofs_checks.universes.submodular_cases import (
    ROUNDING_IN_WORDS,
    SingleCase,
    SubmodularCase,
    at_every_point,
    fixed_and_random_families,
    greedy_schemes,
    paper_instances,
    with_rays,
)

# One family and one active set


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
    def selections(self) -> set[Mask]:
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


# Greedy schemes, at many points and with many objectives


def schemes_without_objective(profile: Profile) -> Universe:
    """Greedy schemes, for claims in which f plays no part."""

    def count_each_point_once(case: SubmodularCase) -> list[SubmodularCase]:
        one_value = case.f[0][:1]
        return [replace(case, f=[one_value])]

    grids = split(greedy_schemes(profile), count_each_point_once)
    return joined(contended_cases(crowded()), grids)


def unrounded_schemes(profile: Profile) -> Universe:
    """The same schemes, but the paper's keep their exact laws, with sums of exponentials."""

    def with_exact_law(case: SubmodularCase) -> list[SubmodularCase]:
        if case.origin is None:
            return [case]
        return [SingleCase(case.origin.scheme.law, case.origin.x, (), case.origin)]

    universe = split(schemes_without_objective(profile), with_exact_law)
    return replace(
        universe, description=universe.description.removesuffix(f". {ROUNDING_IN_WORDS}")
    )


def schemes_with_monotone_rays(profile: Profile) -> Universe:
    """Greedy schemes, with the extreme rays of the monotone submodular functions."""
    return with_rays(greedy_schemes(profile), monotone=True)


def schemes_with_all_rays(profile: Profile) -> Universe:
    """Greedy schemes, with the extreme rays of all non-negative submodular functions."""
    return with_rays(greedy_schemes(profile))


def monotone_cases(profile: Profile) -> Universe:
    """The instances that need the construction, and then the grids with the monotone rays."""
    return joined(contended_cases(crowded()), schemes_with_monotone_rays(profile))


def non_monotone_cases(profile: Profile) -> Universe:
    """The instances that need the construction, and then the grids with all rays."""
    hard = contended_cases([*crowded(), *overcrowded()], with_cut=True)
    return joined(hard, schemes_with_all_rays(profile))


def families_with_all_rays(profile: Profile) -> Universe:
    """Fixed and random families, with the extreme rays of all non-negative submodular functions."""
    return with_rays(fixed_and_random_families(profile))


@dataclass(frozen=True)
class Functions:
    """Many functions f on n elements, as one table of arrays."""

    f: Table
    n: int = field(repr=False)

    @property
    def count(self) -> int:
        """The number of functions."""
        return len(self.f[0].numerators)


def rays_and_sums(profile: Profile) -> Universe:
    """Objectives, with no scheme and no point."""
    most = profile.pick(3, 4, 4)
    return Universe(
        f"each extreme ray f on 1 to {most} elements, and on up to 3 each sum of two",
        [Functions(ray_table(n, sums=n <= 3), n) for n in range(1, most + 1)],
    )


def schemes_with_sums_of_rays(profile: Profile) -> Universe:
    """Also the sums of two rays. η_f depends on f, so the rays do not settle the sums."""
    return with_rays(greedy_schemes(profile), sums=True)


def schemes_with_supermodular_objective(profile: Profile) -> Universe:
    """The smallest greedy schemes, with an objective that is monotone and not submodular."""

    def with_objective(case: SubmodularCase) -> list[SubmodularCase]:
        values = [int(S.bit_count() >= 2) for S in range(bit(case.n))]
        return [replace(case, f=tuple(Rationals(np.array([value])) for value in values))]

    note = ". f is 1 on sets of two or more, else 0"
    return split(greedy_schemes(Profile.QUICK), with_objective, note)


def empty_family(profile: Profile) -> Universe:
    """The scheme on one element whose family has no sets, with the monotone rays."""
    cases = at_every_point([(1, Sets())], 1)
    return with_rays(Universe("the empty family", cases), monotone=True)


# The paper's own schemes


def small_paper_instances(profile: Profile) -> Universe:
    """Matroids, matchings, knapsacks and pairs of them, each at one point after another."""
    return paper_instances(profile.pick(2, 3, 4), mixed=profile is not Profile.QUICK)


def crowded_and_small_instances(profile: Profile) -> Universe:
    """The instances that need the construction, and then the small ones."""
    hard = Universe("four instances whose rare last element is crowded out", crowded())
    return joined(hard, small_paper_instances(profile))


def larger_paper_instances(profile: Profile) -> Universe:
    """Constraints on which there are too many rays to list, each at a few points."""
    sizes = profile.pick([4], [5, 6], [5, 6])
    slopes = profile.pick([1], [1], [0, 1, 4, -1])
    b = Fraction(1, 3)

    def cases(constraint: Constraint) -> Iterator[Instance]:
        for slope in slopes:
            y = [Fraction(6 + slope * e, 30) for e in constraint.elements]
            # No y > 0 lies in 0·P, so this finds the inequality of P that y fills most.
            fullest: Any = constraint.violation(y, 0)
            yield Instance(constraint, tuple(b * y_e / fullest.least_b for y_e in y), b)

    return Universe(
        "every f, by linear programming. The paper's scheme for each loopless matroid, "
        f"graph on 5 vertices and knapsack with sizes in {comma_separated(ITEM_SIZES)} "
        f"on {comma_separated(sizes)} elements, and for three pairs of kinds; "
        f"b = {b}, x on the boundary of b·P with x_e proportional to 6 + s·e "
        f"for s in {comma_separated(slopes)}. Irrational probabilities are rounded down",
        [constraint for n in sizes for constraint in _constraints_on(n)],
        cases,
    )


def _constraints_on(n: int) -> list[Constraint]:
    """Matroids, graphs and knapsacks on n elements, and one intersection for each two kinds."""
    uniform = UniformMatroid(range(n), 2)
    knapsack = Knapsack([ITEM_SIZES[e % 3] for e in range(n)])
    path = Matching({e: (e, e + 1) for e in range(n)})
    return [
        *matroids_on(n),
        *(graph for graph in graphs(5) if len(graph.elements) == n),
        *knapsacks_on(n, ITEM_SIZES),
        Intersection(path, uniform),
        Intersection(uniform, knapsack),
        Intersection(knapsack, path),
    ]


# Real runs


@dataclass(frozen=True)
class GreedyScheme:
    """A scheme of the library, and the law that its family should have."""

    scheme: Scheme
    x: tuple[Fraction, ...]
    law: Law = field(repr=False)


def schemes_to_run(profile: Profile) -> Universe:
    """The paper's schemes, and listed ones. Each is run in every order and with every toss."""

    def of_the_paper(instance: Instance) -> list[GreedyScheme]:
        law = printed_law(instance.constraint, instance.x, instance.b)
        return [GreedyScheme(instance.scheme, instance.x, law)]

    def listed(chunk: tuple[int, Law]) -> list[GreedyScheme]:
        n, law = chunk
        free, x = UniformMatroid(range(n), n), (HALF,) * n
        return [GreedyScheme(ListedScheme(free, free.point(x), law, guarantee=0), x, law)]

    hard = Universe(
        "the paper's scheme for one seat, a path of 3 edges, two grains beside a big item, "
        "and a forest whose chain has two layers",
        [seat(), grains(2), path(), detours(1, HALF)],
    )
    tiny = Universe(
        f"for every {KINDS_IN_WORDS} on 1 or 2 elements, "
        "at b = 1/3 and the maximal points in halves",
        constraints_up_to(2),
        lambda constraint: maximal_points(constraint, denominator=2, b=Fraction(1, 3)),
    )
    most = profile.pick(2, 3, 3)
    laws: list[tuple[int, Law]] = [(2, law) for law in fair_coin_laws(2)]
    laws += [(n, [(1, F)]) for n in range(1, most + 1) for F in down_closed(n)]
    families = Universe(
        f"all down-closed families on 1 to {most} elements, and fair coins between two on 2",
        laws,
        listed,
    )
    return joined(split(joined(hard, tiny), of_the_paper), families)


# The cited lemmas, in which a linear program ranges over every CRS or every random set


def demands(profile: Profile) -> Universe:
    """An objective, a point and a balance, for Lemma 3.5."""
    most = profile.pick(2, 3, 3)
    coordinates = fractions(profile.pick("1/2 1", "1/2 1", "1/4 1/2 3/4 1"))
    balances = fractions("1/4 3/4 1")
    objectives: list[Ray] = []
    for n in range(1, most + 1):
        objectives += dict.fromkeys(rays(n) + rays(n, True))  # some rays belong to both cones

    def cases(f: Ray) -> Iterator[Demand]:
        points = product(coordinates, repeat=element_count(f))
        return (Demand(f, x, c) for x, c in product(points, balances))

    return Universe(
        "every monotone balanced CRS, by linear programming, "
        f"for each extreme ray f of either cone on 1 to {most} elements, "
        f"x in {comma_separated(coordinates)} and c in {comma_separated(balances)}",
        objectives,
        cases,
    )


@dataclass(frozen=True)
class Marginals:
    """A function g, and the probability p with which a random set holds each element."""

    g: Ray
    p: Fraction


def marginals(profile: Profile) -> Universe:
    """A function and a probability, for Lemmas 3.6 and 3.7."""
    most = profile.pick(3, 4, 4)
    steps = profile.pick(4, 4, 24)

    def cases(p: Fraction) -> Iterator[Marginals]:
        return (Marginals(g, p) for n in range(1, most + 1) for g in rays(n))

    return Universe(
        f"all joint distributions, by linear programming; each extreme ray g on 1 to {most} "
        f"elements, which settles every g; p in multiples of 1/{steps}",
        [Fraction(k, steps) for k in range(steps + 1)],
        cases,
    )
