"""The map of the chapters."""

import networkx as nx

from book.dependencies import chapter_arrows
from proofs_checks.paper.results import NOTEBOOK_OF, RESULTS


def test_the_arrows_imply_every_use_and_none_is_spare():
    uses = {(NOTEBOOK_OF[u], NOTEBOOK_OF[r.id]) for r in RESULTS.values() for u in r.uses}
    arrows = chapter_arrows()
    assert set(arrows) <= uses
    graph = nx.DiGraph(arrows)
    assert all(used == user or nx.has_path(graph, used, user) for used, user in uses)
    assert not any(nx.has_path(nx.restricted_view(graph, [], [arrow]), *arrow) for arrow in arrows)
