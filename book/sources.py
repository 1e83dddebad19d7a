"""The claims' code as pages, with an anchor on each line."""

import sys
from inspect import getsource

from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import get_lexer_by_name

import proofs_checks.claims  # noqa: F401 (registers the claims)
from proofs_checks.evidence.declarations import declaration_of
from proofs_checks.evidence.registry import CLAIMS, Claim

FRONT_MATTER = "---\norphan: true\nnosearch: true\nhide-toc: true\n---"
"""It keeps a page out of the table of contents and out of the search."""


def source_link(claim: Claim) -> str:
    """The claim's id, as a link from a chapter to the line that declares it."""
    declared = declaration_of(claim)
    target = f"../source/{declared.module}.html#L-{declared.line}"
    return f'<a class="source" href="{target}" title="The code that checks it">{claim.id}</a>'


def source_pages() -> dict[str, str]:
    """A page for each module that declares a claim, by path."""
    modules = {declaration_of(claim).module for claim in CLAIMS.values()}
    return {f"source/{module}.md": _source_page(module) for module in sorted(modules)}


def _source_page(module: str) -> str:
    title = module.removeprefix("proofs_checks.").replace(".", "/") + ".py"
    code = getsource(sys.modules[module])
    html = highlight(code, get_lexer_by_name("python"), HtmlFormatter(linespans="L"))
    return f"{FRONT_MATTER}\n# {title}\n\n````{{raw}} html\n{html}````\n"
