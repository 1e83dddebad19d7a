from small_schemes import PRIZE, refusal, seats, size_refusal

import ocrs
from ocrs.analysis.selectability import is_selectable


def test_one_blocking_set_among_the_active_elements_is_enough():
    family = frozenset({0b000, 0b001, 0b010, 0b100, 0b011})  # 0 goes with 1, but not with 2
    assert is_selectable(0, 0b011, family)
    assert not is_selectable(0, 0b110, family)


def test_an_element_monotone_scheme_is_refused():
    scheme = ocrs.element_monotone(ocrs.greedy_scheme(PRIZE, [0.5, 0.5], 1))
    assert refusal(ocrs.selectability_by_definition, scheme) == (
        "selectability_by_definition needs a greedy scheme, not a ConvertedScheme"
    )


def test_too_much_work_is_refused_with_its_limit():
    scheme = ocrs.greedy_scheme(seats(13), [0] * 13, 1)
    assert size_refusal(ocrs.selectability_by_definition, scheme) == (
        "selectability by definition handles at most 12 elements, and this has 13"
    )
