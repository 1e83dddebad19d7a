"""A claim is found where a reader would look: in its notebook's folder, in its result's module."""

import ast

import pytest

import proofs_checks.claims  # noqa: F401 (registers the claims)
from proofs_checks.evidence.declarations import PACKAGE, declarations, declared_ids
from proofs_checks.evidence.registry import CLAIMS, claims_of
from proofs_checks.paper.results import NOTEBOOK_OF, NOTEBOOKS, RESULTS

PREFIXES = {
    "Theorem": "thm",
    "Lemma": "lemma",
    "Corollary": "cor",
    "Observation": "obs",
    "Proposition": "prop",
}
UNIVERSE_BUILDERS = {"Universe", "split", "joined"}


def module_name(result):
    """How the name of each module with claims of this result starts."""
    if result == NOTEBOOKS[NOTEBOOK_OF[result.id]][0]:
        return "theorem"
    if result.source:
        return result.id.replace("-", "_")
    section, item = result.id.split(".")
    return f"{PREFIXES[result.kind]}_{section}_{int(item):02}"


def is_in_its_place(claim):
    module = declarations()[claim.id].module
    folder = f"proofs_checks.claims.{claim.notebook}."
    if not NOTEBOOKS[claim.notebook]:  # a guide
        return module.startswith(folder)
    return module.startswith(folder + module_name(RESULTS[claim.result]))


def builds_a_universe(source):
    calls = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)]
    return any(ast.unparse(call.func) in UNIVERSE_BUILDERS for call in calls)


def test_every_claims_id_is_spelt_out_where_it_is_declared():
    assert sorted(declarations()) == sorted(CLAIMS)


@pytest.mark.parametrize("notebook", NOTEBOOKS)
def test_a_claim_is_in_its_notebooks_folder_and_its_results_module(notebook):
    assert [claim.id for claim in claims_of(notebook) if not is_in_its_place(claim)] == []


def test_no_module_that_declares_a_claim_builds_a_universe():
    offenders = []
    for path in sorted((PACKAGE / "claims").rglob("*.py")):
        source = path.read_text(encoding="utf-8")
        if any(declared_ids(source)) and builds_a_universe(source):
            offenders.append(path.relative_to(PACKAGE).as_posix())
    assert offenders == []
