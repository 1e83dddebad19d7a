"""The `ocrs` command and its instance files."""
