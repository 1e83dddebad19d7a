from fractions import Fraction

import ocrs
from proofs_checks.definitions.traces import (
    accept,
    chances_when_last,
    reject,
    runs_like_the_library,
)
from proofs_checks.evidence.sweep import search
from proofs_checks.evidence.universe import Universe

QUARTER = Fraction(1, 4)
ONE_ITEM = ocrs.greedy_scheme(ocrs.UniformMatroid(range(2), 1), [QUARTER, QUARTER], "1/2")


def first_come(arrivals, coins):
    yield accept(arrivals[0], "it is first")
    for e in arrivals[1:]:
        yield reject(e, "it is late")


def last_come(arrivals, coins):
    yield accept(arrivals[-1], "it is last")


def witness(algorithm):
    universe = Universe("one scheme", [None])
    return search(lambda _: runs_like_the_library(algorithm, ONE_ITEM), universe).witness


def test_the_last_element_needs_all_others_to_stay_away():
    chances = chances_when_last(first_come, {"a": QUARTER, "b": Fraction(1, 3), "c": 0})
    assert chances == {"a": Fraction(2, 3), "b": Fraction(3, 4), "c": Fraction(1, 2)}


def test_a_broken_algorithm_is_told_what_went_wrong():
    assert witness(first_come) is None
    assert witness(last_come).seen["says"] == (
        "if (0, 1) arrive, the notebook's code selects {1} with probability 1, "
        "and the library with probability 0"
    )
