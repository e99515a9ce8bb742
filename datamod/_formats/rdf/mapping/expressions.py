"""Terms of a graph to entities and expressions (Mapping to RDF Graphs §3.2.4, and SWRL §6)."""

from collections.abc import Callable, Container
from typing import Any, NoReturn

from datamod._base.errors import ReadError
from datamod._formats.rdf import vocabulary as v
from datamod._formats.rdf.graph import Graph, Pair, Term, Triple, is_portable_label
from datamod._formats.rdf.mapping.names import Names
from datamod._formats.rdf.mapping.uses import DATA, OBJECT
from datamod._owl.grammar import FIELDS
from datamod._owl.model import LITERAL, MAX_DEPTH, NOTHING, THING, Node, make
from datamod._owl.vocabulary import OWL

FREE_PARTS = 1_000_000
PARTS_PER_TRIPLE = 10
"""Written out, the expressions may have `FREE_PARTS` parts and this many for each triple. Only sharing gets near it."""

_MAX_DIGITS = 100
_CLASS_CONNECTIVES = {iri: kind for kind, iri in v.CONNECTIVES.items() if kind.startswith("Object")}
# The OWL API also reads owl:complementOf on a data range.
_DATA_CONNECTIVES = {iri: kind for kind, iri in v.CONNECTIVES.items() if kind.startswith("Data")} | {
    OWL + "complementOf": "DataComplementOf"
}
_CLASS_CONSTRUCTORS = frozenset({*_CLASS_CONNECTIVES, *v.RESTRICTED_BY})
_DATA_CONSTRUCTORS = frozenset({*_DATA_CONNECTIVES, v.ON_DATATYPE})
_ATOM_KINDS: dict[Term, str] = {iris[0]: kind for kind, iris in v.ATOMS.items()}
_EMPTY = {"ObjectIntersectionOf": THING, "ObjectUnionOf": NOTHING, "ObjectOneOf": NOTHING}  # Table 15


class Unmappable(Exception):
    """The triples match no pattern of the mapping."""


class ExpressionReader:
    def __init__(self, graph: Graph, names: Names, name: str) -> None:
        self.used: list[Triple] = []
        self.visited: list[Term] = []
        """The nodes that stood for an expression, a list cell or a part of a rule, which accounts for their types."""
        self.subject: Term = ""
        """Where the work is, for messages."""
        self._graph = graph
        self._subjects = graph.subjects
        self._names = names
        self._name = name
        self._entities: dict[str, dict[Term, Node]] = {kind: {} for kind in (*v.DECLARATIONS, "IRI")}
        self._labels = {node: label for label, node in graph.labelled.items() if is_portable_label(label)}
        self._unlabelled = 0
        self._open: list[Term] = []
        self._parts_left = FREE_PARTS + PARTS_PER_TRIPLE * sum(map(len, graph.subjects.values()))
        self._variables = {term for term, pairs in graph.subjects.items() if (v.TYPE, v.VARIABLE) in pairs}
        self.by_sort: dict[str, Callable[[Term], Node]] = {
            "class": self.class_expression,
            "range": self.data_range,
            "role": self.role,
            "data_role": lambda term: self.entity("DataProperty", term),
            "annotation_property": lambda term: self.entity("AnnotationProperty", term),
            "individual": self.individual,
            "literal": self.literal,
            "iri": lambda term: self.entity("IRI", term),
            "individual_argument": lambda term: self._variable(term) or self.individual(term),
            "data_argument": lambda term: self._variable(term) or self.literal(term),
        }

    def refuse(self, problem: str, remedy: str) -> NoReturn:
        place = f"at <{self.subject}>" if type(self.subject) is str else "at a blank node"
        raise ReadError(f"{self._name}, {place}: {problem}. {remedy}.")

    def spend(self, parts: int) -> None:
        self._parts_left -= parts
        if self._parts_left < 0:
            self.refuse(
                "blank nodes are shared so often that the expressions pass the size limit when written out",
                "Give the shared expressions names",
            )

    def enter(self, node: Term) -> None:
        """Go one level down, until `leave`."""
        if node in self._open:
            self.refuse("an expression contains itself", "Break the cycle of blank nodes, or give one a name")
        if len(self._open) >= MAX_DEPTH:
            self.refuse(f"expressions nest deeper than the limit of {MAX_DEPTH}", "Give the inner ones names")
        self._open.append(node)
        self.visited.append(node)
        self.spend(len(self._subjects.get(node, ())))

    def leave(self) -> None:
        self._open.pop()

    def abandon(self, used: int, visited: int) -> None:
        """Return to the top level after `Unmappable`, and to these lengths of the two records."""
        self._open.clear()
        del self.used[used:], self.visited[visited:]

    def take(self, node: Term, predicate: str) -> Term:
        """The node's value for the predicate, whose triple is thereby accounted for."""
        for known, value in self._subjects.get(node, ()):
            if known == predicate:
                self.used.append((node, predicate, value))
                return value
        raise Unmappable

    def members(self, head: Term) -> list[Term]:
        members = []
        cells = set()
        while head != v.NIL:
            if head in cells:
                self.refuse("an RDF list runs in a circle", "End it with rdf:nil")
            cells.add(head)
            self.spend(len(self._subjects.get(head, ())))
            members.append(self.take(head, v.FIRST))
            head = self.take(head, v.REST)
            if type(head) is str and head != v.NIL and head not in self._subjects:
                # A misspelt rdf:nil. The OWL API ends the list here too, and the warning will show the triple.
                self.used.pop()
                break
        self.visited += cells
        return members

    def entity(self, kind: str, term: Term) -> Node:
        known = self._entities[kind]
        node = known.get(term)
        if node is None:
            if type(term) is not str:
                raise Unmappable
            node = known[term] = Node((kind, term))
        return node

    def of_several_kinds(self) -> list[str]:
        """The properties that were read as more than one kind, though they are not declared so."""
        roles, data_roles, notes = (
            self._entities[f"{kind}Property"].keys() for kind in ("Object", "Data", "Annotation")
        )
        shared = (roles & data_roles) | (notes & (roles | data_roles))
        return sorted(str(iri) for iri in shared if self._names.declared_kinds(iri).bit_count() < 2)

    def literal(self, term: Term) -> Node:
        if not isinstance(term, Node):
            raise Unmappable
        return term

    def individual(self, term: Term) -> Node:
        if type(term) is not int:
            return self.entity("NamedIndividual", term)
        while term not in self._labels:
            self._unlabelled += 1
            if f"b{self._unlabelled}" not in self._graph.labelled:
                self._labels[term] = f"b{self._unlabelled}"
        return Node(("AnonymousIndividual", self._labels[term]))

    def annotation_value(self, term: Term) -> Node:
        if isinstance(term, Node):
            return term
        return self.individual(term) if type(term) is int else self.entity("IRI", term)

    def role(self, term: Term) -> Node:
        if type(term) is not int:
            return self.entity("ObjectProperty", term)
        self.enter(term)
        inverted = self.role(self.take(term, v.INVERSE_OF))
        self.leave()
        # The grammar has no inverse of an inverse.
        return inverted[1] if inverted[0] == "ObjectInverseOf" else Node(("ObjectInverseOf", inverted))

    def _enter_expression(self, node: int, constructors: Container[str]) -> Pair:
        """Like `enter`, and returns the triple that says which construct the node is."""
        self.enter(node)
        for pair in self._subjects.get(node, ()):
            if pair[0] in constructors:
                self.used.append((node, *pair))
                return pair
        raise Unmappable

    def class_expression(self, term: Term) -> Node:
        if type(term) is not int:
            return self.entity("Class", term)
        predicate, value = self._enter_expression(term, _CLASS_CONSTRUCTORS)
        kind = _CLASS_CONNECTIVES.get(predicate)
        node = self.connective(kind, value) if kind else self._restriction(term, predicate, value)
        self.leave()
        return node

    def data_range(self, term: Term) -> Node:
        if type(term) is not int:
            return self.entity("Datatype", term)
        predicate, value = self._enter_expression(term, _DATA_CONSTRUCTORS)
        kind = _DATA_CONNECTIVES.get(predicate)
        node = self.connective(kind, value) if kind else self.datatype_restriction(term)
        self.leave()
        return node

    def connective(self, kind: str, value: Term) -> Node:
        sort, shape = FIELDS[kind][0]
        if shape == "one":
            return Node((kind, self.by_sort[sort](value)))
        operands = list(map(self.by_sort[sort], self.members(value)))
        if not operands:
            if kind in _EMPTY:
                return _EMPTY[kind]
            return LITERAL if kind == "DataIntersectionOf" else Node(("DataComplementOf", LITERAL))  # Table 14
        return make(kind, operands)

    def datatype_restriction(self, node: Term) -> Node:
        facets = []
        for member in self.members(self.take(node, v.WITH_RESTRICTIONS)):
            pairs = self._subjects.get(member, [])
            self.spend(len(pairs))
            for facet, value in pairs:
                if isinstance(value, Node) and (len(pairs) == 1 or facet in v.FACETS):
                    self.used.append((member, facet, value))
                    facets.append(Node(("FacetRestriction", self.entity("IRI", facet), value)))
        if not facets:
            raise Unmappable
        return make("DatatypeRestriction", self.entity("Datatype", self.take(node, v.ON_DATATYPE)), facets)

    def is_data(self, role: Term, filler: Term | None = None) -> bool:
        """Whether a property is a data property here. As in the OWL API, a filler that tells has the last word."""
        if filler is not None and (kind := self._names.filler_kind(filler)):
            return kind == DATA
        sides = self._names.property_kinds(role) & (OBJECT | DATA)
        if sides == OBJECT | DATA and filler is not None:
            return self._names.is_used_as_data(filler)
        return sides == DATA

    def _restriction(self, node: int, predicate: str, value: Term) -> Node:
        name = v.RESTRICTED_BY[predicate]
        role = self._restricted_property(node)
        fields: list[Any]
        if name == "HasSelf":
            if self.literal(value)[1].strip().lower() not in ("true", "1"):
                raise Unmappable
            return Node(("ObjectHasSelf", self.role(role)))
        if name == "HasValue":
            is_data = isinstance(value, Node)
            fields = [value if is_data else self.individual(value)]
        else:
            filler: Term | None = value
            is_data = False
            if name in v.CARDINALITIES:
                is_data = self._graph.value(node, v.ON_DATA_RANGE) is not None
                qualified = is_data or self._graph.value(node, v.ON_CLASS) is not None
                filler = self.take(node, v.ON_DATA_RANGE if is_data else v.ON_CLASS) if qualified else None
            is_data = is_data or self.is_data(role, filler)
            if filler is None:
                fields = [LITERAL if is_data else THING]
            else:
                fields = [self.data_range(filler) if is_data else self.class_expression(filler)]
        fields.insert(0, self.entity("DataProperty", role) if is_data else self.role(role))
        if name in v.CARDINALITIES:
            fields.insert(0, self._number(value))
        return Node((("Data" if is_data else "Object") + name, *fields))

    def _restricted_property(self, node: int) -> Term:
        try:
            return self.take(node, v.ON_PROPERTY)
        except Unmappable:
            roles = self.members(self.take(node, v.ON_PROPERTIES))
            if len(roles) != 1:  # OWL 2 has no data range of another arity
                raise
            return roles[0]

    def _number(self, term: Term) -> int:
        text = self.literal(term)[1].strip().removeprefix("+").removesuffix(".0")
        if not (text.isascii() and text.isdigit() and len(text) <= _MAX_DIGITS):
            raise Unmappable
        return int(text)

    def _variable(self, term: Term) -> Node | None:
        if type(term) is not str or term not in self._variables:
            return None
        return Node(("Variable", term))

    def atom(self, node: Term) -> Node:
        pairs = self._subjects.get(node, [])
        self.spend(len(pairs))
        kinds = [_ATOM_KINDS[value] for predicate, value in pairs if predicate == v.TYPE and value in _ATOM_KINDS]
        if not kinds:
            raise Unmappable
        self.visited.append(node)
        fields: list[Any] = []
        for (sort, shape), predicate in zip(FIELDS[kinds[0]], v.ATOMS[kinds[0]][1:], strict=True):
            value = self.take(node, predicate)
            convert = self.by_sort[sort]
            fields.append(convert(value) if shape == "one" else map(convert, self.members(value)))
        return make(kinds[0], *fields)
