"""Try your own scheme on all small instances."""

from proofs_checks.conjectures.trial import try_scheme
from proofs_checks.conjectures.verdict import Verdict

__all__ = ["Verdict", "try_scheme"]
