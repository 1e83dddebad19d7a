import json
from collections import Counter
from fractions import Fraction as Q
from pathlib import Path
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from strategies import instances

import ocrs
from ocrs.schemes.choose import best_b

CASES = {
    p.stem: json.loads(p.read_text()) for p in (Path(__file__).parents[1] / "cases").glob("*.json")
}
KINDS = {
    "uniform": lambda c, x: ocrs.UniformMatroid(x, c["rank"]),
    "graphic": lambda c, x: ocrs.GraphicMatroid(c["edges"]),
    "matching": lambda c, x: ocrs.Matching(c["edges"]),
    "bases": lambda c, x: ocrs.BasesMatroid(c["bases"]),
    "knapsack": lambda c, x: ocrs.Knapsack(c["sizes"], c["capacity"]),
}
ONE_PRIZE = ocrs.UniformMatroid("ab", 1)


def scheme_of(name):
    case = CASES[name]
    parts = [KINDS[c["type"]](c, case["x"]) for c in case["constraints"]]
    return ocrs.greedy_scheme(ocrs.Intersection(*parts), case["x"], case["b"])


@pytest.mark.parametrize(
    "name", sorted(k for k, c in CASES.items() if "selectability" in c["expected"])
)
def test_known_values(name):
    scheme, expected = scheme_of(name), CASES[name]["expected"]
    assert scheme.selectability() == ocrs.selectability_by_definition(scheme)
    for e, chance in scheme.selectability().items():
        right = expected["selectability"][e]
        assert (
            chance == Q(right) if isinstance(right, str) else float(chance) == pytest.approx(right)
        )
    if "chain" in expected:
        assert [sorted(level) for level in scheme.chain] == expected["chain"]


@given(instances(most=4))
def test_formula_definition_and_guarantee_agree(instance):
    scheme = ocrs.greedy_scheme(*instance)
    assert scheme.selectability() == ocrs.selectability_by_definition(scheme)
    assert min(scheme.selectability().values()) >= scheme.guarantee


@given(instances(most=7, b=1), st.integers(0, 99))
def test_a_run_is_feasible_and_repeats_with_its_seed(instance, seed):
    constraint, x, _ = instance
    scheme, order = ocrs.greedy_scheme(constraint, x), Random(seed).sample(list(x), len(x))
    first, second = scheme.start(seed), scheme.start(seed)
    answers = [first.offer(e) for e in order]
    assert answers == [second.offer(e) for e in order]
    assert first.selected == [e for e, yes in zip(order, answers, strict=True) if yes]
    assert first.selected in constraint


@pytest.mark.parametrize("name", ["matching_triangle", "knapsack_half", "combined", "scaled"])
def test_the_families_drawn_follow_the_analysed_law(name):
    scheme = (
        ocrs.greedy_scheme(ocrs.Knapsack([1, "1/3"]), ["1/2", 1])
        if name == "scaled"
        else scheme_of(name)
    )
    rng, draws = Random(1), 6000
    seen = Counter(scheme.draw(rng).sets(scheme.elements) for _ in range(draws))
    assert seen.keys() <= {family for _, family in scheme.law}
    for chance, family in scheme.law:
        assert seen[family] / draws == pytest.approx(float(chance), abs=0.025)


def test_sampling_finds_a_layer_that_is_clearly_needed():
    M = ocrs.PartitionMatroid([("a", 1)])
    assert ocrs.sampled_matroid_scheme(M, [0.5], 0.5, seed=1).chain == ({"a"}, set())
    book = {"spine": "uv", "twin": "uv"} | {(w, end): (w, end) for w in range(20) for end in "uv"}
    x = dict.fromkeys(book, Q(1, 4)) | {"twin": 0}
    scheme = ocrs.sampled_matroid_scheme(ocrs.GraphicMatroid(book), x, 0.5, epsilon=0.2, seed=1)
    assert scheme.chain[1] == {"spine", "twin"}
    assert scheme.guarantee == Q(3, 10)


@pytest.mark.parametrize("build", [ocrs.matroid_scheme, ocrs.sampled_matroid_scheme])
def test_a_loop_never_hangs(build):
    scheme = build(ocrs.GraphicMatroid({"loop": "uu", "edge": "uv"}), [0, "1/2"], "1/2")
    assert scheme.selectability() == {"loop": 0, "edge": 1}
    assert not scheme.start().offer("loop")


def test_nothing_to_select():
    for constraint in ocrs.UniformMatroid([], 1), ocrs.Matching({}), ocrs.Knapsack([]):
        assert ocrs.greedy_scheme(constraint, []).selectability() == {}


def test_the_best_b():
    assert [best_b(*[ONE_PRIZE] * k) for k in (1, 2, 3)] == [Q(1, 2), Q(1, 3), Q(1, 4)]
    assert float(best_b(ocrs.Knapsack([1]))) == pytest.approx(1 - 0.5**0.5, abs=1e-5)


def test_a_refused_offer_loses_nothing():
    run = ocrs.matroid_scheme(ocrs.UniformMatroid("abc", 2), [0, 0, 0], 1).start()
    assert run.offer("a")
    assert not run.offer("b", active=False)
    for element, cause in (
        ("a", "offered before"),
        ("b", "offered before"),
        ("z", "not in the ground"),
    ):
        with pytest.raises(ocrs.InputError, match=cause):
            run.offer(element)
    assert run.offer("c")
    assert run.selected == ["a", "c"]
