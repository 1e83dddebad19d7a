"""The clickable map of which result rests on which."""

import re

from pygraphviz import AGraph

from proofs_checks.paper.results import NOTEBOOK_OF, RESULTS
from proofs_checks.runner.ledger import Ledger

SHORT = {
    "Theorem": "Thm",
    "Lemma": "Lem",
    "Corollary": "Cor",
    "Observation": "Obs",
    "Proposition": "Prop",
}


def dependency_map(ledger: Ledger) -> str:
    """An inline SVG. The style sheet colours it, so that it follows the theme."""
    graph = AGraph(directed=True, rankdir="LR", nodesep=0.2, ranksep=0.45, bgcolor="transparent")
    graph.node_attr.update(shape="box", style="rounded", width=1.05, height=0.3, margin=0)
    graph.node_attr.update(fontsize=11)
    graph.edge_attr.update(arrowsize=0.6)
    repaired = {found["result"] for found in ledger["claims"] if found["verdict"] == "refuted"}
    for number, result in RESULTS.items():
        graph.add_node(
            number,
            label=f"{SHORT[result.kind]} {number}" + " *" * (number in repaired),
            tooltip=f"{result.kind} {number}: {result.title}",
            URL=f"notebooks/{NOTEBOOK_OF[number]}.html",
            **{"class": result.kind.lower()},
        )
    graph.add_edges_from(
        dict.fromkeys((used, c["result"]) for c in ledger["claims"] for used in c["uses"])
    )
    svg: str = graph.draw(format="svg", prog="dot").decode()
    return re.sub(r'<svg width="\w+" height="\w+"', '<svg class="map"', svg[svg.index("<svg") :])
