"""The probability space of Lemma 3.13: a triple (X_1, X_2, F_e), and two draws of an element e′.

The gain of e is measured against X_1, and X_2 is tested for membership in F_e. The draws Y_1 and
Y_2 are independent: each is {e′} with probability x_e′, and otherwise empty.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import combinations, product
from typing import TypeAlias

from ocrs.analysis.best import subfamilies
from ocrs.exact.numbers import HALF, Scalar
from ocrs.exact.subsets import Mask, Sets, bit, power_set
from ocrs.objectives.tables import Table, gain
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.quotients import Quotient
from proofs_checks.evidence.universe import Profile, Universe, joined, split
from proofs_checks.universes.cones import ray_table
from proofs_checks.universes.submodular_cases import cube_points

EACH_RAY = "; each extreme ray f, which settles every f"


@dataclass(frozen=True)
class Triple:
    """One value of X_1, X_2 and F_e. Neither set holds e or e′."""

    X1: Set
    X2: Set
    F_e: Sets


@dataclass(frozen=True)
class TripleOutcome:
    """One outcome of the triple, Y_1 and Y_2."""

    X1: Mask
    X2: Mask
    F_e: Sets
    Y1: Mask
    Y2: Mask


Event: TypeAlias = Callable[[TripleOutcome], bool]


@dataclass(frozen=True)
class RandomTriple:
    """Pairs `(probability, triple)`, with many values of x_e′ and many functions f."""

    law: list[tuple[Scalar, Triple]]
    x_e_prime: Scalar
    f: Table | None  # None, for the claims that speak of probabilities alone
    e: int

    @property
    def count(self) -> int:
        """The number of pairs of a value x_e′ and a function."""
        functions = 1 if self.f is None else len(self.f[0].numerators)
        return len(self.x_e_prime.numerators) * functions

    @property
    def e_prime(self) -> int:
        """The element before e, which is the last one."""
        return self.e - 1

    def chance(self, event: Event) -> Scalar:
        """Pr[event]."""
        return self._total(lambda outcome: 1, event)

    def gain(self, against: Callable[[TripleOutcome], Mask], given: Event) -> Quotient:
        """E[f(e | against) | given]."""
        f = self.f
        if f is None:
            raise ValueError("a gain needs a case with functions")
        total = self._total(lambda outcome: gain(f, self.e, against(outcome)), given)
        return Quotient(total, self.chance(given))

    def _total(self, value: Callable[[TripleOutcome], Scalar], event: Event) -> Scalar:
        """E[value·1_event]."""
        law_of_Y = [(1 - self.x_e_prime, 0), (self.x_e_prime, bit(self.e_prime))]
        total = 0 * self.x_e_prime  # an array, even if the event never happens
        for (p, triple), (q, Y1), (r, Y2) in product(self.law, law_of_Y, law_of_Y):
            outcome = TripleOutcome(triple.X1.mask, triple.X2.mask, triple.F_e, Y1, Y2)
            if event(outcome):
                total += p * q * r * value(outcome)
        return total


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
        f"all X_1, X_2 and down-closed F_e on 2 to {most} elements; x_e′ in quarters{EACH_RAY}",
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


def triples_without_f(profile: Profile) -> Universe:
    """The same triples, for the claims in which no function occurs."""
    universe = split(all_triples(profile), lambda case: [replace(case, f=None)])
    return replace(universe, description=universe.description.replace(EACH_RAY, ""))


def triples_decided_by_e_prime(profile: Profile) -> Universe:
    """The fixed triples whose test is passed exactly if e′ is absent."""

    def if_e_prime_decides(case: RandomTriple) -> list[RandomTriple]:
        _, triple = case.law[0]
        X2, F_e = triple.X2.mask, triple.F_e
        return [case] if X2 in F_e and X2 | bit(case.e_prime) not in F_e else []

    note = "; X_2 lies in F_e, and X_2 + e′ does not"
    return split(fixed_triples(profile), if_e_prime_decides, note)
