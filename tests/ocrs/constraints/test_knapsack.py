import re

import pytest

import ocrs


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        pytest.param(lambda: ocrs.Knapsack([-1]), "negative", id="negative size"),
        pytest.param(lambda: ocrs.Knapsack([1], capacity=0), "positive", id="no capacity"),
    ],
)
def test_bad_input_names_its_cause(build, cause):
    with pytest.raises(ocrs.InputError, match=re.escape(cause)):
        build()
