"""A gap in the proof of Theorem 1.12: the order of arrival may depend on the values."""

from proofs_checks.paper.causes import Cause

SEES_VALUES = Cause(
    "The adversary sees the values",
    "gap",
    "The scheme ignores the values, but the almighty adversary does not. It can let an element in "
    "just when its value is low.",
    "Argue about the selectable active elements π̄(A) in place of I. They do not depend on the "
    "order.",
)
