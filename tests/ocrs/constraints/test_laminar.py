import re

import pytest

import ocrs


def test_parts_may_be_a_mapping():
    assert ocrs.PartitionMatroid({"a1": 1, "b2": 2}).rank() == 3


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        pytest.param(
            lambda: ocrs.UniformMatroid("ab", -1),
            "the rank must be a whole number",
            id="negative rank",
        ),
        pytest.param(
            lambda: ocrs.PartitionMatroid([("ab", 1), ("a", 1)]), "two parts", id="nested partition"
        ),
        pytest.param(
            lambda: ocrs.LaminarMatroid([("ab", 1), ("bc", 1)]), "overlap", id="crossing parts"
        ),
    ],
)
def test_bad_input_names_its_cause(build, cause):
    with pytest.raises(ocrs.InputError, match=re.escape(cause)):
        build()
