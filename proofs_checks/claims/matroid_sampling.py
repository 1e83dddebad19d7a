"""Lemma 2.6: estimates in place of the span probabilities cost only ε."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from itertools import product
from math import comb
from typing import cast

from ocrs import GraphicMatroid, Matroid, sampled_matroid_scheme, selectability_by_definition
from ocrs.analysis.selectability import selectability_of
from ocrs.exact.numbers import HALF, ZERO, Scalar
from ocrs.exact.subsets import Mask, bit, mask, members, named
from ocrs.sampling import sample_count
from ocrs.schemes.chain import exact_span_probabilities
from ocrs.schemes.matroid import ChainScheme
from ocrs.schemes.sampled_chain import estimate_budget, lower_estimate
from proofs_checks.claims.matroid import family_of
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import Reached, compare, holds
from proofs_checks.evidence.registry import Evidence, Sampling, assume, claim, control, erratum
from proofs_checks.evidence.universe import Profile, Universe, joined, split
from proofs_checks.paper.causes import LOOPS
from proofs_checks.prover import prove, reals
from proofs_checks.universes.catalogue import matroids_up_to
from proofs_checks.universes.grids import Instance, comma_separated, fractions, instances

EPSILONS = fractions("1/10 1/4")
FINE = Fraction(1, 50)  # on these grids, a coarser ε lets plain greedy pass everywhere


@dataclass(frozen=True)
class Estimate:
    """One probability p, to be estimated for a chain on n elements."""

    n: int
    alpha: int
    epsilon: Fraction
    p: Fraction


def estimates(profile: Profile) -> Universe:
    sizes, parts = profile.pick(((2,), 8), ((2, 5, 10), 20), ((2, 5, 10, 100), 100))
    return Universe(
        f"n = {comma_separated(sizes)}; α = 1, 2; ε = {comma_separated(EPSILONS)}; p with denominator {parts}",
        list(product(sizes, (1, 2), EPSILONS)),
        lambda chunk: (Estimate(*chunk, Fraction(k, parts)) for k in range(parts + 1)),  # type: ignore[call-arg]
    )


@claim("2.6/one-estimate", over=estimates)
def one_estimate(
    case: Estimate,
    count: Callable[..., int] = sample_count,
    estimate: Callable[..., Fraction] = lower_estimate,
) -> Evidence:
    """With the library's sample count, Pr[p − ε ≤ p̂ ≤ p] ≥ 1 − n^(−3−α), by the exact binomial
    law."""
    failure = Fraction(1, case.n ** (3 + case.alpha))
    m, (yes, whole) = count(case.epsilon, failure), case.p.as_integer_ratio()
    good = (k for k in range(m + 1) if -case.epsilon <= estimate(k, m, case.epsilon) - case.p <= 0)
    weight = sum(comb(m, k) * yes**k * (whole - yes) ** (m - k) for k in good)
    # Rounding down keeps the number short, and can only hurt the claim.
    chance = Fraction(weight * 10**20 // whole**m, 10**20)
    yield compare(chance, "≥", 1 - failure, samples=m)


control(one_estimate, "A quarter of the samples will do.", count=lambda *a: sample_count(*a) // 4)
control(one_estimate, "The plain frequency will do.", estimate=lambda k, m, _: Fraction(k, m))


@claim("2.6/estimate-count")
def estimate_count() -> Evidence:
    """A level of k elements takes at most k² estimates and leaves at most k − 1, so by induction
    a chain takes at most n³."""
    k, left = reals("k left")
    yield prove(
        k**2 + estimate_budget(left), "≤", estimate_budget(k), given=[(0, "≤", left, "≤", k - 1)]
    )


@claim("2.6/union-bound")
def union_bound() -> Evidence:
    """n³ estimates, each wrong with chance n^(−3−α), are all right with chance 1 − n^(−α) or
    more."""
    n, alpha = reals("n alpha")
    wrong = estimate_budget(n) * n ** (-3 - alpha)
    yield prove(1 - wrong, "=", 1 - n**-alpha, given=[(1, "≤", n), (0, "<", alpha)])


@dataclass(frozen=True)
class Estimated:
    """A point, with every estimate free to lie anywhere in [p - ε, p + excess]."""

    at: Instance
    epsilon: Fraction

    @cached_property
    def p(self) -> Callable[[Mask, Mask], dict[int, Fraction]]:
        """p_{e,S} within a level, for each e of the level outside S."""
        matroid = cast(Matroid, self.at.constraint)
        exact = exact_span_probabilities(matroid, dict(enumerate(self.at.x)))
        return cache(lambda N, S: exact(named(N, matroid.elements), named(S, matroid.elements)))

    def ends(self, level: Mask, excess: Fraction = ZERO) -> list[Mask]:
        """Every S at which adding one element at a time can stop."""
        b, reached = self.at.b, [0]
        for S in reached:
            grown = (S | bit(e) for e, p in self.p(level, S).items() if p + excess > b)
            reached += [T for T in grown if T not in reached]
        return [S for S in reached if all(p - self.epsilon <= b for p in self.p(level, S).values())]

    def chains(self, level: Mask) -> Iterator[tuple[Mask, ...]]:
        """Every chain that can come out. One that is stuck ends before ∅."""
        for S in self.ends(level):
            rests = [(S,)] if S in (0, level) else self.chains(S)
            yield from ((level, *rest) for rest in rests)

    @property
    def ground(self) -> Mask:
        return bit(len(self.at.x)) - 1


def base_points(n: int, bs: tuple[Fraction, ...], loops: bool = False) -> Universe:
    return Universe(
        f"all {'' if loops else 'loopless '}matroids on 1 to {n} elements; x = b·y for every y of "
        f"the base polytope with denominator 3; b = {comma_separated(bs)}",
        matroids_up_to(n, loops),
        lambda M: (at for at in instances(M, 3, bs) if sum(at.x) == at.b * M.rank()),
    )


def estimated(profile: Profile, loops: bool = False) -> Universe:
    return split(
        base_points(profile.pick(4, 5, 6), fractions("1/4 1/2"), loops),
        lambda at: (Estimated(at, epsilon) for epsilon in (FINE, *EPSILONS)),
        f"; ε = {comma_separated([FINE, *EPSILONS])}; every outcome of the estimates within [p − ε, p]",
    )


@claim("2.1/any-order", over=estimated)
def any_order(case: Estimated) -> Evidence:
    """Adding likely-spanned elements one at a time, in any order, gives the S of the rounds."""
    N_1 = mask(cast(ChainScheme, case.at.scheme).chain[1])
    yield compare(Estimated(case.at, ZERO).ends(case.ground), "=", [N_1])


@claim("2.6/adds-no-more", over=estimated)
def adds_no_more(case: Estimated, excess: Fraction = ZERO) -> Evidence:
    """Whatever the estimates in [p − ε, p], S lies within the S of the exact construction."""
    N_1 = mask(cast(ChainScheme, case.at.scheme).chain[1])
    for S in case.ends(case.ground, excess):
        yield Reached("S is smaller than the exact one", S != N_1)
        yield compare(S, "⊆", N_1)


control(adds_no_more, "Estimates may also exceed p by 1/100.", excess=Fraction(1, 100))


@claim("2.6/last-step-1")
def estimate_is_close() -> Evidence:
    """For a good estimate, 1 − p ≥ 1 − p̂ − ε."""
    p, guess, epsilon = reals("p guess epsilon")
    yield prove(1 - p, "≥", 1 - guess - epsilon, [(p - epsilon, "≤", guess)])


@claim("2.6/last-step-2")
def estimate_is_small() -> Evidence:
    """For e outside S, 1 − p̂ − ε ≥ 1 − b − ε."""
    guess, epsilon, b = reals("guess epsilon b")
    yield prove(1 - guess - epsilon, "≥", 1 - b - epsilon, [(guess, "≤", b)])


@claim("2.6/selectable", over=estimated)
def selectable(case: Estimated, loss: Scalar = 1) -> Evidence:
    """Whatever the estimates in [p − ε, p], the chain of a loopless matroid ends and is
    (b, 1 − b − ε)-selectable."""
    at = case.at
    yield Reached("one layer will not do", 0 not in case.ends(case.ground))
    for chain in case.chains(case.ground):
        levels = list(map(Set, chain))
        yield holds(not members(chain[-1]), chain=levels)
        yield Reached(f"depth {len(chain) - 1}")
        law = [(1, _family(at.constraint, chain))]
        least = min(selectability_of(law, at.R, len(at.x)))
        yield compare(least, "≥", 1 - at.b - loss * case.epsilon, chain=levels)


_family = cache(family_of)
control(selectable, "Estimating costs nothing: c = 1 − b.", loss=0)
erratum(
    "2.6/with-loops",
    "In every matroid, the sampled chain ends and is (b, 1 − b − ε)-selectable.",
    cause=LOOPS,
    repair=selectable,
    over=lambda profile: estimated(profile, loops=True),
)

SAMPLING, MOST_RUNS = Sampling(seed=2016, error=Fraction(1, 10**9)), 10**4


def sampled_points(profile: Profile) -> Universe:
    doubled = Universe(
        f"a triangle with a doubled edge, on the same grid; ε = {FINE}",
        [GraphicMatroid(dict(enumerate(["uv", "uv", "vw", "wu"])))],
        lambda M: (Estimated(at, FINE) for at in instances(M, 3, [HALF]) if sum(at.x) == 1),
    )
    every = base_points(profile.pick(3, 4, 5), (HALF,))
    coarse = split(every, lambda at: [Estimated(at, EPSILONS[0])], f"; ε = {EPSILONS[0]}")
    return joined(coarse, doubled)


@claim("2.6/sampled-runs", over=sampled_points, sampling=SAMPLING)
def sampled_runs(case: Estimated, rougher: int = 1) -> Evidence:
    """The chain that the library samples is (b, 1 − b − ε)-selectable."""
    at = case.at
    scheme = sampled_matroid_scheme(
        cast(Matroid, at.constraint), at.x, at.b,
        epsilon=rougher * case.epsilon, failure=SAMPLING.error / MOST_RUNS, seed=SAMPLING.seed,
    )  # fmt: skip
    yield Reached(f"depth {len(scheme.chain) - 1}")
    yield compare(min(selectability_by_definition(scheme).values()), "≥", 1 - at.b - case.epsilon)


control(sampled_runs, "The samples for 4ε will do.", rougher=4)
assume(
    "2.6/running-time",
    "The construction takes O(α·ε⁻²·poly(n)) oracle calls.",
    "A run cannot check an asymptotic bound; 2.6/estimate-count proves the count behind it.",
)
assume(
    "2.6/sample-count",
    "O(α·ε⁻²·log n) samples suffice for every p, ε and n.",
    "This is Hoeffding's inequality; 2.6/one-estimate checks it on a grid.",
)
