"""What a notebook calls to check claims and show their verdicts."""

import fnmatch
import os
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from IPython.display import Markdown, display

from proofs_checks.evidence.registry import CLAIMS, CONTROLS, Claim, assumed_in, claims_of
from proofs_checks.evidence.sweep import search
from proofs_checks.evidence.tally import Tally
from proofs_checks.evidence.universe import Profile
from proofs_checks.report import cards
from proofs_checks.runner.cluster import cluster_executor
from proofs_checks.runner.engine import local_executor, sweep, universe
from proofs_checks.runner.verdicts import MIME, Entry, control_entry, entry

# How the runner tells a notebook where its sweeps go, and where a deep run keeps their chunks.
WORKERS, SCHEDULER, CHECKPOINTS = "OCRS_WORKERS", "OCRS_SCHEDULER", "OCRS_CHECKPOINTS"


class Verifier:
    """`verify("2.9/selectable")` checks a claim and shows it. `verify[id]` is its ledger entry.

    A `?` in an id stands for any character, as in the links of a display.
    """

    def __init__(self, profile: str) -> None:
        self.profile = Profile(profile)
        self._entries: dict[str, Entry] = {}
        self._swept: dict[str, Tally] = {}

    def __call__(self, *ids: str, **supplied: Any) -> None:
        for name in (
            name for pattern in ids for name in fnmatch.filter(CLAIMS, pattern) or [pattern]
        ):
            found = self.check(name, **supplied)
            text = f"{found['id']}: {found['verdict']}"
            display(
                {MIME: found, "text/markdown": cards.claim(found), "text/plain": text}, raw=True
            )

    def __getitem__(self, name: str) -> Entry:
        return self._entries.get(name) or self.check(name)

    def check(self, name: str, **supplied: Any) -> Entry:
        """Run a claim and its controls."""
        claim, *controls = (
            replace(c, variant={**c.variant, **supplied}) for c in [CLAIMS[name], *CONTROLS[name]]
        )
        tally = self._search(claim) if supplied or not _in_full(claim) else self._sweep(claim)
        rejections = [control_entry(control, self._search(control)) for control in controls]
        description = universe(claim.over, self.profile).description
        self._entries[name] = entry(claim, tally, description, rejections)
        return self._entries[name]

    def summary(self) -> None:
        """Show what the claims checked so far add up to, and what their results assume."""
        entries = list(self._entries.values())
        notebooks = dict.fromkeys(found["notebook"] for found in entries)
        assumed = [asdict(item) for notebook in notebooks for item in assumed_in(notebook)]
        display(Markdown(cards.summary(entries, assumed)))

    def _search(self, claim: Claim) -> Tally:
        return search(claim.check, universe(claim.over, self.profile))

    def _sweep(self, claim: Claim) -> Tally:
        if claim.id not in self._swept:
            ids = [c.id for c in claims_of(claim.notebook) if c.over is claim.over and _in_full(c)]
            address, folder = os.environ.get(SCHEDULER), os.environ.get(CHECKPOINTS)
            executor = (
                cluster_executor(address)
                if address
                else local_executor(int(os.environ.get(WORKERS, "1")))
            )
            kept = Path(folder) if folder and self.profile is Profile.DEEP else None
            self._swept.update(zip(ids, sweep(ids, self.profile, executor, kept), strict=True))
        return self._swept[claim.id]


def _in_full(claim: Claim) -> bool:
    """Whether any process can run the claim, and must go through its whole universe."""
    return bool(claim.over and not claim.repair and not claim.needs)
