"""Subscripts and exponents in plain sentences, as HTML."""

import re

VERBATIM = re.compile(r"(```.*?```|`[^`]*`|<a .*?</a>)", re.DOTALL)
"""Code blocks, code spans and HTML links, which are left as they are."""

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


def typeset(markdown: str) -> str:
    """Set the subscripts and exponents, as in S_{i−1} or e^(−2b), outside code and links."""
    pieces = VERBATIM.split(markdown)  # prose and verbatim pieces in turn, starting with prose
    pieces[::2] = [SCRIPT.sub(_script_as_html, prose) for prose in pieces[::2]]
    return "".join(pieces)


def _script_as_html(script: re.Match[str]) -> str:
    tag = "sup" if script["mark"] == "^" else "sub"
    content = script["braces"] or script["brackets"] or script["word"] or ""
    return f"<{tag}>{typeset(content)}</{tag}>"
