"""Definition 2.10 and Lemma 2.11: several schemes at once."""

from collections.abc import Mapping
from math import prod
from random import Random

from ocrs.coins import Coins
from ocrs.constraints.derived_families import Common
from ocrs.constraints.family import Family
from ocrs.constraints.ground import Point
from ocrs.constraints.intersection import Intersection
from ocrs.errors import InputError
from ocrs.exact.subsets import Element
from ocrs.schemes.scheme import Outline, Scheme, require_greedy


class CombinedScheme(Scheme):
    """Several schemes at once, as `combine` returns them. It accepts only what each one allows.

    It has all that a `Scheme` has, and the attribute below. Its `b` is the largest of theirs.

    Attributes
    ----------
    schemes
        The schemes, as a tuple. Their families are drawn independently.

    Examples
    --------
    >>> import ocrs
    >>> weight = ocrs.Knapsack({"sofa": 6, "desk": 3}, capacity=10)
    >>> van = ocrs.Intersection(weight, ocrs.UniformMatroid(["sofa", "desk"], 1))
    >>> ocrs.greedy_scheme(van, [0.1, 0.1], b=0.25)
    <CombinedScheme: 2 elements, b = 1/4, guarantee = 1/4, schemes = KnapsackScheme ∩ ChainScheme>
    """

    def __init__(self, schemes: tuple[Scheme, ...]) -> None:
        constraint = Intersection(*(scheme.constraint for scheme in schemes))
        x = _common_point(schemes)
        b = max(scheme.b for scheme in schemes)
        super().__init__(constraint, x, b, prod(scheme.guarantee for scheme in schemes))
        self.schemes = schemes
        self._unmoved_x = schemes[0]._unmoved_x or schemes[0].x
        self.notes = tuple(note for scheme in schemes for note in scheme.notes)

    def draw(self, rng: Random) -> Family:
        return Common([Coins.of(rng).draw(scheme) for scheme in self.schemes])

    def outline(self) -> list[Outline]:
        return [outline for scheme in self.schemes for outline in scheme.outline()]

    def _facts(self) -> Mapping[str, object]:
        names = " ∩ ".join(type(scheme).__name__ for scheme in self.schemes)
        return {**super()._facts(), "schemes": names}

    def _row(self, e: Element) -> Mapping[str, object]:
        row = dict(super()._row(e))
        for i, scheme in enumerate(self.schemes, 1):
            for column, value in scheme._row(e).items():
                if column != "x":  # they all share it
                    row[f"scheme {i}: {column}"] = value
        return row


def _common_point(schemes: tuple[Scheme, ...]) -> Point:
    """The x of all the schemes. Where rounding moved it down for some, the least one.

    A greedy scheme keeps its guarantee if the elements are active less often.
    """
    x, given = schemes[0].x, schemes[0]._unmoved_x or schemes[0].x
    for other in schemes[1:]:
        if other.x == x:
            continue
        for e, p in (other._unmoved_x or other.x).items():
            if p != given[e]:
                raise InputError(
                    f"the schemes must be built for the same x, but x[{e!r}] is {given[e]} in one "
                    f"and {p} in another"
                )
        x = {e: min(p, other.x[e]) for e, p in x.items()}
    return x


def combine(*schemes: Scheme) -> CombinedScheme:
    """One greedy scheme for the intersection of several schemes' constraints (Lemma 2.11).

    Each scheme draws its own family, and an element is accepted only if all of them allow it.

    Parameters
    ----------
    *schemes
        One or more greedy schemes, over the same elements and built for the same x.

    Returns
    -------
    CombinedScheme
        Its guarantee is the product of theirs.

    Raises
    ------
    InputError
        If there is no scheme, if one is not greedy, or if their elements or their x differ.

    Examples
    --------
    >>> import ocrs
    >>> x = {"sofa": 0.1, "desk": 0.1}
    >>> by_weight = ocrs.knapsack_scheme(ocrs.Knapsack({"sofa": 6, "desk": 3}, 10), x, b=0.25)
    >>> by_count = ocrs.matroid_scheme(ocrs.UniformMatroid(["sofa", "desk"], 1), x, b=0.2)
    >>> by_weight.guarantee, by_count.guarantee, ocrs.combine(by_weight, by_count).guarantee
    (Fraction(1, 3), Fraction(4, 5), Fraction(4, 15))
    """
    if not schemes:
        raise InputError("combine needs at least one scheme")
    for scheme in schemes:
        require_greedy(scheme, "combine")
    return CombinedScheme(schemes)
