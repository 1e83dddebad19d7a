"""Hard instances that a search has found, kept as data. `make search` looks for them again.

Floats may have guided the search. What it wrote here is exact, and the claims confirm it.
"""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).parent


@dataclass(frozen=True)
class Found:
    """What was searched, in words, and the instances as JSON. A fraction is text such as "1/3"."""

    searched: str
    instances: list[dict[str, Any]]


def read_found(name: str, folder: Path = FOLDER) -> Found:
    """The file `name`.json."""
    return Found(**json.loads((folder / f"{name}.json").read_text(encoding="utf-8")))


def write_found(name: str, found: Found, folder: Path = FOLDER) -> None:
    """Replace the file `name`.json. Each instance takes one line."""
    searched = json.dumps(found.searched, ensure_ascii=False)
    lines = ",\n".join(f"  {json.dumps(each, ensure_ascii=False)}" for each in found.instances)
    text = f'{{\n "searched": {searched},\n "instances": [\n{lines}\n ]\n}}\n'
    (folder / f"{name}.json").write_text(text, encoding="utf-8")
