"""The key "values" of an instance file: probabilities, observed samples, or a CSV file of those."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from pathlib import Path

from ocrs.applications.distributions import Distribution, distribution
from ocrs.applications.distributions.reading import from_samples
from ocrs.errors import InputError
from ocrs.exact.numbers import ROUNDING, total
from ocrs.files.document import LARGEST_NUMBER, Node, suggest
from ocrs.files.element_names import ElementNames, canonical
from ocrs.files.samples import Observed, read_observed
from ocrs.formatting import format_set

NAME = "the distribution"


class Values:
    """The elements and their distributions. The path of a CSV file starts from `folder`."""

    def __init__(self, node: Node, folder: Path) -> None:
        self._node = node
        self._folder = folder
        self._read_csv = cache(read_observed)  # many elements may name one file
        self._observed = self._observe(node) if _names_a_file(node) else None
        self.names = ElementNames(node, self._observed.samples if self._observed else None)

    def distributions(self) -> dict[str, Distribution]:
        """Each element's distribution."""
        if self._observed is None:
            return {e: self._distribution(e, node) for e, node in self._node.entries().items()}
        return {e: _from_csv(self._node, self._observed, e) for e in self.names.elements}

    def _distribution(self, e: str, node: Node) -> Distribution:
        if _names_a_file(node):
            observed = self._observe(node)
            return _from_csv(node, observed, _name_in_csv(e, node, observed))
        if node.is_object():
            if "samples" not in node.entries():
                node.fail('expected pairs [value, probability], samples, or the key "csv"')
            return _from_samples(node.fields(["samples"])["samples"], is_declared=True)
        items = node.items()
        if not any(isinstance(item.value, list) for item in items):
            return _from_samples(node, is_declared=False)
        pairs = (item.pair() for item in items)
        atoms = [(value.as_typed(), p.probability()) for value, p in pairs]
        with node.placing_errors():
            return distribution(atoms, NAME)

    def _observe(self, node: Node) -> Observed:
        fields = {"csv": node}
        if node.is_object():
            fields = node.fields(["csv"], ["column", "by", "decimal"])
        columns = []
        if column := fields.get("column"):
            columns = column.items() if isinstance(column.value, list) else [column]
        by, decimal = (fields[key].text() if key in fields else None for key in ("by", "decimal"))
        path = self._folder / fields["csv"].text()
        with node.placing_errors():
            if path.exists() and not path.is_file():  # a pipe or a device might never end
                raise InputError(f"{path}: this is not a plain file")
            return self._read_csv(path, tuple(name.text() for name in columns), by, decimal)


def _names_a_file(node: Node) -> bool:
    """An element may be called "csv" too, but its distribution is a list."""
    path = node.entries().get("csv") if node.is_object() else None
    if path is not None:
        return type(path.value) is str
    return type(node.value) is str and node.value.casefold().endswith((".csv", ".tsv", ".txt"))


def _name_in_csv(e: str, node: Node, observed: Observed) -> str:
    """The only column that was read, or else the column or the rows with the element's name."""
    is_grouped = node.is_object() and "by" in node.entries()
    if len(observed.samples) == 1 and not is_grouped:
        return next(iter(observed.samples))
    if canonical(e) not in observed.samples:
        found = format_set(observed.samples)
        node.fail(
            f"the file has values for {found}, but none for {e!r}{suggest(e, observed.samples)}"
        )
    return canonical(e)


def _from_csv(node: Node, observed: Observed, name: str) -> Distribution:
    samples = observed.samples[name]
    if max(samples) > LARGEST_NUMBER:
        node.fail("numbers beyond 1e100 are not supported")
    notes = ("blank cells were left out",) if name in observed.with_blanks else ()
    with node.placing_errors():
        return from_samples(samples, NAME, notes)


def _from_samples(node: Node, is_declared: bool) -> Distribution:
    items = node.items()
    if node.has_doubtful_commas():
        node.fail(
            "some commas have a space after them and some have none; if they all set samples "
            "apart, space them alike, and else write 1.5 for 1,5 and 1200 for 1,200"
        )
    if not is_declared and _may_be_pairs([item.number() for item in items]):
        node.fail(
            "this may be samples, or values with their probabilities; for the first write "
            '{"samples": [...]}, and for the second [[value, probability], ...]'
        )
    samples = [item.as_typed() for item in items]
    with node.placing_errors():
        return from_samples(samples, NAME)


def _may_be_pairs(numbers: Sequence[Fraction]) -> bool:
    """Whether a list looks like pairs without brackets, as [5, 1] and [2, 0.5, 3, 0.5] do."""
    values, chances = numbers[::2], numbers[1::2]
    if len(values) != len(chances) or not all(p > 0 for p in chances):
        return False
    return abs(total(chances) - 1) <= ROUNDING and max(values) > 1
