from fractions import Fraction as Q

import pytest

from ocrs import InputError
from ocrs.files.cells import Cell, read_numbers


def read(texts, decimal=None, delimiter=";"):
    cells = [Cell(text, line, "bid") for line, text in enumerate(texts, 2)]
    number = read_numbers(cells, decimal, delimiter)
    return [number[text] for text in texts]


@pytest.mark.parametrize(
    "text",
    [
        "1234.5",
        "1234,5",
        "1,234.50",
        "1.234,50",
        "1 234,50",
        "1\u202f234,50\u00a0€",
        "1’234.50",
        "$1,234.50",
        "$   1,234.50",
        "R$ 1.234,50",
        "CHF 1'234.50",
        "1234,5 zł",
        "+1234.5",
        "1.2345E+03",
        "1,2345E+03",
        "2469/2",
        "123450%",
        "１２３４.５",
    ],
)
def test_each_spelling_of_one_number(text):
    assert read([text]) == [Q(2469, 2)]


@pytest.mark.parametrize(
    "text",
    ["-", "$ -", "12k", "5 MIO", "1,23.4", "1.2.3", "12.03.2024", "03/04", "10-20", "1 1/2", "1 2"],
)
def test_what_is_no_number_is_refused_with_its_place(text):
    with pytest.raises(InputError) as refusal:
        read(["1", text])
    assert str(refusal.value) == f"line 3, column 'bid': {text!r} is not a number"


@pytest.mark.parametrize(
    ("texts", "options", "numbers"),
    [
        pytest.param(["1,234", "0,5"], {}, ["1.234", "0.5"], id="a neighbour has a decimal comma"),
        pytest.param(["1,234", "0.5"], {}, [1234, "0.5"], id="a neighbour has a decimal point"),
        pytest.param(["1.234", "1.000.000"], {}, [1234, 10**6], id="a neighbour has two groups"),
        pytest.param(["1,23,456"], {}, [123456], id="lakhs"),
        pytest.param(["0,125"], {}, ["1/8"], id="no thousand begins with 0"),
        pytest.param(["$1,234"], {}, [1234], id="dollars"),
        pytest.param(["1.234"], {"decimal": ","}, [1234], id="the mark is given"),
        pytest.param(["1.234"], {"delimiter": ","}, ["1.234"], id="a plain CSV file"),
        pytest.param(["1,200", "950"], {"delimiter": ","}, [1200, 950], id="quoted thousands"),
    ],
)
def test_the_decimal_mark_is_found(texts, options, numbers):
    assert read(texts, **options) == list(map(Q, numbers))


@pytest.mark.parametrize(
    ("texts", "options", "cause"),
    [
        pytest.param(["1.234"], {}, "is 1.234 with a decimal point, and 1234 with", id="1.234"),
        pytest.param(["1,234"], {"delimiter": ","}, 'set decimal to "." or', id="1,234"),
        pytest.param(["1.200", "950"], {"delimiter": ","}, "and 1200 with", id="1.200 and 950"),
        pytest.param(["0.5", "0,5"], {}, "another decimal mark than '0.5' in line 2", id="both"),
        pytest.param(["0,5"], {"decimal": "."}, "not a number with a decimal point", id="other"),
        pytest.param(["$5", "4", "5 €"], {}, "another unit than '\\$5'", id="two currencies"),
        pytest.param(["25%", "30"], {}, "another unit", id="percent beside a number"),
    ],
)
def test_what_can_be_read_in_two_ways_is_refused(texts, options, cause):
    with pytest.raises(InputError, match=cause):
        read(texts, **options)
