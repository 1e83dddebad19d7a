"""The finished chunks of a deep run, kept so that an interrupted run can go on."""

import pickle
from contextlib import suppress
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path
from uuid import uuid4

from proofs_checks.evidence.tally import Tally


@dataclass(frozen=True)
class Checkpoints:
    """A file for each chunk of one sweep. `key` names the code, the profile and the claims."""

    folder: Path
    key: str

    def _path(self, chunk: int) -> Path:
        return self.folder / sha256(self.key.encode()).hexdigest()[:24] / str(chunk)

    def _seal(self, chunk: int, data: bytes) -> bytes:
        return sha256(f"{self.key}/{chunk}/".encode() + data).digest()

    def load(self, chunk: int) -> list[Tally] | None:
        """What was saved, unless it is missing, damaged or from another sweep."""
        with suppress(OSError):
            saved = self._path(chunk).read_bytes()
            if saved[:32] == self._seal(chunk, saved[32:]):
                return list(pickle.loads(saved[32:]))
        return None

    def save(self, chunk: int, tallies: list[Tally]) -> None:
        """Write the file whole, or not at all."""
        path, data = self._path(chunk), pickle.dumps(tallies)
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = path.with_suffix(f".{uuid4().hex}")
        try:
            draft.write_bytes(self._seal(chunk, data) + data)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
