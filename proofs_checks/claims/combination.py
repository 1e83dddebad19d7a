"""Theorem 1.9 and Lemma 2.11: the intersection of two families multiplies their selectabilities."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property, lru_cache
from itertools import combinations_with_replacement, product
from operator import and_, le, mul
from typing import Any

from ocrs import GraphicMatroid, Intersection, Knapsack, Matching, selectability_by_definition
from ocrs.analysis.selectability import selectability_of
from ocrs.exact.numbers import HALF, Scalar, minimum
from ocrs.exact.subsets import RandomSet, Sets, bit, mask, members
from ocrs.schemes.combine import CombinedScheme
from ocrs.schemes.game import Law
from proofs_checks.evidence.findings import Reached, compare, holds
from proofs_checks.evidence.rationals import RandomSets
from proofs_checks.evidence.registry import Evidence, also, assume, claim, control, erratum
from proofs_checks.evidence.universe import Profile, Universe, joined, split
from proofs_checks.paper.causes import RANDOM_FAMILIES
from proofs_checks.universes.constraints import KINDS_IN_WORDS, constraints_on, pairs
from proofs_checks.universes.families import down_closed, is_down_closed, nonisomorphic_families
from proofs_checks.universes.grids import (
    Instance,
    comma_separated,
    cube,
    fractions,
    instances,
    scaled,
)

Indicator = Callable[[int, Sets, Sets, int], bytes]
"""An event, as a table over the active sets, given e, the two families and n."""


@lru_cache(maxsize=2**16)
def chi(e: int, F: Sets, F_prime: Sets, n: int) -> bytes:
    """χ_e(A, F, F′) for every A: whether I + e ∈ F for every I ⊆ A in F′."""
    barring = [I for I in F_prime if I | bit(e) not in F]
    return bytes(all(I & ~A for I in barring) for A in range(bit(n)))


def common(e: int, F1: Sets, F2: Sets, n: int) -> bytes:
    return chi(e, F1 & F2, F1 & F2, n)


def first_given_both(e: int, F1: Sets, F2: Sets, n: int) -> bytes:
    return chi(e, F1, F1 & F2, n)


def second_given_both(e: int, F1: Sets, F2: Sets, n: int) -> bytes:
    return chi(e, F2, F1 & F2, n)


def first_alone(e: int, F1: Sets, F2: Sets, n: int) -> bytes:
    return chi(e, F1, F1, n)


def second_alone(e: int, F1: Sets, F2: Sets, n: int) -> bytes:
    return chi(e, F2, F2, n)


@cache
def both(first: Indicator, second: Indicator) -> Indicator:
    return lambda *at: bytes(map(and_, first(*at), second(*at)))


@dataclass(frozen=True)
class Pair:
    """Two random families, drawn independently, at one point x or at many."""

    first: Law
    second: Law
    x: Sequence[Scalar]
    R: RandomSet = field(repr=False)
    count: int = field(default=1, repr=False)

    @cached_property
    def pr(self) -> Callable[[Indicator, int], Scalar]:
        """The probability of an indicator for the element e."""
        joint = [(p * q, F1, F2) for (p, F1), (q, F2) in product(self.first, self.second)]
        average = cache(self.R.average)

        @cache
        def pr(indicator: Indicator, e: int) -> Scalar:
            weight: dict[bytes, Scalar] = defaultdict(int)
            for p, F1, F2 in joint:
                weight[indicator(e, F1, F2, len(self.x))] += p
            return sum(p * average(table) for table, p in weight.items())

        return pr

    @cached_property
    def c(self) -> list[list[Scalar]]:
        """Each element's selectability under either scheme alone."""
        return [selectability_of(law, self.R, len(self.x)) for law in (self.first, self.second)]

    @property
    def elements(self) -> range:
        return range(len(self.x))


@cache
def _cube(n: int, steps: int = 4) -> tuple[tuple[Scalar, ...], RandomSets, int]:
    x = scaled(cube(n, steps), steps)
    return x, RandomSets(x), (steps + 1) ** n


def fixed_pairs(profile: Profile) -> Universe:
    most, steps = profile.pick((3, 4), (4, 4), (4, 12))
    return Universe(
        f"all pairs of down-closed families on 1 to {most} elements, up to renaming the elements; "
        f"x in multiples of 1/{steps}",
        [(n, F1) for n in range(1, most + 1) for F1 in nonisomorphic_families(n)],
        lambda at: (
            Pair([(1, at[1])], [(1, F2)], *_cube(at[0], steps)) for F2 in down_closed(at[0])
        ),
    )


def tossed_pairs(profile: Profile) -> Universe:
    def cases(n: int) -> Iterator[Pair]:
        laws = [[(HALF, F), (HALF, G)] for F, G in combinations_with_replacement(down_closed(n), 2)]
        return (Pair(first, second, *_cube(n)) for first, second in product(laws, laws))

    return Universe(
        "all pairs of families on 1 or 2 elements that are each one fair coin between two "
        "down-closed families; x in quarters",
        [1, 2],
        cases,
    )


def paper_pairs(profile: Profile) -> Universe:
    most, bs = profile.pick(2, 3, 3), fractions(profile.pick("1/4", "1/4", "1/4 1/2"))
    return Universe(
        f"the paper's schemes for every pair of a {KINDS_IN_WORDS}, on 1 to {most} elements; "
        f"x = b·y for every y of both polytopes in halves; b = {comma_separated(bs)}",
        [pair for n in range(1, most + 1) for pair in pairs(constraints_on(n))],
        lambda pair: instances(Intersection(*pair), 2, bs),
    )


def _schemes(case: Instance) -> tuple[Any, ...]:
    return case.scheme.schemes if isinstance(case.scheme, CombinedScheme) else ()


def paper_laws(profile: Profile) -> Universe:
    def as_pair(case: Instance) -> list[Pair]:
        first, second = _schemes(case)
        return [Pair(first.law, second.law, case.x, case.R)]

    return split(paper_pairs(profile), as_pair)


def all_pairs(profile: Profile) -> Universe:
    return joined(tossed_pairs(profile), fixed_pairs(profile), paper_laws(profile))


@claim("2.11/monotone", over=fixed_pairs)
def monotone(case: Pair) -> Evidence:
    """χ_e(A, F, F′) can only fall when A grows, or when F′ does."""
    (_, F1), (_, F2), n = *case.first, *case.second, len(case.x)
    for e in case.elements:
        table = chi(e, F1, F1 & F2, n)
        yield holds(
            all(table[A] <= table[A ^ bit(i)] for A in range(bit(n)) for i in members(A)),
            e=e,
        )
        yield holds(all(map(le, chi(e, F1, F2, n), table)), e=e)


@claim("2.11/third-argument", over=all_pairs)
def third_argument(case: Pair) -> Evidence:
    """Pr[χ_e(R, F_i, F_1 ∩ F_2)] ≥ Pr[χ_e(R, F_i, F_i)], for i = 1 and 2."""
    for e in case.elements:
        yield compare(case.pr(first_given_both, e), "≥", case.pr(first_alone, e), e=e)
        yield compare(case.pr(second_given_both, e), "≥", case.pr(second_alone, e), e=e)


@claim("2.11/own-selectability", over=all_pairs)
def own_selectability(case: Pair) -> Evidence:
    """Pr[χ_e(R, F_i, F_i)] is the selectability of e under scheme i, which is at least c_i."""
    for e in case.elements:
        yield compare(case.pr(first_alone, e), "=", case.c[0][e], e=e)
        yield compare(case.pr(second_alone, e), "=", case.c[1][e], e=e)


@claim("2.11/factorises", over=all_pairs)
def factorises(case: Pair) -> Evidence:
    """Pr[χ_e(R, F_1 ∩ F_2, F_1 ∩ F_2)] = Pr[χ_e(R, F_1, F_1 ∩ F_2)·χ_e(R, F_2, F_1 ∩ F_2)]."""
    for e in case.elements:
        yield compare(
            case.pr(common, e), "=", case.pr(both(first_given_both, second_given_both), e), e=e
        )


@claim("2.11/shrink-first", over=all_pairs)
def shrink_first(case: Pair) -> Evidence:
    """Pr[χ_e(R, F_1, F_1 ∩ F_2)·χ_e(R, F_2, F_1 ∩ F_2)] ≥ Pr[χ_e(R, F_1, F_1)·χ_e(R, F_2, F_2)]."""
    for e in case.elements:
        left = case.pr(both(first_given_both, second_given_both), e)
        yield compare(left, "≥", case.pr(both(first_alone, second_alone), e), e=e)


@claim("2.11/fkg", over=all_pairs)
def fkg(case: Pair, first: Indicator = first_alone, second: Indicator = second_alone) -> Evidence:
    """Pr[χ_e(R, F_1, F_1)·χ_e(R, F_2, F_2)] ≥ Pr[χ_e(R, F_1, F_1)]·Pr[χ_e(R, F_2, F_2)]."""
    for e in case.elements:
        yield compare(
            case.pr(both(first, second), e), "≥", case.pr(first, e) * case.pr(second, e), e=e
        )


PRINTED: dict[str, Any] = {"first": first_given_both, "second": second_given_both}
FKG = "Pr[χ_1·χ_2] ≥ Pr[χ_1]·Pr[χ_2], where χ_i = χ_e(R, F_i, F_1 ∩ F_2)"
erratum("2.11/fkg-with-random-families", f"{FKG}.", cause=RANDOM_FAMILIES, repair=fkg, **PRINTED)
erratum(
    "2.11/fkg-with-the-papers-schemes",
    f"At least for the schemes of Theorem 1.8, {FKG}.",
    cause=RANDOM_FAMILIES,
    repair=fkg,
    over=paper_laws,
    **PRINTED,
)
also(fkg, "2.11/fkg-with-fixed-families", f"For fixed families, {FKG}.", fixed_pairs, **PRINTED)


@claim("2.11/last-step", over=all_pairs)
def last_step(case: Pair) -> Evidence:
    """Pr[χ_e(R, F_1, F_1 ∩ F_2)]·Pr[χ_e(R, F_2, F_1 ∩ F_2)] ≥ c_1·c_2."""
    for e in case.elements:
        left = case.pr(first_given_both, e) * case.pr(second_given_both, e)
        yield compare(left, "≥", case.c[0][e] * case.c[1][e], e=e)


@claim("2.11/lemma", over=all_pairs)
def lemma(
    case: Pair, draws: Callable[..., Any] = product, bound: Callable[..., Scalar] = mul
) -> Evidence:
    """Under F_1 ∩ F_2, each element's selectability is at least the product of its two own ones."""
    chances: dict[Sets, Scalar] = defaultdict(int)
    for (p, F1), (q, F2) in draws(case.first, case.second):
        chances[F1 & F2] += p * q if draws is product else p
    yield Reached("both families random", case.count * (len(case.first) > 1 < len(case.second)))
    law = [(p, F) for F, p in chances.items()]
    for e, chance in enumerate(selectability_of(law, case.R, len(case.x))):
        yield compare(chance, "≥", bound(case.c[0][e], case.c[1][e]), e=e)


control(lemma, "The two schemes may share one coin.", tossed_pairs, draws=zip)
control(lemma, "The smaller of the two selectabilities is kept.", tossed_pairs, bound=minimum)


def with_chains(profile: Profile) -> Universe:
    # No chain on three elements has a second layer.
    doubled = GraphicMatroid(["uv", "uv", "vw", "wu"])
    others = (
        GraphicMatroid(["uv", "vw", "wu", "wu"]),
        Matching(["st", "uv", "vw", "xy"]),
        Knapsack(fractions("1/4 1/4 1/2 3/4")),
    )
    layered = Universe(
        "a triangle with a doubled edge and a matroid, graph or knapsack; y in thirds; b = 1/4",
        [Intersection(doubled, other) for other in others],
        lambda both: instances(both, 3, fractions("1/4")),
    )
    return joined(paper_pairs(profile), layered)


@claim("1.9/theorem", over=with_chains)
def theorem(case: Instance, c: Callable[..., Scalar] = mul) -> Evidence:
    """The combination of two of the paper's schemes is a greedy scheme for P_1 ∩ P_2, and is
    (b, c_1·c_2)-selectable."""
    feasible = case.constraint.sets(case.constraint.elements)
    yield holds(all(0 in F and is_down_closed(F) and feasible >= F for _, F in case.scheme.law))
    chances, promised = (
        selectability_by_definition(case.scheme),
        c(*(s.guarantee for s in _schemes(case))),
    )
    yield compare(case.scheme.selectability(), "=", chances)
    yield compare(min(chances.values()), "≥", promised, series=promised)
    yield compare(case.scheme.guarantee, "=", promised)
    yield Reached("a chain has two layers", len(getattr(_schemes(case)[0], "chain", ())) > 2)


control(theorem, "The combination keeps min(c_1, c_2).", c=min)


def tiny(profile: Profile) -> Universe:
    return paper_pairs(Profile.QUICK)


@claim("1.9/plain-version", over=tiny)
def plain_version(case: Instance, *, plain: Callable[..., Any]) -> Evidence:
    """The notebook's plain combination draws the library's families with the same probabilities."""
    law: dict[Sets, Scalar] = defaultdict(int)
    named = ([(p, {frozenset(members(I)) for I in F}) for p, F in s.law] for s in _schemes(case))
    for p, family in plain(*named):
        law[frozenset(map(mask, family))] += p
    yield compare(dict(law), "=", {F: p for p, F in case.scheme.law})


assume(
    "1.9/efficiency",
    "The combination is efficient if both schemes are.",
    "Polynomial time cannot be run. The combined oracle asks each of the two oracles once.",
)
