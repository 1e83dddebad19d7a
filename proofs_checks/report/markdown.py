"""Plain text and tables as Markdown."""

import re
from collections.abc import Container, Iterable, Sequence


def escape(text: str) -> str:
    """Plain text, with a backslash before each character that Markdown would interpret."""
    return re.sub(r"([\\`*_$|<\[\]{}])", r"\\\1", text)


def bullets(items: Iterable[str]) -> str:
    """A list with a line for each item."""
    return "\n".join(f"- {item}" for item in items)


def table(
    header: Sequence[str], rows: Iterable[Sequence[str]], right_aligned: Container[str] = ()
) -> str:
    """A table. `right_aligned` holds the headings of the columns of numbers."""
    alignments = ["---:" if heading in right_aligned else "---" for heading in header]
    return "\n".join("| " + " | ".join(cells) + " |" for cells in [header, alignments, *rows])


def folded(summary: str, *blocks: str, css_class: str = "") -> str:
    """One line of HTML, which unfolds into blocks of Markdown."""
    opening = f'<details class="{css_class}">' if css_class else "<details>"
    return "\n\n".join([f"{opening}<summary>{summary}</summary>", *blocks, "</details>"])
