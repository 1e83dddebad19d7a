"""The pages of the docs that are made from a ledger."""

from collections import Counter, defaultdict

from proofs_checks.paper.audit import DISPLAYS, REASONS
from proofs_checks.paper.results import NOTEBOOK_OF, RESULTS, in_order, statement_claims
from proofs_checks.report import cards
from proofs_checks.runner.ledger import Ledger
from proofs_checks.runner.verdicts import Entry


def _page(title: str, *blocks: str) -> str:
    made = "<!-- Made from the ledger by `make notebooks`. Do not edit. -->"
    return "\n\n".join([made, f"# {title}", *blocks]) + "\n"


def _link(result: str, folder: str = "../notebooks") -> str:
    return f"[{RESULTS[result].kind}\u00a0{result}]({folder}/{NOTEBOOK_OF[result]}.ipynb)"


def _by_id(ledger: Ledger) -> dict[str, Entry]:
    return {found["id"]: found for found in ledger["claims"]}


def _verdicts(entries: list[Entry]) -> str:
    counts = Counter(found["verdict"] for found in entries)
    return ", ".join(f"{counts[word]}\u00a0{word}" for word in cards.VERDICTS if counts[word])


def results_table(ledger: Ledger, folder: str = "../notebooks") -> str:
    """Every result with its evidence, and how to read that. `folder` holds the notebooks."""
    claims, rows = _by_id(ledger), []
    for result in sorted(RESULTS, key=in_order):
        main = [claims[name] for name in statement_claims(result)]
        slacks = sorted((c["slack"] for c in main if "slack" in c), key=lambda s: s["float"])
        rows.append(
            [
                _link(result, folder),
                cards.escape(RESULTS[result].title),
                main[0]["verdict"],
                f"{max(found['instances'] for found in main):,}",
                cards.number(slacks[0], most=5) if slacks else "–",
                _verdicts([found for found in claims.values() if found["result"] == result]),
            ]
        )
    key = (
        f"The {ledger['profile']} profile checks {len(claims)} claims: "
        f"{_verdicts(ledger['claims'])}. The middle columns speak of each result's statement, "
        "with any repair from the errata. A least slack of 0 means that the bound is met. The last "
        "column also counts the steps of the proof."
    )
    header = ["Result", "Says", "Verdict", "Instances", "Least slack", "All its claims"]
    return f"{key}\n\n{cards.table(header, rows, right=(3, 4))}"


def results(ledger: Ledger) -> str:
    """The table as a page."""
    see = "[Evidence](evidence.md) says what each verdict means. See also the [errata](errata.md)."
    return _page("Results", see, results_table(ledger))


def errata(ledger: Ledger) -> str:
    """The refuted claims, by cause."""
    claims, by_cause = _by_id(ledger), defaultdict(list)
    for found in sorted(claims.values(), key=lambda found: in_order(found["result"])):
        if found["verdict"] == "refuted":
            by_cause[found["cause"]["title"]].append(found)
    survive = all(entries[0]["cause"]["survives"] for entries in by_cause.values())
    blocks = [
        "We read the long version of the paper, arXiv:1508.00142v2, and checked each sentence to "
        "the letter. Those below fail that test. Most are edge cases that a careful reader would "
        "mend in passing. " + "Every result stands once they are repaired. " * survive + "We did "
        "not read the journal version, which may have mended them already.",
        "Each sentence is restated in our words, with the first witness in a search from small to "
        "large. In a witness the elements are 0, 1, 2, ..., and a function f is listed on ∅, {0}, "
        "{1}, {0,1}, {2} and so on. Slips of the pen are not listed.",
    ]
    for title, entries in by_cause.items():
        cause = entries[0]["cause"]
        touched = ", ".join(map(_link, dict.fromkeys(found["result"] for found in entries)))
        fate = "Stands once repaired" if cause["survives"] else "Does not survive"
        blocks += [f"## {cards.escape(title)}", cards.escape(cause["explanation"])]
        blocks += [f"**Repair.** {cards.escape(cause['repair'])}", f"**{fate}:** {touched}."]
        blocks += [
            f"- `{found['id']}` {cards.escape(found['statement'])}\n"
            f"  - *Witness:* {cards.witness(found['witness'])}.\n"
            f"  - *Instead,* `{found['repair']}` "
            f"{cards.escape(claims[found['repair']]['statement'])}"
            for found in entries
        ]
    return _page("Errata", *blocks)


def audit(ledger: Ledger) -> str:
    """Each displayed relation with its claim, and what is only assumed."""
    claims = _by_id(ledger)

    def link(sign: str, name: str) -> str:
        fate = REASONS.get(name) or f"`{name}` {claims[name]['verdict']}"
        return f"{cards.escape(sign)} {fate.replace('refuted', '**refuted**')}"

    rows = (
        [_link(d.result), cards.escape(d.about), "<br>".join(link(*each) for each in d.links)]
        for d in DISPLAYS
    )
    assumed = (
        [f"`{item['id']}`", cards.escape(item["statement"]), cards.escape(item["reason"])]
        for item in ledger["assumed"]
    )
    return _page(
        "Audit",
        "## Assumed, not checked",
        cards.table(["Item", "The paper says", "Why there is no claim"], assumed),
        "## Every display",
        f"Sections 2 to 4 of the paper have {len(DISPLAYS)} displays. Here they are in order, with "
        "the claim that checks each relation sign. A definition is marked :=, and has a claim if "
        "the text asserts something of it. The [errata](errata.md) repair the refuted ones.",
        cards.table(["Result", "Display", "Relations"], rows),
    )


PAGES = {"results.md": results, "errata.md": errata, "audit.md": audit}
