from pathlib import Path

import ocrs
import proofs_checks
from proofs_checks.universes.kernel.walk import ALL_FIXED_ROW, SCRATCH_ROW, block_size, row_of


def test_the_blocks_lie_end_to_end_after_the_scratch_row():
    rows = [row_of(k, A) for k in range(4) for A in range(block_size(k))]
    assert [SCRATCH_ROW, *rows] == list(range(16))
    assert row_of(0, 0) == ALL_FIXED_ROW


def test_no_compiled_code_is_kept_on_disk():
    for package in ocrs, proofs_checks:
        folder = Path(package.__file__).parent
        assert not [p for p in folder.rglob("*.py") if "cache=" in p.read_text(encoding="utf-8")]
        assert not list(folder.rglob("*.nbi"))
