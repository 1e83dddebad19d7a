"""A scheme's selectabilities, from the definition wherever that is within reach."""

from ocrs import Scheme, selectability_by_definition
from ocrs.exact.numbers import Scalar

MOST_BY_DEFINITION = 8


def selectabilities(scheme: Scheme) -> list[Scalar]:
    """By Definition 1.5 over all that `draw` returns. On many elements, by the scheme's formula."""
    if len(scheme.elements) <= MOST_BY_DEFINITION:
        return list(selectability_by_definition(scheme).values())
    return list(scheme.selectability().values())
