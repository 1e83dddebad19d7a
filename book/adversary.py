"""Every answer of the front page's game, in which the reader plays the adversary.

The page's script only looks them up. The instance is a graphic matroid: a rare lane between the
towns W and E, beside a highway and three detours. First-come gives the lane less than 1 − b, and
the chain of Theorem 2.1 mends that with a second layer.
"""

import json
from collections.abc import Iterable
from fractions import Fraction
from itertools import combinations
from typing import Any

from ocrs import GraphicMatroid, matroid_scheme
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Element
from ocrs.schemes.chain import Subset
from ocrs.schemes.matroid import ChainScheme

DETOURS = ["WA", "AE", "WB", "BE", "WC", "CE"]
ROADS = GraphicMatroid({"lane": "WE", "highway": "WE"} | {road: road for road in DETOURS})
POINT: dict[Element, Fraction] = {
    "lane": Fraction(1, 20),
    "highway": Fraction(19, 20),
    **dict.fromkeys(DETOURS, Fraction(1, 2)),
}
"""A point of the polytope. The game is played at b times it."""
SCALES = [Fraction(twentieths, 20) for twentieths in range(1, 21)]
FIRST_SCALE = Fraction(7, 10)


def schemes_at(b: Fraction) -> dict[str, ChainScheme]:
    """The two schemes that the reader plays against. First-come is a chain of one layer."""
    paper = matroid_scheme(ROADS, {road: b * share for road, share in POINT.items()}, b)
    first_come = ChainScheme(ROADS, paper.x, b, Fraction(0), (ROADS.ground, frozenset()))
    return {"first-come": first_come, "paper": paper}


def answers_script() -> str:
    """The answers, as a script. A page that is opened from disk may not fetch JSON."""
    return f"const ANSWERS = {json.dumps(answers(), separators=(',', ':'))};\n"


def answers() -> dict[str, Any]:
    """The chances at each b, and the decisions under each chain that occurs."""
    schemes = {b: schemes_at(b) for b in SCALES}
    by_chain = {scheme.chain: scheme for pair in schemes.values() for scheme in pair.values()}

    settings = []
    for b, pair in schemes.items():
        guarantee = pair["paper"].guarantee
        of_scheme = {}
        for name, scheme in pair.items():
            of_scheme[name] = {
                "rule": list(by_chain).index(scheme.chain),
                "reserved": _in_order(scheme.chain[1]),
                "chances": {
                    road: _number(chance) | {"short": chance < guarantee}
                    for road, chance in scheme.selectability().items()
                },
            }
        x = {road: _number(x_e) for road, x_e in pair["paper"].x.items()}
        settings.append(
            {"b": _number(b), "guarantee": _number(guarantee), "x": x, "schemes": of_scheme}
        )
    return {
        "roads": ROADS.elements,
        "settings": settings,
        "firstSetting": SCALES.index(FIRST_SCALE),
        "rules": [decisions(scheme) for scheme in by_chain.values()],
    }


def decisions(scheme: ChainScheme) -> dict[str, dict[Element, tuple[bool, str]]]:
    """For each set that may have been accepted: whether a further active road is, and why.

    A set's key is its roads in the matroid's order, with spaces between them.
    """
    table = {}
    for size in range(ROADS.rank(ROADS.ground) + 1):
        for built in map(frozenset, combinations(ROADS.elements, size)):
            if built in scheme.family:
                others = _in_order(ROADS.ground - built)
                table[" ".join(_in_order(built))] = {e: decision(scheme, built, e) for e in others}
    return table


def decision(scheme: ChainScheme, built: Subset, road: Element) -> tuple[bool, str]:
    """Whether a real run that has accepted `built` accepts this active road, and the reason."""
    run = scheme.start()
    for earlier in built:
        run.offer(earlier)
    reserved = scheme.chain[1]
    if run.offer(road):
        if not reserved:
            return True, "It closes no cycle."
        if road in reserved:
            return True, "Room was kept for it."
        return True, f"It closes no cycle, and leaves room for {_listed(reserved)}."
    with_road = built | {road}
    if with_road not in ROADS:
        cycle = [e for e in built if with_road - {e} in ROADS]
        return False, f"It would close a cycle with {_listed(cycle)}."
    partners = [e for e in built if with_road - {e} in scheme.family]
    return False, f"With {_listed(partners)} it would take the room kept for {_listed(reserved)}."


def _in_order(roads: Iterable[Element]) -> list[str]:
    return [str(road) for road in sorted(roads, key=ROADS.elements.index)]


def _listed(roads: Iterable[Element]) -> str:
    *others, last = [road if road in DETOURS else f"the {road}" for road in _in_order(roads)]
    return f"{', '.join(others)} and {last}" if others else last


def _number(value: Scalar) -> dict[str, object]:
    return {"exact": str(value), "float": float(value)}
