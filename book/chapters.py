"""An executed notebook as a chapter: each claim is a card, and routine code is folded away."""

import re
from copy import deepcopy

from book.sources import source_link
from book.typesetting import typeset
from proofs_checks.evidence.entries import MIME, Entry
from proofs_checks.evidence.registry import CLAIMS
from proofs_checks.report import cards
from proofs_checks.runner.execute import Notebook

CODE_SPAN = re.compile(r"(?<![\[`])`(?P<code>[^`\s]+)`")
"""One word in backticks, unless it is already the text of a link."""


def chapter(executed: Notebook) -> Notebook:
    """A copy of the notebook for the site."""
    notebook = deepcopy(executed)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = link_claims(cell.source)
            continue
        cell.metadata.tags = folding_tags(cell.source)
        for output in cell.outputs:
            if MIME in output.get("data", {}):
                output.data = {"text/markdown": card(output.data[MIME])}
    return notebook


def folding_tags(source: str) -> list[str]:
    """The tags that tell myst-nb what to hide of a code cell. Constructions and examples stay."""
    only_verifies = all(line.startswith("verify") for line in source.splitlines())
    if only_verifies:
        return ["remove-input"]
    if source.startswith("profile ="):
        return ["remove-cell"]
    draws = "figures.finish(" in source or source.startswith("figures.")
    sets_up = "Verifier(" in source
    if draws or sets_up:
        return ["hide-input"]
    return []


def card(entry: Entry) -> str:
    """A claim's verdict and evidence, with its id linked to the code that checks it."""
    name = entry["id"]
    text = cards.claim(entry).replace(f"`{name}`", source_link(CLAIMS[name]), 1)
    lines = [
        f"({anchor(name)})=",
        f"::::{{container}} claim {entry['verdict']}",
        link_claims(typeset(text)),
        "::::",
    ]
    return "\n".join(lines)


def anchor(claim: str) -> str:
    """The name by which a link finds a claim's card."""
    return "claim-" + re.sub(r"\W", "-", claim.lower())


def link_claims(markdown: str) -> str:
    """Make each mention of a claim a link to its card."""

    def link(span: re.Match[str]) -> str:
        code = span["code"]
        return f"[`{code}`](#{anchor(code)})" if code in CLAIMS else f"`{code}`"

    return CODE_SPAN.sub(link, markdown)
