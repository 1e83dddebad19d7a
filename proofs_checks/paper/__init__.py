"""What the paper contains: its results, its displays, and the causes of its errata."""
