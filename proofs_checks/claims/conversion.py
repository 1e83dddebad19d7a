"""Theorem 1.11: the paper's own schemes, made element-monotone and played against π′."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from itertools import permutations
from typing import Any

from ocrs import Intersection, element_monotone, selectability_by_definition
from ocrs.analysis.games import almighty_value, least, offline_values, online_value
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask, bit, mask, members, subsets
from ocrs.schemes.game import completion_game, greedy_game
from proofs_checks.claims.completion import by_the_lemma, theorem, value_of
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import Reached, Relation, compare, holds
from proofs_checks.evidence.registry import Evidence, also, claim, control, erratum
from proofs_checks.evidence.universe import Profile, Universe, split
from proofs_checks.paper.causes import NO_CONVERSION
from proofs_checks.universes.catalogue import matroids_on, matroids_up_to
from proofs_checks.universes.constraints import pairs
from proofs_checks.universes.families import is_down_closed
from proofs_checks.universes.grids import Instance, maximal_points
from proofs_checks.universes.submodular_cases import (
    ROUNDED,
    SubmodularCase,
    cube_points,
    element_monotone_law,
    families,
    of_instance,
    paper_instances,
    with_rays,
)


def paper(profile: Profile) -> Universe:
    return paper_instances(profile.pick(2, 3, 4), profile is not Profile.QUICK)


def _merged(law: Any) -> dict[Any, Scalar]:
    chances: dict[Any, Scalar] = defaultdict(int)
    for p, outcome in law:
        chances[outcome] += p
    return dict(chances)


@claim("1.11/conversion", over=paper)
def conversion(case: Instance) -> Evidence:
    """F_e = {A : e is selectable given A} is down-closed, and gives the same selectability."""
    scheme = element_monotone(case.scheme)
    yield holds(_merged(scheme.law) == _merged(element_monotone_law(case.scheme.law, len(case.x))))
    yield holds(all(is_down_closed(F_e) for _, families in scheme.law for F_e in families))
    yield compare(scheme.selectability(), "=", selectability_by_definition(case.scheme))


@claim("1.11/feasible", over=paper)
def feasible(case: Instance, by_parts: bool = False) -> Evidence:
    """The converted scheme selects a feasible set in every order, and keeps the guarantee."""
    scheme, n = element_monotone(case.scheme, by_parts=by_parts), len(case.x)
    allowed = case.constraint.sets(range(n))
    orders = [order for A in range(bit(n)) for order in permutations(members(A))]
    for _, F in scheme.law:
        for order in orders:
            S = sum(bit(e) for i, e in enumerate(order) if sum(map(bit, order[:i])) in F[e])
            yield holds(S in allowed, order=order)
    yield compare(min(scheme.selectability().values()), "≥", case.scheme.guarantee)


also(
    feasible,
    "1.11/by-parts",
    "So does the quick conversion, in which e must be selectable in each scheme combined.",
    by_parts=True,
)


def matroids(profile: Profile) -> Universe:
    most = profile.pick(3, 5, 6)
    return Universe(
        f"all loopless matroids on 1 to {most} elements; b = 1/3, x = b·y for each maximal y in "
        "halves",
        matroids_up_to(most),
        lambda matroid: maximal_points(matroid, 2, Fraction(1, 3)),
    )


@claim("1.11/matroid-as-it-is", over=matroids)
def as_it_is(case: Instance) -> Evidence:
    """The greedy scheme of one matroid is element-monotone as it is: whether it accepts e depends
    only on the set of earlier active elements, and the sets that let it form F_e."""
    ((_, F),), n = case.scheme.law, len(case.x)
    ((_, F_e),) = element_monotone_law([(1, F)], n)
    selections: dict[Mask, set[Mask]] = {0: {0}}  # what each active set can lead to
    for A in range(1, bit(n)):
        earlier = ((e, S) for e in members(A) for S in selections[A ^ bit(e)])
        selections[A] = {S | bit(e) if S | bit(e) in F else S for e, S in earlier}
    for e in range(n):
        for A in subsets(bit(n) - 1 - bit(e)):
            answers = {S | bit(e) in F for S in selections[A]}
            yield holds(answers == {A in F_e[e]}, e=e, earlier=Set(A))


erratum(
    "1.11/combination-as-it-is",
    "A combination of the paper's schemes is element-monotone as it stands, so Theorem 3.10 "
    "applies.",
    cause=NO_CONVERSION,
    repair=conversion,
    function=as_it_is.function,
    over=lambda _: Universe(
        "all pairs of loopless matroids on 3 elements; b = 1/3, and x = 1/9 throughout",
        pairs(matroids_on(3)),
        lambda pair: [Instance(Intersection(*pair), (Fraction(1, 9),) * 3, Fraction(1, 3))],
    ),
)


def paper_schemes(profile: Profile) -> Universe:
    def convert(case: Instance) -> list[SubmodularCase]:
        return of_instance(case, element_monotone(case.scheme).law)

    return with_rays(split(paper(profile), convert, f". {ROUNDED}"))


control(
    also(
        theorem,
        "1.11/theorem",
        "For the paper's schemes and their combinations, π′ has E f(S)/(c·F(x)) ≥ 1 against every "
        "online adversary.",
        paper_schemes,
    ),
    "It holds against the almighty adversary too.",
    adversary=almighty_value,
)


also(
    by_the_lemma,
    "1.11/every-objective",
    "The bound of 3.10/step-3, which is concave in f and so covers every f, holds for these "
    "schemes.",
    lambda profile: with_rays(
        split(paper(profile), _if_rational, "; of these, the schemes with rational probabilities")
    ),
)


def _if_rational(case: Instance) -> list[SubmodularCase]:
    return [
        found
        for found in of_instance(case, element_monotone(case.scheme).law)
        if found.promised is None
    ]


def games(profile: Profile) -> Universe:
    def coarser(case: SubmodularCase) -> list[SubmodularCase]:
        return [case if case.n < 4 else replace(case, x=cube_points(4, 2))]

    return with_rays(split(families(profile), coarser, "; on 4 elements, x in halves"), sums=True)


@claim("1.11/adversaries", over=games)
def adversaries(
    case: SubmodularCase, relation: Relation = "≤", completing: bool = False
) -> Evidence:
    """Against a greedy scheme, the least E f(S) is ordered: almighty ≤ online ≤ offline."""
    game = (
        completion_game(element_monotone_law(case.law, case.n), case.x)
        if completing
        else greedy_game(case.law, case.x)
    )
    almighty, online = almighty_value(game, value_of(case)), online_value(game, value_of(case))
    offline = least(offline_values(game, value_of(case)).values())
    yield Reached("the almighty one does more harm", almighty < online)
    if not completing:
        yield Reached("all three differ", (almighty < online) & (online < offline))
    yield compare(almighty, "≤", online)
    yield compare(online, relation, offline)


control(adversaries, "Adapting the order gains nothing.", relation="=")
also(
    adversaries,
    "1.11/adversaries-of-pi-prime",
    "Against π′ they are ordered in the same way.",
    lambda profile: split(
        games(profile),
        lambda case: [case] * (case.n < 4 and len(case.law) == 1),
        "; of these, the fixed families on up to 3 elements",
    ),
    completing=True,
)


@claim("1.11/plain-version", over=paper)
def plain_version(case: Instance, *, plain: Callable[..., Any]) -> Evidence:
    """The notebook's plain conversion gives the library's families F_e."""
    n = len(case.x)

    def families_of(F: Any) -> tuple[Any, ...]:
        named = {frozenset(members(I)) for I in F}
        return tuple(frozenset(map(mask, plain(named, e, set(range(n))))) for e in range(n))

    found = _merged((p, families_of(F)) for p, F in case.scheme.law)
    yield holds(found == _merged(element_monotone(case.scheme).law))
