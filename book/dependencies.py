"""The clickable map of which result rests on which."""

import re

from pygraphviz import AGraph

from proofs_checks.evidence.entries import Ledger
from proofs_checks.paper.results import NOTEBOOK_OF, RESULTS, Result, ResultKind

ABBREVIATIONS: dict[ResultKind, str] = {
    "Theorem": "Thm",
    "Lemma": "Lem",
    "Corollary": "Cor",
    "Observation": "Obs",
    "Proposition": "Prop",
}


def dependency_map(ledger: Ledger) -> str:
    """An inline SVG. The style sheet colours it, so that it follows the theme."""
    graph = AGraph(directed=True, rankdir="LR", nodesep=0.2, ranksep=0.45, bgcolor="transparent")
    graph.node_attr.update(
        shape="box", style="rounded", width=1.05, height=0.3, margin="0.15,0", fontsize=11
    )
    graph.edge_attr.update(arrowsize=0.6)
    with_errata = {entry["result"] for entry in ledger["claims"] if entry["verdict"] == "refuted"}
    for result in RESULTS.values():
        attributes = {
            "label": _label(result, has_erratum=result.id in with_errata),
            "tooltip": f"{result.name}: {result.title}",
            "URL": f"notebooks/{NOTEBOOK_OF[result.id]}.html",
            "class": result.kind.lower(),
        }
        graph.add_node(result.id, **attributes)
    for result in RESULTS.values():
        for used in result.uses:
            graph.add_edge(used, result.id)
    document: str = graph.draw(format="svg", prog="dot").decode()
    svg = document[document.index("<svg") :]  # without the XML header
    # Without a fixed size, the map takes the width of the page.
    return re.sub(r'<svg width="\w+" height="\w+"', '<svg class="map"', svg)


def _label(result: Result, has_erratum: bool) -> str:
    short_name = result.name.replace(result.kind, ABBREVIATIONS[result.kind], 1)
    return f"{short_name} *" if has_erratum else short_name
