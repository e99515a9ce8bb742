"""Reading OBO Graphs JSON. A fault that could cost an axiom is an error, and a key outside the schema a warning."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

from datamod._base.errors import ReadError, counted, warn
from datamod._formats.assembly import TOO_DEEP, DocumentParts, Misfit
from datamod._formats.obo.identifiers import Identifiers, ontology_iri
from datamod._formats.obographs.meaning import (
    COMMENT,
    DEFINITION,
    DEPRECATED,
    NODE_TYPES,
    RELATIONS,
    SUBSET,
    SYNONYM_TYPE,
    SYNONYMS,
    XREF,
    edge_axiom,
    expanded,
    named,
    tag_of,
    value_of,
)
from datamod._formats.obographs.records import Record
from datamod._formats.rdf.parsers.jsonld import load_json
from datamod._formats.source import Source
from datamod._owl.document import Document
from datamod._owl.model import MAX_DEPTH, TRUE, Node, annotated, entity, literal, make
from datamod._owl.vocabulary import LABEL, OBO, OBO_IN_OWL, OWL, USUAL_PREFIXES, XSD

_KINDS = {types: kind for kind, types in NODE_TYPES.items()}
_PROPERTY = "Property"
"""The kind of a node from before the schema had `propertyType`, until its use has shown more."""
_VALUE_LISTS = {"synonyms": OBO_IN_OWL + "hasRelatedSynonym", "xrefs": XREF, "basicPropertyValues": None}
"""The property of a member that names none."""
_OBO_ONTOLOGY = re.compile(rf"{re.escape(OBO)}([^/]+)\.(?:owl|obo|json)")


def read(source: Source) -> Document:
    tree = load_json(source)
    if not isinstance(tree, dict) or not tree.get("graphs"):
        raise ReadError(
            f'{source.name}: OBO Graphs JSON needs an object with a graph in "graphs", and this has none. '
            "Check the file, or if it is JSON-LD, read it as jsonld."
        )
    unread: Counter[str] = Counter()
    reader = _GraphsReader(source)
    reader.read(Record(tree, (source.name, ""), unread))
    if unread:
        keys = ", ".join(f"{key[:60]!r} ({count:,})" for key, count in unread.most_common(10))
        warn(f"{source.name}: left out the values of {counted(len(unread), 'key')} that OBO Graphs lacks: {keys}.")
    return reader.contents.finished()


def _annotation(property_iri: str, value: Node) -> Node:
    return Node(("Annotation", entity("AnnotationProperty", property_iri), value))


class _GraphsReader:
    def __init__(self, source: Source) -> None:
        self.contents = DocumentParts(source.name, source.path)
        self._name = source.name
        self._identifiers = Identifiers()
        self._kinds: dict[str, str] = {}
        self._describing: set[str] = set()
        """The IRIs in use as annotation properties, subsets or synonym types."""
        self._partial: list[str] = []
        self._record: Record
        """The one that a `Misfit` is about."""

    def read(self, top: Record) -> None:
        try:
            self._graphs(top)
        except Misfit as misfit:
            raise self._record.fault(str(misfit)) from None
        if self._partial:
            warn(
                f"{self._name}: a restriction is null in {counted(len(self._partial), 'logical definition')}, "
                f"first that of <{self._partial[0]}>. The other parts are read as superclasses. Use the OWL release."
            )

    def _graphs(self, top: Record) -> None:
        """The nodes of all graphs come first, since their kinds decide what an edge means."""
        shared = self._context(top)
        graphs = [
            (graph, Identifiers(spaces=USUAL_PREFIXES | shared | self._context(graph)))
            for graph in top.records("graphs")
        ]
        if len(graphs) > 1:
            warn(
                f"{self._name}: merged {len(graphs):,} graphs into one ontology, which has the annotations of all, "
                "and the id and version of the first."
            )
        edges = []
        for position, (graph, self._identifiers) in enumerate(graphs):
            self._header(graph, is_first=position == 0)
            for node in self._each(graph, "nodes"):
                self._node(node)
            edges += [self._edge(edge) for edge in self._each(graph, "edges")]
        self._record = top
        self.contents.document.annotations += self._meta(top.record("meta"), 0)
        top.close()
        self._settle_kinds([edge[:3] for edge in edges])
        for sub, pred, obj, annotations, self._record in edges:
            self.contents.add(annotated(edge_axiom(sub, pred, obj, self._kinds), annotations))
        for graph, self._identifiers in graphs:
            self._axioms(graph)
            graph.close()

    def _each(self, parent: Record, key: str) -> Iterator[Record]:
        for record in parent.records(key):
            self._record = record
            yield record
            record.close()

    def _context(self, record: Record) -> dict[str, str]:
        """The prefixes of a JSON-LD context."""
        context = record.take("@context")
        prefixes = {}
        for part in context if isinstance(context, list) else [context or {}]:
            if not isinstance(part, dict):
                raise record.fault('"@context" is not an object. Put the prefixes in the file')
            for prefix, definition in part.items():
                namespace = definition.get("@id") if isinstance(definition, dict) else definition
                if isinstance(namespace, str) and not prefix.startswith("@"):
                    if not (prefix + namespace).isprintable():
                        raise record.fault(
                            f"the prefix {prefix[:60]!r} has a character that no IRI may have. Remove it"
                        )
                    prefixes[prefix] = namespace
        self.contents.document.prefixes |= {
            prefix: iri for prefix, iri in prefixes.items() if iri.endswith(tuple("/#_"))
        }
        return prefixes

    def _iri(self, record: Record, key: str) -> str:
        return expanded(record.required(key), self._identifiers)

    def _entities(self, kind: str, record: Record, key: str) -> list[Node]:
        return [named(kind, expanded(name, self._identifiers)) for name in record.texts(key)]

    def _header(self, graph: Record, is_first: bool) -> None:
        self._record = graph
        document = self.contents.document
        name, label, meta = graph.text("id"), graph.text("lbl"), graph.record("meta")
        iri = name if not name or ":" in name else ontology_iri(re.sub(r"\.(?:owl|obo|json)\Z", "", name))
        if short := _OBO_ONTOLOGY.fullmatch(iri or ""):
            self._identifiers.ontology = short[1]
        if is_first:
            document.iri = iri or None
            if meta and iri and ":" in str(meta.peek("version")):
                document.version_iri = meta.text("version")
        for annotation in self._meta(meta, 0, label):
            if annotation.property.iri == OWL + "imports" and annotation.value.kind == "IRI":
                document.imports.append(annotation.value.iri)
            else:
                document.annotations.append(annotation)

    def _node(self, node: Record) -> None:
        iri = self._iri(node, "id")
        types = node.text("type"), node.text("propertyType")
        kind = _KINDS.get((types[0] or (types[1] and "PROPERTY") or "", types[1]))
        if types == ("PROPERTY", None):
            self._kinds.setdefault(named("ObjectProperty", iri)[1], _PROPERTY)
        elif kind:
            self._declare(kind, iri)
        elif any(types):
            raise Misfit(
                f"{' with '.join(repr(word[:60]) for word in types if word)} is no type of node. "
                "Write CLASS, INDIVIDUAL, or PROPERTY with the propertyType OBJECT, DATA or ANNOTATION"
            )
        subject = named("IRI", iri)
        for annotation in self._meta(node.record("meta"), 0, node.text("lbl")):
            assertion = Node(("AnnotationAssertion", annotation.property, subject, annotation.value))
            self.contents.add(annotated(assertion, annotation.annotations) if annotation.annotations else assertion)

    def _declare(self, kind: str, iri: str) -> None:
        declared = named(kind, iri)
        if self._kinds.get(iri) != "Class":
            self._kinds[iri] = kind
        if declared[0] == kind:
            self.contents.add(Node(("Declaration", declared)))

    def _edge(self, edge: Record) -> tuple[str, str, str, list[Node], Record]:
        pred = edge.required("pred")
        pred = pred if pred in RELATIONS else expanded(pred, self._identifiers)
        sub = self._iri(edge, "sub" if edge.peek("subj") is None else "subj")  # as the mapping's own examples have it
        return sub, pred, self._iri(edge, "obj"), self._meta(edge.record("meta")), edge

    def _settle_kinds(self, edges: list[tuple[str, str, str]]) -> None:
        """Give a kind to the nodes that lack one, as far as their use shows it."""
        relating = set()
        for sub, pred, obj in edges:
            relation = RELATIONS.get(pred)
            relating.update([sub, obj] if relation else [pred])
            if relation == "type":
                self._kinds.setdefault(sub, "NamedIndividual")
                self._kinds.setdefault(obj, "Class")
        for iri in [iri for iri, kind in self._kinds.items() if kind == _PROPERTY]:
            is_describing = iri in self._describing and iri not in relating
            self._declare("AnnotationProperty" if is_describing else "ObjectProperty", iri)
        for sub, pred, obj in edges:
            if RELATIONS.get(pred) == "is_a" and {self._kinds.get(sub), self._kinds.get(obj)} <= {None, "Class"}:
                self._kinds[sub] = self._kinds[obj] = "Class"

    def _axioms(self, graph: Record) -> None:
        for key, translate in (
            ("equivalentNodesSets", self._equivalence),
            ("logicalDefinitionAxioms", self._definition),
            ("domainRangeAxioms", self._domains_and_ranges),
            ("propertyChainAxioms", self._chain),
        ):
            for record in self._each(graph, key):
                annotations = self._meta(record.record("meta"))
                for axiom in translate(record):
                    self.contents.add(annotated(axiom, annotations))

    def _equivalence(self, record: Record) -> Iterator[Node]:
        names = [*record.texts("nodeIds"), *filter(None, [record.text("representativeNodeId")])]
        iris = [expanded(name, self._identifiers) for name in names]
        if not iris:
            raise Misfit('"nodeIds" is missing or empty. Add it')
        kinds = {self._kinds[iri] for iri in iris if iri in self._kinds}
        kind = kinds.pop() if len(kinds) == 1 else "Class"
        if kind == "AnnotationProperty":
            raise Misfit("OWL has no equivalence of annotation properties. Remove the set, or correct the propertyType")
        axiom = {"Class": "EquivalentClasses", "NamedIndividual": "SameIndividual"}.get(kind)
        yield make(axiom or f"Equivalent{kind[:-1]}ies", [named(kind, iri) for iri in iris])

    def _definition(self, record: Record) -> Iterator[Node]:
        defined = named("Class", self._iri(record, "definedClassId"))
        # Early versions of obographs write null for a restriction that they cannot express.
        restrictions = record.peek("restrictions")
        is_partial = isinstance(restrictions, list) and None in restrictions
        if is_partial:
            restrictions[:] = [one for one in restrictions if one is not None]
            self._partial.append(defined[1])
        parts = self._entities("Class", record, "genusIds")
        for one in self._each(record, "restrictions"):
            role, filler = self._iri(one, "propertyId"), self._iri(one, "fillerId")
            parts.append(make("ObjectSomeValuesFrom", named("ObjectProperty", role), named("Class", filler)))
        if is_partial:
            yield from (make("SubClassOf", defined, part) for part in parts)
        elif not parts:
            raise Misfit('the definition is empty. Add "genusIds" or "restrictions"')
        else:
            yield make("EquivalentClasses", [defined, make("ObjectIntersectionOf", parts) if parts[1:] else parts[0]])

    def _domains_and_ranges(self, record: Record) -> Iterator[Node]:
        iri = self._iri(record, "predicateId")
        kind, domain, range_ = {
            "DataProperty": ("DataProperty", "Class", "Datatype"),
            "AnnotationProperty": ("AnnotationProperty", "IRI", "IRI"),
        }.get(self._kinds.get(iri, ""), ("ObjectProperty", "Class", "Class"))
        for end, filler_kind in (("Domain", domain), ("Range", range_)):
            for filler in self._entities(filler_kind, record, f"{end.lower()}ClassIds"):
                if filler[0] != filler_kind:
                    raise Misfit(f"a blank node is no {end.lower()}. Give it an IRI")
                yield make(kind + end, named(kind, iri), filler)
        for edge in self._each(record, "allValuesFromEdges"):
            sub, pred, obj, annotations, _ = self._edge(edge)
            if pred in RELATIONS:
                raise Misfit(f"{pred} is no property. Write the id of one")
            restriction = make("ObjectAllValuesFrom", named("ObjectProperty", pred), named("Class", obj))
            yield annotated(make("SubClassOf", named("Class", sub), restriction), annotations)

    def _chain(self, record: Record) -> Iterator[Node]:
        links = self._entities("ObjectProperty", record, "chainPredicateIds")
        if not links:
            raise Misfit('"chainPredicateIds" is missing or empty. Add it')
        implied = named("ObjectProperty", self._iri(record, "predicateId"))
        yield make("SubObjectPropertyOf", make("ObjectPropertyChain", links), implied)

    def _meta(self, meta: Record | None, depth: int = 1, label: str | None = None) -> list[Node]:
        """The annotations that a `meta` object and a label stand for."""
        found = [] if label is None else [_annotation(LABEL, literal(label))]
        if meta is None:
            return found
        if depth > MAX_DEPTH:
            raise Misfit(TOO_DEEP)
        if definition := meta.record("definition"):
            found.append(self._value(definition, DEFINITION, depth))
        for key, default in _VALUE_LISTS.items():
            for record in meta.records(key):
                found.append(self._value(record, default, depth))
        found += [_annotation(COMMENT, literal(text)) for text in meta.texts("comments")]
        found += [self._tag(SUBSET, text) for text in meta.texts("subsets")]
        if meta.flag("deprecated"):
            found.append(_annotation(DEPRECATED, TRUE))
        if version := meta.text("version"):
            found.append(_annotation(OWL + "versionInfo", literal(version)))
        meta.close()
        self._describing.update(annotation.bare.property.iri for annotation in found)
        return found

    def _tag(self, property_iri: str, text: str) -> Node:
        value = tag_of(text, self._identifiers)
        self._describing.add(value[1])
        return _annotation(property_iri, value)

    def _value(self, record: Record, default: str | None, depth: int) -> Node:
        pred = (record.text("pred") or default) if default else record.required("pred")
        iri = OBO_IN_OWL + pred if OBO_IN_OWL + pred in SYNONYMS else expanded(pred, self._identifiers)
        value = _scalar(record.take("val")) if type(record.peek("val")) in (bool, int, float) else None
        annotation = make(
            "Annotation", named("AnnotationProperty", iri), value or value_of(iri, record.text("val") or "")
        )
        inner = self._meta(record.record("meta"), depth + 1, record.text("lbl"))
        inner += [_annotation(XREF, literal(text)) for text in record.texts("xrefs")]
        if synonym_type := record.text("synonymType"):
            inner.append(self._tag(SYNONYM_TYPE, synonym_type))
        record.close()
        return annotated(annotation, inner) if inner else annotation


def _scalar(value: Any) -> Node:
    """The schema wants strings, but other writers use JSON's own types."""
    text = str(value).lower().replace("inf", "INF").replace("nan", "NaN")
    return literal(text, XSD + {bool: "boolean", int: "integer", float: "double"}[type(value)])
