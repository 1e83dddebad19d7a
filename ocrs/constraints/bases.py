"""A matroid given by the list of its bases."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from ocrs.constraints import containers
from ocrs.constraints.ground import distinct
from ocrs.constraints.matroid import OracleMatroid
from ocrs.errors import InputError, require_size
from ocrs.exact.subsets import Element, Mask, bit, mask, members, named
from ocrs.formatting import format_set

BASES_LIMIT = 20_000


class BasesMatroid(OracleMatroid):
    """The matroid whose independent sets are the subsets of the given bases.

    Parameters
    ----------
    bases
        All the bases, 20,000 at most. Each is a collection of elements.
    elements
        The ground set, in the order that vectors follow. An element in no basis is a loop. By
        default, the elements of the bases in the order in which they first occur.

    Raises
    ------
    InputError
        If the bases differ in size, or lack the exchange property. The message shows where.

    Examples
    --------
    >>> import ocrs
    >>> matroid = ocrs.BasesMatroid(["ac", "ad", "bc", "bd"])
    >>> "ad" in matroid, "ab" in matroid
    (True, False)
    """

    def __init__(
        self, bases: Iterable[Iterable[Element]], elements: Iterable[Element] | None = None
    ) -> None:
        given = containers.listed(bases, "bases")
        listed = [distinct(basis, f"basis {i}") for i, basis in enumerate(given, 1)]
        if not listed:
            raise InputError("the bases form no matroid: there must be at least one")
        require_size(len(listed), BASES_LIMIT, "a matroid given by its bases", "bases")
        covered = dict.fromkeys(e for basis in listed for e in basis)
        ground = distinct(covered if elements is None else elements, "the ground set")
        self._basis_count = len(listed)
        # For each element, the bases that hold it, as a mask over the list of bases.
        self._bases_holding = dict.fromkeys([*ground, *covered], 0)
        for i, basis in enumerate(listed):
            for e in basis:
                self._bases_holding[e] |= bit(i)
        super().__init__(ground, self._in_a_basis)
        self.subset(covered)
        self._require_one_size(listed)
        self._require_exchange(listed)

    def _in_a_basis(self, subset: frozenset[Element]) -> bool:
        holding_all = bit(self._basis_count) - 1
        for e in subset:
            holding_all &= self._bases_holding[e]
        return holding_all != 0

    def _require_one_size(self, bases: list[tuple[Element, ...]]) -> None:
        for basis in bases:
            if len(basis) != len(bases[0]):
                raise InputError(
                    f"the bases form no matroid: {format_set(bases[0])} and {format_set(basis)} "
                    "differ in size"
                )

    def _require_exchange(self, bases: list[tuple[Element, ...]]) -> None:
        """For a basis B and e in B, every basis must hold an element that completes B − e."""
        masks = [mask(self.index[e] for e in basis) for basis in bases]
        completing: dict[Mask, Mask] = defaultdict(int)  # by B − e: the bases with such an element
        for B in masks:
            for i in members(B):
                completing[B ^ bit(i)] |= self._bases_holding[self.elements[i]]
        all_bases = bit(len(bases)) - 1
        for B in masks:
            for i in members(B):
                if failing := all_bases & ~completing[B ^ bit(i)]:
                    other = bases[failing.bit_length() - 1]
                    raise InputError(
                        f"the bases form no matroid: nothing in {format_set(other)} can replace "
                        f"{self.elements[i]!r} in {format_set(named(B, self.elements))}"
                    )

    def _facts(self) -> Mapping[str, object]:
        return {"rank": self.rank(), "bases": self._basis_count}

    def _row(self, e: Element) -> Mapping[str, object]:
        return {"bases that hold it": self._bases_holding[e].bit_count()}
