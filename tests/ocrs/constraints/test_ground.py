import re

import pytest

import ocrs


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        pytest.param(
            lambda: ocrs.UniformMatroid("aab", 1), "lists 'a' twice", id="repeated element"
        ),
        pytest.param(
            lambda: ocrs.UniformMatroid(5, 2),
            "the ground set must be a collection of elements, not 5",
            id="a count for the elements",
        ),
        pytest.param(
            lambda: ocrs.UniformMatroid("ab", 1).point({"a": 0}),
            "x has no entry for {'b'}",
            id="missing entry",
        ),
        pytest.param(
            lambda: ocrs.UniformMatroid("a", 1).point({"a": 0, "z": 0}),
            "x names {'z'}, which the ground set lacks",
            id="extra entry",
        ),
        pytest.param(
            lambda: ocrs.UniformMatroid("ab", 1).point([0]),
            "x has length 1, but the ground set has 2",
            id="short list",
        ),
        pytest.param(
            lambda: ocrs.UniformMatroid("ab", 1).point({0, 1}),
            "x must be a mapping or a list, not a set",
            id="a set",
        ),
    ],
)
def test_bad_input_names_its_cause(build, cause):
    with pytest.raises(ocrs.InputError, match=re.escape(cause)):
        build()
