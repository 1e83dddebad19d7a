"""What the generated pages of the docs share."""

from proofs_checks.evidence.entries import Entry, Ledger
from proofs_checks.paper.results import NOTEBOOK_OF, Result
from proofs_checks.report.markdown import escape

NO_BREAK_SPACE = "\u00a0"
NOTEBOOK_FOLDER = "../notebooks"  # as seen from docs/


def page(title: str, *blocks: str) -> str:
    """The text of a generated page."""
    notice = "<!-- Made from the ledger by `make notebooks`. Do not edit. -->"
    return "\n\n".join([notice, f"# {title}", *blocks]) + "\n"


def result_link(result: Result, folder: str = NOTEBOOK_FOLDER) -> str:
    """A result's name, as a link to its notebook."""
    name = escape(result.name).replace(" ", NO_BREAK_SPACE, 1)
    return f"[{name}]({folder}/{NOTEBOOK_OF[result.id]}.ipynb)"


def entries_by_id(ledger: Ledger) -> dict[str, Entry]:
    """The ledger's claims, each under its id."""
    return {entry["id"]: entry for entry in ledger["claims"]}
