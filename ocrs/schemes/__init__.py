"""The constructions of Sections 2 and 3, one to a module."""
