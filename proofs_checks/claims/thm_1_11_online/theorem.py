"""Theorem 1.11: the paper's own schemes, made element-monotone and then completed to π′."""

from collections import defaultdict
from collections.abc import Callable
from fractions import Fraction
from itertools import permutations
from typing import Any

from ocrs import (
    BasesMatroid,
    Intersection,
    element_monotone,
    greedy_scheme,
    selectability_by_definition,
)
from ocrs.analysis.games import almighty_value, least, offline_values, online_value
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask, Sets, bit, mask, members, subsets
from ocrs.schemes.game import MonotoneLaw, completion_game, greedy_game
from proofs_checks.claims.thm_1_11_online.cases import (
    crowded_and_converted_schemes,
    crowded_and_small_instances,
    greedy_families,
    instances,
    made_element_monotone,
    pairs_of_matroids,
    rational_converted_schemes,
    single_matroids,
    small_fixed_families,
    smallest_converted_schemes,
)
from proofs_checks.definitions.completion import (
    Adversary,
    Algorithm,
    is_reducible,
    least_expected_gains,
    pi_itself,
    pi_prime,
    promised_gains,
    value_of_selection,
    without_completion,
    without_reduction,
)
from proofs_checks.definitions.constants import printed_constant
from proofs_checks.definitions.promises import built_by, earns_its_share
from proofs_checks.definitions.selection_laws import element_monotone_selection
from proofs_checks.definitions.wrong_schemes import (
    Build,
    PlainGreedy,
    without_chain,
    without_coin,
    without_K,
)
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import Reached, Relation, compare, holds
from proofs_checks.evidence.registry import Evidence, also, claim, control
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.universes.families import is_down_closed
from proofs_checks.universes.grids import Instance
from proofs_checks.universes.laws import element_monotone_law
from proofs_checks.universes.submodular_cases import SubmodularCase


@claim("1.11/theorem", over=crowded_and_converted_schemes)
def theorem(
    case: SubmodularCase,
    adversary: Adversary = online_value,
    algorithm: Algorithm = pi_prime,
    times: Fraction = Fraction(1),
    build: Build | None = None,
) -> Evidence:
    """For the paper's schemes and their combinations, π′ meets the bound of Theorem 3.10:

    E f(S) ≥ c·F(x) against every online adversary, for the printed c and the least selectability.
    """
    if build is not None:
        case = made_element_monotone(built_by(build, case))
    yield Reached("x is reducible", is_reducible(case))
    earned = adversary(algorithm(case), value_of_selection(case.f))
    yield from earns_its_share(case, earned, share=times)


control(theorem, "It earns 1.001 times the promise.", times=Fraction(1001, 1000))
control(theorem, "A matroid needs no chain.", without="the chain", build=without_chain)
control(theorem, "A matching may keep every edge.", without="the set K", build=without_K)
control(theorem, "A knapsack may serve all.", without="the big/small coin", build=without_coin)
control(
    theorem,
    "It holds against the almighty adversary too.",
    over=smallest_converted_schemes,
    adversary=almighty_value,
)
also(
    theorem,
    "1.11/without-reduction",
    "Beyond the paper: the bound holds if π′ drops no element.",
    over=smallest_converted_schemes,
    without="the reduction",
    algorithm=without_reduction,
)
also(
    theorem,
    "1.11/without-completion",
    "Beyond the paper: the bound holds if π′ imagines no element.",
    over=smallest_converted_schemes,
    without="the completion",
    algorithm=without_completion,
)
also(
    theorem,
    "1.11/without-either",
    "Beyond the paper: the converted π itself meets the bound, against the almighty adversary.",
    over=smallest_converted_schemes,
    algorithm=pi_itself,
    adversary=almighty_value,
)


@claim("1.11/every-objective", over=rational_converted_schemes)
def every_objective(case: SubmodularCase) -> Evidence:
    """These schemes meet the bound of 3.10/step-3, which is concave in f and so covers every f."""
    yield compare(least_expected_gains(case), "≥", promised_gains(case))


# The conversion of a greedy scheme into an element-monotone one


def distribution(law: MonotoneLaw) -> dict[tuple[Sets, ...], Scalar]:
    """The probability of each choice of the families F_e, however often the law lists it."""
    chances: dict[tuple[Sets, ...], Scalar] = defaultdict(int)
    for p, families in law:
        chances[families] += p
    return dict(chances)


@claim("1.11/conversion", over=instances)
def conversion(case: Instance) -> Evidence:
    """F_e = {A : e is selectable given A} is down-closed, and gives the same selectability."""
    converted = element_monotone(case.scheme)
    by_definition = element_monotone_law(case.scheme.law, len(case.x))
    yield holds(distribution(converted.law) == distribution(by_definition))
    yield holds(all(is_down_closed(F_e) for _, families in converted.law for F_e in families))
    yield compare(converted.selectability(), "=", selectability_by_definition(case.scheme))


@claim("1.11/plain-version", over=instances)
def plain_version(case: Instance, *, plain: Callable[..., Any]) -> Evidence:
    """The notebook's plain conversion gives the library's families F_e."""
    elements = range(len(case.x))

    def plain_family(F: Sets, e: int) -> Sets:
        F_e = plain({frozenset(members(I)) for I in F}, e, set(elements))
        return frozenset(mask(A) for A in F_e)

    plain_law = [(p, tuple(plain_family(F, e) for e in elements)) for p, F in case.scheme.law]
    yield holds(distribution(plain_law) == distribution(element_monotone(case.scheme).law))


@claim("1.11/feasible", over=crowded_and_small_instances)
def feasible(case: Instance, by_parts: bool = False, build: Build = greedy_scheme) -> Evidence:
    """The converted scheme selects a feasible set in every order, and keeps the printed c."""
    n = len(case.x)
    converted = element_monotone(build(case.constraint, case.x, case.b), by_parts=by_parts)
    feasible_sets = case.constraint.sets(range(n))
    orders = [order for A in range(bit(n)) for order in permutations(members(A))]
    for _, families in converted.law:
        for order in orders:
            yield holds(element_monotone_selection(families, order) in feasible_sets, order=order)
    c = printed_constant(case.constraint, case.b)
    yield compare(min(converted.selectability().values()), "≥", c)


control(feasible, "So does plain greedy, once converted.", build=PlainGreedy)


also(
    feasible,
    "1.11/by-parts",
    "So does the quick conversion, in which e must be selectable in each scheme combined.",
    by_parts=True,
)


def greedy_selections(F: Sets, n: int) -> dict[Mask, set[Mask]]:
    """For each active set, all that the greedy rule can select from it in some order."""
    selections: dict[Mask, set[Mask]] = {0: {0}}
    for A in range(1, bit(n)):
        selections[A] = set()
        for last in members(A):
            for S in selections[A & ~bit(last)]:
                with_last = S | bit(last)
                selections[A].add(with_last if with_last in F else S)
    return selections


@claim("1.11/matroid-as-it-is", over=single_matroids)
def needs_no_conversion(case: Instance) -> Evidence:
    """The greedy scheme of one matroid is element-monotone as it is.

    Whether it accepts e depends only on the set of earlier active elements, and the sets that let
    it accept e form F_e.
    """
    n = len(case.x)
    everything = bit(n) - 1
    converted = element_monotone_law(case.scheme.law, n)
    for (_, F), (_, families) in zip(case.scheme.law, converted, strict=True):
        selections = greedy_selections(F, n)
        for e, F_e in enumerate(families):
            for earlier in subsets(everything & ~bit(e)):
                answers = {(S | bit(e)) in F for S in selections[earlier]}
                yield holds(answers == {earlier in F_e}, e=e, earlier=Set(earlier))


def three_in_a_row(profile: Profile) -> Universe:
    """The middle element excludes one neighbour in each of two matroids."""
    left = BasesMatroid([{0, 2}, {1, 2}], range(3))
    right = BasesMatroid([{0, 1}, {0, 2}], range(3))
    case = Instance(Intersection(left, right), (Fraction(1, 9),) * 3, Fraction(1, 3))
    return Universe("two matroids on 3 elements; b = 1/3, and x = 1/9 throughout", [case])


@claim("1.11/combination-as-it-is", over=three_in_a_row)
def needs_conversion(case: Instance) -> Evidence:
    """There is a combination of two matroids that needs the conversion.

    After the active elements 0 and 1, their order decides whether the greedy scheme accepts 2.
    """
    [(_, F)] = case.scheme.law
    answers = {(S | bit(2)) in F for S in greedy_selections(F, 3)[mask([0, 1])]}
    yield compare(answers, "=", {True, False})


control(needs_no_conversion, "So is that of two matroids.", over=pairs_of_matroids)


# The three adversaries


@claim("1.11/adversaries", over=greedy_families)
def adversaries(
    case: SubmodularCase, online_to_offline: Relation = "≤", against_pi_prime: bool = False
) -> Evidence:
    """Against a greedy scheme, the least E f(S) is ordered: almighty ≤ online ≤ offline."""
    if against_pi_prime:
        game = completion_game(element_monotone_law(case.law, case.n), case.x)
    else:
        game = greedy_game(case.law, case.x)
    payoff = value_of_selection(case.f)
    almighty = almighty_value(game, payoff)
    online = online_value(game, payoff)
    offline = least(offline_values(game, payoff).values())

    yield Reached("the almighty one does more harm", almighty < online)
    if not against_pi_prime:
        yield Reached("all three differ", (almighty < online) & (online < offline))
    yield compare(almighty, "≤", online)
    yield compare(online, online_to_offline, offline)


control(adversaries, "Adapting the order gains nothing.", online_to_offline="=")
also(
    adversaries,
    "1.11/adversaries-of-pi-prime",
    "Against π′ they are ordered in the same way.",
    over=small_fixed_families,
    against_pi_prime=True,
)
