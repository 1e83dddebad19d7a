"""What a command has found, as JSON for programs or as tables for people."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, is_dataclass
from fractions import Fraction
from typing import Any

from ocrs.exact.exponentials import ExpSum
from ocrs.sampling import Estimate


@dataclass
class Report:
    """`figures` are single numbers, and each of `columns` has an entry for each element.

    `plan` is further JSON, which `lines` puts in words. A figure of None was not computed.
    """

    figures: dict[str, Any]
    columns: dict[str, Mapping[str, Any]]
    plan: dict[str, Any] = field(default_factory=dict)
    lines: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def as_json(report: Report) -> str:
    """The report, with every number either exact or marked as an estimate."""
    figures = {key: value for key, value in report.figures.items() if value is not None}
    return json.dumps(
        _plain(figures | report.columns | report.plan | {"notes": report.notes}), indent=1
    )


def _plain(value: Any) -> Any:
    match value:
        case Fraction() | ExpSum():
            return {"exact": str(value), "float": float(value)}
        case Estimate():
            return {"float": value.value, "low": value.low, "high": value.high}
        case Mapping():
            return {key: _plain(entry) for key, entry in value.items()}
        case frozenset():
            return sorted(value)
        case list() | tuple():
            return [_plain(entry) for entry in value]
        case _ if is_dataclass(value):
            return {f.name: _plain(getattr(value, f.name)) for f in fields(value)}
    return value


def printable(text: str) -> str:
    """Text with its control characters spelt out, so that a name cannot steer the terminal."""
    return "".join(
        c if c.isprintable() or c in "\u00a0\u200c\u200d\u3000" else ascii(c)[1:-1] for c in text
    )


def words(value: Any) -> str:
    """A value as a table shows it."""
    match value:
        case Fraction() | ExpSum():
            exact, near = str(value), f"{float(value):.4g}"
            return (
                exact
                if exact == near or len(exact) <= 3
                else f"{exact} ≈ {near}"
                if len(exact) <= 24
                else f"{near}…"
            )
        case frozenset():
            names = sorted(value)
            return (
                "{"
                + ", ".join(names[:20] + [f"and {len(names) - 20:,} more"] * (len(names) > 20))
                + "}"
            )
        case tuple():
            return "; ".join(map(words, value))
    return "not computed" if value is None else str(value)


def show(report: Report, most_rows: int = 100) -> None:
    """Print the report."""
    from rich.console import Console
    from rich.table import Column, Table
    from rich.text import Text

    def cells(*values: Any) -> list[Text]:
        return [Text(printable(words(value))) for value in values]

    console = Console(highlight=False, markup=False, emoji=False)
    console.width = console.width if console.is_terminal else 200
    figures = Table(box=None, show_header=False, pad_edge=False)
    for name, value in report.figures.items():
        figures.add_row(*cells(name.replace("_", " "), value))
    headers = (
        Column(name.replace("_", " "), overflow="fold") for name in ("element", *report.columns)
    )
    table, elements = (
        Table(*headers, box=None, pad_edge=False),
        list(next(iter(report.columns.values()))),
    )
    for e in elements[:most_rows]:
        table.add_row(*cells(e, *(column.get(e, "") for column in report.columns.values())))
    more = [f"{len(elements) - most_rows:,} more elements; --json lists all."] * (
        len(elements) > most_rows
    )
    console.print(figures, "", table)
    for block in (
        block for block in (more, report.lines, [f"Note: {n}" for n in report.notes]) if block
    ):
        console.print("\n" + "\n".join(map(printable, block)), soft_wrap=True)
