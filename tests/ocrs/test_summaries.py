from fractions import Fraction as Q

from ocrs import exp
from ocrs.summaries import Summarised


class _Bare(Summarised):
    def __init__(self, elements):
        self.elements = elements


class Menu(Summarised):
    def __init__(self, prices, notes=(), **facts):
        self.elements = list(prices)
        self.prices = prices
        self.notes = notes
        self.facts = facts

    def _facts(self):
        return self.facts

    def _row(self, e):
        return {"price": self.prices[e]}


def test_a_repr_names_the_class_its_size_and_its_facts():
    assert repr(_Bare(["tea"])) == "<Bare: 1 element>"
    assert repr(_Bare(range(1200))) == "<Bare: 1,200 elements>"
    menu = Menu({"tea": 1, "cake": 2}, b=Q(1, 2), c=exp(-1), day="Monday")
    assert repr(menu) == "<Menu: 2 elements, b = 1/2, c = exp(-1) ≈ 0.3679, day = Monday>"


def test_the_table_has_a_row_for_each_element_and_then_the_notes():
    menu = Menu({"tea": Q(5, 12), "cake": 4}, notes=["no credit"], b=Q(1, 2))
    assert menu._repr_html_().splitlines() == [
        "<p><b>Menu: 2 elements, b = 1/2</b></p>",
        "<table>",
        "<tr><th>element</th><th>price</th></tr>",
        "<tr><td>tea</td><td>5/12 ≈ 0.4167</td></tr>",
        "<tr><td>cake</td><td>4</td></tr>",
        "</table>",
        "<p>Note: no credit</p>",
    ]


def test_no_elements_give_an_empty_table():
    assert _Bare([])._repr_html_() == "<p><b>Bare: 0 elements</b></p>\n<table>\n<tr></tr>\n</table>"


def test_html_is_escaped_in_facts_elements_values_and_notes():
    menu = Menu({"<i>tea</i>": "R&D"}, notes=["1 < 2"], day="<br>")
    assert menu._repr_html_().splitlines() == [
        "<p><b>Menu: 1 element, day = &lt;br&gt;</b></p>",
        "<table>",
        "<tr><th>element</th><th>price</th></tr>",
        "<tr><td>&lt;i&gt;tea&lt;/i&gt;</td><td>R&amp;D</td></tr>",
        "</table>",
        "<p>Note: 1 &lt; 2</p>",
    ]


def test_the_table_is_cut_after_20_rows():
    rows = [f"<tr><td>{e}</td></tr>" for e in range(20)]

    def after_the_header(size):
        return _Bare(range(size))._repr_html_().splitlines()[3:]

    assert after_the_header(20) == [*rows, "</table>"]
    assert after_the_header(21) == [*rows, "</table>", "<p>… and 1 more</p>"]
    assert after_the_header(10**9) == [*rows, "</table>", "<p>… and 999,999,980 more</p>"]


def test_a_huge_fraction_is_shown_as_a_decimal():
    huge = Q(10**5000 + 1, 3 * 10**5000)
    menu = Menu({"tea": huge}, c=huge)
    assert repr(menu) == "<Menu: 1 element, c = 0.3333…>"
    assert "<tr><td>tea</td><td>0.3333…</td></tr>" in menu._repr_html_().splitlines()
