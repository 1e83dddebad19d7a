"""Inequalities for all real values, by certificates. Only `checker` has to be trusted."""

from proofs_checks.prover.prove import prove, reals

__all__ = ["prove", "reals"]
