"""The containers of other libraries, as dictionaries and lists. None of those is imported."""

from collections.abc import Iterable, Mapping, Set
from typing import Any

from ocrs.errors import InputError
from ocrs.exact.subsets import Element


def as_dictionary(given: Any, name: str) -> dict[Element, Any] | None:
    """The entries of anything that has them by name. None for a list, and for everything else."""
    if type(given) is dict:
        return given
    if type(given) in (list, tuple):
        return None
    if is_series(given):
        return _without_repeats(zip(given.index, as_list(given, name), strict=True), name)
    if is_frame(given):
        return _without_repeats(((column, given[column]) for column in given.columns), name)
    if hasattr(type(given), "get_group"):  # what `groupby` of pandas returns
        # `groupby(["a"])` wraps each key in a tuple.
        has_one_key = isinstance(given.keys, list) and len(given.keys) == 1
        return {key[0] if has_one_key else key: group for key, group in given}
    if view := networkx_view(given):
        return _from_view(given, view, name)
    return dict(given) if callable(getattr(given, "keys", None)) else None


def as_list(given: Any, name: str) -> list[Any]:
    """The items of anything that has them in an order, with Python's own numbers, which are quick.

    A float32 stays as it is: as a float64, its 0.1 would be 0.10000000149.
    """
    if type(given) is list:
        return given
    if isinstance(given, Set | str | bytes) or not is_collection(given):
        raise InputError(f"{name} must be a mapping or a list, not a {type(given).__name__}")
    if is_series(given):
        given = given.to_numpy()
    dtype = getattr(given, "dtype", None)
    is_plain = getattr(dtype, "kind", "") in ("i", "u") or dtype == "float64"
    return list(given.tolist() if is_plain and hasattr(given, "tolist") else given)


def entries(given: Any, name: str) -> Iterable[tuple[Element, Any]]:
    """The items of a mapping. Those of a list or an array belong to the elements 0, 1, 2, ..."""
    by_name = as_dictionary(given, name)
    return enumerate(as_list(given, name)) if by_name is None else by_name.items()


def is_collection(given: Any) -> bool:
    """Whether it has items. A string has none here, as it spells one number."""
    if type(given) in (list, tuple, dict):
        return True
    if isinstance(given, str | bytes | type) or getattr(given, "ndim", None) == 0:
        return False
    # A vector of SageMath has a length and takes indices, but is no `Iterable`.
    is_indexed = hasattr(given, "__len__") and hasattr(given, "__getitem__")
    return isinstance(given, Iterable) or is_indexed


def listed(given: Any, name: str) -> list[Any]:
    """The items of any collection, a set and a string too."""
    if not (isinstance(given, str) or is_collection(given)):
        raise InputError(f"{name} must be a collection, not {given!r}")
    return list(given)


def is_series(given: Any) -> bool:
    """Whether it is a Series of pandas."""
    return hasattr(given, "iloc") and getattr(given, "ndim", None) == 1


def is_frame(given: Any) -> bool:
    """Whether it is a DataFrame, of pandas or of polars."""
    return hasattr(type(given), "columns") and hasattr(type(given), "to_numpy")


def rows_of(frame: Any) -> list[tuple[Any, ...]]:
    """The rows of a DataFrame. Each column keeps its own type of number."""
    columns = as_dictionary(frame, "the DataFrame") or {}
    return list(zip(*(as_list(column, "a column") for column in columns.values()), strict=True))


def networkx_view(given: Any) -> str | None:
    """The name of the class, if it is a view of a networkx graph, such as `G.edges`."""
    is_view = type(given).__module__ == "networkx.classes.reportviews"
    return type(given).__name__ if is_view else None


def _from_view(given: Any, view: str, name: str) -> dict[Element, Any] | None:
    """Such as `G.nodes(data="size")` and `G.edges(data="x")`, which end each item with its data."""
    if isinstance(given, Mapping):
        return dict(given)
    if "Edge" not in view:
        return dict(given)
    length = 3 if getattr(given, "keys", False) else 2
    if any(len(item) == length for item in given):
        return None  # it has no data
    hint = "; ask a multigraph for its edges with keys=True"
    return _without_repeats(((item[:length], item[length]) for item in given), name, hint)


def _without_repeats(
    pairs: Iterable[tuple[Element, Any]], name: str, hint: str = ""
) -> dict[Element, Any]:
    by_label = {}
    for label, entry in pairs:
        if label in by_label:
            raise InputError(f"{name} has two entries for {label!r}{hint}")
        by_label[label] = entry
    return by_label
