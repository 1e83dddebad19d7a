import re

import pytest

import ocrs


def test_an_element_that_fits_nowhere_is_never_selectable():
    both = ocrs.Intersection(ocrs.Knapsack([2, 1, 0]), ocrs.Matching({0: "uv", 1: "uv", 2: "ww"}))
    assert both.never_selectable() == {0, 2}


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        pytest.param(
            lambda: ocrs.Intersection(ocrs.Knapsack([1]), ocrs.Knapsack([1, 1])),
            "lacks {1}",
            id="other elements",
        ),
        pytest.param(lambda: ocrs.Intersection(), "at least one constraint", id="no parts"),
    ],
)
def test_bad_input_names_its_cause(build, cause):
    with pytest.raises(ocrs.InputError, match=re.escape(cause)):
        build()
