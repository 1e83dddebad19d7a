"""From an instance file to the library's objects. docs/formats.md describes the format."""

from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path

from ocrs.applications.curves import OBJECTIVES
from ocrs.applications.distributions import Distribution
from ocrs.constraints.constraint import Constraint
from ocrs.constraints.intersection import Intersection
from ocrs.constraints.laminar import Unconstrained
from ocrs.exact.numbers import Number
from ocrs.files.constraint_entry import ConstraintEntry
from ocrs.files.document import MOST_BYTES, Node, parse, suggest, suggest_or_list
from ocrs.files.element_names import ElementNames
from ocrs.files.values import Values
from ocrs.kinds.kind import FileFormat
from ocrs.kinds.table import file_formats, load_installed_kinds

FORMAT = 1
KEYS = (
    "constraints",
    "x",
    "b",
    "values",
    "objective",
    "inner",
    "outer",
    "p",
    "weights",
    "deadlines",
    "format",
    "expected",
)


class InstanceFile:
    """A file may hold the keys of several commands, so each is read only when it is asked for.

    The elements are the keys of the object under `elements_from`. The other `required` keys must
    be there too. The paths of CSV files start from `folder`.
    """

    def __init__(
        self, data: bytes, elements_from: str, required: Sequence[str], folder: Path = Path()
    ) -> None:
        root = parse(data)
        version = root.entries(dotted=True).get("format")
        if version and version.whole_number() != FORMAT:
            version.fail(f"this release reads format {FORMAT}; upgrade ocrs")
        required = [*required, elements_from]
        self._fields = root.fields(required, [key for key in KEYS if key not in required])
        if elements_from == "values":
            self._values = Values(self._fields["values"], folder)
            self.names = self._values.names
        else:
            self.names = ElementNames(self._fields[elements_from])

    @staticmethod
    def read(path: Path, elements_from: str, required: Sequence[str]) -> "InstanceFile":
        """The file at this path. It may be a pipe, so no more is read than a file may hold."""
        with path.open("rb") as source:
            data = source.read(MOST_BYTES + 1)
        is_a_pipe = not path.is_file() or path.parent == Path("/dev")
        return InstanceFile(data, elements_from, required, Path() if is_a_pipe else path.parent)

    def b(self) -> Number | None:
        """The file's b, if it has one."""
        return self._fields["b"].probability() if "b" in self._fields else None

    def probabilities(self, key: str) -> dict[str, Number]:
        """`x` or `p`."""
        return self.names.read_each(self._fields[key], Node.probability)

    def weights(self) -> dict[str, Fraction]:
        """What each element is worth in probing."""
        return self.names.read_each(self._fields["weights"], Node.number)

    def deadlines(self) -> dict[str, int] | None:
        """Each element's deadline, if the file has them."""
        if "deadlines" not in self._fields:
            return None
        return self.names.read_each(self._fields["deadlines"], lambda d: d.whole_number(least=1))

    def values(self) -> dict[str, Distribution]:
        """The distribution of each element's value."""
        return self._values.distributions()

    def objective(self) -> str:
        """What prices are to maximise."""
        if "objective" not in self._fields:
            return "revenue"
        node = self._fields["objective"]
        objective = node.text().strip().casefold()
        if objective not in OBJECTIVES:
            node.fail(f"expected one of {', '.join(OBJECTIVES)}{suggest(objective, OBJECTIVES)}")
        return objective

    def constraint(self, key: str = "constraints") -> Constraint:
        """The intersection of a list of constraints. An empty list allows everything."""
        parts = [self._one_constraint(node) for node in self._fields[key].items()]
        if not parts:
            return Unconstrained(self.names.elements)
        return parts[0] if len(parts) == 1 else Intersection(*parts)

    def _one_constraint(self, node: Node) -> Constraint:
        file_format = _format_of(node)
        fields = node.fields(["type", *file_format.keys], file_format.optional_keys)
        with node.placing_errors():
            return file_format.read(ConstraintEntry(fields, self.names))


def _format_of(constraint: Node) -> FileFormat:
    fields = constraint.entries(dotted=True)
    if "type" not in fields:
        constraint.fail(f"the key 'type' is missing; it is one of {', '.join(file_formats())}")
    as_typed = fields["type"].text()
    name = as_typed.strip().casefold()
    if name not in file_formats():
        load_installed_kinds()
    formats = file_formats()
    if name not in formats:
        fields["type"].fail(f"unknown type {as_typed!r}{suggest_or_list(name, formats)}")
    return formats[name]
