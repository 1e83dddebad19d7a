"""The pages of the docs that are made from a ledger."""

from collections import defaultdict

from proofs_checks.results import NOTEBOOK_OF, RESULTS
from proofs_checks.runner import render
from proofs_checks.runner.ledger import Ledger
from proofs_checks.runner.verdicts import Entry

MADE = "<!-- Made from the ledger by `make notebooks`. Do not edit. -->"


def _link(result: str) -> str:
    return f"[{RESULTS[result].kind} {result}](../notebooks/{NOTEBOOK_OF[result]}.ipynb)"


def _in_order(result: str) -> list[int]:
    return [*map(int, result.split("."))]


def results(ledger: Ledger) -> str:
    """Every result with its evidence, and what is assumed."""
    rows = []
    for result in sorted(RESULTS, key=_in_order):
        own = [found for found in ledger["claims"] if found["result"] == result]
        counts = (
            (sum(found["verdict"] == word for found in own), word) for word in render.VERDICTS
        )
        evidence = ", ".join(f"{count} {word}" for count, word in counts if count)
        most = max(found["instances"] for found in own)
        rows.append([_link(result), render.escape(RESULTS[result].title), evidence, f"{most:,}"])
    assumed = (
        f"- `{item['id']}` {render.escape(item['statement'])} *{render.escape(item['reason'])}*"
        for item in ledger["assumed"]
    )
    blocks = [
        f"{MADE}\n\n# Results",
        f"The {ledger['profile']} profile checks {len(ledger['claims'])} claims. "
        "[Evidence](evidence.md) says what each verdict means, and the [errata](errata.md) list "
        "the "
        "refuted ones.",
        render.table(["Result", "Says", "Claims", "Largest universe"], rows),
        "## Assumed, not checked",
        "\n".join(assumed),
    ]
    return "\n\n".join(blocks) + "\n"


def errata(ledger: Ledger) -> str:
    """The refuted claims, by cause."""
    by_cause: dict[str, list[Entry]] = defaultdict(list)
    refuted = (found for found in ledger["claims"] if found["verdict"] == "refuted")
    for found in sorted(refuted, key=lambda found: _in_order(found["result"])):
        by_cause[found["cause"]["title"]].append(found)
    blocks = [
        f"{MADE}\n\n# Errata",
        "These sentences of arXiv:1508.00142v2 are false as printed. We did not read the journal "
        "version, which may mend them. Each is restated in our words, with the first witness in a "
        "search from small to large. Slips of the pen are not listed.",
        "In a witness the elements are 0, 1, 2, ... A function f is listed on ∅, {0}, {1}, {0,1}, "
        "{2} and so on.",
    ]
    for title, entries in by_cause.items():
        cause = entries[0]["cause"]
        fate = "The results stand." if cause["survives"] else "A result does not survive this."
        items = (
            f"- {_link(found['result'])}, `{found['id']}`: {render.escape(found['statement'])}\n"
            f"  - Witness: {render.witness(found['witness'])}.\n"
            f"  - What holds instead: `{found['repair']}`."
            for found in entries
        )
        blocks += [f"## {render.escape(title)}", render.escape(cause["explanation"])]
        blocks += [f"**Repair.** {render.escape(cause['repair'])} {fate}", "\n".join(items)]
    return "\n\n".join(blocks) + "\n"


PAGES = {"results.md": results, "errata.md": errata}
