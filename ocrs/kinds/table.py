"""The one table of the kinds of constraint. A new kind is one more row."""

from ocrs.constraints.constraint import Constraint
from ocrs.constraints.graphic import GraphicMatroid
from ocrs.constraints.knapsack import Knapsack
from ocrs.constraints.laminar import LaminarMatroid, PartitionMatroid, Unconstrained, UniformMatroid
from ocrs.constraints.linear import LinearMatroid
from ocrs.constraints.matching import Matching
from ocrs.constraints.matroid import Matroid
from ocrs.errors import InputError
from ocrs.exact.numbers import HALF, ONE, probability
from ocrs.kinds import formats
from ocrs.kinds.kind import FileFormat, Kind
from ocrs.schemes import knapsack, matching, matroid


def _matroid_kind(constraint: type, file_format: FileFormat) -> Kind:
    build = matroid.exact_or_sampled_scheme
    return Kind(constraint, build, matroid.guarantee, needs_seed=True, file_format=file_format)


KINDS: dict[type, Kind] = {
    kind.constraint: kind
    for kind in [
        _matroid_kind(UniformMatroid, formats.UNIFORM),
        _matroid_kind(PartitionMatroid, formats.PARTITION),
        _matroid_kind(LaminarMatroid, formats.LAMINAR),
        _matroid_kind(GraphicMatroid, formats.GRAPHIC),
        _matroid_kind(LinearMatroid, formats.LINEAR),
        _matroid_kind(Matroid, formats.BASES),
        Kind(Matching, matching.matching_scheme, matching.guarantee, file_format=formats.MATCHING),
        Kind(
            Knapsack,
            knapsack.knapsack_scheme,
            knapsack.guarantee,
            largest_b=HALF,
            file_format=formats.KNAPSACK,
        ),
        Kind(Unconstrained, matroid.accept_all_scheme, guarantee=lambda b: ONE),
    ]
}


def register_kind(kind: Kind) -> None:
    """Teach the library a new kind of constraint.

    From then on `greedy_scheme`, intersections and all four kinds of plan accept it. If it has a
    `file_format`, so do instance files. The guide "A constraint of your own" has a whole example.

    Parameters
    ----------
    kind
        The class of constraints, with its scheme. It replaces an earlier kind of the same class.

    Raises
    ------
    InputError
        If the class is no `Constraint`, or if another class has the same "type" in files.

    Examples
    --------
    >>> import ocrs
    >>> class Bipartite(ocrs.Matching):
    ...     pass
    >>> def plain_greedy(graph, x, b):
    ...     return ocrs.matching_scheme(graph, x, b, deterministic=True)
    >>> ocrs.register_kind(ocrs.Kind(Bipartite, plain_greedy, lambda b: (1 - b) ** 2))
    >>> ocrs.greedy_scheme(Bipartite({"a": "uv", "b": "vw"}), [0.5, 0.5]).guarantee
    Fraction(4, 27)
    """
    if not isinstance(kind, Kind):
        raise InputError(f"expected a Kind, not {kind!r}")
    if not (isinstance(kind.constraint, type) and issubclass(kind.constraint, Constraint)):
        raise InputError(f"a kind needs a subclass of Constraint, not {kind.constraint!r}")
    if not (callable(kind.build) and callable(kind.guarantee)):
        raise InputError("a kind's build and guarantee must be functions; guarantee takes b")
    probability(kind.largest_b, "largest_b")
    if kind.file_format:
        _require_free_type(kind.file_format.type, kind.constraint)
    KINDS.pop(kind.constraint, None)  # the latest kind comes last, and wins in `file_formats`
    KINDS[kind.constraint] = kind


def _require_free_type(name: str, constraint: type) -> None:
    if name != name.strip().casefold():
        raise InputError(f"the type {name!r} must be in lower case, with no space around it")
    for other in KINDS.values():
        # A notebook's cell that runs twice makes a second class of the same name.
        is_same_class = repr(other.constraint) == repr(constraint)
        if other.file_format and other.file_format.type == name and not is_same_class:
            raise InputError(f"the type {name!r} already stands for {other.constraint.__name__}")


def kinds_of(constraint: Constraint) -> list[Kind]:
    """The kinds of a constraint's class and of its base classes, the most specific first."""
    return [KINDS[base] for base in type(constraint).__mro__ if base in KINDS]


def kind_of(constraint: Constraint) -> Kind:
    """The kind whose scheme serves a constraint."""
    kinds = kinds_of(constraint)
    if not kinds:
        name = type(constraint).__name__
        raise InputError(f"there is no scheme for the class {name}; register_kind can add one")
    return kinds[0]


def file_formats() -> dict[str, FileFormat]:
    """The formats by their "type"."""
    return {kind.file_format.type: kind.file_format for kind in KINDS.values() if kind.file_format}


def load_installed_kinds() -> None:
    """Register each `Kind` that an installed package offers as an entry point of "ocrs.kinds"."""
    from importlib.metadata import entry_points  # slow to import

    for entry_point in entry_points(group="ocrs.kinds"):
        try:
            register_kind(entry_point.load())
        except Exception as error:
            raise InputError(f"the kind {entry_point.value} cannot be loaded: {error}") from error
