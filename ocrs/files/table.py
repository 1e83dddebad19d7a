"""A CSV file as spreadsheets save it, read into a header and rows."""

import csv
import io
import json
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ocrs.errors import InputError
from ocrs.files.cells import Cell, amount, is_missing
from ocrs.files.document import require_small, suggest_or_list
from ocrs.files.element_names import canonical
from ocrs.files.json_text import FENCE

ONE_COLUMN = "\x1f"  # a delimiter that no file has
UNNAMED = "values"  # what the only column is called, if it has no header
MOST_TITLES = 50  # lines in which a header is sought, to find the delimiter
WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # how .xlsx, .ods and .xls begin


class Row(NamedTuple):
    """The cells of one row, without space around them."""

    line: int
    cells: list[str]

    @property
    def filled(self) -> list[str]:
        """Those that are not blank."""
        return [text for text in self.cells if text]


@dataclass(frozen=True)
class Table:
    """The names of the columns, and the rows below them that are not blank."""

    header: list[str]
    rows: list[Row]
    delimiter: str

    def position(self, name: str) -> int:
        """Where the column with this name stands. Letter case counts only if it has to."""
        found = [i for i, text in enumerate(self.header) if text == name]
        found = found or [i for i, text in enumerate(self.header) if _key(text) == _key(name)]
        if not found:
            known = list(filter(None, self.header))
            raise InputError(f"there is no column {name!r}{suggest_or_list(name, known)}")
        if len(found) > 1:
            raise InputError(f"{len(found)} columns are called {name!r}")
        return found[0]

    def cells(self, position: int) -> list[Cell]:
        """One column. A row that ends early is blank there."""
        name = self.header[position]
        return [
            Cell(row.cells[position] if position < len(row.cells) else "", row.line, name)
            for row in self.rows
        ]


def read_table(data: bytes, names: Collection[str], decimal: str | None) -> Table:
    """The table in a file. Its header is the first row with all `names`, below any titles."""
    text = _decode(data)
    wanted = set(map(_key, names))
    if declared := re.match(r'"?sep=(.)"?(?=[\r\n])', text):  # Excel's way to name the delimiter
        text, delimiter = text[declared.end() :], declared[1]
    else:
        delimiter = _delimiter(text, wanted)
    rows = _rows(text, delimiter)
    if not rows:
        raise InputError("the file is empty")
    naming = (row for row in rows if wanted and wanted <= set(map(_key, row.cells)))
    header = next(naming, None) or _first_below_titles(rows)
    is_named = bool(wanted) and wanted <= set(map(_key, header.cells))
    if not is_named and all(amount(text) or is_missing(text) for text in header.cells):
        _require_one_column(header, decimal)
        return Table([UNNAMED], _no_wider_than(header, rows[rows.index(header) :]), delimiter)
    body = _no_wider_than(header, rows[rows.index(header) + 1 :])
    if delimiter == "," and not declared:
        _require_true_commas(text, header, body)
    return Table(list(map(canonical, header.cells)), body, delimiter)


def _key(name: str) -> str:
    return " ".join(canonical(name).casefold().split())


def _decode(data: bytes) -> str:
    """Unicode, or else the code page in which Excel saves a CSV file in the West."""
    require_small(data)
    if data.startswith(WORKBOOKS):
        raise InputError("this is a workbook or an archive; save the sheet as CSV")
    for encoding in json.detect_encoding(data), "cp1252":
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return FENCE.sub("", text.replace("\ufeff", "").rstrip("\x1a"))
    raise InputError("this is not text in a known encoding; save the file as CSV in UTF-8")


def _delimiter(text: str, wanted: set[str]) -> str:
    """The one that sets the wanted names apart. Else a comma comes last, as numbers hold it."""
    unquoted = re.sub(r'(?<![^,;|\t\r\n ])"(?:[^"]|"")*+"', "quoted", text)
    lines = [line for line in unquoted.splitlines() if line.strip() and not line.startswith("#")]
    for line in text.splitlines()[:MOST_TITLES] if wanted else []:
        for delimiter in "\t;|,":
            if delimiter in line and wanted <= {_key(c.strip(' "')) for c in line.split(delimiter)}:
                return delimiter
    for delimiter in "\t;|":
        if 2 * sum(delimiter in line.rstrip("\t ") for line in lines) > len(lines):
            return delimiter
    for line in lines:  # there is one column, or most rows end early: the first row tells
        if amount(line):
            break
        for delimiter in ",\t;|":
            if delimiter in line:
                return delimiter
    return ONE_COLUMN


def _rows(text: str, delimiter: str) -> list[Row]:
    source = io.StringIO(text, newline="")
    reader = csv.reader(source, delimiter=delimiter, skipinitialspace=True, strict=True)
    rows, line = [], 1
    try:
        for cells in reader:
            rows.append(Row(line, [cell.strip() for cell in cells]))
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"line {line}: a quotation mark is out of place ({error})") from None
    return [row for row in rows if row.filled]


def _first_below_titles(rows: Sequence[Row]) -> Row:
    """A title is a comment, or a text that stands alone above a wider table."""
    is_wide = any(len(row.filled) > 1 for row in rows if not row.cells[0].startswith("# "))
    for row, below in pairwise(rows):
        is_comment = row.cells[0].startswith("# ")
        stands_alone = is_wide and row.filled == row.cells[:1] and not amount(row.cells[0])
        if not (is_comment or stands_alone) or all(map(amount, below.filled)):
            return row
    return rows[-1]


def _require_one_column(first: Row, decimal: str | None) -> None:
    """Without a header, only a single column can be understood."""
    if len(first.cells) > 1:
        raise InputError(
            f"line {first.line} holds numbers, where the names of the columns should be; add a "
            "header, or if these are the names, ask for the columns by them"
        )
    if re.fullmatch(r"0|(19|20)\d\d", first.cells[0]):  # what pandas calls a column, or a year
        raise InputError(
            f"line {first.line}: {first.cells[0]!r} may be the column's name or its first value; "
            "for a name, set column to it, and for a value, add a header"
        )
    if decimal is None and re.fullmatch(r"\d+,\d+", first.cells[0]):
        raise InputError(
            f"line {first.line}: {first.cells[0]!r} may be one number or two columns; "
            "add a header that names each column"
        )


def _no_wider_than(header: Row, rows: list[Row]) -> list[Row]:
    """A cell too many has shifted its row. Only a delimiter that ends every row is harmless."""
    width = len(header.cells)
    all_alike = len({len(row.cells) for row in rows}) == 1
    for row in rows:
        if len(row.cells) > width and (any(row.cells[width:]) or not all_alike):
            raise InputError(
                f"line {row.line} has {len(row.cells)} cells, but line {header.line} has {width}; "
                'a cell that holds the delimiter needs quotation marks, as in "1,200"'
            )
    return rows


def _require_true_commas(text: str, header: Row, rows: Sequence[Row]) -> None:
    """Refuse a comma that may be part of a number, although no row has a cell too many."""
    if short := next((row for row in rows if len(row.cells) < len(header.cells)), None):
        for row in rows:
            for left, right in pairwise(row.cells):
                if re.fullmatch(r"[$£]?[1-9]\d{0,2},\d{3}(\.\d+)?", f"{left},{right}"):
                    raise InputError(
                        f"line {row.line}: '{left},{right}' may be one number or two cells; for "
                        f"one, put it in quotation marks, and for two, fill up line {short.line} "
                        "and any other short line with commas"
                    )
    # `Price, EUR` above `1,50` is one column.
    if len(header.cells) == 2 and text.count(", ") == 1 and ", ".join(header.cells) in text:
        joined = [",".join(row.cells) for row in rows if len(row.cells) == 2]
        if joined and all(map(amount, joined)):
            raise InputError(
                f"{joined[0]!r} may be one number or two columns; for one, put line "
                f"{header.line} in quotation marks, and for two, take the space out of it"
            )
