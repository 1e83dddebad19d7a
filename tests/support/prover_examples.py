"""Variables, hypotheses and awkward numbers for the prover's tests."""

from sympy import exp, log

from proofs_checks.prover import reals

x, y, k, t = reals("x y k t")
POSITIVE = [(0, "<", x)]
UNIT_INTERVAL = [(0, "≤", x, "≤", 1)]
UNIT_SQUARE = [*UNIT_INTERVAL, (0, "≤", y, "≤", 1)]

# About 10⁻²⁶. sympy 1.14 takes it for 0, so that exp(MISTAKEN_FOR_ZERO) is 1.
MISTAKEN_FOR_ZERO = log(1 + exp(-30)) ** 2 + log(1 + exp(-31)) ** 2
