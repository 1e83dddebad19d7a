"""Inequalities for all real values, by certificates.

A verdict rests on `prove`, which reads a goal with `statements` and asks the `checker`, and on the
checker's own `terms`, `algebra` and `signs`. The other modules only search and explain.
"""

from proofs_checks.prover.prove import prove, reals

__all__ = ["prove", "reals"]
