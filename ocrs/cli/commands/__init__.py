"""One module for each command. All but `select` return a report."""
