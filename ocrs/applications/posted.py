"""What prophet rules and posted prices share: an offer to each element, then a greedy scheme."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from random import Random
from statistics import fmean
from typing import Any

from ocrs.applications.benchmarks import Atoms, expected_best, expected_worst
from ocrs.applications.curves import Curve, Lottery, Objective, ironed
from ocrs.applications.distributions import Discrete, Distribution, Offer, distribution
from ocrs.constraints.constraint import Constraint
from ocrs.constraints.family import try_add
from ocrs.constraints.matroid import Matroid
from ocrs.errors import InputError, TooLargeError, require_size
from ocrs.exact.numbers import ZERO, Number, Scalar, natural, rational, total
from ocrs.exact.subsets import EXACT_LIMIT, Element
from ocrs.sampling import Estimate, Seed, generator, mean, widen_and_clamp
from ocrs.schemes.scheme import Scheme


def read_values(constraint: Constraint, values: Any) -> dict[Element, Distribution]:
    """Each element's distribution. One that several elements share is read once."""
    given, read = constraint.by_element(values, "values"), dict[int, Distribution]()
    for e, law in given.items():
        if id(law) not in read:
            read[id(law)] = distribution(law, f"values[{e!r}]")
    return {e: read[id(law)] for e, law in given.items()}


class Sale:
    """One pass of the mechanism (p, F′). `prices` is p, and `selected` lists who was served."""

    def __init__(self, scheme: Scheme, lotteries: Mapping[Element, Lottery], rng: Random) -> None:
        self.prices = {
            e: lottery[0 if rng.random() < lottery[0][0] else -1][1]
            for e, lottery in lotteries.items()
        }
        self._run = scheme.start(rng)
        self.family, self.selected = self._run.family, self._run.selected

    def quote(self, e: Element) -> Offer | None:
        """The offer that e would get now, or None if it is to be skipped."""
        self._run.arrivals.require_new(e)
        return self.prices[e] if self._run.packing.fits(e) else None

    def answer(self, e: Element, buys: bool) -> bool:
        """Settle e, given its answer to the quote. Returns whether it is served."""
        return self._run.offer(e, buys and self.prices.get(e) is not None)

    def offer(self, e: Element, value: Number) -> bool:
        """Settle e, given its value."""
        quote, worth = self.quote(e), rational(value, f"the value of {e!r}")
        if worth < 0:
            raise InputError(f"the value of {e!r} must not be negative, and it is {worth}")
        return self.answer(e, quote is not None and quote.taken_at(worth))


class PostedPlan:
    """Against any adversary it earns at least `guarantee` × `relaxation`, which bounds the optimum.

    `x` is the point of the relaxation. Each element is active with that probability.
    """

    def __init__(
        self,
        scheme: Scheme,
        values: Mapping[Element, Distribution],
        objective: Objective,
        lotteries: Mapping[Element, Lottery],
    ) -> None:
        self.scheme, self.values, self.objective, self.lotteries = (
            scheme,
            values,
            objective,
            lotteries,
        )
        self.constraint, self.x, self.guarantee = scheme.constraint, scheme.x, scheme.guarantee
        self.notes = scheme.notes

    @property
    def curves(self) -> dict[Element, Curve]:
        """Each element's concave curve."""
        return {e: ironed(Z, self.objective) for e, Z in self.values.items()}

    @property
    def relaxation(self) -> Fraction | Estimate:
        """Σ R_e(x_e). It is a numerical estimate if a distribution came from scipy."""
        value = total(curve(self.x[e]) for e, curve in self.curves.items())
        if all(Z.exact for Z in self.values.values()):
            return value
        near, missed = float(value), sum(curve.missed for curve in self.curves.values())
        return Estimate(near, near * (1 - 1e-8), near * (1 + 1e-8) + missed)

    def start(self, seed: Seed = None) -> Sale:
        """Draw the prices and the family, and begin."""
        return Sale(self.scheme, self.lotteries, generator(seed))

    def atoms(self) -> list[Atoms]:
        """Each element's values, for exact analysis."""
        exact = [Z.atoms for Z in self.values.values() if isinstance(Z, Discrete) and Z.exact]
        if len(exact) < len(self.values):
            raise TooLargeError("exact analysis needs distributions with listed, exact values")
        return list(exact)

    def gains(self) -> list[Atoms]:
        """What each element earns in each outcome in which it is active."""
        return [
            [
                (self.objective(value, offer.price), p * q)
                for q, offer in lottery
                for value, p in atoms
                if offer and offer.taken_at(value)
            ]
            for atoms, lottery in zip(self.atoms(), self.lotteries.values(), strict=True)
        ]

    def worst_case(self) -> Scalar:
        """The exact expectation against the almighty adversary, who also sees every value."""
        return expected_worst(self.scheme.law, self.gains())

    def weights(self) -> list[Atoms]:
        """The independent weights whose best feasible set the optimum takes."""
        slopes = (curve.segments() for curve in self.curves.values())
        return [[(max(ZERO, slope), width) for width, slope in own] for own in slopes]

    def optimum(self) -> Fraction:
        """The exact value of the prophet, or of the best truthful mechanism (Myerson's)."""
        require_size(len(self.atoms()), EXACT_LIMIT, "exact analysis")
        return expected_best(self.constraint.sets(self.constraint.elements), self.weights())

    def estimate_optimum(self, samples: int = 1000, seed: Seed = None) -> Estimate:
        """The optimum by sampling, for one matroid of any size."""
        if not isinstance(matroid := self.constraint, Matroid):
            raise TooLargeError("the optimum can be sampled only for a single matroid")
        weights = self.weights()

        def best(w: dict[Element, float]) -> tuple[float, float]:
            basis = matroid.greedy_basis(sorted(w, key=w.__getitem__, reverse=True))
            return sum(w[e] for e in basis), sum(w.values())

        rounds = _rounds(
            matroid, [Discrete(tuple(own)) for own in weights], samples, generator(seed)
        )
        return self._estimate([*map(best, rounds)], total(w * p for own in weights for w, p in own))

    def _estimate(self, runs: list[tuple[float, float]], known: Fraction | Estimate) -> Estimate:
        """From each run's value and its total gain, whose mean is `known`."""
        bound, missed = self.relaxation, float(known) - fmean(gain for _, gain in runs)
        low, high = (bound.low, bound.high) if isinstance(bound, Estimate) else (float(bound),) * 2
        return widen_and_clamp(
            mean((value, 1) for value, _ in runs), missed, float(self.guarantee) * low, high
        )

    def simulate(self, samples: int = 1000, seed: Seed = None) -> Estimate:
        """The expectation if those who earn least come first.

        For one matroid that is the worst case. Otherwise the worst case may be lower.
        """
        rng = generator(seed)

        def earned(values: dict[Element, float]) -> tuple[float, float]:
            sale = self.start(rng)
            gains = {
                e: float(self.objective(values[e], offer.price))
                for e, offer in sale.prices.items()
                if offer and Offer(float(offer.price), offer.strict).taken_at(values[e])  # type: ignore[arg-type]
            }
            packing = sale.family.packing()
            served = (e for e in sorted(gains, key=gains.__getitem__) if try_add(packing, e))
            return sum(gains[e] for e in served), sum(gains.values())

        rounds = _rounds(self.constraint, self.values.values(), samples, rng)
        return self._estimate([*map(earned, rounds)], self.relaxation)


def _rounds(
    constraint: Constraint, laws: Iterable[Distribution], samples: int, rng: Random
) -> Iterable[dict[Element, float]]:
    import numpy as np

    coins, count = np.random.default_rng(rng.getrandbits(128)), natural(samples, "samples", least=2)
    draws = np.array([Z.draw(coins, count) for Z in laws]).reshape(-1, count)
    return (dict(zip(constraint.elements, row.tolist(), strict=True)) for row in draws.T)
