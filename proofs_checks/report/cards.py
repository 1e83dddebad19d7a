"""Ledger entries as Markdown."""

import re
from collections import Counter
from collections.abc import Container, Iterable, Sequence
from typing import Any

from proofs_checks.paper.results import RESULTS
from proofs_checks.runner.verdicts import Entry, faults

VERDICTS = ("proved", "exhausted", "sampled", "refuted")
OPPOSITE = {"≥": "<", ">": "≤", "≤": ">", "<": "≥", "=": "≠", "⊆": "⊄"}


def escape(text: str) -> str:
    """Plain text that Markdown leaves alone."""
    return re.sub(r"([\\`*_$|<\[\]{}])", r"\\\1", text)


def table(
    header: Sequence[str], rows: Iterable[Sequence[object]], right: Container[int] = ()
) -> str:
    """A Markdown table. The columns in `right` hold numbers."""
    lines = [header, ["---:" if i in right else "---" for i in range(len(header))], *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def _flat(value: Any) -> str:
    if isinstance(value, dict) and all(key[0].isalpha() for key in value):
        return ", ".join(f"{key} = {_flat(entry)}" for key, entry in sorted(value.items()))
    if isinstance(value, dict):  # a distribution, or a number for each element
        keys = sorted(value, key=lambda key: (len(key), key))
        return "{" + ", ".join(f"{key}: {_flat(value[key])}" for key in keys) + "}"
    return f"({', '.join(map(_flat, value))})" if isinstance(value, list) else str(value)


def instance(seen: Entry) -> str:
    """Where something was seen. A notebook's file does not keep the order of keys, so we sort."""
    named = ("constraint", "matroid", "knapsack", "graph")  # these describe themselves
    fields = sorted(seen["instance"].items(), key=lambda f: (f[0] not in named, f[0] != "x", f[0]))
    return escape("; ".join(_flat(v if k in named else {k: v}) for k, v in fields))


def witness(seen: Entry) -> str:
    """An instance, and how the claim fails on it."""
    if "goal" in seen:
        return f"`{seen['goal']}` fails" + (f" at {instance(seen)}" if seen["instance"] else "")
    if seen["right"] is True:
        return instance(seen)
    sides = f"{_flat(seen['left'])} {OPPOSITE[seen['relation']]} {_flat(seen['right'])}"
    return f"{instance(seen)}. There, {escape(sides)}"


def number(value: Entry, most: int = 28) -> str:
    """An exact number of up to `most` characters, with a decimal if that helps."""
    exact, near = str(value["exact"]), f"≈\u00a0{value['float']:.3g}"
    if len(exact) <= 5:
        return exact
    return f"{escape(exact)} {near}" if len(exact) <= most else near


def claim(found: Entry) -> str:
    """The verdict and the sentence, then the evidence."""
    word = "refuted as printed" if "repair" in found else found["verdict"]
    mark = "‼ UNEXPECTED:" if faults(found) else "✗" if "repair" in found else "✓"
    lines, details = [], []
    if "witness" in found:
        lines.append(f"Witness: {witness(found['witness'])}.")
        details.append(f"Searched: {escape(found['universe'])}.")
    elif found["instances"]:
        kind = (
            f"{found['proofs']:,} proofs"
            if found["proofs"]
            else f"{found['comparisons']:,} comparisons"
        )
        details.append(f"Universe: {escape(found['universe'])}. {kind.capitalize()}.")
    if "repair" in found:
        lines.append(f"Repair: {escape(found['cause']['repair'])} See `{found['repair']}`.")
    if "seed" in found:
        lines.append(
            f"Seed {found['seed']}; chance of a false alarm ≤ {found['error_probability']}."
        )
    if "branches" in found:
        counts = (f"{escape(name)}: {times:,}" for name, times in found["branches"].items())
        lines.append(f"Reached: {'; '.join(counts)}.")
    for control in found["controls"]:
        fate = "rejected" if control["rejected"] else "NOT REJECTED"
        lines.append(f"Control, {fate}: {escape(control['statement'])}")
        if control["rejected"]:
            details.append(
                f"Against “{escape(control['statement'])}”: {witness(control['witness'])}."
            )
    if "slack" in found:
        details.insert(1, f"Tightest at: {instance(found['slack']['at'])}.")
    details += map(_certificate, found.get("certificates", []))
    head = f"**{mark} {word}** `{found['id']}` {escape(found['statement'])}"
    blocks = [head, "\n".join(f"- {line}" for line in lines)]
    if details:
        blocks += [f"<details><summary>{_evidence(found)}</summary>", *details, "</details>"]
    return "\n\n".join(filter(None, blocks))


def _evidence(found: Entry) -> str:
    parts = [f"{found['instances']:,} instances"] if found["instances"] else []
    parts += [f"least slack {number(found['slack'])}".replace("\\", "")] if "slack" in found else []
    return ", ".join(parts + ["certificate"] * ("certificates" in found)) or "evidence"


def _certificate(certificate: Entry) -> str:
    given = [f"given  {', '.join(certificate['given'])}"] if certificate["given"] else []
    return "\n".join(
        ["```text", f"claim  {certificate['goal']}", *given, *certificate["steps"], "```"]
    )


def counts(entries: Sequence[Entry]) -> list[list[str]]:
    """For each result: its name, its claims by verdict, its controls, its largest universe."""
    rows = []
    for result, about in RESULTS.items():
        if own := [found for found in entries if found["result"] == result]:
            verdicts = Counter(found["verdict"] for found in own)
            controls = sum(c["rejected"] for found in own for c in found["controls"])
            most = max(found["instances"] for found in own)
            figures = [*(verdicts[word] for word in VERDICTS), controls, most]
            rows.append([f"{about.kind} {result}", *(f"{n:,}" if n else "" for n in figures)])
    return rows


COLUMNS = ("result", *VERDICTS, "controls rejected", "largest universe")


def summary(entries: Sequence[Entry], assumed: Sequence[Entry]) -> str:
    """The close of a notebook."""
    items = (f"- `{a['id']}` {escape(a['statement'])} *{escape(a['reason'])}*" for a in assumed)
    listed = "\n\nAssumed, not checked:\n\n" + "\n".join(items) if assumed else ""
    return table(COLUMNS, counts(entries), range(1, len(COLUMNS))) + listed
