"""The claims of the notebook `from_bids_to_prices`, which goes beyond the paper.

- `floors`: a tuned plan's floor lies between the paper's and the plan's exact worst case.
- `cases`: their universes, and each kind of plan as the claims see it.
"""
