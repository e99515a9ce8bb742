"""Directed hypergraphs and the visits of Gallo et al. 1993, as Nortjé et al. 2012 give them in section 2.1."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from datamod._owl.model import Node


@dataclass(frozen=True)
class Hyperedge:
    """All of the tail together leads to each node of the head."""

    tail: frozenset[Hashable]
    head: frozenset[Hashable]
    axioms: frozenset[Node] = frozenset()
    """The source axioms that the edge comes from."""

    def __post_init__(self) -> None:
        for name in ("tail", "head", "axioms"):
            object.__setattr__(self, name, frozenset(getattr(self, name)))


class Hypergraph:
    """A directed hypergraph. Visits return the sub-hypergraph that they went through."""

    def __init__(
        self,
        edges: Iterable[Hyperedge],
        nodes: Iterable[Hashable] = (),
        *,
        labels: Mapping[Any, str] | None = None,
        seeds: Iterable[Hashable] = (),
        module: Iterable[Hashable] = (),
    ) -> None:
        self.edges: tuple[Hyperedge, ...] = tuple(dict.fromkeys(edges))
        self.nodes: frozenset[Hashable] = frozenset(nodes).union(*(edge.tail | edge.head for edge in self.edges))
        self.seeds: frozenset[Hashable] = self.nodes.intersection(seeds)
        """The nodes that stand for seed terms."""
        self.module: frozenset[Hashable] = self.nodes.intersection(module)
        """The nodes that stand for the module's axioms or, in the symbols view, its names."""
        self._labels = {} if labels is None else labels
        self._said: Callable[[Hashable], str] | None = None
        """For a ground program's page: its facts in the encoding's wording."""
        self._outline: Callable[[], Any] | None = None
        """For the same page, where the module is found by tracing: the steps of the proofs through its axioms."""

    def __repr__(self) -> str:
        return f"<Hypergraph of {len(self.nodes):,} nodes and {len(self.edges):,} edges>"

    def label(self, node: Hashable) -> str:
        """A node, or a source axiom, in DL notation with the ontology's labels."""
        return self._labels.get(node) or str(node)

    @property
    def axioms(self) -> frozenset[Node]:
        """The source axioms of the edges."""
        return frozenset(axiom for edge in self.edges for axiom in edge.axioms)

    def _part(self, edges: Iterable[Hyperedge], nodes: Iterable[Hashable]) -> "Hypergraph":
        part = Hypergraph(edges, nodes, labels=self._labels, seeds=self.seeds, module=self.module)
        part._said = self._said
        return part

    def b_visit(self, sources: Iterable[Hashable]) -> "Hypergraph":
        """What is B-connected to the sources: an edge is followed once all of its tail is reached."""
        reached, followed = visit([(edge.tail, edge.head) for edge in self.edges], sources)
        return self._part((self.edges[index] for index in sorted(followed)), reached)

    def f_visit(self, targets: Iterable[Hashable]) -> "Hypergraph":
        """What is F-connected to the targets: an edge is followed backwards once all of its head is reached."""
        reached, followed = visit([(edge.head, edge.tail) for edge in self.edges], targets)
        return self._part((self.edges[index] for index in sorted(followed)), reached)

    def frontier(self, sources: Iterable[Hashable], targets: Iterable[Hashable]) -> "Hypergraph":
        """The largest part in which every node is both B-connected to the sources and F-connected to the targets."""
        sources, targets = set(sources), set(targets)
        graph = self
        while len((smaller := graph.b_visit(sources).f_visit(targets)).edges) < len(graph.edges):
            graph = smaller
        return self._part(graph.edges, sources & targets)

    def hyperpaths(self, sources: Iterable[Hashable], target: Hashable) -> Iterator["Hypergraph"]:
        """Each minimal set of edges that B-connects the target to the sources. There may be exponentially many."""
        sources = frozenset(sources)
        reachable = self.b_visit(sources)
        if target not in reachable.nodes:
            return
        incoming: dict[Hashable, list[Hyperedge]] = {}
        for edge in reachable.edges:
            for node in edge.head:
                incoming.setdefault(node, []).append(edge)
        found = set()
        # A minimal hyperpath gives each node that it needs one incoming edge, without a cycle.
        partial: list[tuple[dict[Hashable, Hyperedge], list[Hashable]]] = [({}, [target])]
        while partial:
            chosen, wanted = partial.pop()
            while wanted and (wanted[-1] in sources or wanted[-1] in chosen):
                wanted.pop()
            if wanted:
                node = wanted.pop()
                options = [edge for edge in incoming[node] if not _needs(edge, node, chosen)]
                for position, edge in enumerate(reversed(options), 1):
                    extended = chosen if position == len(options) else dict(chosen)
                    extended[node] = edge
                    partial.append((extended, [*wanted, *sorted(edge.tail, key=str)]))
            elif (path := frozenset(chosen.values())) not in found and _is_minimal(path, sources, target):
                found.add(path)
                yield self._part(dict.fromkeys(reversed(chosen.values())), [target])

    def to_networkx(self) -> Any:
        """A bipartite `networkx.DiGraph`: its nodes are these nodes and the `Hyperedge`s themselves."""
        import networkx

        graph = networkx.DiGraph()
        for node in sorted(self.nodes, key=str):
            graph.add_node(
                node, kind="node", label=self.label(node), seed=node in self.seeds, module=node in self.module
            )
        for edge in self.edges:
            graph.add_node(edge, kind="hyperedge", axioms=sorted(edge.axioms))
            graph.add_edges_from((node, edge) for node in sorted(edge.tail, key=str))
            graph.add_edges_from((edge, node) for node in sorted(edge.head, key=str))
        return graph


def visit(
    edges: list[tuple[Any, Iterable[Hashable]]], sources: Iterable[Hashable]
) -> tuple[dict[Any, int | None], list[int]]:
    """A breadth-first B-visit over (distinct tail nodes, head nodes) pairs, in linear time.

    Returns the nodes reached, each with the position of the edge that first reached it, and the edges followed.
    """
    missing = [len(tail) for tail, _ in edges]
    outgoing: dict[Hashable, list[int]] = {}
    for index, (tail, _) in enumerate(edges):
        for node in tail:
            outgoing.setdefault(node, []).append(index)
    reached: dict[Hashable, int | None] = {}
    followed = [index for index, count in enumerate(missing) if not count]

    def reach(nodes: Iterable[Hashable], through: int | None) -> None:
        for node in nodes:
            if node not in reached:
                reached[node] = through
                for index in outgoing.get(node, ()):
                    missing[index] -= 1
                    if not missing[index]:
                        followed.append(index)

    reach(sources, None)
    for index in followed:
        reach(edges[index][1], index)
    return reached, followed


def _needs(edge: Hyperedge, node: Hashable, chosen: Mapping[Hashable, Hyperedge]) -> bool:
    """Whether the edge's tail depends on the node through the chosen edges."""
    pending, seen = list(edge.tail), set(edge.tail)
    while pending:
        if (current := pending.pop()) == node:
            return True
        if current in chosen:
            pending += chosen[current].tail - seen
            seen |= chosen[current].tail
    return False


def _is_minimal(path: frozenset[Hyperedge], sources: frozenset[Hashable], target: Hashable) -> bool:
    if all(len(edge.head) == 1 for edge in path):  # then no edge can do another's work
        return True
    return all(target not in visit([(e.tail, e.head) for e in path - {edge}], sources)[0] for edge in path)
