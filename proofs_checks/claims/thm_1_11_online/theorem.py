"""Theorem 1.11: the paper's own schemes, made element-monotone and then completed to π′."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import permutations
from typing import Any

from ocrs import element_monotone, selectability_by_definition
from ocrs.analysis.games import almighty_value, least, offline_values, online_value
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask, Sets, bit, mask, members, subsets
from ocrs.schemes.game import MonotoneLaw, completion_game, greedy_game
from proofs_checks.claims.thm_1_11_online.cases import (
    converted_schemes,
    greedy_families,
    instances,
    pairs_of_matroids,
    rational_converted_schemes,
    single_matroids,
    small_fixed_families,
)
from proofs_checks.definitions.completion import (
    Adversary,
    completion_ratio,
    is_reducible,
    least_expected_gains,
    promised_gains,
    value_of_selection,
)
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import Reached, Relation, compare, holds
from proofs_checks.evidence.registry import Evidence, also, claim, control, erratum
from proofs_checks.paper.causes import NO_CONVERSION
from proofs_checks.universes.families import is_down_closed
from proofs_checks.universes.grids import Instance
from proofs_checks.universes.laws import element_monotone_law
from proofs_checks.universes.submodular_cases import SubmodularCase


@claim("1.11/theorem", over=converted_schemes)
def theorem(case: SubmodularCase, adversary: Adversary = online_value) -> Evidence:
    """For the paper's schemes and their combinations, π′ meets the bound of Theorem 3.10:

    E f(S)/(c·F(x)) ≥ 1 against every online adversary.
    """
    yield Reached("x is reducible", is_reducible(case))
    yield compare(completion_ratio(case, adversary), "≥", 1, series=case.n)


control(theorem, "It holds against the almighty adversary too.", adversary=almighty_value)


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


def element_monotone_selection(families: Sequence[Sets], order: Sequence[int]) -> Mask:
    """What the families F_e accept, if the active elements arrive in this order."""
    S = earlier = 0
    for e in order:
        if earlier in families[e]:
            S |= bit(e)
        earlier |= bit(e)
    return S


@claim("1.11/feasible", over=instances)
def feasible(case: Instance, by_parts: bool = False) -> Evidence:
    """The converted scheme selects a feasible set in every order, and keeps the guarantee."""
    n = len(case.x)
    converted = element_monotone(case.scheme, by_parts=by_parts)
    feasible_sets = case.constraint.sets(range(n))
    orders = [order for A in range(bit(n)) for order in permutations(members(A))]
    for _, families in converted.law:
        for order in orders:
            yield holds(element_monotone_selection(families, order) in feasible_sets, order=order)
    yield compare(min(converted.selectability().values()), "≥", case.scheme.guarantee)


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


erratum(
    "1.11/combination-as-it-is",
    "A combination of the paper's schemes is element-monotone as it stands, "
    "so Theorem 3.10 applies.",
    cause=NO_CONVERSION,
    repair=conversion,
    over=pairs_of_matroids,
    function=needs_no_conversion.function,
)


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
