"""Words with which a witness names a set function. They are pieces of a comparison's `says`."""

IN_ORDER_OF_SETS = "on ∅, {{0}}, {{1}}, {{0,1}}, {{2}} and so on"
VALUES_OF_F = "f has the values {f} " + IN_ORDER_OF_SETS
VALUES_OF_G = "g has the values {g} " + IN_ORDER_OF_SETS
