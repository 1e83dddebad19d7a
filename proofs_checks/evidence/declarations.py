"""Where each claim is declared. Its id is spelt out there, so the source itself can be asked."""

import ast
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
    found = {}
    for path in (PACKAGE / "claims").rglob("*.py"):
        module = ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts)
        for node in ast.walk(ast.parse(path.read_bytes())):
            match node:
                case ast.Call(func=ast.Name(id=function), args=args) if function in ID_ARGUMENT:
                    match args[ID_ARGUMENT[function] :]:
                        case [ast.Constant(value=str(name), lineno=line), *_]:
                            found[name] = Declaration(module, line)
    return found


def declaration_of(claim: Claim) -> Declaration:
    """Where a claim is declared. One from outside the package is placed at its module's top."""
    return declarations().get(claim.id, Declaration(claim.function.__module__, 1))
