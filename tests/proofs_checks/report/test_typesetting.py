import pytest

from proofs_checks.report.markdown import escape
from proofs_checks.report.typesetting import as_html, typeset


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


def test_tex_is_left_alone_and_an_escaped_dollar_is_no_tex():
    assert typeset(r"$x^2$, $$x^2$$") == r"$x^2$, $$x^2$$"
    assert typeset(escape("$1 x^2 $2")) == r"\$1 x<sup>2</sup> \$2"


def test_a_sentence_as_html():
    assert as_html("σ_a^{<e} ∈ [0, 1]") == "σ<sub>a</sub><sup>&lt;e</sup> ∈ [0, 1]"


def test_a_name_in_backticks_is_set_as_code():
    assert as_html("`worst_case()` is x_e") == "<code>worst_case()</code> is x<sub>e</sub>"
