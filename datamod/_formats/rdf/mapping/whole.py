"""A whole graph to annotated axioms, with an account of every triple (Mapping to RDF Graphs §3.2)."""

from collections import defaultdict
from collections.abc import Iterable

from datamod._formats.rdf import vocabulary as v
from datamod._formats.rdf.graph import Graph, Pair, Term, Triple
from datamod._formats.rdf.mapping.axioms import AxiomReader
from datamod._formats.rdf.mapping.expressions import ExpressionReader, Unmappable
from datamod._formats.rdf.mapping.header import GraphHeader
from datamod._formats.rdf.mapping.names import Names
from datamod._owl.grammar import ENTITY_SORTS, LOGICAL_AXIOMS
from datamod._owl.model import Node, annotated, parts
from datamod._owl.vocabulary import RDF

_REIFICATIONS = (v.AXIOM, v.ANNOTATION)
# They only say how other triples are to be read.
_HINTS = (v.VARIABLE, v.SWRL + "Builtin")


class GraphMapping:
    """The results are its public attributes. `logical` starts with the axioms that were read elsewhere."""

    def __init__(
        self,
        graph: Graph,
        header: GraphHeader,
        names: Names,
        name: str,
        logical: Iterable[Node] = (),
        placed: dict[Term, list[Node]] | None = None,
    ) -> None:
        self.logical = list(logical)
        self.other: list[Node] = []
        self.annotations: list[Node] = []
        self.unmapped: list[Triple] = []
        self.flaws: list[str] = []
        """A line on each malformed expression that was read."""
        self._placed = placed or {}
        """More axioms that were read elsewhere, by the subject that keeps their place."""
        self._names = names
        self._graph = graph
        self._header = header
        self._read = ExpressionReader(graph, names, name)
        self._axioms = AxiomReader(graph, names, self._read)
        self._leftovers: list[Triple] = []
        self._reified: set[Node] = set()
        self._nested: defaultdict[Triple, list[Term]] = defaultdict(list)
        """For a triple that is an annotation, the nodes that annotate it in turn."""
        self._map()
        self.of_several_kinds = self._read.of_several_kinds()

    def _map(self) -> None:
        header = self._header
        nested = self._find_nested()
        for subject, pairs in self._graph.subjects.items():
            self._read.subject = subject
            if subject in self._placed:
                self.logical += self._placed[subject]
            elif subject in nested:
                self._leftovers += [(subject, *pair) for pair in pairs]
            elif subject in header.axiom_nodes:
                self._map_node(subject, header.axiom_nodes[subject])
                self._leftovers += [(subject, *pair) for pair in pairs]
            elif subject == header.node:
                self.annotations = self._annotations(subject)
                self._map_triples(subject, [pair for pair in pairs if not self._is_annotation(subject, *pair)])
            else:
                self._map_triples(subject, pairs)
        self.logical = self._without_repeats(self.logical)
        self.other = self._without_repeats(self.other)
        used, visited = set(self._read.used), set(self._read.visited)
        unused = dict.fromkeys(triple for triple in self._leftovers if triple not in used)
        self.unmapped = [triple for triple in unused if not self._is_spent(triple, visited)]

    def _without_repeats(self, axioms: list[Node]) -> list[Node]:
        """An annotated axiom is written as its plain triple too, which is no second axiom."""
        unique = dict.fromkeys(axioms)
        for axiom in self._reified:
            unique.pop(axiom, None)
        return list(unique)

    def _is_annotation(self, node: Term, predicate: str, value: Term) -> bool:
        """Whether a triple of the header or of an axiom's node annotates it. The ontology may be an individual too."""
        return predicate not in v.SYNTAX and not (
            node == self._header.node and self._axioms.is_logical(predicate, value)
        )

    def _find_nested(self) -> set[Term]:
        header, value = self._header, self._graph.value
        nested = set()
        for node, type_iri in header.axiom_nodes.items():
            source = value(node, v.SOURCE) if type_iri in _REIFICATIONS else None
            if source is not None and (source in header.axiom_nodes or source == header.node):
                predicate, target = value(node, v.PROPERTY), value(node, v.TARGET)
                if type(predicate) is str and target is not None and self._is_annotation(source, predicate, target):
                    self._nested[source, predicate, target].append(node)
                    nested.add(node)
        return nested

    def _map_triples(self, subject: Term, pairs: list[Pair]) -> None:
        rule, read = self._axioms.rule, self._read
        for predicate, value in pairs:
            used, visited = len(read.used), len(read.visited)
            try:
                axiom = rule(predicate)(subject, value)
            except Unmappable:
                read.abandon(used, visited)
                axiom = None
            if axiom is None:
                self._leftovers.append((subject, predicate, value))
            else:
                self._add(axiom)

    def _add(self, axiom: Node) -> None:
        (self.logical if axiom.kind in LOGICAL_AXIOMS else self.other).append(axiom)
        if flaws := self._read.flaws:
            names = [part for part in parts(axiom.bare) if part[0] in ENTITY_SORTS] or sorted(axiom.signature)
            self.flaws += [f"in an axiom about {names[0] if names else 'no name'}, {flaw}" for flaw in flaws]
            flaws.clear()

    def _map_node(self, node: Term, type_iri: Term) -> None:
        read = self._read
        used, visited = len(read.used), len(read.visited)
        try:
            axiom = self._reified_axiom(node) if type_iri in _REIFICATIONS else self._axioms.of_node(node, type_iri)
        except Unmappable:
            read.abandon(used, visited)
            return
        read.visited.append(node)
        annotations = self._annotations(node)
        if annotations and type_iri in _REIFICATIONS:
            self._reified.add(axiom)
        self._add(annotated(axiom, annotations))

    def _reified_axiom(self, node: Term) -> Node:
        # Read from the node's own terms: some writers copy an expression here instead of sharing its blank node.
        source, predicate, target = (self._read.take(node, part) for part in (v.SOURCE, v.PROPERTY, v.TARGET))
        axiom = self._axioms.rule(predicate)(source, target) if type(predicate) is str else None
        if axiom is None:
            raise Unmappable
        return axiom

    def _annotations(self, node: Term) -> list[Node]:
        read = self._read
        annotations = []
        for predicate, value in dict.fromkeys(self._graph.subjects[node]):
            if not self._is_annotation(node, predicate, value):
                continue
            triple = (node, predicate, value)
            read.used.append(triple)
            bare = Node(("Annotation", read.entity("AnnotationProperty", predicate), read.annotation_value(value)))
            if triple not in self._nested:
                annotations.append(bare)
                continue
            for inner in self._nested[triple]:
                read.enter(inner)
                for part in (v.SOURCE, v.PROPERTY, v.TARGET):
                    read.take(inner, part)
                annotations.append(annotated(bare, self._annotations(inner)))
                read.leave()
        return annotations

    def _is_spent(self, triple: Triple, visited: set[Term]) -> bool:
        """Whether a triple that no pattern took has done its work all the same."""
        subject, predicate, value = triple
        header = self._header
        if predicate == v.IMPORTS:
            return type(value) is str
        if predicate == v.VERSION_IRI:
            return subject == header.node and value == header.version_iri
        if predicate != v.TYPE:
            return False
        if value == v.ONTOLOGY:
            return subject == header.node or subject in header.mentioned
        if value == RDF + "Property":  # Table 5
            return bool(self._names.property_kinds(subject))
        if subject in visited:
            return value in v.PART_TYPES or value in v.DECLARED_BY
        return value in _HINTS or (subject, value) == (v.NIL, RDF + "List")
