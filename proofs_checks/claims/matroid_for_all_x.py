"""Theorem 2.1 for all real x and b, one small matroid at a time.

If S = N, its greedy basis is a basis e_1, ..., e_r of the matroid, and each
p_j = Pr[e_j ∈ span(R ∪ {e_1, ..., e_{j-1}})] exceeds b. But Σ p_j ≤ x(N) ≤ b·r.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import permutations

import sympy

from ocrs import Matroid
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask, bit, mask, members, subsets
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import Proof, compare
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.prover import prove, reals
from proofs_checks.universes.catalogue import matroids_up_to


@dataclass(frozen=True)
class AllPoints:
    """A matroid, with x left symbolic."""

    matroid: Matroid

    @cached_property
    def x(self) -> tuple[Scalar, ...]:
        return tuple(reals(f"x:{len(self.matroid.elements)}"))

    @cached_property
    def weights(self) -> list[Scalar]:
        """Pr[R = A] for every A, as polynomials."""
        ring, *variables = sympy.ring(self.x, sympy.QQ)
        found = [ring(1)]
        for x_e in variables:
            found = [w * (1 - x_e) for w in found] + [w * x_e for w in found]
        return found

    def expect(self, value: Callable[[Mask], int]) -> Scalar:
        terms = (w * value(A) for A, w in enumerate(self.weights))
        return sum(terms, self.weights[0].ring(0))

    @cached_property
    def span_sums(self) -> list[tuple[Mask, Scalar]]:
        """Each basis in each order, with Σ p_j."""
        spans, r = self.matroid.spans, self.matroid.rank()
        p = cache(lambda e, earlier: self.expect(lambda A: spans[A | earlier] >> e & 1))
        bases = (B for B in sorted(self.matroid.sets(self.matroid.elements)) if B.bit_count() == r)
        orders = (order for B in bases for order in permutations(members(B)))
        return [(mask(o), sum(p(e, mask(o[:j])) for j, e in enumerate(o))) for o in orders]


def small_matroids(profile: Profile) -> Universe:
    n = profile.pick(3, 5, 6)
    return Universe(
        f"all loopless matroids on 1 to {n} elements, each basis in each order, and all real x",
        matroids_up_to(n),
        lambda matroid: [AllPoints(matroid)],
    )


@cache
def on_the_cube(left: Scalar, relation: str, right: Scalar) -> Proof:
    """Many ordered bases give the same two polynomials, which need only one proof."""
    cube = [(0, "≤", x_e, "≤", 1) for x_e in left.ring.symbols]
    return prove(left.as_expr(), relation, right.as_expr(), given=cube)


@claim("2.1/all-x-earlier-rounds", over=small_matroids)
def earlier_rounds(case: AllPoints) -> Evidence:
    """If B spans the round T, then span((A ∪ T) − e) ⊆ span(A ∪ B) for every A. So at every x,
    an element that joins S after the round T has p_j ≥ p_{e,T} > b."""
    spans = case.matroid.spans
    for B in case.matroid.sets(case.matroid.elements):
        for T in subsets(spans[B]):
            stray = 0
            for A in range(len(spans)):
                for e in case.matroid.elements:
                    stray |= spans[(A | T) & ~bit(e)] & ~spans[A | B]
            yield compare(stray, "⊆", 0, B=Set(B), T=Set(T))


@claim("2.1/all-x-rank-identity", over=small_matroids)
def rank_identity(case: AllPoints) -> Evidence:
    """For every ordered basis B and all real x: E[rank(R ∪ B)] = E[rank(R)] + Σ_j (1 − p_j)."""
    ranks = case.matroid.ranks
    with_basis = cache(lambda B: case.expect(lambda A: ranks[A | B]))
    for B, total in case.span_sums:
        yield on_the_cube(with_basis(B), "=", with_basis(0) + B.bit_count() - total)


@claim("2.1/all-x-span-sum", over=small_matroids)
def span_sum(case: AllPoints, share: Scalar = 1) -> Evidence:
    """For every ordered basis and all x in [0, 1]^N: Σ_j p_j ≤ x(N)."""
    for _, total in case.span_sums:
        yield on_the_cube(total, "≤", share * sum(total.ring.gens))


control(span_sum, "Σ_j p_j ≤ 0.99·x(N).", share=sympy.QQ(99, 100))


@claim("2.1/all-x-conclusion")
def conclusion() -> Evidence:
    """If k elements have b·k < Σ_j p_j ≤ x(N) ≤ b·rank(N), they are no basis: k ≠ rank(N).
    So S ≠ N for all real b and x, on each matroid that 2.1/all-x-span-sum covers."""
    b, k, r, total, mass = reals("b k r total mass")
    yield prove(b * (r - k), ">", 0, given=[(b * k, "<", total, "≤", mass, "≤", b * r)])
