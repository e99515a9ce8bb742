"""What can be known of a graph before its imports are: the header and the declarations (Mapping §3.1.2)."""

from dataclasses import dataclass, field
from typing import Any

from datamod._formats.rdf import vocabulary as v
from datamod._formats.rdf.graph import Graph, Term, spelled
from datamod._owl.model import Node

_AXIOM_TYPES = frozenset({v.AXIOM, v.ANNOTATION, v.NEGATIVE_ASSERTION, v.RULE, *v.GROUPS.values()})


@dataclass
class GraphHeader:
    node: Term | None = None
    version_iri: str | None = None
    imports: list[str] = field(default_factory=list)
    candidates: set[Term] = field(default_factory=set)
    """The nodes that might have been the ontology."""
    mentioned: set[Term] = field(default_factory=set)
    """What the header refers to. OWL 1 types those that are ontologies, which adds nothing."""
    declared: list[Node] = field(default_factory=list)
    axiom_nodes: dict[Term, str] = field(default_factory=dict)
    """The types of the nodes that stand for an axiom or an annotation."""


def read_header(graph: Graph) -> GraphHeader:
    header = GraphHeader()
    ontologies: set[Term] = set()
    importers: set[Term] = set()
    implied: dict[Term, str] = {}
    for subject, pairs in graph.subjects.items():
        for predicate, value in pairs:
            if predicate == v.TYPE:
                if value in v.DECLARED_BY:
                    if type(subject) is str:
                        header.declared.append(Node((v.DECLARED_BY[value], subject)))
                elif value in _AXIOM_TYPES:
                    header.axiom_nodes[subject] = min(str(value), header.axiom_nodes.get(subject, str(value)))
                elif value == v.ONTOLOGY:
                    ontologies.add(subject)
            elif predicate == v.IMPORTS and type(value) is str:
                importers.add(subject)
                header.imports.append(value)
            elif predicate == v.SOURCE:
                implied[subject] = v.AXIOM
            elif predicate == v.DISTINCT_MEMBERS:
                implied.setdefault(subject, v.GROUPS["DifferentIndividuals"])
    header.axiom_nodes = implied | header.axiom_nodes
    header.imports = sorted(set(header.imports))
    header.candidates = ontologies or importers
    if header.candidates:
        header.mentioned = {value for node in header.candidates for _, value in graph.subjects[node] if value != node}

        def rank(node: Term) -> tuple[Any, ...]:
            """Of several headers, one that no other refers to counts, and of those the one that says most."""
            said = sorted((predicate, spelled(value)) for predicate, value in set(graph.subjects[node]))
            return (
                node in header.mentioned,
                type(node) is not str,
                node not in importers,
                -len(said),
                spelled(node),
                said,
            )

        header.node = min(header.candidates, key=rank)
        versions = [value for value in graph.values(header.node, v.VERSION_IRI) if isinstance(value, str)]
        header.version_iri = max(versions, default=None) if type(header.node) is str else None
    return header
