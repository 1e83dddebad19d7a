"""Instances small enough for paper, and ways to look at a scheme."""

import json
import re
from collections import Counter
from fractions import Fraction as Q
from pathlib import Path
from random import Random

import pytest

import ocrs
from ocrs.files.reader import InstanceFile

CASES = Path(__file__).parents[1] / "cases"
PRIZE = ocrs.UniformMatroid("ab", 1)
ONE_OF_THREE = ocrs.UniformMatroid("abc", 1)
PATH = ocrs.Matching({"a": "st", "b": "tu", "c": "uv"})
SMALL_X = {"a": Q(1, 8), "b": Q(1, 16)}


def free(n):
    """Every set is feasible, but only an oracle says so."""
    return ocrs.OracleMatroid(range(n), lambda S: True)


def seats(n, rank=1):
    return ocrs.UniformMatroid(range(n), rank)


def known_case(name):
    """The paper's scheme for a file of tests/cases, and what the file expects of it."""
    path = CASES / f"{name}.json"
    file = InstanceFile.read(path, elements_from="x", required=["constraints"])
    scheme = ocrs.greedy_scheme(file.constraint(), file.probabilities("x"), file.b())
    return scheme, json.loads(path.read_text())["expected"]


def as_fractions(numbers):
    return {e: Q(number) for e, number in numbers.items()}


class FixedCoin(Random):
    """Coins that always show one number."""

    def __new__(cls, shows):
        return super().__new__(cls)

    def __init__(self, shows):
        super().__init__(0)
        self.random = lambda: shows


def accepted(scheme, order, seed=0):
    """The letters that a run accepts if all of them are active."""
    run = scheme.start(seed)
    return "".join(e for e in order if run.offer(e))


def assert_point_and_constants(scheme, b, c):
    """For a scheme built at SMALL_X."""
    assert (scheme.x, scheme.b, scheme.guarantee, scheme.elements) == (SMALL_X, b, c, ("a", "b"))
    assert scheme.selectability() == ocrs.selectability_by_definition(scheme)


def assert_draws_follow_law(scheme, draws=6000):
    rng = Random(1)
    counts = Counter(scheme.draw(rng).sets(scheme.elements) for _ in range(draws))
    assert counts.keys() <= {family for _, family in scheme.law}
    for chance, family in scheme.law:
        assert counts[family] / draws == pytest.approx(float(chance), abs=0.025)


def refusal(function, *arguments, **options):
    """The message with which a call is refused as wrong, and not as too large."""
    with pytest.raises(ocrs.InputError) as raised:
        function(*arguments, **options)
    assert not isinstance(raised.value, ocrs.TooLargeError)
    return str(raised.value)


def size_refusal(function, *arguments, **options):
    """The message with which a call is refused as too large."""
    with pytest.raises(ocrs.TooLargeError) as raised:
        function(*arguments, **options)
    return str(raised.value)


def table(scheme):
    """The cells of the table that Jupyter shows, row by row."""
    rows = re.findall("<tr>(.*?)</tr>", scheme._repr_html_())
    return [re.findall("<t[hd]>(.*?)</t[hd]>", row) for row in rows]
