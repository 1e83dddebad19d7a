"""The kinds of constraint: for each, its scheme and its form in an instance file."""
