"""For each element, the chance that the other active ones leave room for it, by convolution.

The load of independent elements is a product of polynomials, in which the coefficient of z^j is
the probability of the load j. One pass up a binary tree multiplies them. One pass down hands each
subtree the chances that the rest leaves room, so that no element needs a product of its own.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from numbers import Rational
from typing import NamedTuple, cast

from flint import fmpq, fmpz, fmpz_poly

from ocrs.constraints.ground import Point
from ocrs.constraints.laminar import NO_PART, LaminarMatroid
from ocrs.errors import require_size
from ocrs.exact.numbers import ONE, ZERO
from ocrs.exact.subsets import Element

ROUNDING = 2**56
"""With `round_down`, each probability is cut to a multiple of one over this."""

EXACT_BITS = 2**30
"""The most bits that the exact chances of one tree may take together."""


def laminar_room(
    matroid: LaminarMatroid, x: Point, *, round_down: bool = False
) -> dict[Element, Fraction]:
    """Pr[the other active elements do not span e], for each key e of x. No others are active.

    It is exact, or with `round_down` a lower bound that is short and quick.

    >>> from ocrs import UniformMatroid
    >>> laminar_room(UniformMatroid("abc", 2), dict.fromkeys("abc", Fraction(1, 2)))["a"]
    Fraction(3, 4)
    """
    capacities: list[int] = []  # no part can hold more than one around it, which is listed before
    for (_, capacity), parent in zip(matroid.parts, matroid.parent, strict=True):
        capacities.append(capacity if parent == NO_PART else min(capacity, capacities[parent]))
    at_home = defaultdict(list)
    for e in x:
        at_home[matroid.home.get(e, NO_PART)].append(e)

    chances = dict.fromkeys(x, ZERO) | dict.fromkeys(at_home[NO_PART], ONE)
    inside: dict[int, list[_Node]] = defaultdict(list)
    for part in reversed(range(len(capacities))):
        tree = _Tree(capacities[part], round_down)
        node = tree.over({e: _Item(1, x[e]) for e in at_home[part]}, inside.pop(part, []))
        if node is None:
            continue
        if matroid.parent[part] == NO_PART:
            chances.update(tree.chances(node))
        else:
            inside[matroid.parent[part]].append(_saturated(node))
    return chances


def knapsack_room(
    sizes: Mapping[Element, int], capacity: int, x: Point, *, round_down: bool = False
) -> dict[Element, Fraction]:
    """Pr[e fits beside all the other active items together], for each key e of x.

    An item is then selectable. It may be so more often, if the others do not fit together.

    >>> knapsack_room({"a": 2, "b": 2, "c": 1}, 3, dict.fromkeys("abc", Fraction(1, 2)))
    {'a': Fraction(1, 2), 'b': Fraction(1, 2), 'c': Fraction(3, 4)}
    """
    chances = {e: ZERO if sizes[e] else ONE for e in x}
    tree = _Tree(capacity, round_down)
    if node := tree.over({e: _Item(sizes[e], x[e]) for e in x if sizes[e]}):
        chances.update(tree.chances(node))
    return chances


def room_after_earlier(capacity: int, x: Point) -> dict[Element, Fraction]:
    """Pr[fewer than `capacity` of the keys of x before e are active], rounded down.

    >>> room_after_earlier(1, dict.fromkeys("abc", Fraction(1, 2)))
    {'a': Fraction(1, 1), 'b': Fraction(1, 2), 'c': Fraction(1, 4)}
    """
    counts = fmpz_poly([ROUNDING if capacity else 0])
    chances = {}
    for e, x_e in x.items():
        chances[e] = Fraction(int(counts(1)), ROUNDING)
        active, denominator = x_e.as_integer_ratio()
        counts = counts.mul_low(fmpz_poly([denominator - active, active]), capacity) // denominator
    return chances


class _Item(NamedTuple):
    size: int
    x: Fraction


class _Chances(NamedTuple):
    """Probabilities over one denominator. To leave them unreduced saves most of the work."""

    numerators: fmpz_poly
    denominator: fmpz


@dataclass(frozen=True)
class _Node:
    load: _Chances  # entry j is Pr[the load is j], for j up to `top`
    top: int  # the largest load that is possible and allowed
    halves: Sequence[_Node] = ()
    elements: Sequence[Element] = ()  # of a leaf: all the equal elements for which it stands
    leaves: int = 0


def _saturated(node: _Node) -> _Node:
    """A part as those around it see it: whatever exceeds its capacity only fills it.

    The mass that rounding has lost goes to the highest load too, which errs on the safe side.
    """
    numerators, denominator = node.load
    missing = fmpz_poly([denominator - numerators(1)]).left_shift(node.top)
    return replace(node, load=_Chances(numerators + missing, denominator))


@dataclass(frozen=True)
class _Tree:
    """The arithmetic of loads up to a capacity."""

    capacity: int
    round_down: bool

    def over(self, items: Mapping[Element, _Item], parts: Sequence[_Node] = ()) -> _Node | None:
        """The root over some items and inner parts, or None if nothing of them fits."""
        equal = defaultdict(list)
        for e, item in items.items():
            if item.size <= self.capacity:  # a larger one is in no feasible set, and blocks none
                equal[item].append(e)
        nodes = [self._leaf(item, elements) for item, elements in equal.items()] + list(parts)
        bits = sum(node.load.denominator.bit_length() for node in nodes)
        self._require_room_for(bits * sum(node.leaves for node in nodes))
        while len(nodes) > 1:
            odd_one = nodes[-1:] if len(nodes) % 2 else []
            nodes = [*map(self._join, nodes[::2], nodes[1::2]), *odd_one]
        return nodes[0] if nodes else None

    def chances(self, root: _Node) -> Iterator[tuple[Element, Fraction]]:
        """Each element below the root, with its chance of room."""
        # Entry i of `room` is the chance that the rest allows the node a load of its `top` − i.
        pending = [(root, _Chances(fmpz_poly([1] * (root.top + 1)), fmpz(1)))]
        while pending:
            node, room = pending.pop()
            if node.elements:
                chance = _fraction(fmpq(room.numerators[0], room.denominator))
                yield from ((e, chance) for e in node.elements)
            for half, other in zip(node.halves, reversed(node.halves), strict=True):
                if half.leaves:
                    pending.append(
                        (half, self._product(room, other.load, node.top - half.top, node.top))
                    )

    def _leaf(self, item: _Item, elements: Sequence[Element]) -> _Node:
        """One of several equal elements, joined with the load of the others."""
        active, denominator = item.x.as_integer_ratio()
        numerators = fmpz_poly([denominator - active]) + fmpz_poly([active]).left_shift(item.size)
        power = _Node(_Chances(numerators, fmpz(denominator)), item.size)
        node = replace(power, elements=elements, leaves=1)
        others = len(elements) - 1
        while others:  # by repeated squaring
            if others % 2:
                node = self._join(node, power)
            others //= 2
            if others:
                power = self._join(power, power)
        return node

    def _join(self, left: _Node, right: _Node) -> _Node:
        top = min(self.capacity, left.top + right.top)
        load = self._product(left.load, right.load, 0, top)
        return _Node(load, top, halves=(left, right), leaves=left.leaves + right.leaves)

    def _product(self, left: _Chances, right: _Chances, first: int, last: int) -> _Chances:
        """The entries from `first` to `last` of the convolution."""
        denominator = left.denominator * right.denominator
        self._require_room_for(denominator.bit_length() * last)
        numerators = left.numerators.mul_low(right.numerators, last + 1).right_shift(first)
        if self.round_down and denominator > ROUNDING:
            return _Chances(numerators * ROUNDING // denominator, fmpz(ROUNDING))
        return _Chances(numerators, denominator)

    def _require_room_for(self, bits: int) -> None:
        if not self.round_down:
            require_size(bits, EXACT_BITS, "writing each selectability as a fraction", "bits")


@Rational.register
class _LowestTerms(NamedTuple):
    numerator: int
    denominator: int


def _fraction(number: fmpq) -> Fraction:
    """Given a `Rational`, `Fraction` skips its gcd, which takes long on thousands of digits."""
    return Fraction(cast(Fraction, _LowestTerms(int(number.p), int(number.q))))
