"""One digest of all the code that a verdict rests on."""

from hashlib import sha256
from importlib.metadata import version
from pathlib import Path

PACKAGES = ["ocrs", "proofs_checks"]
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
    """A hash of the code and data of both packages under `root`, and of the libraries' versions."""
    versions = [version(library) for library in LIBRARIES]
    hashed = sha256(repr(versions).encode())
    for package in PACKAGES:
        for path in sorted(p for p in (root / package).rglob("*") if p.suffix in (".py", ".json")):
            if "notebook_sources" in path.parts:  # a wheel has them here, and a checkout does not
                continue
            name = path.relative_to(root).parts
            hashed.update(repr((name, path.read_text(encoding="utf-8"))).encode())
    return hashed.hexdigest()[:24]


# Taken on import, so that it describes the code that this process loaded.
FINGERPRINT = digest(Path(__file__).parents[2])
