"""The finished chunks of a deep run, kept so that an interrupted run can go on."""

import pickle
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path
from uuid import uuid4

from proofs_checks.evidence.tally import Tally

CHECKSUM_BYTES = sha256().digest_size


@dataclass(frozen=True)
class Checkpoints:
    """A file for each finished chunk of one sweep: a checksum, and then the pickled tallies."""

    folder: Path
    key: str  # names the code, the profile and the claims

    def load(self, chunk: int) -> list[Tally] | None:
        """The saved tallies, or None if the file is missing, damaged or from another sweep."""
        try:
            saved = self._path(chunk).read_bytes()
        except OSError:
            return None
        checksum, pickled = saved[:CHECKSUM_BYTES], saved[CHECKSUM_BYTES:]
        if checksum != self._checksum(chunk, pickled):
            return None
        return list(pickle.loads(pickled))

    def save(self, chunk: int, tallies: list[Tally]) -> None:
        """Write the chunk's file whole, or not at all."""
        pickled = pickle.dumps(tallies)
        path = self._path(chunk)
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = path.with_suffix(f".{uuid4().hex}")
        try:
            draft.write_bytes(self._checksum(chunk, pickled) + pickled)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)

    def _path(self, chunk: int) -> Path:
        sweep_name = sha256(self.key.encode()).hexdigest()[:24]
        return self.folder / sweep_name / str(chunk)

    def _checksum(self, chunk: int, pickled: bytes) -> bytes:
        """It covers the key and the chunk too, so a file in the wrong place does not pass."""
        return sha256(f"{self.key}/{chunk}/".encode() + pickled).digest()
