"""What a notebook calls to check claims and show their verdicts."""

import fnmatch
from collections.abc import Mapping
from concurrent.futures import Executor
from dataclasses import replace
from typing import Any

from IPython.display import Markdown, display

from proofs_checks.evidence.entries import MIME, Entry
from proofs_checks.evidence.registry import CLAIMS, CONTROLS, Claim, claims_of
from proofs_checks.evidence.sweep import search
from proofs_checks.evidence.tally import Tally
from proofs_checks.evidence.universe import Profile
from proofs_checks.report import cards
from proofs_checks.report.summaries import notebook_summary
from proofs_checks.runner.cluster import cluster_executor
from proofs_checks.runner.engine import local_executor, sweep, universe
from proofs_checks.runner.ledger import assumed_entries
from proofs_checks.runner.settings import SweepSettings
from proofs_checks.runner.verdicts import claim_entry, control_entry


class Verifier:
    """`verify("2.9/selectable")` checks a claim and shows it. `verify[id]` is its ledger entry.

    A `?` in an id stands for any one character, so `verify("4.4/step-?")` checks several claims.
    Keywords go to the claims' functions, as in `verify("2.9/plain-version", plain=families)`.
    """

    def __init__(self, profile: str) -> None:
        self.profile = Profile(profile)
        self._entries: dict[str, Entry] = {}
        self._swept: dict[str, Tally] = {}  # one sweep also tallies claims that are shown later

    def __call__(self, *ids: str, **supplied: Any) -> None:
        """Check each claim, and show its card. The cell's output also carries its entry."""
        for pattern in ids:
            for name in _matching_ids(pattern):
                entry = self.check(name, **supplied)
                output = {
                    MIME: entry,
                    "text/markdown": cards.claim(entry),
                    "text/plain": f"{entry['id']}: {entry['verdict']}",
                }
                display(output, raw=True)

    def __getitem__(self, name: str) -> Entry:
        """A claim's entry. The claim is checked first, unless it has been already."""
        if name not in self._entries:
            self.check(name)
        return self._entries[name]

    def check(self, name: str, **supplied: Any) -> Entry:
        """Run a claim and its controls, and return its entry without showing it."""
        if name not in CLAIMS:
            raise KeyError(f"no claim has the id {name}")
        claim = _with_keywords(CLAIMS[name], supplied)
        tally = self._sweep(claim) if _can_sweep(claim) and not supplied else self._search(claim)
        controls = [
            control_entry(control, self._search(_with_keywords(control, supplied)))
            for control in CONTROLS[name]
        ]
        description = universe(claim.over, self.profile).description
        self._entries[name] = claim_entry(claim, tally, description, controls)
        return self._entries[name]

    def summary(self) -> None:
        """Show what the claims checked so far add up to, and what their results assume."""
        entries = list(self._entries.values())
        notebooks = dict.fromkeys(entry["notebook"] for entry in entries)
        display(Markdown(notebook_summary(entries, assumed_entries(notebooks))))

    def _search(self, claim: Claim) -> Tally:
        """Check a claim in this process, up to its first witness."""
        return search(claim.check, universe(claim.over, self.profile))

    def _sweep(self, claim: Claim) -> Tally:
        """Check a claim on the workers, along with its notebook's others on the same universe."""
        if claim.id not in self._swept:
            ids = [
                other.id
                for other in claims_of(claim.notebook)
                if other.over is claim.over and _can_sweep(other)
            ]
            settings = SweepSettings.from_environment()
            if settings.scheduler:
                executor: Executor | None = cluster_executor(settings.scheduler)
            else:
                executor = local_executor(settings.workers)
            checkpoints = settings.checkpoints if self.profile is Profile.DEEP else None
            tallies = sweep(ids, self.profile, executor, checkpoints)
            self._swept.update(zip(ids, tallies, strict=True))
        return self._swept[claim.id]


def _matching_ids(pattern: str) -> list[str]:
    names = fnmatch.filter(CLAIMS, pattern)
    if not names:
        raise KeyError(f"no claim has the id {pattern}")
    return names


def _with_keywords(claim: Claim, keywords: Mapping[str, Any]) -> Claim:
    return replace(claim, variant={**claim.variant, **keywords})


def _can_sweep(claim: Claim) -> bool:
    """Whether a claim is one for the workers.

    An erratum is not, as its search ends at the first witness. Nor is a claim that needs an
    argument from the notebook, which a worker does not have.
    """
    return claim.over is not None and claim.repair is None and not claim.needs
