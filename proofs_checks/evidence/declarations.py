"""Where each claim is declared, found by searching the source for its id."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from proofs_checks.evidence.registry import Claim

PACKAGE = Path(__file__).parents[1]
ID_ARGUMENT = {"claim": 0, "erratum": 0, "Link": 0, "also": 1}
"""The calls that declare a claim, and the position of the id among their arguments."""


@dataclass(frozen=True)
class Declaration:
    """A line of a module."""

    module: str
    line: int


@cache
def declarations() -> dict[str, Declaration]:
    """The place of every id that is spelt out in `proofs_checks/claims`."""
    places = {}
    for path in sorted((PACKAGE / "claims").rglob("*.py")):
        module = ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts)
        for name, line in declared_ids(path.read_text(encoding="utf-8")):
            places[name] = Declaration(module, line)
    return places


def declared_ids(source: str) -> Iterator[tuple[str, int]]:
    """Pairs `(id, line)` for the claims that a module declares with a literal id."""
    for node in ast.walk(ast.parse(source)):
        if not (isinstance(node, ast.Call) and isinstance(node.func, ast.Name)):
            continue
        position = ID_ARGUMENT.get(node.func.id)
        if position is None or position >= len(node.args):
            continue
        argument = node.args[position]
        if isinstance(argument, ast.Constant) and isinstance(argument.value, str):
            yield argument.value, argument.lineno


def declaration_of(claim: Claim) -> Declaration:
    """Where a claim is declared. One from outside the package is placed at its module's top."""
    return declarations().get(claim.id, Declaration(claim.function.__module__, 1))
