"""The constructions of Section 2, one to a module."""
