"""Written proofs. Their formulas are read back from the TeX, and held against the certificate."""

import re

import pytest
from prover_examples import POSITIVE, UNIT_INTERVAL, UNIT_SQUARE, k, t, x, y
from sympy import E, Function, Lambda, exp, log, simplify, sqrt
from sympy import Rational as Q
from sympy.parsing.sympy_parser import parse_expr

from proofs_checks.prover import prove, reals
from proofs_checks.prover.prove import certify
from proofs_checks.prover.statements import facts_of, links_of, statement_of
from proofs_checks.prover.typesetting import fits_on_a_line, name_tex

pytestmark = pytest.mark.mutation

s, u = reals("s u")
CUBE = [(0, "≤", each, "≤", 1) for each in (x, y, k, u)]
GOALS = [
    pytest.param(E, ">", Q(5, 2), [], id="a number"),
    pytest.param(x * (1 - x), "≤", Q(1, 4), [], id="a square"),
    pytest.param(x**3, ">", 0, POSITIVE, id="a repeated factor"),
    pytest.param(1, "≥", x * y * k * u, CUBE, id="a long sum"),
    pytest.param((x - 1) / (3 * x - 6), "≥", 0, UNIT_INTERVAL, id="a sum as a divisor"),
    pytest.param(x / 2 + y, ">", -y, [*POSITIVE, (y, "≥", 0)], id="a weighted sum"),
    pytest.param(x**k * sqrt(2), ">", 0, POSITIVE, id="real powers"),
    pytest.param(x**2 + Q(1, 3), ">", x, UNIT_INTERVAL, id="no root in the range"),
    pytest.param(exp(x), "≤", 3, UNIT_INTERVAL, id="a path"),
    pytest.param(exp(x), "≥", 1 + x, [], id="a path inside a path"),
    pytest.param(log(1 + x), "≤", x, POSITIVE, id="a logarithm"),
    pytest.param((1 - exp(-t)) / t, "≤", 1, [(0, "<", t)], id="t is taken"),
]
TEX_TO_PYTHON = [
    (r"\\(begin|end)\{aligned\}|\\\\|&|\\quad \{\}|\\left|\\right", ""),
    (r"\\,", "*"),
    (r"\}\{", ")/("),
    (r"\\frac", ""),
    (r"\\sqrt", "sqrt"),
    (r"\\ln", "log"),
    (r"\^", "**"),
    (r"\{", "("),
    (r"\}", ")"),
    (r"g'", "slope"),
]


def read_tex(tex, g=None):
    for pattern, replacement in TEX_TO_PYTHON:
        tex = re.sub(pattern, replacement, tex)
    names = {each.name: each for each in (x, y, k, t, s, u)} | {"e": E, "g": g or Function("g")}
    if g:
        names["slope"] = Lambda(g.variables, g.expr.diff(*g.variables))
    return parse_expr(tex.strip(), names)


def equations(paragraphs):
    """The sides of each equation that the text shows, with the g that was last defined."""
    g = None
    for formula in re.findall(r"\$+([^$]+)\$+", " ".join(paragraphs)):
        if "=" in formula:
            left, right = re.sub(r"(\\ge|>) 0", "", formula).split("=")
            if definition := re.search(r"g\(([a-z])\)", left):
                g = Lambda(reals(definition[1]), read_tex(right))
            else:
                yield None if "side" in left else read_tex(left, g), read_tex(right), g


@pytest.mark.parametrize(("left", "relation", "right", "given"), GOALS)
def test_what_is_shown_is_what_was_checked(left, relation, right, given):
    [goal] = facts_of(statement_of(left, relation, right))
    hypotheses = [fact for chain in given for link in links_of(chain) for fact in facts_of(link)]
    checked = certify(goal, hypotheses).fact.expr
    text = prove(left, relation, right, given).explanation
    for shown_left, shown_right, _ in equations(text):
        assert shown_left is None or simplify(shown_left - shown_right) == 0

    start = next(i for i, paragraph in enumerate(text) if paragraph.startswith("**Proof.**"))
    if "g(1)" in text[start]:
        *_, g = next(equations(text[start:]))
        shown = g(1)
    else:
        shown = read_tex(re.sub(r"(\\ge|>) 0|\$", "", text[start + 1]).split("=")[-1])
    assert simplify(shown - checked) == 0


def test_a_quotient_of_hypotheses():
    b, b_big = reals("b b_big")
    given = [(0, "≤", b_big, "≤", b, "≤", Q(1, 2))]
    assert prove(b_big / (1 - b), "≥", 0, given).explanation == (
        r"**Claim.** If $0 \le b_{\mathrm{big}} \le b \le \frac{1}{2}$, then",
        r"$$\frac{b_{\mathrm{big}}}{1 - b} \ge 0$$",
        "**Proof.** The two sides differ by",
        r"$$\frac{b_{\mathrm{big}}}{1 - b} \ge 0$$",
        r"Here $1 - b = \frac{1}{2} + \left(\frac{1}{2} - b\right) > 0$. "
        r"By hypothesis, $b_{\mathrm{big}} \ge 0$ and $\frac{1}{2} - b \ge 0$.",
    )


def test_a_path_inside_a_path_becomes_a_lemma():
    assert prove(exp(x), "≥", 1 + x).explanation == (
        "**Claim.** For all real $x$,",
        r"$$e^{x} \ge x + 1$$",
        r"**Lemma 1.** $x\,e^{t\,x} - x \ge 0$ for $0 \le t \le 1$.",
        "*Why.* Write this expression as $g(1)$, where",
        r"$$g(s) = x\,e^{s\,t\,x} - x$$",
        r"It starts at $g(0) = 0$, and for $0 \le s \le 1$ its slope is",
        r"$$g'(s) = x^{2}\,t\,e^{s\,t\,x} \ge 0$$",
        r"As $0 \le t \le 1$, $t \ge 0$. A square is never negative. An exponential is positive.",
        r"So $g$ never falls, and $g(1) \ge g(0) \ge 0$.",
        "**Proof.** Write the difference of the two sides as $g(1)$, where",
        r"$$g(t) = e^{t\,x} - t\,x - 1$$",
        r"It starts at $g(0) = 0$, and for $0 \le t \le 1$ its slope is",
        r"$$g'(t) = x\,e^{t\,x} - x \ge 0$$",
        r"By Lemma 1, $x\,e^{t\,x} - x \ge 0$.",
        r"So $g$ never falls, and $g(1) \ge g(0) \ge 0$.",
    )


def test_a_polynomial_with_no_root_becomes_a_lemma():
    text = prove(x**2 + 1, ">", x, [(0, "≤", x, "≤", 2)]).explanation
    assert text[2:4] == (
        "**Lemma 1.** $x^{2} + 1 - x > 0$.",
        r"*Why.* We know that $0 \le x \le 2$. At the two ends the polynomial is $1$ and $3$, "
        "and by Sturm's theorem it has no root between them.",
    )


def test_a_sum_of_hypotheses_is_not_spelled_out_twice():
    reasons = prove((x + y) * exp(x), "≥", 0, [(0, "≤", x), (0, "≤", y)]).explanation[-1]
    assert reasons == r"By hypothesis, $x \ge 0$ and $y \ge 0$. An exponential is positive."


def test_an_identity_says_only_that():
    _, _, proof = prove((x + y) ** 2, "=", x**2 + 2 * x * y + y**2).explanation
    assert proof == "**Proof.** This is an identity: algebra alone turns one side into the other."


def test_an_equation_that_needs_its_hypotheses_is_shown_both_ways():
    text = prove(x, "=", y, [(x, "≤", y, "≤", x)]).explanation
    assert [each for each in text if each.startswith("$$")] == [
        "$$x = y$$",
        r"$$x - y \ge 0$$",
        r"$$y - x \ge 0$$",
    ]


def test_hypotheses_are_joined_only_where_they_rise():
    claim = prove(x, "≥", 0, [(1, "≥", y), *UNIT_SQUARE[::-1]]).explanation[0]
    assert claim == r"**Claim.** If $1 \ge y$, $0 \le y \le 1$ and $0 \le x \le 1$, then"


def test_a_long_sum_breaks_into_lines_that_fit():
    identity = prove(1, "≥", x * y * k * u, CUBE).explanation[3]
    lines = re.fullmatch(r"\$\$\\begin\{aligned\}(.*)\\end\{aligned\}\$\$", identity)[1].split(
        r"\\"
    )
    assert len(lines) > 3
    assert all(fits_on_a_line([line]) for line in lines)


@pytest.mark.parametrize(
    ("name", "tex"),
    [
        ("b", "b"),
        ("x10", "x_{10}"),
        ("s_u", "s_{u}"),
        ("delta_in", r"\delta_{\mathrm{in}}"),
        ("OPT", r"\mathrm{OPT}"),
        ("next_surplus", r"\mathrm{next\_surplus}"),
        ("price$", r"\mathrm{price\_}"),
    ],
)
def test_a_name_prints_as_mathematics(name, tex):
    assert name_tex(name) == tex
