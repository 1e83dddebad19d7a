import ast
from fractions import Fraction as Q
from pathlib import Path

import numpy as np
import pytest
import sympy
from numbered_cases import verdict_on

import proofs_checks
from proofs_checks.evidence.findings import compare, holds
from proofs_checks.evidence.rationals import Rationals


@pytest.mark.parametrize("sign", [">=", "<=", "==", "≠", "!=", "⊂", "≥ ", "", None], ids=repr)
def test_an_unknown_sign_is_refused(sign):
    with pytest.raises(ValueError, match="is not a relation"):
        compare(1, sign, 2)


NOT_TRUTH_VALUES = {
    "one": 1,
    "a fraction": Q(1),
    "a float": 1.0,
    "text": "False",
    "None": None,
    "a list": [False],
    "a generator": (truth for truth in [False]),
    "sympy's truth": sympy.true,
    "integers": np.array([1, 1]),
    "rationals": Rationals(np.array([1])),
    "a masked array": np.ma.array([False], mask=[True]),
    "a comparison": compare(1, "≥", 2),
}


@pytest.mark.parametrize("name", NOT_TRUTH_VALUES)
def test_only_a_truth_value_can_hold(name):
    with pytest.raises(TypeError, match="needs True, False or a boolean array"):
        holds(NOT_TRUTH_VALUES[name])


@pytest.mark.parametrize(
    "wrap",
    [bool, np.bool_, lambda truth: np.array([True, truth])],
    ids=["bool", "NumPy's bool", "array"],
)
def test_truth_holds_and_falsehood_does_not(wrap):
    assert verdict_on(holds(wrap(True))) == "exhausted"
    assert verdict_on(holds(wrap(False))) == "refuted"


def test_an_undecided_comparison_does_not_pass_for_true():
    with pytest.raises(TypeError, match="yield it"):
        all([compare(1, "≥", 2)])


def test_no_claim_makes_a_finding_and_forgets_to_yield_it():
    makers = {"compare", "earns", "holds", "prove", "Reached"}
    forgotten = [
        f"{path.name}:{node.lineno}"
        for path in Path(proofs_checks.__file__).parent.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Expr)
        and isinstance(node.value, ast.Call)
        and ast.unparse(node.value.func) in makers
    ]
    assert forgotten == []
