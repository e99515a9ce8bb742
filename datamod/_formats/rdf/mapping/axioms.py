"""Triples to axioms, annotations aside (Mapping to RDF Graphs §3.2.5, Tables 16 and 18)."""

from collections.abc import Callable
from functools import partial

from datamod._formats.rdf import vocabulary as v
from datamod._formats.rdf.graph import Graph, Term
from datamod._formats.rdf.mapping.expressions import ExpressionReader, Unmappable
from datamod._formats.rdf.mapping.names import Names
from datamod._formats.rdf.mapping.uses import ANNOTATION, DATA, OBJECT
from datamod._owl.grammar import FIELDS
from datamod._owl.model import TRUE, Node, make
from datamod._owl.vocabulary import OWL, RDFS

Rule = Callable[[Term, Term], Node | None]
"""From a triple's subject and object to its axiom, or to None if the triple can only be a part of something else."""

_CHARACTERISED: dict[Term, str] = {iri: kind for kind, iri in v.CHARACTERISTICS.items()}


class AxiomReader:
    def __init__(self, graph: Graph, names: Names, expressions: ExpressionReader) -> None:
        self._graph = graph
        self._names = names
        self._read = expressions
        self._rules: dict[str, Rule] = {
            v.TYPE: self._type,
            RDFS + "subClassOf": self._subclass,
            OWL + "equivalentClass": self._equivalent_class,
            OWL + "disjointWith": partial(self._build, "DisjointClasses"),
            OWL + "disjointUnionOf": self._disjoint_union,
            RDFS + "subPropertyOf": self._subproperty,
            OWL + "equivalentProperty": partial(self._between_properties, "Equivalent{}Properties"),
            OWL + "propertyDisjointWith": partial(self._between_properties, "Disjoint{}Properties"),
            RDFS + "domain": self._domain,
            RDFS + "range": self._range,
            v.INVERSE_OF: self._inverse,
            v.CHAIN: self._chain,
            v.HAS_KEY: self._key,
            OWL + "sameAs": partial(self._build, "SameIndividual"),
            OWL + "differentFrom": partial(self._build, "DifferentIndividuals"),
            v.ON_DATATYPE: self._named_datatype_restriction,
        }
        for kind, predicate in v.CONNECTIVES.items():
            self._rules.setdefault(predicate, partial(self._named_connective, kind))

    def rule(self, predicate: str) -> Rule:
        if predicate not in self._rules:
            self._rules[predicate] = (lambda *_: None) if predicate in v.SYNTAX else self._assertion(predicate)
        return self._rules[predicate]

    def of_node(self, node: Term, type_iri: Term) -> Node:
        """The axiom that a node of one of the types for many-triple axioms stands for."""
        read = self._read
        if type_iri == v.RULE:
            body, head = (map(read.atom, read.members(read.take(node, part))) for part in (v.BODY, v.HEAD))
            return make("DLSafeRule", body, head)
        if type_iri == v.NEGATIVE_ASSERTION:
            is_data = bool(self._graph.values(node, v.TARGET_VALUE))
            fields = (v.ASSERTION_PROPERTY, v.SOURCE_INDIVIDUAL, v.TARGET_VALUE if is_data else v.TARGET_INDIVIDUAL)
            kind = f"Negative{'Data' if is_data else 'Object'}PropertyAssertion"
            return self._build(kind, *(read.take(node, field) for field in fields))
        listing = v.MEMBERS if self._graph.values(node, v.MEMBERS) else v.DISTINCT_MEMBERS
        members = read.members(read.take(node, listing))
        if not members:
            raise Unmappable
        if type_iri == OWL + "AllDisjointProperties":
            return self._build(f"Disjoint{self._family(*members) or 'Object'}Properties", *members)
        return self._build("DifferentIndividuals" if type_iri == OWL + "AllDifferent" else "DisjointClasses", *members)

    def _build(self, kind: str, *terms: Term) -> Node:
        """The axiom with these operands, each read as the grammar wants it."""
        fields, by_sort = FIELDS[kind], self._read.by_sort
        if fields[0].shape != "one":
            return make(kind, map(by_sort[fields[0].sort], terms))
        sorts = ["role" if field.sort == "role_or_chain" else field.sort for field in fields]
        return Node((kind, *[by_sort[sort](term) for sort, term in zip(sorts, terms, strict=True)]))

    def _subclass(self, subject: Term, value: Term) -> Node:
        return Node(("SubClassOf", self._read.class_expression(subject), self._read.class_expression(value)))

    def _type(self, subject: Term, value: Term) -> Node | None:
        read = self._read
        if value in v.DECLARED_BY:
            return Node(("Declaration", read.entity(v.DECLARED_BY[value], subject))) if type(subject) is str else None
        if value in v.PART_TYPES:
            return None
        if value == v.FUNCTIONAL:
            family = self._family(subject)
            return self._build(f"Functional{family}Property", subject) if family else None
        if value in _CHARACTERISED:
            return self._build(_CHARACTERISED[value], subject)
        if value in v.DEPRECATED_TYPES:
            return self._assertion(OWL + "deprecated")(subject, TRUE)
        return Node(("ClassAssertion", read.class_expression(value), read.individual(subject)))

    def _equivalent_class(self, subject: Term, value: Term) -> Node:
        names = self._names
        if names.is_datatype(value) and not names.is_datatype(subject) and names.filler_kind(subject) == OBJECT:
            return self._build("EquivalentClasses", subject, value)
        kinds = (names.filler_kind(subject), names.filler_kind(value))
        if DATA in kinds or (not any(kinds) and names.is_used_as_data(subject) and names.is_used_as_data(value)):
            name, definition = (value, subject) if type(subject) is int else (subject, value)
            return make("DatatypeDefinition", self._read.entity("Datatype", name), self._read.data_range(definition))
        return self._build("EquivalentClasses", subject, value)

    def _named_connective(self, kind: str, subject: Term, value: Term) -> Node | None:
        """OWL 1 defines a class by putting the connective on its name."""
        if type(subject) is not str:
            return None
        read = self._read
        declared = self._names.filler_kind(subject)
        if kind.startswith("Data") or (declared == DATA if declared else self._names.is_used_as_data(subject)):
            definition = read.connective(kind.replace("Object", "Data"), value)
            return make("DatatypeDefinition", read.entity("Datatype", subject), definition)
        definition = read.connective(kind, value)
        return make("EquivalentClasses", [read.entity("Class", subject), definition])

    def _named_datatype_restriction(self, subject: Term, _: Term) -> Node | None:
        if type(subject) is not str:
            return None
        return make("DatatypeDefinition", self._read.data_range(subject), self._read.datatype_restriction(subject))

    def _disjoint_union(self, subject: Term, value: Term) -> Node:
        read = self._read
        members = read.members(value)
        if not members:
            raise Unmappable
        return make("DisjointUnion", read.entity("Class", subject), map(read.class_expression, members))

    def _family(self, *roles: Term) -> str | None:
        """`Object` or `Data`, if that is what all the properties that have a kind can be."""
        kinds = [kind for kind in map(self._names.property_kinds, roles) if kind]
        for name, bit in (("Object", OBJECT), ("Data", DATA)):
            if kinds and all(kind & bit for kind in kinds):
                return name
        return None

    def _subproperty(self, subject: Term, value: Term) -> Node | None:
        family = self._family(subject, value)
        kinds = self._names.property_kinds(subject) | self._names.property_kinds(value)
        if not family and kinds == OBJECT | DATA:
            return None
        return self._build(f"Sub{family or 'Annotation'}PropertyOf", subject, value)

    def _between_properties(self, pattern: str, subject: Term, value: Term) -> Node | None:
        family = self._family(subject, value)
        return self._build(pattern.format(family), subject, value) if family else None

    def _domain(self, subject: Term, value: Term) -> Node:
        family = self._family(subject) or ("Object" if type(value) is int else "Annotation")
        return self._build(f"{family}PropertyDomain", subject, value)

    def _range(self, subject: Term, value: Term) -> Node:
        if self._names.property_kinds(subject) in (0, ANNOTATION) and type(value) is not int:
            return self._build("AnnotationPropertyRange", subject, value)
        return self._build(f"{'Data' if self._read.is_data(subject, value) else 'Object'}PropertyRange", subject, value)

    def _inverse(self, subject: Term, value: Term) -> Node | None:
        if type(subject) is int and self._read.inverted(subject) == value:
            return None
        return self._build("InverseObjectProperties", subject, value)

    def _chain(self, subject: Term, value: Term) -> Node:
        links = self._read.members(value)
        if not links:
            raise Unmappable
        chain = make("ObjectPropertyChain", map(self._read.role, links))
        return make("SubObjectPropertyOf", chain, self._read.role(subject))

    def _key(self, subject: Term, value: Term) -> Node:
        read = self._read
        roles: list[Node] = []
        data_roles: list[Node] = []
        for member in read.members(value):
            if self._names.property_kinds(member) & OBJECT:
                roles.append(read.role(member))
            else:
                data_roles.append(read.entity("DataProperty", member))
        return make("HasKey", read.class_expression(subject), roles, data_roles)

    def is_logical(self, predicate: str, value: Term) -> bool:
        """Whether a triple of one of the user's properties is an object or data property assertion."""
        return bool(self._names.property_kinds(predicate) & (DATA if isinstance(value, Node) else OBJECT))

    def _assertion(self, predicate: str) -> Rule:
        """As in the OWL API, whatever is no object or data property assertion is an annotation."""
        read = self._read
        kinds = self._names.property_kinds(predicate)
        is_misspelt = not kinds and predicate.startswith(OWL)  # such as owl:subClassOf, which deserves a warning

        def rule(subject: Term, value: Term) -> Node:
            if isinstance(subject, Node) or (is_misspelt and not isinstance(value, Node)):
                raise Unmappable
            if kinds & (DATA if isinstance(value, Node) else OBJECT):
                family = "Data" if isinstance(value, Node) else "Object"
                return self._build(f"{family}PropertyAssertion", predicate, subject, value)
            annotation_property, about = read.entity("AnnotationProperty", predicate), read.annotation_value(subject)
            return Node(("AnnotationAssertion", annotation_property, about, read.annotation_value(value)))

        return rule
