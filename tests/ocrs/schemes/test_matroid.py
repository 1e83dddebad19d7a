from fractions import Fraction as Q

import pytest
from hypothesis import given
from hypothesis import strategies as st
from small_schemes import (
    ONE_OF_THREE,
    PRIZE,
    SMALL_X,
    as_fractions,
    assert_point_and_constants,
    free,
    known_case,
    refusal,
    seats,
    size_refusal,
    table,
)
from strategies import lists, shares

import ocrs
from ocrs.schemes.chain import exact_chain
from ocrs.schemes.matroid import needs_sampling

pytestmark = pytest.mark.mutation

EXACT, SAMPLED = ocrs.matroid_scheme, ocrs.sampled_matroid_scheme
ROADS = ocrs.GraphicMatroid({"heavy": "uv", "light": "uv", "left": "uw", "right": "vw"})
TWO_LAYERS = [Q(31, 64), Q(1, 64), Q(1, 4), Q(1, 4)]
SAMPLED_NOTE = (
    "A matroid's chain was sampled. That costs ε = 1/20 of the guarantee, which then holds except "
    "with probability 1e-06."
)


@pytest.mark.parametrize(
    ("build", "matroid", "b", "c"),
    [
        pytest.param(EXACT, PRIZE, Q(1, 4), Q(3, 4), id="uniform"),
        pytest.param(
            EXACT, ocrs.LinearMatroid({"a": [1], "b": [2]}), Q(1, 4), Q(3, 4), id="linear"
        ),
        pytest.param(SAMPLED, PRIZE, Q(1, 4), Q(7, 10), id="sampled"),
        pytest.param(SAMPLED, PRIZE, 1, 0, id="sampled, with nothing left to promise"),
    ],
)
def test_a_scheme_reports_its_point_and_its_constants(build, matroid, b, c):
    assert_point_and_constants(build(matroid, SMALL_X, str(b)), b, c)


@pytest.mark.parametrize("name", ["graphic_two_layers", "three_layers", "uniform_tie"])
def test_known_values(name):
    scheme, expected = known_case(name)
    assert scheme.selectability() == as_fractions(expected["selectability"])
    assert scheme.selectability() == ocrs.selectability_by_definition(scheme)
    assert [sorted(level) for level in scheme.chain] == expected["chain"]


def test_a_chain_reserves_room_for_its_inner_layer():
    scheme = ocrs.matroid_scheme(ROADS, TWO_LAYERS, "1/2")
    assert scheme.chain == (ROADS.ground, {"heavy", "light"}, set())
    assert list(scheme.selectability().values()) == [Q(63, 64), Q(33, 64), Q(3, 4), Q(3, 4)]
    run = scheme.start()
    assert [e for e in ("left", "right", "light", "heavy") if run.offer(e)] == ["left", "light"]
    assert scheme.characteristic(["left", "right", "light"]) == {"light"}


def test_the_repr_and_the_table_show_the_layers():
    scheme = ocrs.matroid_scheme(ROADS, TWO_LAYERS, "1/2")
    assert repr(scheme) == "<ChainScheme: 4 elements, b = 1/2, guarantee = 1/2, layers = 2>"
    assert repr(scheme.family) == "<ChainFamily: 4 elements, 2 layers>"
    assert [row[-1] for row in table(scheme)] == ["layer", "1", "1", "0", "0"]


@pytest.mark.parametrize("build", [EXACT, SAMPLED])
def test_a_loop_never_hangs(build):
    scheme = build(ocrs.GraphicMatroid({"loop": "uu", "edge": "uv"}), [0, "1/2"], "1/2")
    assert scheme.selectability() == {"loop": 0, "edge": 1}
    assert not scheme.start().offer("loop")


@given(st.integers(0, 6), lists(st.integers(0, 3), 2), lists(shares(), 6))
def test_a_partition_matroid_has_one_layer(cut, capacities, x):
    matroid = ocrs.PartitionMatroid(zip([range(cut), range(cut, 6)], capacities, strict=True))
    x = {e: 0 if e in matroid.never_selectable() else x[e] for e in matroid.elements}
    load = matroid.violation(x, 0)
    b = load.least_b if load else 0
    if b > 1:
        x = {e: p / b for e, p in x.items()}
        b = 1
    assert ocrs.matroid_scheme(matroid, x, b).chain == exact_chain(matroid, x, b)


def test_the_chain_is_exact_up_to_16_elements_and_for_any_partition():
    assert [needs_sampling(M) for M in (free(16), free(17), seats(17))] == [False, True, False]
    assert ocrs.matroid_scheme(seats(0), [], 1).chain == (set(),)


def test_sixteen_elements_get_the_exact_chain():
    parallel = ocrs.GraphicMatroid(["uv"] * 16)
    assert ocrs.matroid_scheme(parallel, [0] * 16, 1).chain == (parallel.ground, set())


def test_every_wrapper_passes_on_the_note_that_a_chain_was_sampled():
    zeros = [0] * 17
    greedy = ocrs.greedy_scheme(free(17), zeros)
    wrappers = [
        greedy,
        ocrs.combine(greedy, ocrs.greedy_scheme(seats(17), zeros)),
        ocrs.half_sampled(greedy),
        ocrs.element_monotone(greedy),
        ocrs.completion_scheme(greedy, ocrs.SetFunction(range(17), len), loss=1),
        ocrs.prophet_plan(free(17), [{0: 1}] * 17),
        ocrs.probing_plan(free(17), seats(17), zeros, zeros),
        ocrs.probing_plan(seats(17), free(17), zeros, zeros),
    ]
    assert {wrapper.notes for wrapper in wrappers} == {(SAMPLED_NOTE,)}
    assert "chain was sampled" in greedy._repr_html_()


def test_a_point_that_cannot_be_checked_gets_a_note(monkeypatch):
    def refuse(x, b):
        raise ocrs.TooLargeError("too large")

    matroid = free(2)
    monkeypatch.setattr(matroid, "require_inside", refuse)
    notes = ocrs.sampled_matroid_scheme(matroid, [0, 0], 1).notes
    assert notes == (SAMPLED_NOTE, "It was not checked that x lies in b·P: too large.")


OVERFULL = (
    "x is outside b·P for b = 1/2: it puts 3/5 on {'a', 'b', 'c'}, more than b times their "
    "capacity, 1; the least b that would do is 3/5"
)
NEVER_EXACT = "epsilon and failure must be positive: sampling is never exact"
ZEROS = [0, 0, 0]
WRONG = {
    "a part is too full": (lambda: EXACT(ONE_OF_THREE, [0.3, 0.3, 0], 0.5), OVERFULL),
    "a part is too full to sample": (lambda: SAMPLED(ONE_OF_THREE, [0.3, 0.3, 0], 0.5), OVERFULL),
    "x above the rank": (
        lambda: EXACT(ocrs.GraphicMatroid(["uv", "uv"]), [0.3, 0.3], 0.5),
        "x is outside b·P for b = 1/2: it puts 3/5 on {0, 1}, more than b times their rank, "
        "1; the least b that would do is 3/5",
    ),
    "x on a loop": (
        lambda: EXACT(ocrs.UniformMatroid("a", 0), [1], 1),
        "x is outside b·P for b = 1: it puts 1 on {'a'}, more than b times their capacity, 0;"
        " no b would do: these elements fit nowhere, so their x must be 0",
    ),
    "x lacks entries": (lambda: EXACT(ONE_OF_THREE, {"a": 0}, 1), "x has no entry for {'b', 'c'}"),
    "short x": (lambda: EXACT(ONE_OF_THREE, [0], 1), "x has length 1, but the ground set has 3"),
    "negative x": (
        lambda: EXACT(ONE_OF_THREE, [0, -1, 0], 1),
        "x['b'] must lie in [0, 1], and it is -1",
    ),
    "large b": (lambda: EXACT(ONE_OF_THREE, ZEROS, 2), "b must lie in [0, 1], and it is 2"),
    "large b to sample": (
        lambda: SAMPLED(ONE_OF_THREE, ZEROS, 2),
        "b must lie in [0, 1], and it is 2",
    ),
    "epsilon 0": (lambda: SAMPLED(ONE_OF_THREE, ZEROS, 1, epsilon=0), NEVER_EXACT),
    "failure 0": (lambda: SAMPLED(ONE_OF_THREE, ZEROS, 1, failure=0), NEVER_EXACT),
    "large epsilon": (
        lambda: SAMPLED(ONE_OF_THREE, ZEROS, 1, epsilon=2),
        "epsilon must lie in [0, 1], and it is 2",
    ),
    "large failure": (
        lambda: SAMPLED(ONE_OF_THREE, ZEROS, 1, failure=2),
        "failure must lie in [0, 1], and it is 2",
    ),
}


@pytest.mark.parametrize("name", WRONG)
def test_wrong_input_is_refused_with_its_cause(name):
    call, message = WRONG[name]
    assert refusal(call) == message


def test_too_much_work_is_refused_with_its_limit():
    assert size_refusal(ocrs.matroid_scheme, free(17), [0] * 17, 1) == (
        "the exact chain handles at most 16 elements, and this has 17; sampled_matroid_scheme has "
        "no such limit"
    )
