import json
import re
import runpy
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from strategies import instances

import ocrs
from ocrs.cli.document import parse
from ocrs.cli.instance import Instance, written
from proofs_checks import try_scheme

ROOT = Path(__file__).parent.parent


def everything(constraint, x, b):
    yield 1, constraint


def the_papers(constraint, x, b):
    return [(p, F.__contains__) for p, F in ocrs.greedy_scheme(constraint, x, b).families()]


@pytest.mark.parametrize(
    ("universe", "c"), [("matroids", "3/4"), ("matchings", ocrs.exp(-0.5)), ("knapsacks", "1/3")]
)
def test_the_papers_schemes_are_exhausted(universe, c):
    verdict = try_scheme(the_papers, universe, c, b="1/4", elements=3, denominator=2, save=None)
    assert verdict and verdict.outcome == "exhausted" and verdict.instances > 30


def test_the_smallest_counterexample_is_saved_and_overwrites_nothing(tmp_path):
    (taken := tmp_path / "bad.json").write_text("mine")
    verdict = try_scheme(everything, "matchings", "3/4", b="1/2", save=taken)
    assert not verdict and (verdict.outcome, verdict.least) == ("refuted", Fraction(1, 2))
    assert (taken.read_text(), verdict.file.name) == ("mine", "bad-2.json")
    file = Instance(parse(verdict.file.read_bytes()), "x", "constraints")
    assert file.elements == ("0", "1") and "01" not in file.constraint("constraints")


@pytest.mark.parametrize(
    ("outcomes", "reason"),
    [
        (lambda x: [(1, lambda S: True)], "infeasible set {0, 1}"),
        (lambda x: [(1, [{e} for e in x])], "not down-closed: it holds {0} but not {}"),
        (lambda x: [(1, [])], "a family is empty"),
        (lambda x: [(0.5, [()]), (0.4, [()])], "sum to 9/10"),
        (lambda x: [(2, [()]), (-1, [()])], "-1 is negative"),
        (lambda x: [(1, [(), "z"])], "not in the ground set"),
        (lambda x: [(1, list(x))], "a collection of sets"),
        (lambda x: None, "must yield pairs"),
    ],
)
def test_what_is_no_scheme_is_reported_as_such(outcomes, reason):
    verdict = try_scheme(lambda _, x, b: outcomes(x), "single item", 0, save=None)
    assert verdict.outcome == "invalid" and reason in verdict.reason


def test_own_constraints_make_a_universe_and_an_empty_one_is_an_error():
    assert try_scheme(everything, [ocrs.UniformMatroid("ab", 1)], "1/2", b="1/2").instances == 15
    for universe in [], "graphs":
        with pytest.raises(ocrs.InputError):
            try_scheme(everything, universe, 0)


@given(instances())
def test_a_written_constraint_reads_back(instance):
    constraint, x, _ = instance
    text = json.dumps({"x": dict.fromkeys(map(str, x), 0), "constraints": written(constraint)})
    read = Instance(parse(text.encode()), "x", "constraints").constraint("constraints")
    assert read.sets(read.elements) == constraint.sets(constraint.elements)


@settings(max_examples=20)
@given(instances(most=4))
def test_the_best_scheme_attains_its_value_and_beats_the_papers(instance):
    best = ocrs.best_scheme(*instance[:2])
    for scheme in best.deterministic, best.randomized:
        assert min(ocrs.selectability_by_definition(scheme).values()) == scheme.guarantee
        run = scheme.start(0)
        assert [e for e in scheme.elements if run.offer(e)] in instance[0]
    paper = min(ocrs.greedy_scheme(*instance).selectability().values())
    assert best.randomized.guarantee >= max(paper, best.deterministic.guarantee)


def test_the_best_scheme_on_five_free_elements_accepts_everything():
    best = ocrs.best_scheme(ocrs.UniformMatroid("abcde", 5), [0.5] * 5)
    assert best.randomized.maximal_sets() == [(1, [frozenset("abcde")])]


PATH, SACK = ocrs.Matching(["st", "tu", "uv", "vw"]), ocrs.Knapsack([0.5, 0.4, 0.3, 0.9])
LAYERED = ocrs.GraphicMatroid(["uv", "uv", "uw", "wv"]), ["31/64", "1/64", "1/4", "1/4"], "1/2"


@pytest.mark.parametrize(
    "instance",
    [
        LAYERED,
        (PATH, [1, 0, 0.7, 0.3], 1),
        (SACK, [0.5, 0.5, 0.5, 0.4]),
        (ocrs.Intersection(PATH, SACK), [0.2] * 4, 0.45),
    ],
)
def test_estimates_cover_the_exact_selectability(instance):
    scheme = ocrs.greedy_scheme(*instance)
    estimates = ocrs.estimate_selectability(scheme, 4000, seed=1)
    for e, exact in scheme.selectability().items():
        assert estimates[e].low <= float(exact) <= estimates[e].high < estimates[e].low + 0.06


class SageLike:
    def groundset(self):
        return frozenset("cab")

    def rank(self, subset):
        return min(2, len(subset))


def test_an_object_with_groundset_and_rank_is_a_matroid():
    ours, x = ocrs.UniformMatroid("abc", 2), np.full(3, 0.25)
    for use in (
        lambda M: ocrs.matroid_scheme(M, x, 0.5).selectability(),
        lambda M: ocrs.greedy_scheme(ocrs.Intersection(M, M), x).selectability(),
        lambda M: ocrs.best_scheme(M, x).randomized.guarantee,
        lambda M: ocrs.prophet_plan(M, np.arange(12).reshape(3, 4)).worst_case(),
        lambda M: ocrs.probing_plan(M, M, x, ocrs.SetFunction.rank(M), steps=2).optimum(),
    ):
        assert use(SageLike()) == use(ours)


def test_arrays_give_edges_and_vectors():
    assert ocrs.GraphicMatroid(np.array([[0, 1], [1, 2], [2, 0]])).rank() == 2
    assert ocrs.LinearMatroid(np.array([[0.1, 0.2], [0.3, 0.6]])).rank() == 1


def test_the_example_on_a_real_graph():
    found = runpy.run_path(ROOT / "examples/karate_club.py")
    assert found["pairs"] and found["pairs"] in found["plan"].constraint


def test_every_public_name_is_documented():
    docs = "".join(page.read_text() for page in (ROOT / "docs").glob("*.md"))
    assert [name for name in ocrs.__all__ if not re.search(rf"\b{name}\b", docs)] == []


def test_mappings_functions_and_generators_are_read_as_meant():
    assert ocrs.PartitionMatroid({"a1": 1, "b2": 2}).rank() == 3
    scheme = ocrs.greedy_scheme(ocrs.UniformMatroid("ab", 1), [0.5, 0.5], b=1)
    assert ocrs.online_adversary(scheme, len).value == Fraction(3, 4)
    assert scheme.start(np.random.default_rng(1)).offer("a")
