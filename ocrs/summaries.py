"""A short `repr`, and a table in Jupyter, for whatever is built over a ground set."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from html import escape
from typing import Any

from ocrs.exact.exponentials import ExpSum
from ocrs.formatting import format_count, format_number

MOST_ROWS = 20


class Summarised:
    """A subclass says what to show, in `_facts` and `_row`. Both must be cheap at any size."""

    elements: Sequence[Any]

    def _facts(self) -> Mapping[str, object]:
        """The few figures that tell this object from others of its class, by name."""
        return {}

    def _row(self, e: Any) -> Mapping[str, object]:
        """What the table shows of one element, by column."""
        return {}

    def _headline(self) -> str:
        facts = [f"{name} = {_text(value)}" for name, value in self._facts().items()]
        size = format_count(len(self.elements), "element")
        return f"{type(self).__name__.lstrip('_')}: {', '.join([size, *facts])}"

    def __repr__(self) -> str:
        return f"<{self._headline()}>"

    def _repr_html_(self) -> str:
        rows = [{"element": str(e), **self._row(e)} for e in self.elements[:MOST_ROWS]]
        columns = list(rows[0]) if rows else []
        lines = [f"<p><b>{escape(self._headline())}</b></p>", "<table>", _line("th", columns)]
        lines += [_line("td", [row[column] for column in columns]) for row in rows]
        lines.append("</table>")
        if len(self.elements) > MOST_ROWS:
            lines.append(f"<p>… and {len(self.elements) - MOST_ROWS:,} more</p>")
        lines += [f"<p>Note: {escape(note)}</p>" for note in getattr(self, "notes", ())]
        return "\n".join(lines)


def _line(tag: str, values: Sequence[object]) -> str:
    return "<tr>" + "".join(f"<{tag}>{escape(_text(v))}</{tag}>" for v in values) + "</tr>"


def _text(value: object) -> str:
    if isinstance(value, Fraction | ExpSum):
        return format_number(value, longest=12)
    return str(value)
