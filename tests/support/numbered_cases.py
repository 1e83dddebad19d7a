"""A universe of twelve numbers, for the tests of sweeps and tallies."""

from dataclasses import dataclass

from proofs_checks.evidence.registry import Claim
from proofs_checks.evidence.sweep import search
from proofs_checks.evidence.universe import Universe
from proofs_checks.runner.verdicts import verdict


@dataclass(frozen=True)
class Number:
    k: int


def three_numbers(chunk):
    return [Number(k) for k in range(3 * chunk, 3 * chunk + 3)]


NUMBERS = Universe("0 to 11", range(4), three_numbers)


def verdict_on(*findings, universe=NUMBERS):
    """The verdict on a claim that yields these findings about every case."""
    claim = Claim("2.9/test", "A test.", lambda case: iter(findings), lambda profile: universe)
    return verdict(claim, search(claim.check, universe))
