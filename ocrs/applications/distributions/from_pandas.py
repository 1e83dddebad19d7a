"""What a Series or a DataFrame says about a value: samples, or values with probabilities."""

import re
from collections import Counter
from collections.abc import Set
from fractions import Fraction
from numbers import Integral, Real
from typing import Any

from ocrs.constraints.containers import as_dictionary, as_list, is_collection, is_series, rows_of
from ocrs.errors import InputError
from ocrs.exact.numbers import natural, rational, sum_of_products, tally
from ocrs.exact.subsets import Element

NAMES_OF_PROBABILITIES = {"p", "prob", "probability", "probabilities", "proportion", "chance"}
NAMES_OF_WEIGHTS = NAMES_OF_PROBABILITIES | {
    *("n", "count", "counts", "size", "freq", "frequency"),
    *("weight", "weights", "share", "percent", "percentage", "pct", "%"),
}


def frame_entries(frame: Any, name: str) -> Any:
    """The rows of two columns, as pairs `(value, probability)` or as counts. Or the only column."""
    columns = as_dictionary(frame, name) or {}
    if len(columns) == 1:
        [only] = columns.values()
        return only if is_series(only) else list(only)
    if len(columns) != 2:
        raise InputError(
            f"{name} is a DataFrame with {len(columns)} columns; pass the one that holds the "
            "samples, or the two that hold the values and their probabilities"
        )
    first, second = (str(label).casefold() for label in columns)
    if first in NAMES_OF_PROBABILITIES and second not in NAMES_OF_PROBABILITIES:
        return [row[::-1] for row in rows_of(frame)]
    rows = rows_of(frame)
    if second != "count" or not all(isinstance(k, Integral) for _, k in rows):
        return rows
    counts: Counter[Fraction] = Counter()  # what `value_counts().reset_index()` returns
    for value, k in rows:
        counts[rational(value, f"a value of {name}")] += natural(k, f"a count in {name}")
    return counts


def split_by_element(series: Any, ground: Set[Element]) -> Any:
    """A Series for each element, if this one has several rows for each. Else the Series itself."""
    index = series.index
    if index.nlevels > 1 and set(index.unique(level=0)) == ground:  # `groupby().value_counts()`
        return {e: group.droplevel(0) for e, group in series.groupby(level=0)}
    if index.is_unique:
        return series
    groups = series.groupby(index.to_flat_index())  # two levels may be the ends of an edge
    return {e: group.reset_index(drop=True) for e, group in groups}


def series_entries(series: Any, name: str) -> tuple[list[Any], tuple[str, ...]]:
    """Samples, or pairs `(value, probability)`; and a note if some entries were missing."""
    if series.index.nlevels == 1:  # `value_counts` of a DataFrame wraps each value in a tuple
        series = series.set_axis(series.index.get_level_values(0))
    if series.name == "proportion":  # what `value_counts(normalize=True)` returns
        return list(zip(as_list(series.index, name), as_list(series, name), strict=True)), ()
    present = series.dropna()
    samples = as_list(present, name)
    if weights := _may_be_weights(series, samples, name):
        raise InputError(
            f"{name} is a Series s that can be read in two ways: its entries may be observed "
            f"samples, or the {weights} of the values in its index; for the first pass list(s), "
            "and for the second dict(s / s.sum())"
        )
    return samples, ("missing samples were left out",) if len(present) < len(series) else ()


def _may_be_weights(series: Any, entries: list[Any], name: str) -> str | None:
    """What the entries would be, if the Series looks like a table of frequencies."""
    if not entries or not series.index.is_unique or any(map(is_collection, entries)):
        return None
    if series.name == "count":  # what `value_counts()` returns
        return "counts"
    counts = tally(entries, name)
    numbers = [rational(entry, f"a value of {name}") for entry in counts]
    mass = sum_of_products(zip(numbers, map(Fraction, counts.values()), strict=True))
    labels = as_list(series.index, "the index")
    has_plain_index = labels == list(range(len(labels))) and series.index.name is None
    are_whole = all(number.denominator == 1 for number in numbers)
    if abs(mass - 1) <= 0.02 and not (are_whole and has_plain_index):
        return "probabilities"
    if has_plain_index or not all(map(_is_numeric, labels)):
        return None
    if series.index.dtype.kind == "f" or str(series.name).casefold() in NAMES_OF_WEIGHTS:
        return "weights"
    # A column of a table has a name, and its index has none, even after rows were taken out.
    if series.name is not None and series.index.name is None:
        return None
    could_be_weights = mass < 1 or abs(mass - 100) <= 0.5 or series.dtype.kind in "iu"
    return "weights" if could_be_weights else None


def _is_numeric(label: Any) -> bool:
    """JSON turns the labels of an index into text."""
    if isinstance(label, str):
        return bool(re.fullmatch(r"\d+(\.\d+)?", label))
    return isinstance(label, Real)
