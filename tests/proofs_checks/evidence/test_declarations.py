import sys
from inspect import getsource

import proofs_checks.claims  # noqa: F401 (registers the claims)
from proofs_checks.evidence.declarations import Declaration, declaration_of, declared_ids
from proofs_checks.evidence.registry import CLAIMS, Claim

SOURCE = """\
@claim("2.9/a")
def check(): ...
also(check, "2.9/b", "A sentence.")
erratum("2.9/c", "A sentence.")
display(over, first,
    Link("2.9/d", "=", second))
also(check, f"2.9/{computed}", "A sentence.")
control(check, "A sentence.")
claim()
"""


def test_each_kind_of_declaration_is_found_if_its_id_is_literal():
    assert dict(declared_ids(SOURCE)) == {"2.9/a": 1, "2.9/b": 3, "2.9/c": 4, "2.9/d": 6}


def test_a_declaration_names_the_line_with_the_id():
    declared = declaration_of(CLAIMS["2.9/selectable"])
    lines = getsource(sys.modules[declared.module]).splitlines()
    assert '"2.9/selectable"' in lines[declared.line - 1]


def test_a_claim_from_outside_the_package_is_placed_at_the_top_of_its_module():
    outside = Claim("2.9/outside", "A sentence.", lambda: iter([]))
    assert declaration_of(outside) == Declaration(__name__, 1)
