"""The claims' code as pages, with an anchor on each line."""

import sys
from inspect import getsource

from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import get_lexer_by_name

from proofs_checks.evidence.declarations import declaration_of
from proofs_checks.evidence.registry import CLAIMS, Claim


def source_link(claim: Claim) -> str:
    """The claim's id, as a link from a chapter to the line that declares it."""
    declared = declaration_of(claim)
    target = f"../source/{declared.module}.html#L-{declared.line}"
    return f'<a class="source" href="{target}" title="The code that checks it">{claim.id}</a>'


def source_pages() -> dict[str, str]:
    """A page for each module that declares a claim."""
    pages = {}
    for module in {declaration_of(claim).module for claim in CLAIMS.values()}:
        code = getsource(sys.modules[module])
        html = highlight(code, get_lexer_by_name("python"), HtmlFormatter(linespans="L"))
        head = "---\norphan: true\nnosearch: true\nhide-toc: true\n---"
        pages[f"source/{module}.md"] = (
            f"{head}\n# {module.removeprefix('proofs_checks.').replace('.', '/')}.py\n\n"
            f"````{{raw}} html\n{html}````\n"
        )
    return pages
