"""Axioms to RDF (Mapping to RDF Graphs §2, and SWRL §6), grouped by the entity that they are about."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import count, pairwise

from datamod._base.errors import warn
from datamod._formats.rdf import vocabulary as v
from datamod._formats.rdf.graph import is_portable_label
from datamod._formats.rdf.writers.description import Description, Value
from datamod._formats.rdf.writers.inventory import Inventory, unwritable
from datamod._owl.degenerate import AT_RISK, regular
from datamod._owl.grammar import FIELDS, LEAVES
from datamod._owl.model import LITERAL, THING, TRUE, Node, annotated, literal
from datamod._owl.vocabulary import OWL, RDFS, XSD

Statement = tuple[Node, str, Node | str | tuple[Node, ...]]
"""An axiom's main triple, with its terms still in OWL. A plain tuple stands for an RDF list."""

_SECTIONS = ("AnnotationProperty", "Datatype", "ObjectProperty", "DataProperty", "Class", "NamedIndividual")


def describe(inventory: Inventory) -> Iterator[Description]:
    """The header, then each entity followed by the nodes that belong to its axioms, then the rest."""
    return _Translator(inventory).descriptions()


def _statements(axiom: Node) -> list[Statement]:
    """The main triples. There are none if a blank node of its own stands for the axiom."""
    kind = axiom[0]
    if kind in ("AnnotationAssertion", "DataPropertyAssertion"):
        return [(axiom[2], axiom[1][1], axiom[3])]
    if kind == "Declaration":
        return [(axiom[1], v.TYPE, v.DECLARATIONS[axiom[1][0]])]
    if kind == "ObjectPropertyAssertion":
        _, role, source, target = axiom
        return [(target, role[1][1], source)] if role[0] == "ObjectInverseOf" else [(source, role[1], target)]
    if kind == "ClassAssertion":
        return [(axiom[2], v.TYPE, axiom[1])]
    if kind in v.CHARACTERISTICS or kind == "FunctionalDataProperty":
        return [(axiom[1], v.TYPE, v.CHARACTERISTICS.get(kind, v.FUNCTIONAL))]
    if kind == "HasKey":
        return [(axiom[1], v.HAS_KEY, axiom[2] + axiom[3])]
    if kind == "SubObjectPropertyOf" and axiom[1][0] == "ObjectPropertyChain":
        return [(axiom[2], v.CHAIN, axiom[1][1])]
    if kind not in v.PREDICATES or (kind in v.GROUPS and len(axiom[1]) != 2):
        return []
    if FIELDS[kind][0].shape == "one":
        return [(axiom[1], v.PREDICATES[kind], axiom[2])]
    operands = sorted(axiom[1], key=lambda operand: operand[0] not in LEAVES)
    if kind == "InverseObjectProperties" and operands[0][0] not in LEAVES:
        # A blank node with two owl:inverseOf cannot be read back, and inverting both sides says the same.
        operands = [operand[1] for operand in operands]
    return [(first, v.PREDICATES[kind], second) for first, second in pairwise(operands)]


class _Translator:
    def __init__(self, inventory: Inventory) -> None:
        self._inventory = inventory
        self._labels = (f"_:n{number}" for number in count(1) if f"n{number}" not in inventory.labels)
        self._individuals = {
            label: "_:" + label if is_portable_label(label) else next(self._labels)
            for label in sorted(inventory.labels)
        }
        self._datatype_classes: set[str] = set()
        self._after: list[Description] = []
        """The nodes that belong to the description under way, and cannot be nested in it."""

    def descriptions(self) -> Iterator[Description]:
        yield self._header()
        yield from self._flush()
        by_subject: defaultdict[str, list[tuple[Node, Statement]]] = defaultdict(list)
        sections: dict[str, int] = {}
        general: list[tuple[Node, Statement | None]] = []
        for stated in self._inventory.axioms:
            axiom = annotated(regular(stated.bare), stated.annotations) if stated.kind in AT_RISK else stated
            statements = _statements(axiom.bare)
            if not statements:
                general.append((axiom, None))
            for statement in statements:
                subject = statement[0]
                if subject[0] not in LEAVES:
                    general.append((axiom, statement))
                    continue
                name = self._name(subject)
                by_subject[name].append((axiom, statement))
                if axiom.kind == "Declaration":
                    sections[name] = min(_SECTIONS.index(subject[0]), sections.get(name, len(_SECTIONS)))
        for name in sorted(by_subject, key=lambda name: (sections.get(name, len(_SECTIONS)), name)):
            description = Description(name, [])
            for axiom, statement in sorted(by_subject.pop(name), key=_place):
                self._state(description, axiom, statement)
            yield _without_repeats(description)
            yield from self._flush()
        for iri in self._inventory.variables:
            yield Description(iri, [(v.TYPE, v.VARIABLE)])
        for axiom, main in sorted(general, key=lambda each: each[0]):
            if main:
                description = self._expression(main[0])
                self._state(description, axiom, main)
            else:
                description = self._axiom_node(axiom.bare)
                self._annotate(description, axiom.annotations)
            yield description
            yield from self._flush()
        if self._datatype_classes:
            warn(
                f"{self._inventory.document.name}: <{min(self._datatype_classes)}> is used as a class, but from RDF it "
                "is read as a datatype. The functional syntax (.ofn) keeps it a class."
            )

    def _flush(self) -> list[Description]:
        after, self._after = self._after, []
        return after

    def _header(self) -> Description:
        document = self._inventory.document
        header = Description(document.iri, [(v.TYPE, v.ONTOLOGY)])
        if document.iri and document.version_iri:
            header.pairs.append((v.VERSION_IRI, document.version_iri))
        header.pairs += [(v.IMPORTS, iri) for iri in dict.fromkeys(document.imports)]
        self._annotate(header, tuple(sorted(set(document.annotations))))
        return header

    def _state(self, description: Description, axiom: Node, statement: Statement) -> None:
        _, predicate, target = statement
        value = target if isinstance(target, str) else self._value(target)
        if axiom.kind == "ClassAssertion":
            if isinstance(value, str) and value in v.RESERVED_TYPES:
                raise self._reserved(value)
        elif predicate in v.SYNTAX and axiom.kind.endswith("Assertion"):
            raise self._reserved(predicate)
        if axiom[0] == "Annotated":
            value = self._shared(value)
            self._reify(v.AXIOM, description, predicate, value, axiom[2])
        description.pairs.append((predicate, value))

    def _reserved(self, iri: str) -> Exception:
        return unwritable(self._inventory.document, f"<{iri}> is used as a name, but in RDF it is part of OWL's syntax")

    def _shared(self, value: Value) -> Value:
        """The value in a form that two triples can have."""
        if isinstance(value, list):
            value = Description(None, [(v.FIRST, value[0]), (v.REST, value[1:])]) if value else v.NIL
        if isinstance(value, Description):
            self._after.append(value)
            value.subject = next(self._labels)
            return value.subject
        return value

    def _reify(self, kind: str, source: Description, predicate: str, value: Value, notes: tuple[Node, ...]) -> None:
        source.subject = source.subject or next(self._labels)
        node = Description(
            None, [(v.TYPE, kind), (v.SOURCE, source.subject), (v.PROPERTY, predicate), (v.TARGET, value)]
        )
        self._after.append(node)
        self._annotate(node, notes)

    def _annotate(self, description: Description, annotations: tuple[Node, ...]) -> None:
        for annotation in annotations:
            _, (_, predicate), target = annotation.bare
            if predicate in v.SYNTAX:
                raise self._reserved(predicate)
            value = self._value(target)
            description.pairs.append((predicate, value))
            if annotation[0] == "Annotated":
                self._reify(v.ANNOTATION, description, predicate, value, annotation[2])

    def _name(self, leaf: Node) -> str:
        return self._individuals[leaf[1]] if leaf[0] == "AnonymousIndividual" else str(leaf[1])

    def _value(self, part: Node | tuple[Node, ...]) -> Value:
        if not isinstance(part, Node):
            return list(map(self._value, part))
        if part[0] not in LEAVES:
            return self._expression(part)
        if part[0] == "Class" and part[1].startswith(XSD):
            self._datatype_classes.add(part[1])
        return part if part[0] == "Literal" else self._name(part)

    def _expression(self, node: Node) -> Description:
        kind = node[0]
        pairs: list[tuple[str, Value]]
        if kind == "ObjectInverseOf":
            pairs = [(v.INVERSE_OF, self._value(node[1]))]
        elif kind == "FacetRestriction":
            pairs = [(node[1][1], node[2])]
        elif kind == "DatatypeRestriction":
            pairs = [
                (v.TYPE, RDFS + "Datatype"),
                (v.ON_DATATYPE, node[1][1]),
                (v.WITH_RESTRICTIONS, self._value(node[2])),
            ]
        elif kind in v.CONNECTIVES:
            type_iri = RDFS + "Datatype" if kind.startswith("Data") else OWL + "Class"
            # The mapping reads a list of one class (Table 15), but not of one data range.
            operands = regular(node)[1] if kind.startswith("Data") else node[1]
            pairs = [(v.TYPE, type_iri), (v.CONNECTIVES[kind], self._value(operands))]
        elif kind in v.ATOMS:
            pairs = [(v.TYPE, v.ATOMS[kind][0]), *zip(v.ATOMS[kind][1:], map(self._value, node[1:]), strict=True)]
        elif (name := kind.removeprefix("Object").removeprefix("Data")) in v.QUANTIFIERS:
            filler = TRUE if name == "HasSelf" else self._value(node[2])
            pairs = [(v.TYPE, v.RESTRICTION), (v.ON_PROPERTY, self._value(node[1])), (v.QUANTIFIERS[name], filler)]
        else:
            qualified = node[3] not in (THING, LITERAL)
            number = literal(str(node[1]), XSD + "nonNegativeInteger")
            pairs = [(v.TYPE, v.RESTRICTION), (v.ON_PROPERTY, self._value(node[2]))]
            pairs.append((v.CARDINALITIES[name][qualified], number))
            if qualified:
                pairs.append((v.ON_DATA_RANGE if kind.startswith("Data") else v.ON_CLASS, self._value(node[3])))
        return Description(None, pairs)

    def _axiom_node(self, axiom: Node) -> Description:
        kind = axiom[0]
        if kind in v.GROUPS:
            # Readers of OWL 1 know only owl:distinctMembers, and those of OWL 2 know both.
            listing = v.DISTINCT_MEMBERS if kind == "DifferentIndividuals" else v.MEMBERS
            return Description(None, [(v.TYPE, v.GROUPS[kind]), (listing, self._value(axiom[1]))])
        if kind == "DLSafeRule":
            return Description(
                None, [(v.TYPE, v.RULE), (v.BODY, self._atoms(axiom[1])), (v.HEAD, self._atoms(axiom[2]))]
            )
        target = v.TARGET_VALUE if kind == "NegativeDataPropertyAssertion" else v.TARGET_INDIVIDUAL
        fields = zip((v.ASSERTION_PROPERTY, v.SOURCE_INDIVIDUAL, target), map(self._value, axiom[1:]), strict=True)
        return Description(None, [(v.TYPE, v.NEGATIVE_ASSERTION), *fields])

    def _atoms(self, atoms: tuple[Node, ...]) -> Value:
        """SWRL's lists have typed cells. They are not nested, so that a long rule is no deep one."""
        cells = [*(next(self._labels) for _ in atoms), v.NIL]
        for atom, (cell, rest) in zip(atoms, pairwise(cells), strict=True):
            self._after.append(Description(cell, [(v.TYPE, v.ATOM_LIST), (v.FIRST, self._value(atom)), (v.REST, rest)]))
        return cells[0]


def _place(each: tuple[Node, Statement]) -> tuple[bool, bool, Node, Node]:
    """Declarations first and annotations last, which is also the layout that is read fastest."""
    bare = each[0].bare
    return bare[0] != "Declaration", bare[0] == "AnnotationAssertion", bare, each[0]


def _without_repeats(description: Description) -> Description:
    """Axioms that differ in their annotations alone have one main triple."""
    unique = {pair if isinstance(pair[1], str | Node) else place: pair for place, pair in enumerate(description.pairs)}
    return Description(description.subject, list(unique.values()))
