"""What a notebook calls to check claims and show their verdicts."""

import fnmatch
from concurrent.futures import Executor
from dataclasses import replace
from inspect import signature
from typing import Any

from IPython.display import Markdown, display

from proofs_checks.evidence.entries import MIME, Entry
from proofs_checks.evidence.registry import CLAIMS, CONTROLS, Claim, claims_of
from proofs_checks.evidence.sweep import search
from proofs_checks.evidence.tally import Tally
from proofs_checks.evidence.universe import Profile
from proofs_checks.report.chains import Step, chain_display
from proofs_checks.report.summaries import notebook_summary
from proofs_checks.report.verdict_lines import verdict_lines
from proofs_checks.runner.cluster import cluster_executor
from proofs_checks.runner.engine import local_executor, sweep, universe
from proofs_checks.runner.ledger import assumed_entries
from proofs_checks.runner.settings import SweepSettings
from proofs_checks.runner.verdicts import claim_entry, control_entry


class Verifier:
    """`verify("2.9/selectable")` checks a claim and shows it. `verify[id]` is its ledger entry.

    A `?` in an id stands for any one character, so `verify("4.4/step-?")` checks several claims.
    A keyword goes to each claim whose function takes it, as in `verify(id, plain=pack)`.
    """

    def __init__(self, profile: str) -> None:
        self.profile = Profile(profile)
        self._entries: dict[str, Entry] = {}
        self._shown: set[str] = set()
        self._swept: dict[str, Tally] = {}  # one sweep also tallies claims that are shown later

    def __call__(self, *ids: str, **supplied: Any) -> None:
        """Check the claims, and show their verdicts. The cell's output carries their entries."""
        names = [name for pattern in ids for name in _matching_ids(pattern)]
        taken = {keyword for name in names for keyword in _keywords_of(CLAIMS[name])}
        if unknown := sorted(supplied.keys() - taken):
            raise TypeError(f"none of {', '.join(names)} takes {', '.join(unknown)}")
        entries = []
        for name in names:
            keywords = _keywords_of(CLAIMS[name]) & supplied.keys()
            entries.append(self.check(name, **{key: supplied[key] for key in keywords}))
        self._shown.update(names)
        _show(verdict_lines(entries), entries)

    def chain(self, first: Any, *steps: Step) -> None:
        """Show a chain of relations as one display, each marked with the verdict of its claims.

        A claim that an earlier call has shown keeps the verdict that it got there.
        """
        for line in steps:
            _require_relation_of_links(line)
        entries = {name: self[name] for line in steps for name in line.claims}
        new = [entry for name, entry in entries.items() if name not in self._shown]
        _show(chain_display(first, steps, entries) + "\n\n" + verdict_lines(new), new)

    def __getitem__(self, name: str) -> Entry:
        """A claim's entry. The claim is checked first, unless it has been already."""
        if name not in self._entries:
            self.check(name)
        return self._entries[name]

    def check(self, name: str, **supplied: Any) -> Entry:
        """Run a claim and its controls, and return its entry without showing it."""
        if name not in CLAIMS:
            raise KeyError(f"no claim has the id {name}")
        claim = replace(CLAIMS[name], variant={**CLAIMS[name].variant, **supplied})
        tally = self._sweep(claim) if _can_sweep(claim) and not supplied else self._search(claim)
        controls = []
        for control in CONTROLS[name]:
            # What makes a control wrong overrides what the notebook supplies.
            with_supplied = replace(control, variant={**supplied, **control.variant})
            controls.append(control_entry(control, self._search(with_supplied)))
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


def _keywords_of(claim: Claim) -> set[str]:
    return set(signature(claim.function).parameters)


def _require_relation_of_links(line: Step) -> None:
    """A line that is one link of a registered display must show that link's relation."""
    if len(line.claims) == 1 and (claim := CLAIMS.get(line.claims[0])) and claim.is_link:
        checked = claim.variant["relation"]
        if checked != line.relation:
            raise ValueError(f"{claim.id} checks {checked}, but the chain shows {line.relation}")


def _show(markdown: str, entries: list[Entry]) -> None:
    plain = "\n".join(f"{entry['id']}: {entry['verdict']}" for entry in entries)
    display({MIME: entries, "text/markdown": markdown, "text/plain": plain}, raw=True)


def _can_sweep(claim: Claim) -> bool:
    """Whether a claim is one for the workers.

    An erratum is not, as its search ends at the first witness. Nor is a claim that needs an
    argument from the notebook, which a worker does not have.
    """
    return claim.over is not None and claim.repair is None and not claim.needs
