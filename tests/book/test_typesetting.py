import pytest

from book.typesetting import typeset
from proofs_checks.report.markdown import escape


@pytest.mark.parametrize(
    ("plain", "html"),
    [
        pytest.param("b_big is", "b<sub>big</sub> is", id="a word"),
        pytest.param("S_{i−1}", "S<sub>i−1</sub>", id="braces"),
        pytest.param("e^(−x_e)", "e<sup>−x<sub>e</sub></sup>", id="nested"),
    ],
)
def test_subscripts_and_exponents_are_set(plain, html):
    assert typeset(escape(plain)) == html


def test_code_is_left_alone():
    assert typeset("`x^2` and x^2") == "`x^2` and x<sup>2</sup>"
