"""Set functions, and what Section 3 does with them."""
