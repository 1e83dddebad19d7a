"""A chain of equations and inequalities as one display, with a mark on each relation."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from proofs_checks.evidence.entries import Entry
from proofs_checks.evidence.findings import Relation, require_relation
from proofs_checks.report.lesson import latex

TEX_OF_RELATION = {"≥": r"\ge", ">": r"\gt", "≤": r"\le", "<": r"\lt", "=": "=", "⊆": r"\subseteq"}
HOLDS = r"\color{seagreen}\checkmark"
FAILS = r"\color{red}\times"

LONGEST_FIRST_TERM = 24
"""A first term with more characters of TeX than this gets a line of its own."""


@dataclass(frozen=True)
class Step:
    """One line of a chain."""

    relation: Relation
    term: str  # in TeX
    reason: str  # in Markdown
    claims: tuple[str, ...]  # the ids of those that check it; none, if it is a definition


def step(relation: Relation, term: Any, reason: str, *claims: str) -> Step:
    """The next line of a chain. `term` is TeX, or an expression of sympy."""
    require_relation(relation)
    return Step(relation, _as_tex(term), reason, claims)


def chain_display(first: Any, steps: Sequence[Step], entries: Mapping[str, Entry]) -> str:
    """The display and its numbered reasons, as Markdown."""
    lines = [
        rf"&{_marked(each, entries)} {each.term} && \text{{({number})}}"
        for number, each in enumerate(steps, start=1)
    ]
    start = _as_tex(first)
    if len(start) <= LONGEST_FIRST_TERM:
        lines[0] = f"{start} {lines[0]}"
    else:
        lines.insert(0, f"& {start}")
    display = "$$\n\\begin{aligned}\n" + " \\\\\n".join(lines) + "\n\\end{aligned}\n$$"
    reasons = [f"{number}. {each.reason}" for number, each in enumerate(steps, start=1)]
    return display + "\n\n" + "\n".join(reasons)


def _marked(line: Step, entries: Mapping[str, Entry]) -> str:
    relation = TEX_OF_RELATION[line.relation]
    if not line.claims:
        mark = r"\text{def}"
    elif any(entries[name]["verdict"] == "refuted" for name in line.claims):
        mark = FAILS
    else:
        mark = HOLDS
    return rf"\overset{{{mark}}}{{{relation}}}"


def _as_tex(term: Any) -> str:
    return term if isinstance(term, str) else latex(term)
