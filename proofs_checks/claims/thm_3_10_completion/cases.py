"""The universes of Theorem 3.10 and its lemmas, and the smaller records of their cases."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from itertools import combinations, permutations, product

import numpy as np

from ocrs.analysis.best import subfamilies
from ocrs.analysis.games import online_value
from ocrs.exact.numbers import HALF, Scalar
from ocrs.exact.subsets import Mask, Sets, bit, members, power_set, subsets
from ocrs.objectives.tables import Table
from ocrs.schemes.game import Game, Law, MonotoneLaw, completion_game, monotone_game
from proofs_checks.claims.thm_3_10_completion.cuts import Cut
from proofs_checks.claims.thm_3_10_completion.strategies import (
    ACCEPTANCE_ONLY,
    ACTIVITY,
    Sight,
    TreeExperiment,
    format_tree,
    trees,
)
from proofs_checks.claims.thm_3_10_completion.triples import RandomTriple, Triple
from proofs_checks.definitions.selection_laws import element_monotone_selection
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.rationals import Rationals
from proofs_checks.evidence.universe import Profile, Universe, joined, split
from proofs_checks.universes.cones import Ray, functions, ray_table, rays
from proofs_checks.universes.families import down_closed, nonisomorphic_families
from proofs_checks.universes.grids import Instance
from proofs_checks.universes.laws import element_monotone_law, fair_coin_laws, monotone_laws
from proofs_checks.universes.parameters import comma_separated, fractions
from proofs_checks.universes.submodular_cases import (
    Points,
    SingleCase,
    SubmodularCase,
    cases_of_instance,
    cube_points,
    monotone_schemes,
    paper_instances,
    with_rays,
)

# Element-monotone schemes, at many points and with many objectives


@dataclass(frozen=True)
class ChanceRange:
    """The least and the most Pr[e ∈ S] that an online adversary can force."""

    least: Scalar
    most: Scalar


def selection_chances(game: Game) -> list[ChanceRange]:
    """The range of Pr[e ∈ S] for each element e."""
    n = len(game.x)

    # The adversary minimises each column by itself, so one pass serves 2n payoffs.
    # Column e is 1 if e ∈ S. Column n + e is its negative, whose least value is minus the most.
    def payoffs(A: Mask, S: Mask) -> Rationals:
        is_selected = np.array([1 if S & bit(e) else 0 for e in range(n)])
        return Rationals(np.concatenate([is_selected, -is_selected]))

    value = online_value(game, payoffs)
    return [ChanceRange(least=value[:, [e]], most=-value[:, [n + e]]) for e in range(n)]


class CompletionCase(SubmodularCase):
    """An element-monotone scheme that keeps what several claims ask about its π′."""

    @cached_property
    def selection_chances(self) -> list[ChanceRange]:
        """The range of Pr[e ∈ S] under π′, for each element e."""
        return selection_chances(completion_game(self.law, self.x))


def schemes(profile: Profile) -> Universe:
    """Fixed and random element-monotone schemes, with all extreme rays."""
    return split(
        with_rays(monotone_schemes(profile)),
        lambda case: [CompletionCase(case.law, case.x, case.f, case.origin)],
    )


def _at_most(k: int, n: int) -> Sets:
    """The sets of up to k among n elements."""
    return frozenset(I for I in range(bit(n)) if I.bit_count() <= k)


def _single_cases(laws: Sequence[MonotoneLaw], objectives_on_3: Sequence[Ray]) -> Universe:
    """These schemes on 3 elements, and then all small ones. Each case has one function."""
    x = fractions("3/4 2/3 1/2")
    on_2 = [*monotone_laws(2), *(element_monotone_law(law, 2) for law in fair_coin_laws(2))]
    chunks = [SingleCase(law, x, f) for law in laws for f in objectives_on_3]
    chunks += [SingleCase(law, x[:2], f) for law in on_2 for f in rays(2)]
    return Universe(
        "on 3 elements one seat, a fair coin between one seat and two, and a scheme that is no "
        "conversion; on 2 elements all deterministic schemes and the converted fair coins, with "
        f"each extreme ray; x = {comma_separated(x)}",
        chunks,
    )


def _contended_laws() -> list[MonotoneLaw]:
    """One seat, a coin between one seat and two, and three elements that each shun the next."""
    one_seat, two_seats = _at_most(1, 3), _at_most(2, 3)
    shun_the_next = tuple(frozenset({0, bit((e + 2) % 3)}) for e in range(3))
    return [
        element_monotone_law([(1, one_seat)], 3),
        element_monotone_law([(HALF, one_seat), (HALF, two_seats)], 3),
        [(1, shun_the_next)],
    ]


def single_cases(profile: Profile) -> Universe:
    """Schemes with contention, each with one function after another."""
    universe = _single_cases(_contended_laws(), rays(3))
    return replace(universe, description=f"{universe.description}; each extreme ray f in turn")


def schemes_to_run(profile: Profile) -> Universe:
    """The same with two functions on 3 elements: a real run has many coins there."""
    size = tuple(S.bit_count() for S in range(8))
    cut_of_a_path = tuple(((S ^ (S >> 1)) & 0b11).bit_count() for S in range(8))
    universe = _single_cases(_contended_laws(), [cut_of_a_path, size])
    note = "; on 3 elements f is a path's cut, whose middle is dropped, or the size"
    return replace(universe, description=universe.description + note)


def single_cases_and_schemes(profile: Profile) -> Universe:
    """The cases on which the library's `completion_scheme` plays, and then the grids."""
    return joined(single_cases(profile), schemes(profile))


def single_cases_and_small_schemes(profile: Profile) -> Universe:
    """The same single cases, and then the grids of the deterministic schemes on few elements."""
    return joined(single_cases(profile), _small_and_deterministic(schemes(profile)))


def _small_and_deterministic(universe: Universe) -> Universe:
    def if_so(case: SubmodularCase) -> list[SubmodularCase]:
        return [case] if case.n <= 3 and len(case.law) == 1 else []

    return split(universe, if_so, "; of these, the deterministic schemes on up to 3 elements")


def few_schemes(profile: Profile) -> Universe:
    """The smallest of them, whatever the profile: the almighty adversary of π′ is slow."""
    return schemes(Profile.QUICK)


def small_schemes_with_sums(profile: Profile) -> Universe:
    """The small deterministic schemes, with the rays and the sums of two rays."""
    return _small_and_deterministic(with_rays(monotone_schemes(profile), sums=True))


def paper_schemes(profile: Profile) -> Universe:
    """The paper's schemes for matroids, matchings and knapsacks, made element-monotone."""

    def convert(case: Instance) -> list[SubmodularCase]:
        return cases_of_instance(case, element_monotone_law(case.scheme.law, len(case.x)))

    instances = paper_instances(profile.pick(2, 3, 4), mixed=False)
    return split(instances, convert, ", made element-monotone")


# Points and objectives without a scheme, for Observation 3.11


@dataclass(frozen=True)
class Size:
    """A number of elements. The point and the function are symbols."""

    n: int


def sizes(profile: Profile) -> Universe:
    """The sizes at which an identity is proved."""
    most = profile.pick(3, 4, 6)
    return Universe(
        f"all real x and f, on 1 to {most} elements", [Size(n) for n in range(1, most + 1)]
    )


@dataclass(frozen=True)
class Objectives:
    """Many points x, down the rows of each array, and many functions f, across its columns."""

    x: Points
    f: Table

    @property
    def count(self) -> int:
        """The number of pairs of a point and a function."""
        return len(self.x[0].numerators) * len(self.f[0].numerators)


def objectives(profile: Profile) -> Universe:
    """A grid of points, with the extreme rays and some of their sums."""
    most = profile.pick(3, 4, 4)
    steps = profile.pick(4, 4, 10)
    return Universe(
        f"x in multiples of 1/{steps} on 1 to {most} elements; "
        "each extreme ray f, and on up to 3 elements each sum of two",
        [Objectives(cube_points(n, steps), ray_table(n, sums=n <= 3)) for n in range(1, most + 1)],
    )


@dataclass(frozen=True)
class Functions:
    """Many functions f, as one table of arrays."""

    f: Table

    @property
    def count(self) -> int:
        """The number of functions."""
        return len(self.f[0].numerators)


def rays_and_sums(profile: Profile) -> Universe:
    """The functions of `objectives`, for claims in which x plays no part."""
    most = profile.pick(3, 4, 4)
    return Universe(
        f"each extreme ray f on 1 to {most} elements, and on up to 3 elements each sum of two",
        [Functions(ray_table(n, sums=n <= 3)) for n in range(1, most + 1)],
    )


@dataclass(frozen=True)
class Point:
    """One function and one point."""

    f: Ray
    x: tuple[Fraction, ...]


def sampled_points(profile: Profile) -> Universe:
    """Functions and points one by one, as the library's sampling takes them."""
    most = profile.pick(2, 3, 4)
    coordinates = fractions("1/5 12/25 9/10")

    def cases(f: Ray) -> Iterator[Point]:
        n = len(f).bit_length() - 1
        return (Point(f, x) for x in product(coordinates, repeat=n))

    return Universe(
        f"each extreme ray f on 2 to {most} elements, and on 2 each sum of two; "
        f"x in {comma_separated(coordinates)}; d = 2",
        [f for n in range(2, most + 1) for f in functions(ray_table(n, sums=n == 2))],
        cases,
    )


# Single runs, for Observation 3.12


@dataclass(frozen=True)
class Arrivals:
    """Fixed families F_e, the active set, and the order in which all the elements arrive."""

    families: tuple[Sets, ...]
    A: Set
    order: tuple[int, ...]
    feasible: Sets = field(repr=False)  # a down-closed family that π never leaves

    def selected(self, completions: Sequence[Mask]) -> Mask:
        """What the library's π′ selects, if each element e imagines the set `completions[e]`."""
        any_point = [HALF] * len(self.order)  # x plays no part once every coin is fixed
        game = monotone_game([(1, self.families)], any_point)
        _, state = game.starts[0]
        S = seen = 0
        for e in self.order:
            if self.A.mask & bit(e):
                accepted, state = game.step(state, e, completions[e], seen)
                if accepted:
                    S |= bit(e)
            seen |= bit(e)
        return S


def _least_feasible_family(families: tuple[Sets, ...]) -> Sets:
    """The subsets of all that π can select. Every constraint that π respects allows them."""
    active_sets = range(bit(len(families)))
    orders = (order for A in active_sets for order in permutations(members(A)))
    selections = {element_monotone_selection(families, order) for order in orders}
    return frozenset(I for S in selections for I in subsets(S))


def arrivals(profile: Profile) -> Universe:
    """Every small deterministic element-monotone scheme, with every active set and order."""
    most = profile.pick(2, 3, 3)

    def cases(families: tuple[Sets, ...]) -> Iterator[Arrivals]:
        n = len(families)
        feasible = _least_feasible_family(families)
        for A, order in product(range(bit(n)), permutations(range(n))):
            yield Arrivals(families, Set(A), order, feasible)

    return Universe(
        f"all families F_e on 1 to {most} elements, active sets, orders and completion sets",
        [families for n in range(1, most + 1) for law in monotone_laws(n) for _, families in law],
        cases,
    )


def standard_arrivals(profile: Profile) -> Universe:
    """Those on up to 3 elements, whatever the profile, for the notebook's plain code."""
    return arrivals(Profile.STANDARD)


# Triples (X_1, X_2, F_e), for Lemma 3.13


def _triples_on(n: int) -> list[Triple]:
    """All triples on n elements, of which the last two are e′ and e."""
    sets = [Set(X) for X in range(bit(n - 2))]
    families = subfamilies(power_set(n - 1))
    return [Triple(X1, X2, F_e) for X1, X2, F_e in product(sets, sets, families)]


def _random_triple(law: list[tuple[Scalar, Triple]], n: int) -> RandomTriple:
    """A law of triples on n elements, with x_e′ in quarters and all extreme rays."""
    return RandomTriple(law, x_e_prime=cube_points(1)[0], f=ray_table(n), e=n - 1)


def fixed_triples(profile: Profile) -> Universe:
    """Triples that are not random."""
    most = profile.pick(3, 4, 4)

    def cases(n: int) -> Iterator[RandomTriple]:
        return (_random_triple([(1, triple)], n) for triple in _triples_on(n))

    return Universe(
        f"all X_1, X_2 and down-closed F_e on 2 to {most} elements; x_e′ in quarters; "
        "each extreme ray f, which settles every f",
        range(2, most + 1),
        cases,
    )


def all_triples(profile: Profile) -> Universe:
    """Fixed triples, and fair coins between two of them."""
    most = profile.pick(2, 3, 4)

    def cases(n: int) -> Iterator[RandomTriple]:
        for heads, tails in combinations(_triples_on(n), 2):
            yield _random_triple([(HALF, heads), (HALF, tails)], n)

    description = f"a fair coin between any two such triples, on 2 to {most} elements"
    return joined(fixed_triples(profile), Universe(description, range(2, most + 1), cases))


def triples_decided_by_e_prime(profile: Profile) -> Universe:
    """The fixed triples whose test is passed exactly if e′ is absent."""

    def if_e_prime_decides(case: RandomTriple) -> list[RandomTriple]:
        _, triple = case.law[0]
        X2, F_e = triple.X2.mask, triple.F_e
        return [case] if X2 in F_e and X2 | bit(case.e_prime) not in F_e else []

    note = "; X_2 lies in F_e, and X_2 + e′ does not"
    return split(fixed_triples(profile), if_e_prime_decides, note)


# Strategy trees, for the proof of Lemma 3.14


def _converted(n: int, fixed: Sequence[Sets], tossed: Sequence[Sets]) -> list[SubmodularCase]:
    """Each `fixed` family, and a fair coin between any two `tossed`, made element-monotone."""
    laws: list[Law] = [[(1, F)] for F in fixed]
    laws += [[(HALF, F), (HALF, G)] for F, G in combinations(tossed, 2)]
    return [
        SubmodularCase(element_monotone_law(law, n), cube_points(n), ray_table(n)) for law in laws
    ]


def _schemes_for_trees(profile: Profile) -> Universe:
    """The schemes on 2 and 3 elements that the trees play against, one in each chunk."""
    all_on_3, nonisomorphic_on_3 = down_closed(3), nonisomorphic_families(3)
    fixed_on_3 = profile.pick(nonisomorphic_on_3, all_on_3, all_on_3)
    tossed_on_3 = profile.pick((), nonisomorphic_on_3, all_on_3)
    restriction = profile.pick(
        " (on 3 elements no coins, and the families up to isomorphism)",
        " (on 3 elements the coins choose among one family of each isomorphism class)",
        "",
    )
    return Universe(
        f"all down-closed families and fair coins between two of them{restriction}, "
        "each made element-monotone; x in quarters; each extreme ray f, which settles every f",
        _converted(2, down_closed(2), down_closed(2)) + _converted(3, fixed_on_3, tossed_on_3),
    )


def one_leaf_trees(profile: Profile) -> Universe:
    """The base of the induction: the adversary reveals e first."""
    against = _schemes_for_trees(profile)
    return Universe(
        f"the tree with one leaf, on 2 and 3 elements, with e last in σ_a; {against.description}",
        against.chunks,
        lambda scheme: [TreeExperiment(scheme, {}, ACTIVITY)],
    )


def cuts(profile: Profile, sight: Sight = ACTIVITY) -> Universe:
    """The steps of the induction: every two trees T and T′ that differ in one node w."""
    against = _schemes_for_trees(profile)

    def cases(scheme: SubmodularCase) -> Iterator[Cut]:
        others = frozenset(range(scheme.n - 1))
        experiments = [TreeExperiment(scheme, tree, sight) for tree in trees(others, sight)]
        for T, T_prime in product(experiments, repeat=2):
            extra_nodes = T.tree.keys() - T_prime.tree.keys()
            if len(extra_nodes) == 1 and T_prime.tree.items() <= T.tree.items():
                yield Cut(scheme, format_tree(T.tree), extra_nodes.pop(), T, T_prime)

    return Universe(
        "every strategy tree and node w on 2 and 3 elements, with e last in σ_a; "
        f"{against.description}",
        against.chunks,
        cases,
    )


def standard_cuts(profile: Profile) -> Universe:
    """The standard profile's cuts, whatever the profile: the errata's witnesses lie among them."""
    return cuts(Profile.STANDARD)


def standard_cuts_by_acceptance(profile: Profile) -> Universe:
    """The same for trees that branch on acceptance alone, as the paper's do."""
    return cuts(Profile.STANDARD, ACCEPTANCE_ONLY)
