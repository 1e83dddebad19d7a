"""What the flags tell a command."""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random


@dataclass(frozen=True)
class Options:
    """The coins, the value of `--samples`, and a function that is told what is being worked on."""

    rng: Random
    samples: int | None
    stage: Callable[[str], None]

    def samples_for(self, cost: int) -> int:
        """By default, as many samples as take some seconds, if one takes `cost` steps."""
        return self.samples or max(100, min(10_000, 2_000_000 // cost))
