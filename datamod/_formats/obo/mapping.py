"""From clauses to axioms (OBO 1.4 Syntax and Semantics §5). Where the OWL API departs from it, so does this."""

from collections.abc import Iterator, Sequence

from datamod._base.errors import counted
from datamod._formats.obo import tags
from datamod._formats.obo.identifiers import Identifiers, ontology_iri
from datamod._formats.obo.syntax import Clause, Malformed
from datamod._owl.model import TRUE, Node, annotated, literal, make
from datamod._owl.vocabulary import LABEL, OBO_IN_OWL, XSD, is_built_in

FALSE = literal("false", XSD + "boolean")
_LABEL = Node(("AnnotationProperty", LABEL))
_RESTRICTING = ("cardinality", "minCardinality", "maxCardinality", "all_some", "all_only")
_GCI = ("gci_relation", "gci_filler")


def iri_node(iri: str) -> Node:
    return Node(("IRI", iri))


def assertion(annotation_property: Node, subject: str, value: Node) -> Node:
    return Node(("AnnotationAssertion", annotation_property, Node(("IRI", subject)), value))


def _ids(clause: Clause, *counts: int) -> list[str]:
    if len(clause.values) not in counts:
        found, wanted = counted(len(clause.values), "id"), " or ".join(map(str, counts))
        raise Malformed(
            f"{clause.tag} has {found} and takes {wanted}. Add what is missing, or put '!' before a comment"
        )
    return clause.values


def _number(qualifiers: dict[str, str], name: str) -> int | None:
    text = qualifiers.get(name)
    if text is not None and not (text.isascii() and text.isdigit() and len(text) < 1000):
        raise Malformed(f"the {name} is not a number. Write digits only")
    return None if text is None else int(text)


class ClauseMapping:
    """Translates the clauses of one document, and notes what they imply besides."""

    def __init__(self, identifiers: Identifiers) -> None:
        self.identifiers = identifiers
        self.metadata_tags: set[str] = set()
        self.class_level: set[str] = set()
        """The IRIs of the typedefs with `is_metadata_tag` and with `is_class_level`."""
        self.logical_properties: set[Node] = set()
        """The object and data properties. A `property_value` with one of them is an assertion, as in RDF."""
        self.entities: dict[Node, Node] = {}
        """The entities met so far, each mapped to its one shared node. All of them count as declared."""
        self.built_ins: dict[Node, Node] = {}
        """Likewise for OWL's own names, which are not declared."""
        self.tag_properties: dict[str, Node] = {}

    def entity(self, kind: str, iri: str) -> Node:
        node = Node((kind, iri))
        return (self.built_ins if is_built_in(iri) else self.entities).setdefault(node, node)

    def named_class(self, name: str) -> Node:
        return self.entity("Class", self.identifiers.iri(name))

    def individual(self, name: str) -> Node:
        return self.entity("NamedIndividual", self.identifiers.iri(name))

    def role(self, name: str) -> Node:
        return self.entity("ObjectProperty", self.identifiers.relation(name))

    def annotation_property(self, name: str) -> Node:
        return self.entity("AnnotationProperty", self.identifiers.relation(name))

    def grouping(self, name: str) -> Node:
        return self.entity("AnnotationProperty", self.identifiers.grouping(name))

    def tag_property(self, tag: str) -> Node:
        node = self.tag_properties.get(tag)
        if node is None:
            node = Node(("AnnotationProperty", tags.PROPERTIES.get(tag) or self.identifiers.iri(tag, OBO_IN_OWL)))
            node = self.tag_properties[tag] = self.entities.setdefault(node, node)
        return node

    def vocabulary_labels(self) -> Iterator[Node]:
        """The labels of the standard properties that tags have stood for so far."""
        for tag, node in self.tag_properties.items():
            if tag in tags.PROPERTIES and node[1] in tags.LABELS:
                yield assertion(_LABEL, node[1], literal(tags.LABELS[node[1]]))

    def is_metadata_tag(self, name: str) -> bool:
        return self.identifiers.relation(name) in self.metadata_tags

    def is_plain_relation(self, name: str) -> bool:
        """Whether, without qualifiers, it makes an existential restriction."""
        return not self.is_metadata_tag(name) and self.identifiers.relation(name) not in self.class_level

    def _annotations(self, clause: Clause, used: Sequence[str] = ()) -> list[Node]:
        """The xrefs, and the qualifiers but for those `used` to build the axiom itself."""
        found = [self._annotation(name, literal(value)) for name, value in clause.qualifiers if name not in used]
        for xref in clause.xrefs:
            found.append(annotated(self._annotation("xref", literal(xref.id)), _described(xref.description)))
        return found

    def _annotation(self, tag: str, value: Node) -> Node:
        return Node(("Annotation", self.tag_property(tag), value))

    def header(self, clause: Clause) -> list[Node]:
        """The ontology annotation or the axioms that a clause of the header makes."""
        tag, values = clause.tag, clause.values
        if tag in ("subsetdef", "synonymtypedef") and not clause.flaw:
            child = self.grouping(values[0])
            axiom = Node(("SubAnnotationPropertyOf", child, self.tag_property(tag)))
            found = [annotated(axiom, self._annotations(clause))]
            if len(values) > 1:
                describing = self.tag_property("comment" if tag == "subsetdef" else "name")
                found.append(assertion(describing, child[1], literal(values[1])))
            if len(values) > 2:
                scope = iri_node(self.tag_property(values[2])[1])
                found.append(assertion(self.tag_property("scope"), child[1], scope))
            return found
        if (ontology := self.identifiers.ontology) and (fact := self._fact(ontology_iri(ontology), clause)):
            return [fact]
        if tag == "property_value" and len(values) > 1:
            pair = self._property_value(values)
        elif tag == "remark":
            pair = self.entity("AnnotationProperty", tags.PROPERTIES["comment"]), literal(values[0])
        else:
            pair = self.tag_property(tag), literal(values[0])
        return [annotated(Node(("Annotation", *pair)), self._annotations(clause))]

    def clause(self, subject: Node, clause: Clause) -> list[Node]:
        """The axiom that a clause in the subject's stanza makes, and then any that follow from it."""
        kind, tag = subject[0], clause.tag
        if tag in tags.LOGICAL and (axiom := self._logical(subject, clause)):
            return [axiom]
        if tag == "alt_id" and kind in ("Class", "ObjectProperty"):
            merged = self._merged(self.entity(kind, self.identifiers.iri(clause.values[0])), subject)
            return [self._assertion(subject, clause), *merged] if kind == "Class" else merged
        return [self._fact(subject[1], clause) or self._assertion(subject, clause)]

    def _fact(self, subject: str, clause: Clause) -> Node | None:
        """The assertion about an individual that a `property_value` with a logical property makes."""
        values = clause.values
        if not self.logical_properties or clause.tag != "property_value" or len(values) < 2:
            return None
        role = Node(("ObjectProperty" if len(values) == 2 else "DataProperty", self.identifiers.relation(values[0])))
        if role not in self.logical_properties or role[1] in self.metadata_tags:
            return None
        value = self.individual(values[1]) if len(values) == 2 else literal(values[1], self.identifiers.iri(values[2]))
        fact = make(f"{role[0]}Assertion", role, self.entity("NamedIndividual", subject), value)
        return annotated(fact, self._annotations(clause))

    def definition(self, subject: Node, tag: str, clauses: Sequence[Clause], known: Sequence[Node] = ()) -> Node:
        """The one axiom that a term's `intersection_of` or `union_of` clauses make, with any operands already known."""
        operands, annotations = list(known), []
        for clause in clauses:
            operands.append(self._expression(clause, 1, 2))
            annotations += self._annotations(clause, _RESTRICTING if len(clause.values) == 2 else ())
        defined = make("EquivalentClasses", (subject, make(tags.DEFINITIONS[tag], operands)))
        return annotated(defined, annotations) if annotations else defined

    def _logical(self, subject: Node, clause: Clause) -> Node | None:
        """None if the tag has no meaning in OWL for this kind of stanza."""
        kind, tag, values = subject[0], clause.tag, clause.values
        axiom = None
        if tag == "relationship" and self.is_metadata_tag(_ids(clause, 2)[0]):
            value = iri_node(self.identifiers.iri(values[1]))
            axiom = assertion(self.annotation_property(values[0]), subject[1], value)
        elif kind == "Class" and tag in tags.CLASS_AXIOMS:
            return self._class_axiom(subject, clause)
        elif kind == "ObjectProperty":
            axiom = self._property_axiom(subject, clause)
        elif kind == "AnnotationProperty" and tag == "is_a":
            axiom = make("SubAnnotationPropertyOf", subject, self.annotation_property(*_ids(clause, 1)))
        elif kind == "NamedIndividual" and tag == "instance_of":
            axiom = make("ClassAssertion", self.named_class(*_ids(clause, 1)), subject)
        elif kind == "NamedIndividual" and tag == "relationship":
            axiom = make("ObjectPropertyAssertion", self.role(values[0]), subject, self.individual(values[1]))
        return axiom and annotated(axiom, self._annotations(clause))

    def _class_axiom(self, subject: Node, clause: Clause) -> Node:
        is_pair = clause.tag == "relationship"
        used: tuple[str, ...] = _RESTRICTING if is_pair else ()
        relation, filler = map(dict(reversed(clause.qualifiers)).get, _GCI)
        if relation and filler:
            subject = make("ObjectIntersectionOf", (subject, self._restriction(relation, filler, {})))
            used += _GCI
        axiom = _binary(tags.CLASS_AXIOMS[clause.tag], subject, self._expression(clause, 1 + is_pair))
        return annotated(axiom, self._annotations(clause, used))

    def _expression(self, clause: Clause, *counts: int) -> Node:
        if len(_ids(clause, *counts)) == 1:
            return self.named_class(clause.values[0])
        return self._restriction(clause.values[0], clause.values[1], dict(reversed(clause.qualifiers)))

    def _restriction(self, relation: str, target: str, qualifiers: dict[str, str]) -> Node:
        role, filler = self.role(relation), self.named_class(target)
        exact, least, most = (_number(qualifiers, name) for name in _RESTRICTING[:3])
        some, only = (qualifiers.get(name, "").lower() == "true" for name in _RESTRICTING[3:])
        if exact:
            return make("ObjectExactCardinality", exact, role, filler)
        if exact == 0 or most == 0:
            return make("ObjectAllValuesFrom", role, make("ObjectComplementOf", filler))
        bounds = (("ObjectMinCardinality", least), ("ObjectMaxCardinality", most))
        parts = [make(kind, number, role, filler) for kind, number in bounds if number is not None]
        if only and not parts:
            parts = [make(kind, role, filler) for kind in ("ObjectAllValuesFrom", "ObjectSomeValuesFrom")[: 1 + some]]
        if parts:
            return parts[0] if len(parts) == 1 else make("ObjectIntersectionOf", parts)
        if role[1] in self.class_level:
            return make("ObjectHasValue", role, self.individual(target))
        return make("ObjectSomeValuesFrom", role, filler)

    def _property_axiom(self, role: Node, clause: Clause) -> Node | None:
        tag = clause.tag
        if tag in tags.CHARACTERISTICS:
            return make(tags.CHARACTERISTICS[tag], role) if clause.values == ["true"] else None
        if tag in tags.PROPERTY_AXIOMS:
            other = (self.named_class if tag in ("domain", "range") else self.role)(*_ids(clause, 1))
            return _binary(tags.PROPERTY_AXIOMS[tag], role, other)
        if tag == "transitive_over":
            links = [role, self.role(*_ids(clause, 1))]
        elif tag in tags.CHAINS:
            links = list(map(self.role, clause.values if len(clause.values) > 2 else _ids(clause, 2)))
        else:
            return None
        axiom = make("SubObjectPropertyOf", make("ObjectPropertyChain", links), role)
        if tag != "equivalent_to_chain":
            return axiom
        mark = make("Annotation", self.entity("AnnotationProperty", tags.REVERSIBLE_CHAIN), literal("true"))
        return annotated(axiom, [mark])

    def _assertion(self, subject: Node, clause: Clause) -> Node:
        tag, values = clause.tag, clause.values
        annotations = self._annotations(clause)
        if tag == "property_value" and len(values) > 1:
            pair = self._property_value(values)
        elif tag == "synonym":
            pair = self._synonym_property(values[1]), literal(values[0])
            for name in values[2:]:
                annotations.append(self._annotation("has_synonym_type", iri_node(self.grouping(name)[1])))
        elif tag == "xref":
            pair = self.tag_property(tag), literal(values[0])
            annotations += _described(*values[1:])
        else:
            pair = self.tag_property(tag), self._value(tag, " ".join(values))
        axiom = assertion(pair[0], subject[1], pair[1])
        return annotated(axiom, annotations) if annotations else axiom

    def _synonym_property(self, scope: str) -> Node:
        return self.tag_property(scope) if scope in tags.SCOPES else self.annotation_property(scope)

    def _value(self, tag: str, text: str) -> Node:
        if tag in tags.BOOLEANS and text in ("true", "false"):
            return TRUE if text == "true" else FALSE
        if tag == "subset" and text:
            return iri_node(self.identifiers.grouping(text))
        if tag in tags.REFERENCES and text and " " not in text:
            return iri_node(self.identifiers.iri(text))
        return literal(text)

    def _property_value(self, values: list[str]) -> tuple[Node, Node]:
        if len(values) == 2:
            return self.annotation_property(values[0]), iri_node(self.identifiers.relation(values[1]))
        return self.annotation_property(values[0]), literal(values[1], self.identifiers.iri(values[2]))

    def _merged(self, old: Node, new: Node) -> list[Node]:
        """An `alt_id` is an obsolete entity that was merged into another."""
        facts = (
            (tags.PROPERTIES["is_obsolete"], TRUE),
            (tags.PROPERTIES["replaced_by"], iri_node(new[1])),
            (tags.OBSOLESCENCE_REASON, iri_node(tags.TERMS_MERGED)),
        )
        return [assertion(self.entity("AnnotationProperty", iri), old[1], value) for iri, value in facts]


def _described(description: str | None = None) -> list[Node]:
    return [] if description is None else [Node(("Annotation", _LABEL, literal(description)))]


def _binary(kind: str, first: Node, second: Node) -> Node:
    is_ordered = kind.startswith(("Sub", "ObjectProperty"))
    return make(kind, first, second) if is_ordered else make(kind, (first, second))
