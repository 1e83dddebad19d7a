"""One digest of all the code that a verdict rests on."""

from hashlib import sha256
from importlib.metadata import version
from pathlib import Path

LIBRARIES = [
    "highspy",
    "matroid-database",
    "networkx",
    "numba",
    "numpy",
    "python-flint",
    "scipy",
    "sympy",
]


def digest(root: Path) -> str:
    """Of the two packages under `root`, and the versions of the libraries that they compute
    with."""
    found = sha256(repr([version(name) for name in LIBRARIES]).encode())
    for path in sorted(
        p for name in ("ocrs", "proofs_checks") for p in (root / name).rglob("*.py")
    ):
        if "notebook_sources" not in path.parts:  # a wheel has them, and a checkout does not
            found.update(repr((path.relative_to(root).parts, path.read_text("utf-8"))).encode())
    return found.hexdigest()[:24]


# Taken on import, so that it speaks of the code that this process loaded.
FINGERPRINT = digest(Path(__file__).parents[2])
