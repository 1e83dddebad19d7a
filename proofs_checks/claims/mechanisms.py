# TEMPORARY: now thm_1_15_pricing.truthful_mechanisms.best_truthful
from proofs_checks.claims.thm_1_15_pricing.truthful_mechanisms import best_truthful

__all__ = ["best_truthful"]
