"""What a code cell of a notebook is for, which decides how much of it a reader sees at first."""

import ast
from collections.abc import Container
from typing import Any, Literal, TypeAlias

Role: TypeAlias = Literal["code", "prose", "figure", "setup", "solution"]

PROSE_CALLS = {"say", "verify", "verify.chain", "verify.summary"}
FIGURE_CALLS = {"figures.axes", "figures.panels"}


def role_of(source: str, tags: Container[str]) -> Role:
    """A cell's role. Only "code", which is an algorithm or a derivation, is there to be read."""
    if "solution" in tags:
        return "solution"
    statements = ast.parse(source).body
    if any(isinstance(statement, ast.Import | ast.ImportFrom) for statement in statements):
        return "setup"
    if all(map(_is_prose, statements)):
        return "prose"
    calls = [ast.unparse(n.func) for n in ast.walk(ast.parse(source)) if isinstance(n, ast.Call)]
    only_draws = all(_called(statement).startswith("figures.") for statement in statements)
    if "figure" in tags or only_draws or FIGURE_CALLS.intersection(calls):
        return "figure"
    return "code"


def _is_prose(statement: ast.stmt) -> bool:
    """Whether its output says it all. A claim that is handed something is worth seeing."""
    match statement:
        case ast.Expr(ast.Call(keywords=[])):
            return _called(statement) in PROSE_CALLS
    return False


def _called(statement: ast.stmt) -> str:
    """The function that a statement calls, if it is nothing but a call."""
    match statement:
        case ast.Expr(ast.Call(func=function)):
            return ast.unparse(function)
    return ""


def jupyter_folding(role: Role) -> dict[str, Any]:
    """The metadata with which JupyterLab folds a cell."""
    if role == "solution":
        return {"jupyter": {"source_hidden": True, "outputs_hidden": True}}
    if role == "code":
        return {}
    return {"jupyter": {"source_hidden": True}}
