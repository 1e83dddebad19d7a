import pytest

from proofs_checks.runner.verifier import Verifier


def test_an_unknown_id_is_named():
    verify = Verifier("quick")
    with pytest.raises(KeyError, match=r"no claim has the id 2\.9/step-\?"):
        verify("2.9/step-?")
    with pytest.raises(KeyError, match=r"no claim has the id 2\.9/misspelt"):
        verify["2.9/misspelt"]
