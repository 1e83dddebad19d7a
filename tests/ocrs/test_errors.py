import pytest

from ocrs.errors import TooLargeError, require_size


@pytest.mark.parametrize(
    ("unit", "message"),
    [
        pytest.param("sets", "the walk handles at most 1,000 sets, and this has 1,001", id="sets"),
        pytest.param("steps", "the walk would take too many steps", id="steps"),
    ],
)
def test_a_task_is_refused_only_past_its_limit(unit, message):
    require_size(1000, 1000, "the walk", unit)
    with pytest.raises(TooLargeError) as refusal:
        require_size(1001, 1000, "the walk", unit)
    assert str(refusal.value) == message
