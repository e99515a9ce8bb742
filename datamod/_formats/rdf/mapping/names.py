"""What each name is. RDF spells object, data and annotation properties alike, so declarations decide, and then use."""

from collections.abc import Iterable
from functools import cached_property

from datamod._formats.rdf import vocabulary as v
from datamod._formats.rdf.graph import Graph, Term
from datamod._formats.rdf.mapping.header import GraphHeader
from datamod._formats.rdf.mapping.uses import ANNOTATION, DATA, OBJECT, Key, Uses
from datamod._owl.model import (
    TOPS_AND_BOTTOMS,
    Node,
)
from datamod._owl.vocabulary import OWL, RDFS, XSD

CLASS, DATATYPE = 8, 16
_PROPERTY = OBJECT | DATA | ANNOTATION
_BITS = {
    "ObjectProperty": OBJECT,
    "DataProperty": DATA,
    "AnnotationProperty": ANNOTATION,
    "Class": CLASS,
    "Datatype": DATATYPE,
    "NamedIndividual": 0,
}
_BUILT_IN: dict[Term, int] = {
    **{iri: _BITS[kind] for kind, iri in TOPS_AND_BOTTOMS},
    **dict.fromkeys(v.BUILT_IN_ANNOTATIONS, ANNOTATION),
    **dict.fromkeys(v.BUILT_IN_DATATYPES, DATATYPE),
}
_DATA_SIGNS = frozenset({v.ON_DATATYPE, OWL + "datatypeComplementOf"})
_DATA_TYPES = (RDFS + "Datatype", OWL + "DataRange")


class Names:
    def __init__(self, graph: Graph, header: GraphHeader, declared: Iterable[Node]) -> None:
        self._header = header
        self._graph = graph
        self._declared = dict(_BUILT_IN)
        self._blank_sorts: dict[Term, int] = {}
        for kind, iri in declared:
            self._declared[iri] = self._declared.get(iri, 0) | _BITS[kind]

    def declared_kinds(self, term: Term) -> int:
        """The bits of the kinds of property that the term is declared as."""
        return self._declared.get(term, 0) & _PROPERTY

    def property_kinds(self, term: Term) -> int:
        """The bits of the kinds of property that the term is: several if it is punned, and none if nothing tells."""
        if not isinstance(term, str):
            return OBJECT if type(term) is int else 0
        return self.declared_kinds(term) or self._inferred.get(term, 0)

    def filler_kind(self, term: Term) -> int:
        """OBJECT if the term is surely a class, DATA if it is surely a data range, and otherwise 0."""
        if type(term) is int:
            if term not in self._blank_sorts:
                self._blank_sorts[term] = self._blank_sort(term)
            return self._blank_sorts[term]
        if type(term) is str and term.startswith(XSD):
            return DATA
        bits = self._declared.get(term, 0) & (CLASS | DATATYPE)
        return OBJECT if bits == CLASS else DATA if bits == DATATYPE else 0

    def are_classes(self, iris: Iterable[str]) -> bool:
        """Whether none of them is read as a datatype."""
        doubtful = (iri for iri in iris if self._declared.get(iri) != CLASS or iri.startswith(XSD))
        return not any(
            kind == DATA if (kind := self.filler_kind(iri)) else self.is_used_as_data(iri) for iri in doubtful
        )

    def is_used_as_data(self, term: Term) -> bool:
        """Whether its uses show a term that is not declared to be a data range."""
        return self._inferred.get((term, 1 if type(term) is int else 0)) == DATA

    def is_datatype(self, term: Term) -> bool:
        """Whether the term may be a data range, though it may be a class as well."""
        return bool(self._declared.get(term, 0) & DATATYPE) or self.filler_kind(term) == DATA

    def _blank_sort(self, node: int) -> int:
        sort = 0
        for predicate, value in self._graph.subjects.get(node, ()):
            if predicate == v.ON_PROPERTY:
                return OBJECT
            if predicate == v.TYPE:
                sort = DATA if value in _DATA_TYPES else sort or OBJECT
            elif predicate in _DATA_SIGNS or (
                predicate == OWL + "oneOf" and type(self._graph.value(value, v.FIRST)) is Node
            ):
                sort = DATA
        return sort

    def add_uses(self, uses: Uses) -> None:
        uses.add(self._graph, self._header.axiom_nodes, self.declared_kinds, self.filler_kind)

    @cached_property
    def _inferred(self) -> dict[Key, int]:
        uses = Uses()
        self.add_uses(uses)
        return uses.decide()


def shown_entities(uses: Uses) -> list[Node]:
    """The undeclared properties and datatypes, as their declarations would have them."""
    found = []
    for key, sides in uses.decide().items():
        if isinstance(key, str):
            found += [Node((kind, key)) for kind, bit in _BITS.items() if sides & bit]
        elif sides == DATA and type(key[0]) is str:
            found.append(Node(("Datatype", key[0])))
    return found
