from fractions import Fraction as Q

import pytest

from ocrs import exp
from ocrs.formatting import format_count, format_number, format_set

NUMBERS = {
    "short fraction": (Q(1, 3), "1/3"),
    "longer fraction": (Q(5, 12), "5/12 ≈ 0.4167"),
    "negative fraction": (Q(-1, 3), "-1/3 ≈ -0.3333"),
    "whole number": (Q(123456), "123456"),
    "negative whole number": (-123456, "-123456"),
    "whole number of 24 digits": (10**23, "1" + "0" * 23),
    "whole number of 25 digits": (10**24, "1e+24…"),
    "exponential": (1 - exp(-1), "1 - exp(-1) ≈ 0.6321"),
    "long fraction": (Q(10**30 + 1, 3 * 10**30), "0.3333…"),
    "too many digits for Python to print": (Q(10**5000 + 1, 3 * 10**5000), "0.3333…"),
}


@pytest.mark.parametrize(("number", "text"), NUMBERS.values(), ids=NUMBERS)
def test_a_number_gets_a_decimal_where_that_helps(number, text):
    assert format_number(number) == text


def test_the_exact_number_is_shown_up_to_the_longest_length():
    assert format_number(Q(5, 12), longest=4) == "5/12 ≈ 0.4167"
    assert format_number(Q(5, 12), longest=3) == "0.4167…"


def test_text_comes_with_its_approximation():
    assert format_number("exp(-1)", 0.367879) == "exp(-1) ≈ 0.3679"


def test_a_set_is_sorted_by_the_names_of_its_elements():
    assert format_set([]) == "{}"
    assert format_set([2, "b", (0, 1), "a"]) == "{'a', 'b', (0, 1), 2}"
    assert format_set("ba", name=str.upper) == "{A, B}"


def test_a_large_set_is_cut_short():
    assert format_set("abcdefghijkl", name=str) == "{a, b, c, d, e, f, g, h, i, j, k, l}"
    assert format_set("abcdefghijklm", name=str).endswith("k, l, and 1 more}")
    assert format_set(range(2000), most=2) == "{0, 1, and 1,998 more}"


def test_only_a_count_of_one_is_singular():
    counts = [format_count(count, "set") for count in (0, 1, 2, 1000)]
    assert counts == ["0 sets", "1 set", "2 sets", "1,000 sets"]


def test_a_number_beyond_the_range_of_floats_keeps_its_size():
    assert format_number(Q(10**400, 3)) == "3.333e+399…"
    assert format_number(Q(-2, 3 * 10**400)) == "-6.667e-401…"
