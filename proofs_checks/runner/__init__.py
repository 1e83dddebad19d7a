"""`ocrs-verify`: sweeps, notebooks under papermill, and the ledger."""
