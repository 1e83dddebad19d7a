"""Reading a distribution from any of the ways in which a user may give it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from fractions import Fraction
from math import isfinite, isnan
from typing import Any, TypeAlias

from ocrs.applications.distributions.continuous import Continuous
from ocrs.applications.distributions.discrete import Discrete
from ocrs.constraints.constraint import Constraint
from ocrs.errors import InputError, TooLargeError
from ocrs.exact.numbers import ONE, probability, rational, rounding_hint, total
from ocrs.exact.subsets import Element

Distribution: TypeAlias = Discrete | Continuous

MOST_VALUES = 10_000
"""The most values that are read from a discrete distribution of scipy."""

NEGLIGIBLE_TAIL = 1e-12
"""One that has more is cut off where this much probability is left."""


def read_values(constraint: Constraint, values: Any) -> dict[Element, Distribution]:
    """Each element's distribution. An object that several elements share is read once."""
    read_by_id: dict[int, Distribution] = {}
    distributions = {}
    for e, given in constraint.by_element(values, "values").items():
        if id(given) not in read_by_id:
            read_by_id[id(given)] = distribution(given, f"values[{e!r}]")
        distributions[e] = read_by_id[id(given)]
    return distributions


def distribution(given: Any, name: str = "the distribution") -> Distribution:
    """Read a mapping or pairs of value and probability, samples, or a `scipy.stats` distribution.

    Error messages call it `name`.

    >>> distribution([1, 3, 3, 3]) == distribution({1: "1/4", 3: 0.75})
    True
    """
    if isinstance(given, Discrete | Continuous):
        return given
    if hasattr(given, "isf"):
        return _from_scipy(given, name)
    if not _is_collection(given):
        raise InputError(f"{name} must list values with their probabilities, not {given!r}")
    entries = list(given.items() if isinstance(given, Mapping) else given)
    if any(map(_is_collection, entries)):
        return _from_pairs(entries, name)
    frequencies = [(value, Fraction(k, len(entries))) for value, k in Counter(entries).items()]
    return _from_pairs(frequencies, name)


def _is_collection(given: object) -> bool:
    """A string is none: it spells one number."""
    return isinstance(given, Iterable) and not isinstance(given, str)


def _from_pairs(pairs: Iterable[Any], name: str) -> Discrete:
    chances: dict[Fraction, Fraction] = defaultdict(Fraction)
    for pair in pairs:
        if isinstance(pair, str) or not hasattr(pair, "__len__") or len(pair) != 2:
            raise InputError(f"{name} must hold pairs [value, probability], not {pair!r}")
        value = rational(pair[0], f"a value of {name}")
        if value < 0:
            raise InputError(f"{name} has the negative value {value}")
        chances[value] += probability(pair[1], f"the probability of {value} in {name}")
    mass = total(chances.values())
    if mass != ONE:
        hint = rounding_hint(mass, ONE)
        raise InputError(f"the probabilities of {name} sum to {mass}, not to 1{hint}")
    return _highest_first(chances, exact=True)


def _from_scipy(law: Any, name: str) -> Distribution:
    try:
        low, high = law.support()
    except TypeError:
        raise InputError(f"{name} needs its parameters, as in scipy.stats.pareto(3)") from None
    if isnan(low):
        raise InputError(f"{name} has parameters that scipy does not allow")
    if low < 0:
        raise InputError(f"{name} must not take negative values, and it starts at {low}")
    if not isfinite(law.mean()):
        raise InputError(f"{name} has an infinite mean")
    if hasattr(law, "pdf"):
        return Continuous(law)
    values = _values_of_discrete_law(law, low, high, name)
    masses = {rational(v): Fraction(p) for v, p in zip(values, law.pmf(values), strict=True) if p}
    mass = total(masses.values())  # not quite 1, after rounding and the cut
    return _highest_first({value: p / mass for value, p in masses.items()}, exact=False)


def _values_of_discrete_law(law: Any, low: Any, high: Any, name: str) -> Any:
    """The values that a discrete law takes between `low` and `high`, but for a negligible tail."""
    unfrozen = getattr(law, "dist", law)
    listed = getattr(unfrozen, "xk", None)  # what `rv_discrete(values=...)` was given
    if listed is not None:
        return listed - listed[0] + low  # `loc` may have shifted them
    if law.sf(low + MOST_VALUES) > NEGLIGIBLE_TAIL:
        raise TooLargeError(
            f"{name} spreads over more than {MOST_VALUES:,} values; pass samples of it"
        )
    if high > low + MOST_VALUES:
        high = law.isf(NEGLIGIBLE_TAIL)
    return [low + k for k in range(int(high - low) + 1)]


def _highest_first(chances: Mapping[Fraction, Fraction], exact: bool) -> Discrete:
    atoms = [(value, p) for value, p in chances.items() if p]
    return Discrete(tuple(sorted(atoms, reverse=True)), exact)
