"""What can be known of a graph before its imports are: the header and the declarations (Mapping §3.1.2)."""

from dataclasses import dataclass, field

from datamod._formats.rdf import vocabulary as v
from datamod._formats.rdf.graph import Graph, Term
from datamod._owl.model import Node

_AXIOM_TYPES = frozenset({v.AXIOM, v.ANNOTATION, v.NEGATIVE_ASSERTION, v.RULE, *v.GROUPS.values()})


@dataclass
class GraphHeader:
    node: Term | None = None
    version_iri: str | None = None
    imports: list[str] = field(default_factory=list)
    mentioned: set[Term] = field(default_factory=set)
    """What the header refers to. OWL 1 types those that are ontologies, which adds nothing."""
    declared: list[Node] = field(default_factory=list)
    axiom_nodes: dict[Term, Term] = field(default_factory=dict)
    """The types of the nodes that stand for an axiom or an annotation."""


def read_header(graph: Graph) -> GraphHeader:
    header = GraphHeader()
    ontologies: dict[Term, None] = {}
    importers: dict[Term, None] = {}
    for subject, pairs in graph.subjects.items():
        for predicate, value in pairs:
            if predicate == v.TYPE:
                if value in v.DECLARED_BY:
                    if type(subject) is str:
                        header.declared.append(Node((v.DECLARED_BY[value], subject)))
                elif value in _AXIOM_TYPES:
                    header.axiom_nodes[subject] = value
                elif value == v.ONTOLOGY:
                    ontologies[subject] = None
            elif predicate == v.IMPORTS and type(value) is str:
                importers[subject] = None
                header.imports.append(value)
            elif predicate == v.SOURCE:
                header.axiom_nodes.setdefault(subject, v.AXIOM)
            elif predicate == v.DISTINCT_MEMBERS:
                header.axiom_nodes.setdefault(subject, v.GROUPS["DifferentIndividuals"])
    header.imports = list(dict.fromkeys(header.imports))
    candidates = list(ontologies or importers)
    if candidates:
        header.mentioned = {value for node in candidates for _, value in graph.subjects[node] if value != node}
        header.node = next((node for node in candidates if node not in header.mentioned), candidates[0])
        version = graph.value(header.node, v.VERSION_IRI)
        header.version_iri = version if type(version) is str and type(header.node) is str else None
    return header
