"""What a Series or a DataFrame says about a value: samples, or values with probabilities."""

from fractions import Fraction
from numbers import Real
from typing import Any

from ocrs.constraints.containers import as_dictionary, as_list, is_collection, is_series, rows_of
from ocrs.errors import InputError
from ocrs.exact.numbers import rational, sum_of_products, tally

NAMES_OF_PROBABILITIES = {"p", "prob", "probability", "probabilities", "proportion", "chance"}


def frame_entries(frame: Any, name: str) -> Any:
    """The rows of two columns, as pairs `(value, probability)`. Or the only column."""
    columns = as_dictionary(frame, name) or {}
    if len(columns) == 1:
        [only] = columns.values()
        return only if is_series(only) else list(only)
    if len(columns) != 2:
        raise InputError(
            f"{name} is a DataFrame with {len(columns)} columns; pass the one that holds the "
            "samples, or the two that hold the values and their probabilities"
        )
    first, second = (str(label).casefold() in NAMES_OF_PROBABILITIES for label in columns)
    return [row[::-1] if first and not second else row for row in rows_of(frame)]


def series_entries(series: Any, name: str) -> tuple[list[Any], tuple[str, ...]]:
    """Samples, or pairs `(value, probability)`; and a note if some entries were missing."""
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
    # A column of a table has a name, and its index has none, even after rows were taken out.
    is_column = series.name is not None and series.index.name is None
    if has_plain_index or is_column or not all(isinstance(label, Real) for label in labels):
        return None
    could_be_weights = mass < 1 or abs(mass - 100) <= 0.5 or series.index.dtype.kind == "f"
    return "weights" if could_be_weights or series.dtype.kind in "iu" else None
