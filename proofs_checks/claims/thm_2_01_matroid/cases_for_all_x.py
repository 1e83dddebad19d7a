"""Small matroids with a symbolic x, where every probability is a polynomial."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import permutations

import sympy

from ocrs import Matroid
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask, bit, mask, members
from proofs_checks.evidence.findings import Proof
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.prover import prove, reals
from proofs_checks.universes.catalogue import matroids_up_to


@dataclass(frozen=True)
class SymbolicPoint:
    """A matroid, with a variable for each x_e."""

    matroid: Matroid

    @cached_property
    def ring(self) -> sympy.polys.rings.PolyRing:
        """The polynomials in x_0, x_1, … with rational coefficients."""
        symbols = reals(f"x:{len(self.matroid.elements)}")
        return sympy.polys.rings.PolyRing(symbols, sympy.QQ)

    @property
    def x(self) -> tuple[Scalar, ...]:
        """The variables, as polynomials."""
        return tuple(self.ring.gens)

    @cached_property
    def probabilities(self) -> list[Scalar]:
        """Pr[R = A], for every A."""
        probabilities = [self.ring.one]
        for x_e in self.x:
            without_e = [p * (1 - x_e) for p in probabilities]
            with_e = [p * x_e for p in probabilities]
            probabilities = without_e + with_e
        return probabilities

    def expect(self, value: Callable[[Mask], int]) -> Scalar:
        """E[value(R)]."""
        return sum((p * value(A) for A, p in enumerate(self.probabilities)), self.ring.zero)

    @cached_property
    def span_sums(self) -> list[tuple[Mask, Scalar]]:
        """Pairs `(basis, Σ_j p_j)`, one for each order e_1, …, e_r of each basis."""
        matroid = self.matroid

        @cache
        def p(e: int, earlier: Mask) -> Scalar:
            """Pr[e ∈ span(R ∪ earlier)]."""
            return self.expect(lambda A: 1 if matroid.spans[A | earlier] & bit(e) else 0)

        independent = sorted(matroid.sets(matroid.elements))
        bases = [B for B in independent if B.bit_count() == matroid.rank()]
        return [
            (B, sum(p(e, mask(order[:j])) for j, e in enumerate(order)))
            for B in bases
            for order in permutations(members(B))
        ]


def symbolic_points(profile: Profile) -> Universe:
    """Each small matroid once."""
    n = profile.pick(3, 5, 6)
    return Universe(
        f"all loopless matroids on 1 to {n} elements, each basis in each order, and all real x",
        matroids_up_to(n),
        lambda matroid: [SymbolicPoint(matroid)],
    )


@cache  # many ordered bases give the same two polynomials, which need only one proof
def prove_on_the_cube(left: Scalar, relation: str, right: Scalar) -> Proof:
    """Decide a relation between two polynomials for all x in [0, 1]^N."""
    in_the_cube = [(0, "≤", x_e, "≤", 1) for x_e in left.ring.symbols]
    return prove(left.as_expr(), relation, right.as_expr(), given=in_the_cube)
