"""Searches for the worst cases beyond the grids. No verdict rests on them.

A module that is named like a notebook has a function `search()`, which returns a `Found` for each
file of `proofs_checks/universes/found` that it renews. The claims confirm those files exactly.
"""
