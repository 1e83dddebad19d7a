from fractions import Fraction

import pytest

import ocrs
from ocrs.tuning.trials import overlap_trial, room_trial

PATH = {"a": "st", "b": "tu", "c": "uv", "d": "xy"}


class Plain(ocrs.Constraint):
    def packing(self):
        return ocrs.Matching(PATH).packing()

    def loads(self, x):
        return []


class WithATest(Plain):
    def selectability_test(self, rivals, by_parts=False):
        return ocrs.Matching(PATH).selectability_test(rivals)


class Stricter(ocrs.Matching):
    def packing(self):
        return ocrs.OraclePacking(lambda edges: len(edges) <= 1)


@pytest.mark.parametrize(
    ("constraint", "active", "selectable"),
    [
        pytest.param(Plain(PATH), "ad", "acd", id="all rivals fit together"),
        pytest.param(Plain(PATH), "ab", "", id="a clash elsewhere counts against it"),
        pytest.param(WithATest(PATH), "ab", "d", id="a test of its own sees past that"),
        pytest.param(Stricter(PATH), "a", "a", id="an inherited test is not believed"),
        pytest.param(ocrs.GraphicMatroid(PATH | {"d": "su"}), "abd", "c", id="a matroid"),
    ],
)
def test_who_scores(constraint, active, selectable):
    score = room_trial(constraint, {}).scores(list(active))
    assert "".join(e for e in PATH if score(e)) == selectable


def test_an_overlap_is_charged_to_the_smaller_gain():
    f = ocrs.SetFunction.coverage({"big": "123", "small": "34"})
    score = overlap_trial(f, dict.fromkeys(f.elements, 1)).scores(["big", "small"])
    assert (score("big"), score("small")) == (1, Fraction(1, 2))


def test_an_objective_that_falls_is_refused():
    f = ocrs.SetFunction("ab", lambda S: len(S) % 2)
    with pytest.raises(ocrs.InputError, match="monotone"):
        overlap_trial(f, dict.fromkeys("ab", 1)).scores(["a"])("b")
