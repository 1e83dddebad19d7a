from collections import Counter
from fractions import Fraction
from itertools import product
from math import prod

import networkx as nx
import pytest

import ocrs

pytestmark = pytest.mark.mutation

PATH = ocrs.Matching({"a": "st", "b": "tu", "c": "uv", "d": "vw"})
CUT = ocrs.SetFunction.cut(nx.Graph(["ab", "ac", "ad", "cd"]))
WRAPPERS = {
    "half-sampled": ocrs.half_sampled,
    "element-monotone": ocrs.element_monotone,
    "completion": lambda scheme: ocrs.completion_scheme(scheme, CUT),
}


@pytest.mark.parametrize("name", WRAPPERS)
def test_runs_follow_the_game_that_the_adversaries_analyse(name):
    scheme = WRAPPERS[name](ocrs.matching_scheme(PATH, [0.75, 0.25, 0.5, 0.5], 1))
    runs = 500
    frequencies = Counter()
    for bits in product((0, 1), repeat=4):
        active = dict(zip("abcd", bits, strict=True))
        chance = prod(scheme.x[e] if on else 1 - scheme.x[e] for e, on in active.items())
        for k in range(runs):
            run = scheme.start(hash((bits, k)))
            frequencies.update({e: chance / runs for e in "cadb" if run.offer(e, active[e])})
            assert run.selected in PATH
    for e in "abcd":
        holds_e = ocrs.SetFunction("abcd", lambda S, e=e: int(e in S))
        exact = ocrs.expected_value(scheme, holds_e, "cadb")
        assert abs(frequencies[e] - Fraction(float(exact))) < Fraction(1, 40)


def test_a_game_has_a_short_repr():
    game = ocrs.matching_scheme(PATH, [0.5] * 4, 1).game()
    assert repr(game) == "<Game: 4 elements, 16 starting states>"
