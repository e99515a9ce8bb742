"""A hypergraph as DOT, GraphML, JSON or a page."""

from collections.abc import Iterator
from functools import cache

from datamod._hypergraph.hypergraph import Hypergraph
from datamod._reports.graph_syntax import Attributes, dot, graphml
from datamod._reports.hypergraph_page import hypergraph_page
from datamod._reports.json_text import json_document
from datamod._reports.numbering import numbered
from datamod._reports.picture import MODULE_FILL, SEED_FILL


def _json(graph: Hypergraph) -> Iterator[str]:
    nodes, edges = numbered(graph)
    described = (
        {
            "id": at,
            "name": str(node),
            "label": graph.label(node),
            "seed": node in graph.seeds,
            "module": node in graph.module,
        }
        for at, node in enumerate(nodes)
    )
    joined = ({"tail": tail, "head": head, "axioms": list(map(str, axioms))} for tail, head, axioms in edges)
    return json_document({"nodes": described, "edges": joined})


def _dot(graph: Hypergraph) -> Iterator[str]:
    nodes, edges = numbered(graph)
    label = cache(graph.label)

    def statements() -> Iterator[tuple[str, Attributes]]:
        for at, node in enumerate(nodes):
            fill = SEED_FILL if node in graph.seeds else MODULE_FILL if node in graph.module else None
            yield f"n{at}", {"label": graph.label(node), **({"fillcolor": fill} if fill else {})}
        for at, (tail, head, axioms) in enumerate(edges):
            source = {"tooltip": "\n".join(map(label, axioms))} if axioms else {}
            if len(tail) == len(head) == 1:
                yield f"n{tail[0]} -> n{head[0]}", source
            else:
                yield f"e{at}", {"shape": "point", "fillcolor": "black", **source}
                yield from ((f"n{node} -> e{at}", {"arrowhead": "none"}) for node in tail)
                yield from ((f"e{at} -> n{node}", {}) for node in head)

    return dot("hypergraph", statements())


def _graphml(graph: Hypergraph) -> Iterator[str]:
    """Bipartite, because hardly any tool reads GraphML's own hyperedges."""
    nodes, edges = numbered(graph)

    def vertices() -> Iterator[tuple[str, Attributes]]:
        for at, node in enumerate(nodes):
            marks = {"seed": node in graph.seeds, "module": node in graph.module}
            yield f"n{at}", {"kind": "node", "label": graph.label(node), "name": str(node), **marks}
        spellings = cache(graph.label), cache(str)  # an axiom has many edges
        for at, edge in enumerate(edges):
            label, axioms = ("\n".join(map(spell, edge.axioms)) for spell in spellings)
            yield f"e{at}", {"kind": "hyperedge", "label": label, "axioms": axioms}

    def arrows() -> Iterator[tuple[str, str]]:
        for at, edge in enumerate(edges):
            yield from ((f"n{node}", f"e{at}") for node in edge.tail)
            yield from ((f"e{at}", f"n{node}") for node in edge.head)

    keys = {"kind": str, "label": str, "name": str, "axioms": str, "seed": bool, "module": bool}
    return graphml(keys, vertices(), arrows())


FORMATS = {"dot": _dot, "graphml": _graphml, "json": _json, "html": hypergraph_page}
