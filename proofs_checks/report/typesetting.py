"""Subscripts and exponents in plain sentences, as HTML."""

import html
import re

from proofs_checks.report.markdown import escape

VERBATIM = re.compile(
    r"(```.*?```|(?<!\\)`[^`]*`|<a .*?</a>|\$\$.*?\$\$|(?<!\\)\$[^$]*\$)", re.DOTALL
)
"""Code blocks, code spans, HTML links and TeX, which are left as they are."""

# In the Markdown that this reads, each _, { and } has a backslash before it.
SCRIPT = re.compile(
    r"""
    (?P<mark> \\_ | \^ )
    (?: \\\{ (?P<braces> [^{}]* ) \\\}                   # S_{i−1}
      | \( (?P<brackets> (?: [^()] | \([^()]*\) )* ) \)  # e^(−2b), with one level of nesting
      | (?P<word> [^\W_]+′? | ∞ )                        # b_big
    )
    """,
    re.VERBOSE,
)


def as_markdown(sentence: str) -> str:
    """A plain sentence as Markdown, with its subscripts, exponents and `code` set."""
    pieces = re.split(r"`([^`]+)`", sentence)  # prose and code in turn, starting with prose
    pieces[::2] = [typeset(escape(prose)) for prose in pieces[::2]]
    pieces[1::2] = [f"<code>{escape(code)}</code>" for code in pieces[1::2]]
    return "".join(pieces)


def as_html(sentence: str) -> str:
    """The same as HTML, for places such as <summary> where Markdown is not read."""
    return re.sub(r"\\(.)", lambda escaped: html.escape(escaped[1]), as_markdown(sentence))


def typeset(markdown: str) -> str:
    """Set the subscripts and exponents, as in S_{i−1} or e^(−2b), outside code and links."""
    pieces = VERBATIM.split(markdown)  # prose and verbatim pieces in turn, starting with prose
    pieces[::2] = [SCRIPT.sub(_script_as_html, prose) for prose in pieces[::2]]
    return "".join(pieces)


def _script_as_html(script: re.Match[str]) -> str:
    tag = "sup" if script["mark"] == "^" else "sub"
    content = script["braces"] or script["brackets"] or script["word"] or ""
    return f"<{tag}>{typeset(content)}</{tag}>"
