"""Theorem 2.1: a deterministic (b, 1 - b)-selectable scheme for every matroid."""

from collections.abc import Iterable
from fractions import Fraction
from itertools import pairwise
from random import Random

from ocrs.constraints.family import Family
from ocrs.constraints.foreign import as_matroid
from ocrs.constraints.ground import Point, Vector
from ocrs.constraints.laminar import PartitionMatroid, Unconstrained
from ocrs.constraints.matroid import Matroid
from ocrs.errors import InputError, TooLargeError
from ocrs.exact.numbers import ONE, ZERO, Number, Scalar, probability
from ocrs.exact.subsets import EXACT_LIMIT, Element
from ocrs.formatting import format_set
from ocrs.sampling import Seed, generator
from ocrs.schemes.chain import Chain, ChainFamily, exact_chain, exact_span_probabilities
from ocrs.schemes.scheme import Outline, Scheme


def guarantee(b: Scalar) -> Scalar:
    """The c of Theorem 2.1."""
    return 1 - b


class ChainScheme(Scheme):
    """The greedy scheme of a chain: an element competes only within its own layer."""

    def __init__(self, matroid: Matroid, x: Point, b: Fraction, c: Fraction, chain: Chain) -> None:
        super().__init__(matroid, x, b, c)
        self.matroid, self.chain = matroid, chain
        self.family = ChainFamily(matroid, chain)

    def draw(self, rng: Random) -> Family:
        return self.family

    def families(self) -> Iterable[tuple[Scalar, Family]]:
        return [(ONE, self.family)]

    def selectability(self) -> dict[Element, Scalar]:
        """An element is selectable unless the inner layers and the rest of its own span it."""
        probabilities = exact_span_probabilities(self.matroid, self.x)
        spanned = {e: p for N, S in pairwise(self.chain) for e, p in probabilities(N, S).items()}
        return {e: 1 - spanned[e] for e in self.elements}

    def outline(self) -> list[Outline]:
        chain = " ⊃ ".join(format_set(level, most=20, name=str) for level in self.chain)
        details = {"type": "matroid", "chain": self.chain}
        return [Outline(f"matroid, with the chain {chain}", details)]


class AcceptAllScheme(ChainScheme):
    """The scheme where every set is feasible."""

    def outline(self) -> list[Outline]:
        return []


def matroid_scheme(matroid: Matroid, x: Vector, b: Number) -> ChainScheme:
    """The scheme of Theorem 2.1 for x in b·P, with the exact chain.

    >>> from ocrs import UniformMatroid
    >>> matroid_scheme(UniformMatroid("ac", 1), {"a": 0.3, "c": 0}, 0.3).selectability()
    {'a': Fraction(1, 1), 'c': Fraction(7, 10)}
    """
    matroid = as_matroid(matroid)
    point, b = matroid.point(x), probability(b, "b")
    if isinstance(matroid, PartitionMatroid):
        # By Markov's inequality no part fills up with probability above b, so one layer will do.
        matroid.require_inside(point, b)
        return ChainScheme(
            matroid, point, b, guarantee(b), (matroid.ground, frozenset())[: 1 + bool(point)]
        )
    if len(point) > EXACT_LIMIT:
        raise TooLargeError(
            f"the exact chain handles at most {EXACT_LIMIT} elements, and this has {len(point):,}; "
            "sampled_matroid_scheme has no such limit"
        )
    matroid.require_inside(point, b)
    return ChainScheme(matroid, point, b, guarantee(b), exact_chain(matroid, point, b))


def sampled_matroid_scheme(
    matroid: Matroid,
    x: Vector,
    b: Number,
    *,
    epsilon: Number = "1/20",
    failure: Number = "1e-6",
    seed: Seed = None,
) -> ChainScheme:
    """The scheme of Lemma 2.6: c = 1 - b - ε, except with probability `failure` over the seed."""
    from ocrs.schemes.sampled_chain import sampled_chain

    matroid = as_matroid(matroid)
    point, b = matroid.point(x), probability(b, "b")
    epsilon, failure = probability(epsilon, "epsilon"), probability(failure, "failure")
    if not epsilon or not failure:
        raise InputError("epsilon and failure must be positive: sampling is never exact")
    notes = [
        f"A matroid's chain was sampled. That costs ε = {epsilon} of the guarantee, which then "
        f"holds except with probability {float(failure):g}."
    ]
    try:
        matroid.require_inside(point, b)
    except TooLargeError as error:
        notes.append(f"It was not checked that x lies in b·P: {error}.")
    chain = sampled_chain(matroid, point, b, epsilon, failure, generator(seed))
    scheme = ChainScheme(matroid, point, b, max(ZERO, guarantee(b) - epsilon), chain)
    scheme.notes = tuple(notes)
    return scheme


def exact_or_sampled_scheme(matroid: Matroid, x: Vector, b: Number, *, seed: Seed) -> ChainScheme:
    """The exact chain where it is within reach, and else a sampled one."""
    if len(matroid.elements) <= EXACT_LIMIT or isinstance(matroid, PartitionMatroid):
        return matroid_scheme(matroid, x, b)
    return sampled_matroid_scheme(matroid, x, b, seed=seed)


def accept_all_scheme(free: Unconstrained, x: Vector, b: Number) -> AcceptAllScheme:
    """Where nothing is forbidden, nothing is lost: the guarantee is 1 for every b."""
    scheme = matroid_scheme(free, x, b)
    return AcceptAllScheme(free, scheme.x, scheme.b, ONE, scheme.chain)
