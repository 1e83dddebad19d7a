"""All that a notebook imports to tell its lesson and check its claims."""

from ocrs.exact.numbers import rational
from proofs_checks.definitions.runs import law_of
from proofs_checks.definitions.traces import (
    Decisions,
    accept,
    chances_when_last,
    reject,
    selected_by,
)
from proofs_checks.report import figures
from proofs_checks.report.chains import step
from proofs_checks.report.lesson import confirm, latex, say, show, tex
from proofs_checks.runner.verifier import Verifier

__all__ = [
    "Decisions",
    "Verifier",
    "accept",
    "chances_when_last",
    "confirm",
    "figures",
    "latex",
    "law_of",
    "rational",
    "reject",
    "say",
    "selected_by",
    "show",
    "step",
    "tex",
]
