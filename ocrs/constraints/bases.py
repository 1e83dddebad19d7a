"""A matroid given by the list of its bases."""

from collections import defaultdict
from collections.abc import Iterable

from ocrs.constraints.family import distinct
from ocrs.constraints.matroid import OracleMatroid
from ocrs.errors import InputError, require_size
from ocrs.exact.subsets import Element, Mask, bit, mask, members, named
from ocrs.formatting import format_set

BASES_LIMIT = 20_000


class BasesMatroid(OracleMatroid):
    """The subsets of the given bases. `elements` may add loops, which lie in no basis.

    >>> BasesMatroid(["ab", "cd"])
    Traceback (most recent call last):
    ocrs.errors.InputError: the bases are no matroid: nothing in {'c', 'd'} can replace 'a' in {'a', 'b'}
    """  # noqa: E501

    def __init__(
        self, bases: Iterable[Iterable[Element]], elements: Iterable[Element] | None = None
    ) -> None:
        listed = [distinct(basis, f"basis {i}") for i, basis in enumerate(bases, 1)]
        if not listed:
            raise InputError("the bases are no matroid: there must be at least one")
        require_size(len(listed), BASES_LIMIT, "a matroid given by its bases", "bases")
        covered = dict.fromkeys(e for basis in listed for e in basis)
        ground = tuple(covered if elements is None else elements)
        # For each element, the bases that hold it, as a mask over the list of bases.
        self._holders = dict.fromkeys(ground + tuple(covered), 0)
        for i, basis in enumerate(listed):
            for e in basis:
                self._holders[e] |= bit(i)
        super().__init__(ground, self._in_a_basis)
        self.subset(covered)
        self._require_exchange(listed)

    def _in_a_basis(self, subset: frozenset[Element]) -> bool:
        common = -1
        for e in subset:
            common &= self._holders[e]
        return common != 0

    def _require_exchange(self, bases: list[tuple[Element, ...]]) -> None:
        if other := [basis for basis in bases if len(basis) != len(bases[0])]:
            raise InputError(
                f"the bases are no matroid: {format_set(bases[0])} and {format_set(other[0])} differ in size"
            )
        # B - e must be completed to a basis by some element of every other basis.
        index = {e: i for i, e in enumerate(self.elements)}
        masks = [mask(index[e] for e in basis) for basis in bases]
        reached: dict[Mask, Mask] = defaultdict(int)
        for B in masks:
            for i in members(B):
                reached[B ^ bit(i)] |= self._holders[self.elements[i]]
        for B in masks:
            for i in members(B):
                if missed := (bit(len(bases)) - 1) & ~reached[B ^ bit(i)]:
                    other_basis = bases[missed.bit_length() - 1]
                    raise InputError(
                        f"the bases are no matroid: nothing in {format_set(other_basis)} "
                        f"can replace {self.elements[i]!r} in {format_set(named(B, self.elements))}"
                    )
