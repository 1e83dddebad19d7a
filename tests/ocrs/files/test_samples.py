import csv
import io
import re
from fractions import Fraction as Q

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import ocrs

BIDS = {"Zoé": [Q(2401, 2), 80], "Bo": [Q(3, 4)]}
LONG = "customer,bid\nZoé,1200.5\nBo,0.75\nZoé,80\n"
GERMAN = "customer;bid\r\nZoé;1.200,50 €\r\nBo;0,75 €\r\nZoé;80,00 €\r\n"


@pytest.fixture
def read(tmp_path):
    def read(content, *arguments, **options):
        path = tmp_path / "bids.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return ocrs.read_samples(path, *arguments, **options)

    return read


SAVED = {
    "plain": LONG,
    **{code: GERMAN.encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-le", "cp1252")},
    "old Mac line ends": LONG.replace("\n", "\r"),
    "tabs": LONG.replace(",", "\t"),
    "bars": LONG.replace(",", " | "),
    "a declared delimiter": "sep=;\r\n" + GERMAN,
    "quoted thousands": 'customer,bid\nZoé,"$1,200.50"\nBo,$0.75\nZoé, "$80"',
    "quoted decimal commas": 'customer,bid\nZoé,"1200,5"\nBo,"0,75"\nZoé,80',
    "blank cells and rows": LONG + "Bo,\n,\n\nBo,#N/A\nBo\n",
    "titles": "Bids, as of March\n\n" + GERMAN,
    "a Markdown fence": f"```csv\n{LONG}```\n",
    "a comment": "# exported; do not edit\n" + LONG,
    "a header in other case": LONG.replace("customer,bid", " Customer , BID"),
    "a delimiter after each row": LONG.replace("\n", ",\n").replace("bid,", "bid"),
    "row numbers": ",customer,bid\n0,Zoé,1200.5\n1,Bo,0.75\n2,Zoé,80\n",
    "a decomposed accent": LONG.replace("é", "e\u0301", 1),
}


@pytest.mark.parametrize("content", SAVED.values(), ids=SAVED)
def test_a_file_means_the_same_however_it_was_saved(read, content):
    assert read(content, "bid", by="customer") == read(content, by="customer") == BIDS


@pytest.mark.parametrize(
    ("content", "column", "samples"),
    [
        pytest.param("Zoé,Bo\n1200.5,0.75\n80,\n", None, BIDS, id="a column each"),
        pytest.param("Bids;\nZoé;Bo\n1200,5;0,75\n80", None, BIDS, id="a title and a short row"),
        pytest.param("a\tb\n1\t2\n3\t\n4\t", None, {"a": [1, 3, 4], "b": [2]}, id="tabs"),
        pytest.param("a;b\n1,5;2\n3\n4\n5", "b", {"b": [2]}, id="mostly short rows"),
        pytest.param("day,Zoé,Bo\nMo,1200.5,.75\nTu,80", ["Zoé", "Bo"], BIDS, id="some columns"),
        pytest.param("bid\n1,5\n2\n", None, {"bid": [1.5, 2]}, id="one column, decimal commas"),
        pytest.param("7\n8\n", None, {"values": [7, 8]}, id="no header"),
        pytest.param("2023,2024,2025\n7,8,9\n", "2024", {"2024": [8]}, id="numbers as names"),
        pytest.param('note,bid\n"a;\nb",1\n5" disk,2', "bid", {"bid": [1, 2]}, id="odd notes"),
        pytest.param("bid,tags\n1,a;b\n2,c;d", "bid", {"bid": [1, 2]}, id="semicolons in notes"),
        pytest.param("# of bids\n1\n2", None, {"# of bids": [1, 2]}, id="a header with #"),
    ],
)
def test_columns(read, content, column, samples):
    assert read(content, column) == samples


BY = {"by": "customer"}
REFUSED = {
    "empty": ("\n", {}, "the file is empty"),
    "only a header": ("a,b\n", {}, "nothing below the header"),
    "a workbook": (b"PK\x03\x04...", {}, "save the sheet as CSV"),
    "not text": (b"\x81\x8d\x90", {}, "not text in a known encoding"),
    "a misspelt column": (LONG, {"column": "bids"}, "no column 'bids'; did you mean 'bid'?"),
    "a repeated column": ("a,a\n1,2", {}, "2 columns are called 'a'"),
    "a column without a name": ("a,\n1,2", {}, "column 2 has no name"),
    "names among the values": (LONG, {}, "the column 'customer' holds no numbers"),
    "two columns of values": ("customer,a,b\nBo,1,2", BY, "set column to one of 'a', 'b'"),
    "unquoted thousands": (LONG + "Bo,1,200", BY, "line 5 has 3 cells, but line 1 has 2"),
    "thousands in a short row": ("a,b,c\nBo,1,200\nCy,950", {}, "'1,200' may be one number or two"),
    "a shifted row": ("a,b,c\n1,2,\n1,200,3,", {}, "line 3 has 4 cells"),
    "an open quotation": (LONG + '"Bo,1\nBo,2', BY, "line 5: a quotation mark is out of place"),
    "a misprint": (LONG + "Bo,1O0", BY, "line 5, column 'bid': '1O0' is not a number"),
    "a negative value": (LONG + "Bo,-$5", BY, "'-$5' is negative"),
    "a merged cell": (LONG + ",5", BY, "'5' belongs to nobody"),
    "a name in two spellings": (LONG + "bo,5", BY, "'bo' differs from 'Bo' in line 3"),
    "no values": (LONG + "Cy,", BY, "there are no values for 'Cy'"),
    "a total": (LONG + "Total:,1281.25", {"column": "bid"}, "line 5 begins with 'Total:'"),
    "a bare total": ("bid\n3\n5\n2\n7\n17", {}, "'17' is the sum of the cells above it"),
    "no header": ("1;2\n3;4", {}, "line 1 holds numbers"),
    "no header, and a comma": ("1,2\n3,4", {}, "'1,2' may be one number or two columns"),
    "a header that may be a value": ("0\n5\n7", {}, "'0' may be the column's name or its first"),
    "a comma in the only name": ("Price, EUR\n1,50\n2", {}, "'1,50' may be one number or two"),
}


@pytest.mark.parametrize(("content", "options", "cause"), REFUSED.values(), ids=REFUSED)
def test_a_refusal_names_the_file_and_the_cause(read, content, options, cause):
    with pytest.raises(ocrs.InputError, match=rf"bids\.csv: .*{re.escape(cause)}"):
        read(content, **options)


def test_wrong_arguments(read, tmp_path):
    with pytest.raises(ocrs.InputError, match="No such file"):
        ocrs.read_samples(tmp_path / "none.csv")
    with pytest.raises(ocrs.InputError, match="by its name"):
        read(LONG, 1)
    with pytest.raises(ocrs.InputError, match="decimal must be"):
        read(LONG, decimal="comma")


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    st.lists(st.integers(0, 10**7), min_size=1, max_size=4),
    st.sampled_from([0, 1, 2, 3, 4]),
    st.sampled_from([",.", ".,", " ,", "'.", "_.", "_,"]),
    st.sampled_from(",;\t"),
)
def test_what_a_spreadsheet_writes_is_read_rightly_or_found_ambiguous(
    read, amounts, places, marks, delimiter
):
    values = [Q(amount, 10**places) for amount in amounts]
    in_locale = str.maketrans(",.", marks)
    shown = [f"{float(v):,.{places}f}".translate(in_locale).replace("_", "") for v in values]
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows([["who", "bid"], *(["Bo", s] for s in shown)])
    assert read(text.getvalue(), "bid", decimal=marks[1]) == {"bid": values}
    try:
        assert read(text.getvalue(), "bid") == {"bid": values}
    except ocrs.InputError as error:
        assert "set decimal" in str(error)
