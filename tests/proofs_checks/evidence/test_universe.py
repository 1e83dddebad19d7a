from proofs_checks.evidence.universe import Universe, joined, split


def test_joined_and_split_universes_keep_their_order():
    letters = split(Universe("words", ["ab", "c"]), list, ", letter by letter")
    universe = joined(letters, Universe("numbers", [1, 2]))
    assert universe.description == "words, letter by letter. Also numbers"
    cases = [list(universe.cases(chunk)) for chunk in universe.chunks]
    assert cases == [["a", "b"], ["c"], [1], [2]]
