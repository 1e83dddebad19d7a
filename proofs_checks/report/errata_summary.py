"""What the errata add up to. They are counted by cause, as several claims can share one."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from proofs_checks.evidence.entries import CauseEntry, Entry
from proofs_checks.paper.causes import KINDS, Kind

NUMBER_WORDS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


@dataclass(frozen=True)
class Erratum:
    """One cause, with the refuted claims that share it."""

    entries: tuple[Entry, ...]

    @property
    def cause(self) -> CauseEntry:
        """Why the claims fail, and what mends them."""
        return self.entries[0]["cause"]

    @property
    def kind(self) -> Kind | None:
        """None in a ledger of release 0.1.0, which did not sort its errata."""
        return self.entries[0].get("kind")

    @property
    def is_repaired(self) -> bool:
        """Whether the ledger shows that each of its results stands."""
        return all(entry["cause"].get("survives", False) for entry in self.entries)


def errata_in(entries: Iterable[Entry]) -> list[Erratum]:
    """The errata among these entries. A claim that failed against expectation is not one."""
    by_cause: dict[str, list[Entry]] = {}
    for entry in entries:
        if entry["verdict"] == "refuted" and "cause" in entry:
            by_cause.setdefault(entry["cause"]["title"], []).append(entry)
    return [Erratum(tuple(of_cause)) for of_cause in by_cause.values()]


def headline(entries: Iterable[Entry]) -> str:
    """How many gaps there are and how many are repaired, as in "Four gaps, all repaired"."""
    errata = errata_in(entries)
    if any(erratum.kind is None for erratum in errata):
        return "Not sorted by kind"
    gaps = [erratum for erratum in errata if erratum.kind == "gap"]
    count = in_words(len(gaps), "gap").capitalize()
    repaired = sum(gap.is_repaired for gap in gaps)
    if not gaps:
        return f"{count} found"
    if repaired == 0:
        return f"{count}, not shown to be repaired"
    if repaired < len(gaps):
        return f"{count}, {_number_word(repaired)} of them repaired"
    all_of_them = {1: "repaired", 2: "both repaired"}.get(repaired, "all repaired")
    return f"{count}, {all_of_them}"


def in_brief(entries: Sequence[Entry]) -> str:
    """The headline and the rest, as in "four gaps, all repaired; one convention; two slips"."""
    kinds = [erratum.kind for erratum in errata_in(entries)]
    minor = [in_words(kinds.count(kind), kind) for kind in ("convention", "slip") if kind in kinds]
    return "; ".join([headline(entries).lower(), *minor])


def kind_counts(entries: Iterable[Entry]) -> list[tuple[int, str]]:
    """Pairs such as `(2, "gaps")`, for each kind that occurs."""
    counts = Counter(erratum.kind for erratum in errata_in(entries))
    pairs = [(counts[kind], _inflected(kind, counts[kind])) for kind in KINDS if counts[kind]]
    if unsorted := counts[None]:
        pairs.append((unsorted, "erratum" if unsorted == 1 else "errata"))
    return pairs


def in_words(count: int, noun: str) -> str:
    """A count with its noun, as in "one gap" or "12 slips"."""
    return f"{_number_word(count)} {_inflected(noun, count)}"


def _inflected(noun: str, count: int) -> str:
    return noun if count == 1 else f"{noun}s"


def _number_word(count: int) -> str:
    return NUMBER_WORDS[count] if count < len(NUMBER_WORDS) else str(count)
