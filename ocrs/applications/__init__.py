"""Section 4: prophet inequalities, posted prices and stochastic probing."""
