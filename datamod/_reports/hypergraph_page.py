"""The picture of a hypergraph: its seeds, its module, and how the one leads to the other."""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import chain

from datamod._hypergraph.hypergraph import Hypergraph, visit
from datamod._reports.numbering import Edge, numbered
from datamod._reports.page import figures_row, page
from datamod._reports.picture import MODULE_FILL, SEED_FILL, Box, Link, View, Vocabulary, picture
from datamod._reports.proof import outline_view

_FAN = 4
"""How many of a node's edges the overview follows, so that one hub does not fill it."""
_VOCABULARY = Vocabulary("node", "hyperedge", "Follows from", "Leads to")


def hypergraph_page(graph: Hypergraph) -> Iterator[str]:
    nodes, edges = numbered(graph)
    seeds = [at for at, node in enumerate(nodes) if node in graph.seeds]
    module = {at for at, node in enumerate(nodes) if node in graph.module}
    derived, derivations = _derivations(edges, seeds, module)
    order = list(dict.fromkeys(chain(derived, _spreading(len(nodes), edges, [*seeds, *sorted(module)]))))
    label = cache(graph.label)

    def box(at: int) -> Box:
        is_seed, name = nodes[at] in graph.seeds, str(nodes[at])
        roles = ", ".join(["seed"] * is_seed + ["in the module"] * (at in module))
        fill = SEED_FILL if is_seed else MODULE_FILL if at in module else ""
        said, *others = dict.fromkeys([(graph._said or label)(nodes[at]), label(nodes[at]), name])
        return Box(said, fill, roles, others)

    links = [Link(e.tail, e.head, at in derivations, list(map(label, e.axioms))) for at, e in enumerate(edges)]
    legend = [(SEED_FILL, "seed")] * bool(seeds) + [(MODULE_FILL, "in the module")] * bool(module)
    legend += [("marked", "a shortest derivation of the module")] * bool(derivations)
    legend += [("line", "other hyperedge" if derivations else "hyperedge"), ("dot", "needs all that leads into it")]
    around = "a seed" if seeds else "the module" if module else "the best connected node"
    chosen = "the first derivations of the module" if derivations else f"those around {around}"
    counts = {"nodes": len(nodes), "hyperedges": len(edges), "seeds": len(seeds), "nodes in the module": len(module)}
    views = [View(order, box, links, legend, _VOCABULARY, chosen, "The ground program")]
    if graph._outline and (steps := graph._outline()):
        views.insert(0, outline_view(steps))
    return page("Hypergraph", "", [figures_row({k: v for k, v in counts.items() if v}), picture(*views)])


def _derivations(edges: list[Edge], seeds: list[int], module: set[int]) -> tuple[list[int], set[int]]:
    """The nodes and edges that first derive the module. Each node of the module comes right after what it needs."""
    reached, _ = visit([(edge.tail, edge.head) for edge in edges], seeds)
    position = {node: at for at, node in enumerate(reached)}
    order: list[int] = []
    seen: set[int] = set()
    used: set[int] = set()
    for goal in filter(module.__contains__, reached):
        needed, pending = [], [goal]
        while pending:
            if (node := pending.pop()) not in seen:
                seen.add(node)
                needed.append(node)
                if (through := reached[node]) is not None and through not in used:
                    used.add(through)
                    pending += edges[through].tail
        order += sorted(needed, key=position.__getitem__)
    return order, used


def _spreading(count: int, edges: list[Edge], first: list[int]) -> Iterable[int]:
    """All nodes, so that those near the start are joined to each other: outwards from the first, then from hubs."""
    touching: list[list[int]] = [[] for _ in range(count)]
    for at, edge in enumerate(edges):
        for node in (*edge.tail, *edge.head):
            touching[node].append(at)
    seen: dict[int, None] = {}
    followed: set[int] = set()
    for root in chain(first, sorted(range(count), key=lambda node: -len(touching[node]))):
        queue = [] if root in seen else [root]
        seen[root] = None
        for node in queue:
            for at in [at for at in touching[node] if at not in followed][:_FAN]:
                followed.add(at)
                fresh = [other for other in dict.fromkeys([*edges[at].tail, *edges[at].head]) if other not in seen]
                seen.update(dict.fromkeys(fresh))
                queue += fresh
    return seen
