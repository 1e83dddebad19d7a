"""The site: the executed notebooks and docs/ as one book. `make docs` builds it."""
