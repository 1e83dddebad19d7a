"""The gaps in the paper's proofs: one module for each, with the proof of its repair."""
