"""What the library must know about a kind of constraint, beyond the constraint's own methods."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ocrs.constraints.constraint import Constraint
from ocrs.errors import InputError
from ocrs.exact.numbers import Number, Scalar
from ocrs.formatting import format_set
from ocrs.schemes.scheme import Scheme

if TYPE_CHECKING:
    from ocrs.files.constraint_entry import ConstraintEntry


@dataclass(frozen=True)
class FileFormat:
    """How a kind of constraint is written in an instance file.

    Parameters
    ----------
    type
        The value of the key "type", in lower case.
    keys
        The other keys that must be there.
    read
        A function from a `ConstraintEntry` to the constraint.
    write
        A function from the constraint to those other keys, as JSON, in which fractions may
        occur. Elements are written as `str(e)`. Without it, the constraint is written as its base
        class is.
    optional_keys
        The keys that may be there.

    Examples
    --------
    >>> import ocrs
    >>> def read(entry):
    ...     return ocrs.UniformMatroid(entry.elements, entry.whole_number("seats"))
    >>> ocrs.FileFormat("theatre", keys=("seats",), read=read).type
    'theatre'
    """

    type: str
    keys: tuple[str, ...]
    read: Callable[[ConstraintEntry], Constraint]
    write: Callable[[Any], Mapping[str, Any]] | None = None
    optional_keys: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if isinstance(self.keys, str) or isinstance(self.optional_keys, str):
            raise InputError(f"the keys of {self.type!r} must be a tuple of names, not one string")

    def __repr__(self) -> str:
        keys = format_set([*self.keys, *self.optional_keys])
        return f"<FileFormat: type {self.type!r}, keys {keys}>"


@dataclass(frozen=True, eq=False)
class Kind:
    """A class of constraints, with the scheme that serves it. Pass it to `register_kind`.

    Parameters
    ----------
    constraint
        The class. Its subclasses are served too, unless they have a kind of their own.
    build
        A function `build(constraint, x, b)` that returns a greedy `Scheme` for x in b·P.
    guarantee
        The scheme's c as a function of b. It is used to choose b, when a caller gives none.
    largest_b
        The largest b that `build` takes.
    needs_seed
        Whether `build` samples. It then gets the keyword `seed` as well.
    file_format
        How an instance file describes such a constraint, if it can.

    Examples
    --------
    >>> import ocrs
    >>> class Bipartite(ocrs.Matching):
    ...     pass
    >>> def plain_greedy(graph, x, b):
    ...     return ocrs.matching_scheme(graph, x, b, deterministic=True)
    >>> ocrs.Kind(Bipartite, plain_greedy, guarantee=lambda b: (1 - b) ** 2).largest_b
    1
    """

    constraint: type
    build: Callable[..., Scheme]
    guarantee: Callable[[Scalar], Scalar]
    largest_b: Number = 1
    needs_seed: bool = False
    file_format: FileFormat | None = None

    def __repr__(self) -> str:
        return f"<Kind: {self.constraint.__name__}, b up to {self.largest_b}>"
