"""What counts as evidence: exact comparisons, tallied over a universe of instances."""
