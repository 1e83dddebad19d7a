"""An executed notebook as a chapter: claims are linked, and routine code is folded away."""

import html
import re
from copy import deepcopy
from typing import Any

import proofs_checks.claims  # noqa: F401 (registers the claims)
from book.sources import source_link
from proofs_checks.evidence.entries import MIME
from proofs_checks.evidence.registry import CLAIMS
from proofs_checks.report.cell_roles import Role, role_of
from proofs_checks.runner.execute import Notebook

CODE_SPAN = re.compile(r"(?<![\[`])`(?P<code>[^`\s]+)`")
"""One word in backticks, unless it is already the text of a link."""

FOLDING: dict[Role, dict[str, Any]] = {
    "code": {},
    "prose": {"tags": ["remove-input"]},
    "figure": {"tags": ["hide-input"]},
    "setup": {"tags": ["hide-input"], "mystnb": {"code_prompt_show": "Show the imports"}},
    "solution": {
        "tags": ["hide-cell"],
        "mystnb": {"code_prompt_show": "Show the solution", "code_prompt_hide": "Hide it"},
    },
}
"""The metadata that tells myst-nb what to hide of a cell."""


def chapter(executed: Notebook) -> Notebook:
    """A copy of the notebook for the site."""
    notebook = deepcopy(executed)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = link_claims(cell.source)
            continue
        cell.metadata = FOLDING[role_of(cell.source, cell.metadata.get("tags", []))]
        for output in cell.outputs:
            if "data" in output:
                output.data = _for_the_site(output.data)
    return notebook


def _for_the_site(data: dict[str, Any]) -> dict[str, Any]:
    if MIME in data:
        names = [entry["id"] for entry in data[MIME]]
        return {"text/markdown": linked_verdicts(data["text/markdown"], names)}
    if "image/png" in data:  # myst-nb would give all pictures of a cell the same description
        alt = html.escape(data["text/plain"])
        return {"text/html": f'<img src="data:image/png;base64,{data["image/png"]}" alt="{alt}">'}
    return data


def linked_verdicts(markdown: str, names: list[str]) -> str:
    """Verdicts, with an anchor for each claim and a link to the code that checks it."""
    for name in names:
        # A headline ends with the id. A mention elsewhere is followed by more of its sentence.
        markdown = markdown.replace(f"`{name}`\n", f"{source_link(CLAIMS[name])}\n", 1)
    anchors = [f"({anchor(name)})=" for name in names]
    return "\n".join([*anchors, "::::{container} verdicts", link_claims(markdown), "::::"])


def anchor(claim: str) -> str:
    """The name by which a link finds a claim's verdict."""
    return "claim-" + re.sub(r"\W", "-", claim.lower())


def link_claims(markdown: str) -> str:
    """Make each mention of a claim a link to its verdict."""

    def link(span: re.Match[str]) -> str:
        code = span["code"]
        return f"[`{code}`](#{anchor(code)})" if code in CLAIMS else f"`{code}`"

    return CODE_SPAN.sub(link, markdown)
