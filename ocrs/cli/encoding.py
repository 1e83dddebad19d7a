"""Readable output where the encoding lacks the signs of mathematics, as cp1252 does."""

import codecs
import io
import sys

PLAIN = {
    "≈": "~",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "−": "-",
    "–": "-",
    "·": "*",
    "×": "*",
    "…": "...",
    "⊃": ">",
    "∩": "&",
    "∪": "|",
    "∈": "in",
    "ε": "epsilon",
    "Σ": "sum",
    "′": "'",
    "⁻": "^-",
    "⁶": "6",
}
HANDLER = "ocrs.plain"


def _plain(error: UnicodeError) -> tuple[str, int]:
    """Any other letter, as in a name, is shown by its number. So two names stay different."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    letters = error.object[error.start : error.end]
    return "".join(PLAIN.get(letter, ascii(letter)[1:-1]) for letter in letters), error.end


codecs.register_error(HANDLER, _plain)


def keep_output_readable() -> None:
    """Let standard output and standard error spell out what they cannot encode."""
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=HANDLER)


def as_printed(text: str) -> str:
    """The text as standard output will show it. A table needs that to line up its columns."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return text.encode(encoding, HANDLER).decode(encoding)
