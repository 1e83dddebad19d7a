"""Variables and hypotheses for the prover's tests."""

from proofs_checks.prover import reals

x, y, k, t = reals("x y k t")
POSITIVE = [(0, "<", x)]
UNIT_INTERVAL = [(0, "≤", x, "≤", 1)]
UNIT_SQUARE = [*UNIT_INTERVAL, (0, "≤", y, "≤", 1)]
