"""An executed notebook as a chapter: each claim is a card, and the plumbing is folded away."""

import re
from copy import deepcopy

from book.sources import source_link
from proofs_checks.evidence.registry import CLAIMS
from proofs_checks.report import cards
from proofs_checks.runner.execute import Notebook
from proofs_checks.runner.verdicts import MIME, Entry

CODE = re.compile(r"(```.*?```|`[^`]*`|<a .*?</a>)", re.DOTALL)
SCRIPT = re.compile(
    r"""(?P<mark> \\_ | \^ )  # in Markdown, _ { and } come escaped
    (?: \\\{ (?P<braces> [^{}]* ) \\\}
      | \( (?P<brackets> (?: [^()] | \([^()]*\) )* ) \)
      | (?P<word> [^\W_]+′? | ∞ ) )""",
    re.VERBOSE,
)


def label(claim: str) -> str:
    """The anchor of a claim's card."""
    return "claim-" + re.sub(r"\W", "-", claim.lower())


def link_claims(markdown: str) -> str:
    """Make each mention of a claim a link to its card."""

    def link(mention: re.Match[str]) -> str:
        return f"[{mention[0]}](#{label(mention[1])})" if mention[1] in CLAIMS else mention[0]

    return re.sub(r"(?<![\[`])`([^`\s]+)`", link, markdown)


def typeset(markdown: str) -> str:
    """Set the subscripts and exponents of plain sentences, as in S_{i−1} or e^(−2b)."""

    def shifted(found: re.Match[str]) -> str:
        tag = "sup" if found["mark"] == "^" else "sub"
        return f"<{tag}>{typeset(found['braces'] or found['brackets'] or found['word'])}</{tag}>"

    parts = CODE.split(markdown)
    return "".join(part if i % 2 else SCRIPT.sub(shifted, part) for i, part in enumerate(parts))


def card(found: Entry) -> str:
    """A claim's verdict and evidence, with its id linked to the code that checks it."""
    name = found["id"]
    text = cards.claim(found).replace(f"`{name}`", source_link(CLAIMS[name]), 1)
    opening = f"({label(name)})=\n::::{{container}} claim {found['verdict']}"
    return f"{opening}\n{link_claims(typeset(text))}\n::::"


def folding(source: str) -> list[str]:
    """myst-nb's tags for a code cell. Constructions and examples stay in view."""
    if all(line.startswith("verify") for line in source.splitlines()):
        return ["remove-input"]
    if source.startswith("profile ="):
        return ["remove-cell"]
    draws = "figures.finish(" in source or source.startswith("figures.")
    return ["hide-input"] if draws or "Verifier(" in source else []


def chapter(executed: Notebook) -> Notebook:
    """A copy of the notebook for the site."""
    notebook = deepcopy(executed)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = link_claims(cell.source)
            continue
        cell.metadata.tags = folding(cell.source)
        for output in cell.outputs:
            if MIME in output.get("data", {}):
                output.data = {"text/markdown": card(output.data[MIME])}
    return notebook
