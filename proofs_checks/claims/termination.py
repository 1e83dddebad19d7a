"""Lemma 2.4 and Corollary 2.5: each step of the chain drops an element."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import pairwise

import numpy as np

from ocrs import Matroid
from ocrs.exact.numbers import HALF, ONE, Scalar
from ocrs.exact.subsets import Mask, bit, mask
from proofs_checks.claims.matroid import EVERY_B
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import Reached, compare, holds
from proofs_checks.evidence.rationals import Array
from proofs_checks.evidence.registry import Evidence, claim, control, erratum
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.paper.causes import LOOPS, MISSING_EXPECTATION
from proofs_checks.universes.grids import scaled
from proofs_checks.universes.refinements import Refinement, likely_spanned, refinements


def base_points(profile: Profile) -> Universe:
    return refinements(*profile.pick((4, 3), (6, 4), (7, 4)), EVERY_B)


def with_loops(profile: Profile) -> Universe:
    return refinements(2, 1, [HALF], loops=True)


def rank(case: Refinement, A: Mask) -> int:
    return case.matroid.ranks[A]


def span(case: Refinement, A: Mask) -> Mask:
    return case.matroid.spans[A]


def in_span(case: Refinement, e: int, T: Mask) -> Scalar:
    """Pr[e ∈ span(R ∪ T)]."""
    return case.R.average([span(case, A | T) >> e & 1 for A in range(len(case.mass))])


def spanned_mass(case: Refinement) -> Scalar:
    """Σ x_e·Pr[e ∈ span(R ∪ S)]."""
    return sum(x_e * in_span(case, e, case.S) for e, x_e in enumerate(case.x))


def under_mu(case: Refinement, value: Callable[[Mask], Scalar]) -> Scalar:
    """E[value(A)] for A drawn from μ."""
    return case.R.average([value(A) for A in case.completed])


def mu_spans(case: Refinement, e: int) -> Scalar:
    """Pr[e ∈ span(A)] for A drawn from μ."""
    return under_mu(case, lambda A: span(case, A) >> e & 1)


def lemma_bound(case: Refinement) -> Scalar:
    return case.b * (sum(case.x) + (1 - case.b) * rank(case, case.S))


def expected_size(case: Refinement) -> Scalar:
    """x(N) + Σ_j Pr[e_j ∉ span(R ∪ {e_1, ..., e_{j-1}})]."""
    basis = case.basis
    return sum(case.x) + sum(1 - in_span(case, e, mask(basis[:j])) for j, e in enumerate(basis))


def basis_rounds(case: Refinement) -> Iterator[tuple[int, Mask, Mask]]:
    """Each e_j, with {e_1, ..., e_{j-1}} and the last round S_{i-1} that lacks e_j."""
    for j, e in enumerate(case.basis):
        yield e, mask(case.basis[:j]), [S.mask for S in case.rounds if not S.mask & bit(e)][-1]


# The rounds


@claim("2.1/rounds-rise", over=base_points)
def rounds_rise(case: Refinement) -> Evidence:
    """S_{i−1} ⊆ S_i, and after at most |N| rounds nothing changes."""
    yield Reached(f"{len(case.rounds) - 1} rounds", case.count)
    for earlier, later in pairwise(case.rounds):
        yield compare(earlier.mask, "⊆", later.mask)
    yield compare(len(case.rounds) - 1, "≤", len(case.x))
    yield holds(likely_spanned(case.matroid, case.R, case.b, case.S) == case.S)


@dataclass(frozen=True)
class Polytope:
    """All grid points of one matroid at one b, with S at each."""

    matroid: Matroid
    b: Fraction
    y: Array
    S: Array

    @property
    def count(self) -> int:
        return len(self.y)

    def instance(self, row: int) -> dict[str, object]:
        return {"matroid": self.matroid, "x": [x.at((row,)) for x in scaled(self.y, 4, self.b)]}

    def raised(self, e: int) -> Array:
        """S after raising y_e by one step, or -1 where that leaves the polytope."""
        n = self.y.shape[1]
        table = np.full((6,) * n, -1)
        table[tuple(self.y.T)] = self.S
        return np.asarray(table[tuple((self.y + np.eye(n, dtype=int)[e]).T)])


def polytopes(profile: Profile) -> Universe:
    whole = refinements(profile.pick(4, 5, 6), 4, EVERY_B[1:-1], whole=True)

    def cases(matroid: Matroid) -> Iterator[Polytope]:
        found = list(whole.cases(matroid))
        for b in dict.fromkeys(case.b for case in found):
            own = [case for case in found if case.b == b]
            S = np.concatenate([np.full(case.count, case.S) for case in own])
            yield Polytope(matroid, b, np.concatenate([case.y for case in own]), S)

    return Universe(whole.description, whole.chunks, cases)


@claim("2.5/S-grows-with-x", over=polytopes)
def grows_with_x(case: Polytope) -> Evidence:
    """Raising a coordinate of x can only add elements to S."""
    for e in case.matroid.elements:
        raised = case.raised(e)
        yield holds(case.S & ~raised == 0, when=raised >= 0, raising=e)
        yield Reached("S grows", (raised >= 0) & (raised != case.S))


@claim("2.5/maximal-points", over=polytopes)
def maximal_points(case: Polytope) -> Evidence:
    """The maximal points of the polytope are those with x(N) = rank(N), so these suffice."""
    maximal = np.all([case.raised(e) < 0 for e in case.matroid.elements], axis=0)
    yield compare(maximal, "=", case.y.sum(axis=1) == 4 * case.matroid.rank())


# Lemma 2.4


@claim("2.4/same-span", over=base_points)
def same_span(case: Refinement) -> Evidence:
    """For every outcome of R, the sets R ∪ S, R ∪ S′ and A have the same span."""
    for R, A in enumerate(case.completed):
        spans = {span(case, R | case.S), span(case, R | mask(case.basis)), span(case, A)}
        yield holds(len(spans) == 1, R=Set(R))


@claim("2.4/same-probability", over=base_points)
def same_probability(case: Refinement) -> Evidence:
    """Pr[e ∈ span(R ∪ S)] = Pr_μ[e ∈ span(A)]."""
    for e in case.matroid.elements:
        yield compare(in_span(case, e, case.S), "=", mu_spans(case, e), e=e)


@claim("2.4/mass-of-the-span", over=base_points)
def mass_of_the_span(case: Refinement) -> Evidence:
    """Σ x_e·Pr_μ[e ∈ span(A)] = E_μ[x(span(A))]."""
    left = sum(x_e * mu_spans(case, e) for e, x_e in enumerate(case.x))
    yield compare(left, "=", under_mu(case, lambda A: case.mass[span(case, A)]))


@claim("2.4/mass-below-rank", over=base_points)
def mass_below_rank(case: Refinement) -> Evidence:
    """E_μ[x(span(A))] ≤ b·E_μ[rank(span(A))]."""
    left = under_mu(case, lambda A: case.mass[span(case, A)])
    yield compare(left, "≤", case.b * under_mu(case, lambda A: rank(case, span(case, A))))


@claim("2.4/rank-of-the-span", over=base_points)
def rank_of_the_span(case: Refinement) -> Evidence:
    """b·E_μ[rank(span(A))] = b·E_μ[rank(A)]."""
    left = case.b * under_mu(case, lambda A: rank(case, span(case, A)))
    yield compare(left, "=", case.b * under_mu(case, partial(rank, case)))


@claim("2.4/rank-below-size", over=base_points)
def rank_below_size(case: Refinement) -> Evidence:
    """b·E_μ[rank(A)] ≤ b·E_μ[|A|]."""
    left = case.b * under_mu(case, partial(rank, case))
    yield compare(left, "≤", case.b * under_mu(case, int.bit_count))


@claim("2.4/expected-size", over=base_points)
def size_formula(case: Refinement) -> Evidence:
    """E_μ[|A|] = x(N) + Σ_j Pr[e_j ∉ span(R ∪ {e_1, …, e_{j−1}})]."""
    yield compare(under_mu(case, int.bit_count), "=", expected_size(case))


@claim("2.4/earlier-basis-spans-more", over=base_points)
def earlier_basis_spans_more(case: Refinement) -> Evidence:
    """If e_j joins in round i, then Pr[e_j ∈ span(R ∪ {e_1, …, e_{j−1}})] ≥
    Pr[e_j ∈ span(R ∪ S_{i−1})]."""
    for e, earlier, S in basis_rounds(case):
        yield compare(in_span(case, e, earlier), "≥", in_span(case, e, S), e=e)


@claim("2.4/basis-is-likely-spanned", over=base_points)
def basis_is_likely_spanned(case: Refinement) -> Evidence:
    """If e_j joins in round i, then Pr[e_j ∈ span(R ∪ S_{i−1})] > b."""
    for e, _, S in basis_rounds(case):
        yield compare(in_span(case, e, S), ">", case.b, e=e)


@claim("2.4/size-bound", over=base_points)
def size_bound(case: Refinement) -> Evidence:
    """x(N) + Σ_j Pr[e_j ∉ span(R ∪ {e_1, …, e_{j−1}})] ≤ x(N) + (1 − b)·k."""
    yield compare(expected_size(case), "≤", sum(case.x) + (1 - case.b) * len(case.basis))


@claim("2.4/basis-size", over=base_points)
def basis_size(case: Refinement) -> Evidence:
    """x(N) + (1 − b)·k = x(N) + (1 − b)·rank(S)."""
    left = sum(case.x) + (1 - case.b) * len(case.basis)
    yield compare(left, "=", sum(case.x) + (1 - case.b) * rank(case, case.S))


@claim("2.4/lemma", over=base_points)
def lemma(case: Refinement, factor: Fraction = ONE) -> Evidence:
    """Σ x_e·Pr[e ∈ span(R ∪ S)] ≤ b·(x(N) + (1 − b)·rank(S))."""
    yield compare(spanned_mass(case), "≤", factor * lemma_bound(case))


control(lemma, "The bound holds with a factor 0.99.", factor=Fraction(99, 100))


@claim("2.4/strict", over=base_points)
def strict(case: Refinement, always: bool = False) -> Evidence:
    """In a loopless matroid the inequality is strict if S ≠ ∅."""
    yield Reached("S ≠ ∅", case.count * bool(case.S))
    yield compare(spanned_mass(case), "<", lemma_bound(case), when=bool(case.S) or always)


control(strict, "It is strict for S = ∅ too.", always=True)
erratum(
    "2.4/strict-with-loops",
    "In every matroid the inequality of Lemma 2.4 is strict if S ≠ ∅.",
    cause=LOOPS,
    repair=strict,
    over=with_loops,
)


# Corollary 2.5


@claim("2.5/span-holds-S", over=base_points)
def span_holds_S(case: Refinement) -> Evidence:
    """x(S) ≤ x(span(R ∪ S)), for every outcome of R."""
    for flat in {span(case, R | case.S) for R in range(len(case.mass))} if case.S else ():
        yield compare(case.mass[case.S], "≤", case.mass[flat], span=Set(flat))


@claim("2.5/expected-mass", over=base_points)
def expected_mass(case: Refinement, expectation: bool = True) -> Evidence:
    """E[x(span(R ∪ S))] = Σ x_e·Pr[e ∈ span(R ∪ S)]."""
    masses = [case.mass[span(case, R | case.S)] for R in range(len(case.mass))]
    if case.S and expectation:
        yield compare(case.R.average(masses), "=", spanned_mass(case))
    elif case.S:
        for p, R in case.R.outcomes():
            yield compare(masses[R], "=", spanned_mass(case), when=p > 0, R=Set(R))


erratum(
    "2.5/mass-without-expectation",
    "x(span(R ∪ S)) = Σ x_e·Pr[e ∈ span(R ∪ S)].",
    cause=MISSING_EXPECTATION,
    repair=expected_mass,
    expectation=False,
)


@claim("2.5/bound-below-rank", over=base_points)
def bound_below_rank(case: Refinement) -> Evidence:
    """b·(x(N) + (1 − b)·rank(S)) ≤ b·rank(N)."""
    yield compare(lemma_bound(case), "≤", case.b * case.matroid.rank())


@claim("2.5/shrinks", over=base_points)
def shrinks(case: Refinement) -> Evidence:
    """In a loopless matroid S ≠ N; indeed x(S) < x(N) whenever S ≠ ∅."""
    yield holds(bit(len(case.x)) - 1 != case.S)
    yield compare(case.mass[case.S], "<", case.mass[-1], when=bool(case.S))


def overfull(profile: Profile) -> Universe:
    return refinements(3, 2, [HALF], overshoot=Fraction(101, 100))


control(shrinks, "The same holds for x in 1.01·b·P.", over=overfull)
erratum(
    "2.5/shrinks-with-loops",
    "In every matroid with N ≠ ∅, S ≠ N.",
    cause=LOOPS,
    repair=shrinks,
    over=with_loops,
)


@claim("2.5/loses-rank", over=base_points)
def loses_rank(case: Refinement) -> Evidence:
    """More than the paper says: if S ≠ ∅ then b·rank(S) < x(N), so each step loses rank."""
    yield compare(case.b * rank(case, case.S), "<", case.mass[-1], when=bool(case.S))
