"""How the runner tells a notebook's kernel where to run its sweeps: by environment variables."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Self


@dataclass(frozen=True)
class SweepSettings:
    """Where the sweeps of one notebook run. By default, in the kernel itself."""

    workers: int = 1  # the number of local processes
    scheduler: str = ""  # the address of a Dask scheduler to use in their place
    checkpoints: Path | None = None  # the folder in which a deep run saves finished chunks

    def as_environment(self) -> dict[str, str]:
        """The variables from which `from_environment` reads these settings."""
        return {
            "OCRS_WORKERS": str(self.workers),
            "OCRS_SCHEDULER": self.scheduler,
            "OCRS_CHECKPOINTS": str(self.checkpoints or ""),
        }

    @classmethod
    def from_environment(cls) -> Self:
        """The settings that this process was started with."""
        checkpoints = os.environ.get("OCRS_CHECKPOINTS")
        return cls(
            workers=int(os.environ.get("OCRS_WORKERS", "1")),
            scheduler=os.environ.get("OCRS_SCHEDULER", ""),
            checkpoints=Path(checkpoints) if checkpoints else None,
        )
