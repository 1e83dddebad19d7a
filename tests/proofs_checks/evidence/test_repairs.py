import pytest

from proofs_checks.evidence.repairs import with_survival

PROOF = {"statement": "It holds.", "steps": [{"text": "Because.", "claims": ["2.9/step"]}]}


def entry(name, verdict="exhausted", **more):
    return {"id": name, "verdict": verdict, "controls": [], **more}


REPAIR, STEP = entry("2.9/repair"), entry("2.9/step")
BLIND_STEP = entry("2.9/step", controls=[{"statement": "Wrong.", "rejected": False}])
CASES = {
    "a slip whose repair holds": ("slip", {}, [REPAIR], True),
    "a slip whose repair fails": ("slip", {}, [entry("2.9/repair", "refuted")], False),
    "a convention whose repair did not run": ("convention", {}, [], False),
    "a gap without a proof": ("gap", {}, [REPAIR, STEP], False),
    "a gap with a proof": ("gap", {"proof": PROOF}, [REPAIR, STEP], True),
    "a step that did not run": ("gap", {"proof": PROOF}, [REPAIR], False),
    "a step that fails": ("gap", {"proof": PROOF}, [REPAIR, entry("2.9/step", "refuted")], False),
    "a step that lets its control pass": ("gap", {"proof": PROOF}, [REPAIR, BLIND_STEP], False),
}


@pytest.mark.parametrize(("kind", "cause", "others", "survives"), CASES.values(), ids=CASES)
def test_a_result_stands_only_on_claims_that_hold(kind, cause, others, survives):
    erratum = entry("2.9/printed", "refuted", kind=kind, cause=cause, repair="2.9/repair")
    assert with_survival([erratum, *others])[0]["cause"]["survives"] is survives
    assert "survives" not in cause
