from proofs_checks.universes.graphs import graphs, multigraphs


def test_the_number_of_graphs():
    assert [len(graphs(n)) + 1 for n in range(2, 7)] == [2, 4, 11, 34, 156]
    assert [len(multigraphs(m)) for m in range(1, 6)] == [1, 3, 8, 23, 66]
