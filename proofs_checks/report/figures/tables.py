"""Exact values, sets and lists side by side in a table."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, SupportsFloat

from IPython.display import Markdown

from ocrs.formatting import format_number, format_set
from proofs_checks.definitions.traces import Decision
from proofs_checks.report import markdown


def table(corner: str, columns: Mapping[str, Mapping[Any, Any]]) -> Markdown:
    """Named mappings as columns, with a row for each key of the first. `corner` heads the keys."""
    first_column = next(iter(columns.values()))
    rows = [
        [_cell(key), *(_cell(column[key]) for column in columns.values())] for key in first_column
    ]
    return Markdown(markdown.table([corner, *columns], rows))


def trace(order: Sequence[Any], decisions: Iterable[Decision]) -> Markdown:
    """One run, arrival by arrival. An element of `order` with no decision was not active."""
    decided = {decision.element: decision for decision in decisions}
    rows = []
    for e in order:
        if e not in decided:
            rows.append([_cell(e), "no", "–", ""])
        else:
            verdict = "**accepted**" if decided[e].accepted else "rejected"
            rows.append([_cell(e), "yes", verdict, decided[e].reason])
    return Markdown(markdown.table(["arrival", "active", "decision", "reason"], rows))


def number_text(value: SupportsFloat, longest: int) -> str:
    """A number in a table or a picture. Past `longest` characters, only its decimal."""
    if isinstance(value, float):  # it has no exact form that is worth showing
        longest = 0
    text = format_number(value, longest=longest).replace("*", "·")
    exact, _, decimal = text.partition(" ≈ ")
    return f"{exact} = {decimal}" if decimal and Fraction(decimal) == value else text


def _cell(value: Any) -> str:
    if isinstance(value, set | frozenset):
        return format_set(value, most=len(value), name=str)
    if isinstance(value, list):
        return "(" + ", ".join(map(_cell, value)) + ")"
    if isinstance(value, SupportsFloat) and not isinstance(value, bool):
        return number_text(value, longest=9)
    return str(value)
