"""From the library's objects to an instance file. Elements are written as their text."""

import json
from fractions import Fraction
from itertools import count
from pathlib import Path
from typing import Any

from ocrs.constraints.constraint import Constraint
from ocrs.constraints.ground import Point
from ocrs.constraints.intersection import parts_of
from ocrs.errors import InputError
from ocrs.files.reader import FORMAT
from ocrs.kinds.table import kinds_of


def constraints_as_json(constraint: Constraint) -> list[dict[str, Any]]:
    """A small constraint as the list that a file holds under "constraints"."""
    return [_part_as_json(part) for part in parts_of(constraint)]


def _part_as_json(part: Constraint) -> dict[str, Any]:
    for kind in kinds_of(part):
        if kind.file_format and kind.file_format.write:
            return {"type": kind.file_format.type, **kind.file_format.write(part)}
    raise InputError(f"an instance file cannot describe the class {type(part).__name__}")


def instance_file_text(constraint: Constraint, x: Point, b: Fraction, comment: str) -> str:
    """An instance file for a point x of b·P, with one key to a line."""
    instance = {
        "format": FORMAT,
        "comment": comment,
        "b": str(b),
        "x": {str(e): str(p) for e, p in x.items()},
        "constraints": constraints_as_json(constraint),
    }
    lines = (
        f"  {json.dumps(key)}: {json.dumps(value, ensure_ascii=False, default=_as_text)}"
        for key, value in instance.items()
    )
    return "{\n" + ",\n".join(lines) + "\n}\n"


def _as_text(value: object) -> str:
    if not isinstance(value, Fraction):
        raise InputError(f"an instance file cannot hold a value of type {type(value).__name__}")
    return str(value)


def write_new_file(path: Path, text: str) -> Path:
    """Write to `path` or, if that exists, to the first free one of `name-2`, `name-3`, ..."""
    free, numbers = path, count(2)
    while free.exists():
        free = path.with_stem(f"{path.stem}-{next(numbers)}")
    free.write_text(text, encoding="utf-8")
    return free
