"""Numbers as a spreadsheet shows them: with grouped digits, a decimal comma, or a currency."""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple, NoReturn

from ocrs.errors import InputError
from ocrs.exact.numbers import rational

MARKS = {".": "point", ",": "comma"}
MISSING = {"", "na", "n/a", "#n/a", "<na>", "nan", "null", "none"}
CODES = "AUD BRL CAD CHF CNY CZK DKK EUR GBP HKD HUF INR JPY KRW MXN NOK NZD PLN SEK SGD USD ZAR"
UNIT = "|".join([r"(?:US|AU|CA|HK|NZ|[ACRS])?\$", "[£¥€￥₠-₿%]", r"kr\.?|zł|Kč", *CODES.split()])
AMOUNT = re.compile(
    rf"(?P<sign>[-+]?) ?(?P<before>{UNIT})? ?(?P<inner_sign>-?)"
    rf"(?P<digits>[.,]?\d(?:[\d.,' /]*[\d.])?(?:[eE][-+]?\d+)?) ?(?P<after>{UNIT})?"
)
PLAIN_LETTERS = str.maketrans("−’\u00a0\u2009\u202f", "-'   ")


class Cell(NamedTuple):
    """The text of one cell, and where it stands."""

    text: str
    line: int
    column: str

    def fail(self, cause: str) -> NoReturn:
        """Raise an error about this cell."""
        raise InputError(f"line {self.line}, column {self.column!r}: {self.text[:40]!r} {cause}")


class Amount(NamedTuple):
    """What a cell may mean."""

    by_mark: dict[str, Fraction]  # the number under each decimal mark that allows the spelling
    unit: str


def _spelling(mark: str) -> re.Pattern[str]:
    group = rf"[{',' if mark == '.' else '.'}' ]"
    in_threes = rf"[1-9]\d{{0,2}}({group})\d{{3}}(?:\1\d{{3}})*"
    in_lakhs = rf"[1-9]\d?(?:{group}\d\d)+{group}\d{{3}}"
    decimal = rf"(?:{in_threes}|{in_lakhs}|\d*)(?:[{mark}]\d*)?(?:[eE][-+]?\d+)?"
    return re.compile(rf"{decimal}|[1-9]\d*/[1-9]\d*")


SPELLINGS = {mark: _spelling(mark) for mark in MARKS}


def is_missing(text: str) -> bool:
    """Whether a cell is blank, or says that there is no observation."""
    return text.casefold() in MISSING


def amount(text: str) -> Amount | None:
    """What a cell may mean, or None if it is no number.

    >>> amount("1.234,50 €")
    Amount(by_mark={',': Fraction(2469, 2)}, unit='€')
    """
    parts = AMOUNT.fullmatch(" ".join(text.translate(PLAIN_LETTERS).split()))
    if not parts or (parts["before"] and parts["after"]):
        return None
    unit = parts["before"] or parts["after"] or ""
    factor = Fraction(1, 100 if unit == "%" else 1)
    if "-" in parts["sign"] + parts["inner_sign"]:
        factor = -factor
    by_mark = {}
    for mark, spelling in SPELLINGS.items():
        if spelling.fullmatch(parts["digits"]):
            ungrouped = re.sub(rf"[^\d{mark}/eE+-]", "", parts["digits"])
            by_mark[mark] = factor * rational(ungrouped.replace(",", "."), "a number")
    return Amount(by_mark, unit) if by_mark else None


def read_numbers(cells: Sequence[Cell], decimal: str | None, delimiter: str) -> dict[str, Fraction]:
    """The number that each text spells. All cells must share their decimal mark and currency."""
    amounts: dict[Cell, Amount] = {}
    first_with_text = {cell.text: cell for cell in reversed(cells)}
    for cell in sorted(first_with_text.values(), key=lambda cell: cell.line):
        amounts[cell] = amount(cell.text) or cell.fail("is not a number")
    _require_one_unit(amounts)
    mark = decimal or _decimal_mark(amounts, delimiter)
    for cell, meaning in amounts.items():
        if mark not in meaning.by_mark:
            cell.fail(f"is not a number with a decimal {MARKS[mark]}")
    return {cell.text: meaning.by_mark[mark] for cell, meaning in amounts.items()}


def _require_one_unit(amounts: dict[Cell, Amount]) -> None:
    """A bare number may stand beside a currency, but beside 25% it could mean either."""
    has_percent = any(meaning.unit == "%" for meaning in amounts.values())
    with_unit = [cell for cell, meaning in amounts.items() if meaning.unit or has_percent]
    for cell in with_unit:
        first = with_unit[0]
        if amounts[cell].unit != amounts[first].unit:
            cell.fail(f"is in another unit than {first.text!r} in line {first.line}")


def _decimal_mark(amounts: dict[Cell, Amount], delimiter: str) -> str:
    """The mark that the cells show, as 0,5 and 1,234.50 do, and 1,234 does not."""
    telling = [cell for cell, meaning in amounts.items() if len(meaning.by_mark) == 1]
    if telling:
        first = telling[0]
        [mark] = amounts[first].by_mark
        for cell in telling:
            if mark not in amounts[cell].by_mark:
                cell.fail(f"has another decimal mark than {first.text!r} in line {first.line}")
        return mark
    doubtful = [cell for cell, (by_mark, _) in amounts.items() if by_mark["."] != by_mark[","]]
    if not doubtful or _point_is_safe(doubtful, amounts, delimiter):
        return "."
    with_point, with_comma = (float(amounts[doubtful[0]].by_mark[mark]) for mark in MARKS)
    return doubtful[0].fail(
        f"is {with_point:g} with a decimal point, and {with_comma:g} with a decimal comma; "
        'set decimal to "." or to ","'
    )


def _point_is_safe(doubtful: list[Cell], amounts: dict[Cell, Amount], delimiter: str) -> bool:
    """Whether the rest of the file tells that cells such as 1,234 or 1.234 have a decimal point."""
    # A sheet that pads decimals with zeros pads every cell. So 1,200 beside 950 is a thousand.
    ends_in_zero = any(re.search(r"[.,]\d\d0", cell.text) for cell in doubtful)
    looks_grouped = ends_in_zero and len(doubtful) < len(amounts)
    if all("," in cell.text for cell in doubtful):
        in_dollars_or_pounds = all(cell.text.startswith(("$", "£")) for cell in doubtful)
        return in_dollars_or_pounds or (delimiter == "," and looks_grouped)
    return delimiter == "," and not looks_grouped and not any("," in c.text for c in doubtful)
