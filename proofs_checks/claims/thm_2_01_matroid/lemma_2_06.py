"""Lemma 2.6: estimates p̂ in place of the span probabilities p cost only ε."""

from collections.abc import Callable
from fractions import Fraction
from math import comb

from ocrs import sampled_matroid_scheme, selectability_by_definition
from ocrs.exact.numbers import ZERO
from ocrs.sampling import sample_count
from ocrs.schemes.sampled_chain import estimate_budget, lower_estimate
from proofs_checks.claims.thm_2_01_matroid.cases_sampling import (
    EstimatedPoint,
    OneEstimate,
    estimated_points,
    estimated_points_with_loops,
    sampled_points,
    single_estimates,
)
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import Reached, compare, holds
from proofs_checks.evidence.registry import Evidence, Sampling, assume, claim, control, erratum
from proofs_checks.paper.causes import LOOPS
from proofs_checks.prover import prove, reals

SAMPLING = Sampling(seed=2016, error=Fraction(1, 10**9))
MOST_RUNS = 10**4  # a bound on the number of sampled chains, which share that error equally


# With high probability, every estimate lies in [p − ε, p]


def binomial_probability(counts: list[int], m: int, p: Fraction) -> Fraction:
    """Pr[the number of hits among m samples is one of `counts`], rounded down to 20 decimals.

    Rounding keeps the number short, and can only hurt a claim that it is large.
    """
    hit, miss = p.numerator, p.denominator - p.numerator
    weight = sum(comb(m, k) * hit**k * miss ** (m - k) for k in counts)
    return Fraction(weight * 10**20 // p.denominator**m, 10**20)


@claim("2.6/one-estimate", over=single_estimates)
def one_estimate(
    case: OneEstimate,
    samples_divided_by: int = 1,
    estimate: Callable[[int, int, Fraction], Fraction] = lower_estimate,
) -> Evidence:
    """With the library's sample count, Pr[p − ε ≤ p̂ ≤ p] ≥ 1 − n^(−3−α), by the exact binomial
    law."""
    p, epsilon = case.p, case.epsilon
    failure = Fraction(1, case.n ** (3 + case.alpha))
    m = sample_count(epsilon, failure) // samples_divided_by
    lowest = p - epsilon
    good_counts = [hits for hits in range(m + 1) if lowest <= estimate(hits, m, epsilon) <= p]
    yield compare(binomial_probability(good_counts, m, p), "≥", 1 - failure, samples=m)


control(one_estimate, "A quarter of the samples will do.", samples_divided_by=4)
control(
    one_estimate,
    "The plain frequency will do.",
    estimate=lambda hits, m, epsilon: Fraction(hits, m),
)


@claim("2.6/estimate-count")
def estimate_count() -> Evidence:
    """A level of k elements takes at most k² estimates and leaves at most k − 1, so by induction
    a chain takes at most n³."""
    k, left = reals("k left")  # `left` is the size of the next level
    given = [(0, "≤", left, "≤", k - 1)]
    yield prove(k**2 + estimate_budget(left), "≤", estimate_budget(k), given)


@claim("2.6/union-bound")
def union_bound() -> Evidence:
    """n³ estimates, each wrong with chance n^(−3−α), are all right with chance 1 − n^(−α) or
    more."""
    n, alpha = reals("n alpha")
    some_is_wrong = estimate_budget(n) * n ** (-3 - alpha)
    yield prove(1 - some_is_wrong, "=", 1 - n**-alpha, given=[(1, "≤", n), (0, "<", alpha)])


# Such estimates give a chain that loses at most ε


@claim("2.6/adds-no-more", over=estimated_points)
def adds_no_more(case: EstimatedPoint, overestimate: Fraction = ZERO) -> Evidence:
    """Whatever the estimates in [p − ε, p], S lies within the S of the exact construction."""
    exact_S = case.exact_S
    for S in case.possible_next_levels(case.N, overestimate):
        yield Reached("S is smaller than the exact one", S != exact_S)
        yield compare(S, "⊆", exact_S)


control(adds_no_more, "Estimates may also exceed p by 1/100.", overestimate=Fraction(1, 100))


@claim("2.6/last-step-1")
def estimate_is_close() -> Evidence:
    """For a good estimate, 1 − p ≥ 1 − p̂ − ε."""
    p, guess, epsilon = reals("p guess epsilon")  # `guess` is p̂
    yield prove(1 - p, "≥", 1 - guess - epsilon, given=[(p - epsilon, "≤", guess)])


@claim("2.6/last-step-2")
def estimate_is_small() -> Evidence:
    """For e outside S, 1 − p̂ − ε ≥ 1 − b − ε."""
    guess, epsilon, b = reals("guess epsilon b")  # `guess` is p̂
    yield prove(1 - guess - epsilon, "≥", 1 - b - epsilon, given=[(guess, "≤", b)])


# The lemma


@claim("2.6/selectable", over=estimated_points)
def selectable(case: EstimatedPoint, estimating_is_free: bool = False) -> Evidence:
    """Whatever the estimates in [p − ε, p], the chain of a loopless matroid ends and is
    (b, 1 − b − ε)-selectable."""
    loss = ZERO if estimating_is_free else case.epsilon
    yield Reached("one layer will not do", 0 not in case.possible_next_levels(case.N))
    for chain in case.possible_chains(case.N):
        levels = [Set(level) for level in chain]
        yield holds(chain[-1] == 0, chain=levels)
        yield Reached(f"depth {len(chain) - 1}")
        yield compare(case.least_selectability(chain), "≥", 1 - case.at.b - loss, chain=levels)


control(selectable, "Estimating costs nothing: c = 1 − b.", estimating_is_free=True)
erratum(
    "2.6/with-loops",
    "In every matroid, the sampled chain ends and is (b, 1 − b − ε)-selectable.",
    cause=LOOPS,
    repair=selectable,
    over=estimated_points_with_loops,
)


@claim("2.6/sampled-runs", over=sampled_points, sampling=SAMPLING)
def sampled_runs(case: EstimatedPoint, epsilon_factor: int = 1) -> Evidence:
    """The chain that the library samples is (b, 1 − b − ε)-selectable."""
    scheme = sampled_matroid_scheme(
        case.matroid,
        case.at.x,
        case.at.b,
        epsilon=epsilon_factor * case.epsilon,
        failure=SAMPLING.error / MOST_RUNS,
        seed=SAMPLING.seed,
    )
    least = min(selectability_by_definition(scheme).values())
    yield Reached(f"depth {len(scheme.chain) - 1}")
    yield compare(least, "≥", 1 - case.at.b - case.epsilon)


control(sampled_runs, "The samples for 4ε will do.", epsilon_factor=4)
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
