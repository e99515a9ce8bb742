"""Terms of a graph to entities and expressions (Mapping to RDF Graphs §3.2.4, and SWRL §6)."""

from collections import Counter
from collections.abc import Callable, Collection, Container
from functools import partial
from itertools import permutations
from typing import Any, NoReturn

from datamod._base.errors import ReadError
from datamod._formats.rdf import vocabulary as v
from datamod._formats.rdf.graph import Graph, Pair, Term, Triple, is_portable_label, spelled
from datamod._formats.rdf.mapping.names import Names
from datamod._formats.rdf.mapping.uses import DATA, OBJECT
from datamod._owl.grammar import FIELDS
from datamod._owl.model import LITERAL, MAX_DEPTH, NOTHING, THING, Node, make
from datamod._owl.vocabulary import OWL

_MAX_DIGITS = 100
_CONNECTIVES = {side: {iri: kind for kind, iri in v.CONNECTIVES.items() if side in kind} for side in ("Object", "Data")}
_CONNECTIVES["Data"][OWL + "complementOf"] = "DataComplementOf"  # as in the OWL API
_CONSTRUCTORS = {"Object": {*_CONNECTIVES["Object"], *v.RESTRICTED_BY}, "Data": {*_CONNECTIVES["Data"], v.ON_DATATYPE}}
_QUANTIFIED = frozenset(pair for iri in v.QUANTIFIERS.values() for pair in permutations((v.ON_PROPERTY, iri)))
_QUALIFIED = frozenset(qualified for _, qualified in v.CARDINALITIES.values())
_QUALIFIERS = (v.ON_CLASS, v.ON_DATA_RANGE)
_ATOM_KINDS: dict[Term, str] = {iris[0]: kind for kind, iris in v.ATOMS.items()}
_EMPTY = {"ObjectIntersectionOf": THING, "ObjectUnionOf": NOTHING, "ObjectOneOf": NOTHING}  # Table 15


class Unmappable(Exception):
    """The triples match no pattern of the mapping."""


class ExpressionReader:
    def __init__(self, graph: Graph, names: Names, name: str) -> None:
        self.used: list[Triple] = []
        self.visited: list[Term] = []
        """The nodes that stood for an expression, a list cell or a part of a rule, which accounts for their types."""
        self.flaws: list[str] = []
        """What was wrong with the expressions of the current axiom that could be read all the same."""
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
        self._parts_left = graph.most_parts()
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
        self.flaws.clear()
        del self.used[used:], self.visited[visited:]

    def take(self, node: Term, predicate: str) -> Term:
        """The node's one value for the predicate, whose triple is thereby accounted for."""
        if (value := self._graph.value(node, predicate)) is None:
            raise Unmappable
        self.used.append((node, predicate, value))
        return value

    def _use(self, node: Term, predicate: str, value: Term | None) -> Term:
        if value is None:
            raise Unmappable
        self.used.append((node, predicate, value))
        return value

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

    def inverted(self, node: int) -> Term | None:
        """The property that a blank node is the inverse of. Any other owl:inverseOf that it has is an axiom."""
        values = self._graph.values(node, v.INVERSE_OF)
        return values[0] if len(values) == 1 else min((one for one in values if isinstance(one, str)), default=None)

    def role(self, term: Term) -> Node:
        if type(term) is not int:
            return self.entity("ObjectProperty", term)
        self.enter(term)
        inverted = self.role(self._use(term, v.INVERSE_OF, self.inverted(term)))
        self.leave()
        # The grammar has no inverse of an inverse.
        return inverted[1] if inverted[0] == "ObjectInverseOf" else Node(("ObjectInverseOf", inverted))

    def data_range(self, term: Term) -> Node:
        return self.class_expression(term, "Data") if type(term) is int else self.entity("Datatype", term)

    def class_expression(self, node: Term, side: str = "Object") -> Node:
        """Or a data range, on that side. It is one function since a level of nesting may take only a few frames."""
        if type(node) is not int:
            return self.entity("Class", node)
        self.enter(node)
        said = [pair for pair in self._subjects.get(node, ()) if pair[0] != v.TYPE]
        # The first two cases are most of any file, and only quicker ways to the result of the third.
        if len(said) == 1 and said[0][0] in _CONNECTIVES[side]:
            ((predicate, value),) = said
            self.used.append((node, predicate, value))
            expression = self.connective(_CONNECTIVES[side][predicate], value)
        elif len(said) == 2 and side == "Object" and (predicates := (said[0][0], said[1][0])) in _QUANTIFIED:
            (_, role), (predicate, value) = said if predicates[0] == v.ON_PROPERTY else said[::-1]
            self.used += (node, v.ON_PROPERTY, role), (node, predicate, value)
            expression = self._restriction(v.RESTRICTED_BY[predicate], value, role, "", value)
        else:
            expression = self._all_said(node, side, said)
        self.leave()
        return expression

    def _all_said(self, node: int, side: str, said: list[Pair]) -> Node:
        """A node should have one constructor with one set of operands. If it has more, it says all of them."""
        readings: list[Callable[[], Node]] = []
        for predicate, value in dict.fromkeys(said):
            if predicate in _CONSTRUCTORS[side]:
                self._use(node, predicate, value)
                if kind := _CONNECTIVES[side].get(predicate):
                    readings.append(partial(self.connective, kind, value))
                elif side == "Data":
                    readings.append(partial(self.datatype_restriction, node))
                else:
                    readings += self._restrictions(node, predicate, value)
        depth, parts = len(self._open), []
        for reading in readings:
            try:
                parts.append(reading())
            except Unmappable:  # go on, so that an error in another part is found whichever comes first
                del self._open[depth:]
        if len(parts) < max(len(readings), 1):
            raise Unmappable
        if len(parts) > 1:
            self._note_excess(node, _CONSTRUCTORS[side])
        return make(f"{side}IntersectionOf", parts) if len(parts) > 1 else parts[0]

    def _note_excess(self, node: int, constructors: Container[str]) -> None:
        counts = Counter(predicate for predicate, _ in set(self._subjects[node]) if predicate != v.TYPE)
        causes = [
            f"{count} values of " * (count > 1) + spelled(predicate)
            for predicate, count in sorted(counts.items())
            if predicate in constructors or (count > 1 and predicate in v.SYNTAX)
        ]
        self.flaws.append(f"one node has {' and '.join(causes)}, and is read as the intersection of all that it says")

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
            pairs = set(self._subjects.get(member, ()))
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

    def _restrictions(self, node: int, predicate: str, value: Term) -> list[Callable[[], Node]]:
        """How to read what one triple of a restriction says, for each property and each qualifier."""
        name, pairs = v.RESTRICTED_BY[predicate], self._subjects[node]
        self.spend(len(pairs))
        roles = [self._use(node, v.ON_PROPERTY, role) for role in self._graph.values(node, v.ON_PROPERTY)]
        if not roles:
            roles = self.members(self.take(node, v.ON_PROPERTIES))
            if len(roles) != 1:  # OWL 2 has no data range of another arity
                raise Unmappable
        qualifiers = {(key, self._use(node, key, one)) for key, one in pairs if key in _QUALIFIERS}
        fillers: Collection[tuple[str, Term | None]] = [("", value)]
        if name in v.CARDINALITIES:
            if predicate in _QUALIFIED and not qualifiers:
                self.flaws.append(f"{spelled(predicate)} lacks owl:onClass or owl:onDataRange, and counts any value")
            # OWL 1.1 had no predicates for qualified cardinalities, so the others take a qualifier if they are alone.
            is_qualified = predicate in _QUALIFIED or not any(other in _QUALIFIED for other, _ in pairs)
            fillers = qualifiers if qualifiers and is_qualified else [("", None)]
        elif qualifiers and not any(v.RESTRICTED_BY.get(other) in v.CARDINALITIES for other, _ in pairs):
            self.flaws += [
                f"{spelled(key)} {spelled(one)} qualifies no cardinality, and is left out" for key, one in qualifiers
            ]
        self.spend(len(roles) * len(fillers) - 1)
        return [partial(self._restriction, name, value, role, *filler) for role in roles for filler in fillers]

    def _restriction(self, name: str, value: Term, role: Term, qualifier: str, filler: Term | None) -> Node:
        if name == "HasSelf":
            if self.literal(value)[1].strip().lower() not in ("true", "1"):
                raise Unmappable
            return Node(("ObjectHasSelf", self.role(role)))
        last: Term
        if name == "HasValue":
            is_data = isinstance(value, Node)
            last = value if is_data else self.individual(value)
        else:
            is_data = qualifier == v.ON_DATA_RANGE or self.is_data(role, filler)
            if filler is None:
                last = LITERAL if is_data else THING
            else:
                last = self.data_range(filler) if is_data else self.class_expression(filler)
        number = [self._number(value)] if name in v.CARDINALITIES else []
        on = self.entity("DataProperty", role) if is_data else self.role(role)
        return Node((("Data" if is_data else "Object") + name, *number, on, last))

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
        self.spend(len(self._subjects.get(node, ())))
        kinds = [_ATOM_KINDS[value] for value in self._graph.values(node, v.TYPE) if value in _ATOM_KINDS]
        if len(kinds) != 1:
            raise Unmappable
        self.visited.append(node)
        fields: list[Any] = []
        for (sort, shape), predicate in zip(FIELDS[kinds[0]], v.ATOMS[kinds[0]][1:], strict=True):
            value = self.take(node, predicate)
            convert = self.by_sort[sort]
            fields.append(convert(value) if shape == "one" else map(convert, self.members(value)))
        return make(kinds[0], *fields)
