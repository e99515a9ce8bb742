"""To and from `rdflib.Graph`."""

from collections import defaultdict
from hashlib import blake2b

import rdflib
from rdflib.term import Node as RdflibNode

from datamod._base.errors import ReadError
from datamod._formats.rdf.graph import Graph, Term
from datamod._formats.rdf.mapping.draft import RdfDraft
from datamod._formats.rdf.writers.description import Flat, flatten, is_blank
from datamod._formats.rdf.writers.inventory import Inventory
from datamod._formats.rdf.writers.translate import describe
from datamod._owl.document import Document
from datamod._owl.model import literal
from datamod._owl.vocabulary import STRING

_NAME = "<graph>"
_MAX_ROUNDS = 12
_Triple = tuple[RdflibNode, RdflibNode, RdflibNode]


def from_document(document: Document) -> rdflib.Graph:
    inventory = Inventory(document)
    graph = rdflib.Graph(bind_namespaces="none")
    for prefix, namespace in inventory.prefixes.items():
        graph.bind(prefix, namespace)
    # Fresh blank nodes, so that adding two such graphs does not merge their expressions.
    blanks: defaultdict[str, rdflib.BNode] = defaultdict(rdflib.BNode)

    def term(value: Flat) -> RdflibNode:
        if isinstance(value, str):
            return blanks[value] if is_blank(value) else rdflib.URIRef(value)
        _, text, datatype, language = value
        made = rdflib.Literal(text, language or None, None if language or datatype == STRING else datatype, False)
        return made if str(made) == text else _with_text(made, text)

    for subject, pairs in flatten(describe(inventory)):
        node = term(subject)
        for predicate, value in pairs:
            graph.add((node, term(predicate), term(value)))
    return graph


def _with_text(model: rdflib.Literal, text: str) -> rdflib.Literal:
    """rdflib's constructor changes the white space of a token or a normalized string, even if told to keep the text."""
    exact = str.__new__(rdflib.Literal, text)
    for slot in rdflib.Literal.__slots__:
        setattr(exact, slot, getattr(model, slot))
    return exact


def to_draft(source: rdflib.Graph) -> RdfDraft:
    graph = Graph()
    blanks: defaultdict[RdflibNode, int] = defaultdict(graph.blank)

    def term(value: RdflibNode) -> Term:
        if isinstance(value, rdflib.URIRef):
            return str(value)
        if isinstance(value, rdflib.BNode):
            return blanks[value]
        if isinstance(value, rdflib.Literal):
            return literal(str(value), str(value.datatype or STRING), value.language or "")
        raise ReadError(f"{_NAME}: holds a {type(value).__name__}, which is not RDF. Remove it.")

    parts = source.graphs() if isinstance(source, rdflib.Dataset) else [source]
    triples = list({triple for part in parts for triple in part.triples((None, None, None))})
    for subject, predicate, value in _in_stable_order(triples):
        if not isinstance(predicate, rdflib.URIRef):
            raise ReadError(f"{_NAME}: the predicate {predicate!r} is not an IRI. Remove its triples.")
        graph.subjects[term(subject)].append((str(predicate), term(value)))
    # rdflib binds some thirty prefixes of its own accord, and those count only where they are used.
    unasked = set(rdflib.Graph().namespaces())
    iris = {str(value) for triple in triples for value in triple if isinstance(value, rdflib.URIRef)}
    graph.prefixes = {
        prefix: str(namespace)
        for prefix, namespace in sorted(source.namespaces())
        if (prefix, namespace) not in unasked or any(iri.startswith(namespace) for iri in iris)
    }
    return RdfDraft(graph, _NAME)


def _in_stable_order(triples: list[_Triple]) -> list[_Triple]:
    """rdflib's order and labels change from run to run, so a blank node is sorted by what is around it."""
    keys = {value: "" if isinstance(value, rdflib.BNode) else repr(value) for triple in triples for value in triple}
    edges: defaultdict[RdflibNode, list[tuple[str, RdflibNode]]] = defaultdict(list)
    for subject, predicate, value in triples:
        if isinstance(subject, rdflib.BNode):
            edges[subject].append((">" + keys[predicate], value))
        if isinstance(value, rdflib.BNode):
            edges[value].append(("<" + keys[predicate], subject))
    distinct = 0
    for _ in range(_MAX_ROUNDS):
        refined = {
            node: blake2b(
                ascii(sorted(edge + keys[other] for edge, other in around)).encode(), digest_size=12
            ).hexdigest()
            for node, around in edges.items()
        }
        keys.update(refined)
        if distinct == (distinct := len(set(refined.values()))):
            break
    # The label settles ties, and keeps the triples of one node together.
    return sorted(triples, key=lambda triple: [(keys[value], str(value)) for value in triple])
