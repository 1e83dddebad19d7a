"""The `ocrs` command."""
