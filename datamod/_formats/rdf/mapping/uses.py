"""The kinds of undeclared names, from their uses in all the graphs of an imports closure.

A property is on the object side or the data side, and so is a class or data range. Some uses put a name on one side,
and others tie two names to the same side. What is then still open is settled for all the tied names at once.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator

from datamod._formats.rdf import vocabulary as v
from datamod._formats.rdf.graph import Graph, Pair, Term
from datamod._owl.model import Node
from datamod._owl.vocabulary import OWL, RDFS

OBJECT, DATA, ANNOTATION = 1, 2, 4
_SIDES = OBJECT | DATA

Key = str | tuple[Term, int]
"""A property's IRI, or a class or data range with its graph's number if it is a blank node and with 0 if not."""

_RANGE, _DOMAIN, _SUBPROPERTY = RDFS + "range", RDFS + "domain", RDFS + "subPropertyOf"
_ONLY_OBJECT = frozenset(v.CHARACTERISTICS.values()) - {v.FUNCTIONAL}
_PEERS = (OWL + "equivalentProperty", OWL + "propertyDisjointWith")
_QUANTIFIERS = (OWL + "someValuesFrom", OWL + "allValuesFrom")
_ATOM_SIDES: dict[Term, int] = {v.ATOMS["ObjectPropertyAtom"][0]: OBJECT, v.ATOMS["DataPropertyAtom"][0]: DATA}
_VALUE_SIDES = {
    **dict.fromkeys((RDFS + "subClassOf", OWL + "disjointWith", v.ON_CLASS, v.SWRL + "classPredicate"), OBJECT),
    **dict.fromkeys((v.ON_DATATYPE, OWL + "datatypeComplementOf", v.ON_DATA_RANGE, v.SWRL + "dataRange"), DATA),
}
_SUBJECT_SIDES = {
    **dict.fromkeys((RDFS + "subClassOf", OWL + "disjointWith", OWL + "disjointUnionOf", v.HAS_KEY), OBJECT),
    **dict.fromkeys((v.ON_DATATYPE, OWL + "datatypeComplementOf"), DATA),
}


def _side_of(value: Term) -> int:
    return DATA if type(value) is Node else OBJECT


class Uses:
    def __init__(self) -> None:
        self._shown: defaultdict[Key, int] = defaultdict(int)
        """The sides that a use puts a name on. Both, if the document contradicts itself."""
        self._ties: defaultdict[Key, list[Key]] = defaultdict(list)
        self._asserted: defaultdict[Key, int] = defaultdict(int)
        """The sides of the values in a property's assertions. They decide only if it is known to be logical."""
        self._certain: set[Key] = set()
        """The names that a use other than a range puts on a side."""
        self._logical: set[Key] = set()
        self._keys: set[Key] = set()
        self._functional: set[Key] = set()
        self._ranged: set[Key] = set()
        self._with_domain: set[Key] = set()
        self._annotating: set[Key] = set()
        self._graphs = 0

    def add(
        self, graph: Graph, axiom_nodes: dict[Term, str], role: Callable[[Term], int], filler: Callable[[Term], int]
    ) -> None:
        """Take in a graph, given the declared kinds of its properties, and of its classes and data ranges."""
        self._graphs += 1
        self._graph, self._declared_role, self._declared_filler = graph, role, filler
        self._steps = graph.most_parts()
        syntax = v.SYNTAX
        for subject, pairs in graph.subjects.items():
            is_axiom = subject in axiom_nodes
            for predicate, value in pairs:
                if predicate in syntax:
                    self._triple(subject, predicate, value)
                elif is_axiom:
                    self._note(self._annotating, predicate)
                else:
                    self._assertion(predicate, value)
            if is_axiom:
                values = {
                    key: only
                    for key in syntax.intersection(dict(pairs))
                    if (only := graph.value(subject, key)) is not None
                }
                self._axiom_node(values, axiom_nodes[subject])

    # An operand is the kinds that a term is declared as, or else its key.

    def _role(self, term: Term) -> int | Key:
        return (self._declared_role(term) or term) if type(term) is str else OBJECT if type(term) is int else 0

    def _filler(self, term: Term) -> int | Key:
        return self._declared_filler(term) or (term, self._graphs if type(term) is int else 0)

    def _show(self, operand: int | Key, side: int) -> None:
        if not isinstance(operand, int):
            self._shown[operand] |= side
            self._certain.add(operand)

    def _note(self, found: set[Key], term: Term) -> None:
        if type(term) is str and not self._declared_role(term):
            found.add(term)

    def _tie(self, first: int | Key, second: int | Key) -> None:
        for one, other in ((first, second), (second, first)):
            if isinstance(one, int):
                continue
            if not isinstance(other, int):
                self._ties[one].append(other)
            elif other & _SIDES in (OBJECT, DATA):
                self._shown[one] |= other & _SIDES
            elif other == ANNOTATION:
                self._annotating.add(one)
            elif other:
                self._logical.add(one)

    def _members(self, cell: Term | None) -> Iterator[Term]:
        """Lists may share a tail or run in a circle. Past the limit, reading them ends in an error anyway."""
        seen = set()
        while cell is not None and cell not in seen and self._steps > 0:
            if (member := self._graph.value(cell, v.FIRST)) is None:
                return
            yield member
            seen.add(cell)
            self._steps -= len(self._graph.subjects[cell])
            cell = self._graph.value(cell, v.REST)

    def _assertion(self, predicate: str, value: Term) -> None:
        if type(value) is Node and not value[2].startswith("http://www.w3.org/"):
            self._show(self._filler(value[2]), DATA)
        self._asserted[predicate] |= _side_of(value)

    def _triple(self, subject: Term, predicate: str, value: Term) -> None:
        if predicate in _VALUE_SIDES:
            self._show(self._filler(value), _VALUE_SIDES[predicate])
        if predicate in _SUBJECT_SIDES:
            self._show(self._filler(subject), _SUBJECT_SIDES[predicate])
        if predicate == v.TYPE:
            if value in _ONLY_OBJECT:
                self._show(self._role(subject), OBJECT)
            elif value == v.FUNCTIONAL:
                self._note(self._functional, subject)
            elif value in _ATOM_SIDES:
                role = self._graph.value(subject, v.SWRL + "propertyPredicate")
                self._show(self._role(role or 0), _ATOM_SIDES[value])
            elif value not in v.RESERVED_TYPES:
                self._show(self._filler(value), OBJECT)
        elif predicate == v.ON_PROPERTY:
            self._restriction(value, self._graph.subjects[subject])
        elif predicate == v.ON_PROPERTIES:
            for member in self._members(value):
                self._restriction(member, self._graph.subjects[subject])
        elif predicate in (OWL + "equivalentClass", OWL + "complementOf"):
            self._tie(self._filler(subject), self._filler(value))
        elif predicate in (OWL + "unionOf", OWL + "intersectionOf", OWL + "disjointUnionOf"):
            for member in self._members(value):
                self._tie(self._filler(subject), self._filler(member))
        elif predicate == OWL + "oneOf":
            for member in self._members(value):
                self._show(self._filler(subject), _side_of(member))
        else:
            self._property_triple(subject, predicate, value)

    def _property_triple(self, subject: Term, predicate: str, value: Term) -> None:
        if predicate == _SUBPROPERTY or predicate in _PEERS:
            roles = (self._role(subject), self._role(value))
            self._tie(*roles)
            if predicate in _PEERS or any(isinstance(role, int) and role & _SIDES for role in roles):
                self._note(self._logical, subject)
                self._note(self._logical, value)
        elif predicate == _DOMAIN:
            self._note(self._logical if type(value) is int else self._with_domain, subject)
            if self._role(subject) != ANNOTATION:
                self._show(self._filler(value), OBJECT)
        elif predicate == _RANGE and self._role(subject) != ANNOTATION:
            self._note(self._logical if type(value) is int else self._ranged, subject)
            self._tie(self._role(subject), self._filler(value))
        elif predicate in (v.INVERSE_OF, v.CHAIN):
            for term in (subject, *(self._members(value) if predicate == v.CHAIN else [value])):
                self._show(self._role(term), OBJECT)
        elif predicate == v.HAS_KEY:
            for member in self._members(value):
                self._note(self._keys, member)

    def _restriction(self, term: Term, pairs: list[Pair]) -> None:
        role = self._role(term)
        self._note(self._logical, term)
        for predicate, value in pairs:
            if predicate in _QUANTIFIERS:
                self._tie(role, self._filler(value))
            elif predicate == v.ON_CLASS:
                self._show(role, self._declared_filler(value) or OBJECT)
            elif predicate == v.ON_DATA_RANGE:
                self._show(role, DATA)
            elif predicate == OWL + "hasValue":
                self._show(role, _side_of(value))
            elif predicate == OWL + "hasSelf":
                self._show(role, OBJECT)

    def _axiom_node(self, values: dict[str, Term], type_iri: Term) -> None:
        if type_iri == v.NEGATIVE_ASSERTION:
            self._show(self._role(values.get(v.ASSERTION_PROPERTY, 0)), DATA if v.TARGET_VALUE in values else OBJECT)
        elif type_iri == OWL + "AllDisjointProperties":
            members = list(self._members(values.get(v.MEMBERS)))
            for member in members:
                self._note(self._logical, member)
                self._tie(self._role(members[0]), self._role(member))
        elif type_iri == OWL + "AllDisjointClasses":
            for member in self._members(values.get(v.MEMBERS)):
                self._show(self._filler(member), OBJECT)
        elif type_iri == v.AXIOM and v.SOURCE in values and v.TARGET in values:  # its main triple may be missing
            predicate = values.get(v.PROPERTY)
            if type(predicate) is str and predicate in v.SYNTAX:
                if predicate not in (v.ON_PROPERTY, v.ON_PROPERTIES):
                    self._triple(values[v.SOURCE], predicate, values[v.TARGET])
            elif type(predicate) is str:
                self._assertion(predicate, values[v.TARGET])

    def decide(self) -> dict[Key, int]:
        """The sides of the undeclared names. A property of which nothing is shown is missing."""
        sides = {key: side for key, side in self._shown.items() if side}
        front = list(sides)
        while front:  # the nearest use counts, whatever the order of the triples
            reached: defaultdict[Key, int] = defaultdict(int)
            for key in front:
                for other in self._ties.get(key, ()):
                    if other not in sides and sides[key] != _SIDES:
                        reached[other] |= sides[key]
            sides |= reached
            front = list(reached)
        logical = [*self._logical, *self._keys, *self._ranged, *self._functional]
        for group in self._groups(logical, sides.__contains__):
            sides |= dict.fromkeys(group, self._guess(group))
        # A named range alone does not make a logical property of one that annotates axioms or specialises rdfs:label.
        for group in self._groups(self._annotating, lambda key: type(key) is not str):
            if all(group.isdisjoint(found) for found in (self._logical, self._keys, self._functional, self._certain)):
                sides |= dict.fromkeys(group, ANNOTATION)
        return {key: side for key, side in sides.items() if side}

    def _groups(self, starts: Iterable[Key], is_left_out: Callable[[Key], bool]) -> list[set[Key]]:
        """The sets of names that are tied to each other and to one of the starts."""
        seen: set[Key] = set()
        groups = []
        for start in starts:
            if start in seen or is_left_out(start):
                continue
            group = [start]
            seen.add(start)
            for key in group:  # the list grows meanwhile
                fresh = {other for other in self._ties.get(key, ()) if other not in seen and not is_left_out(other)}
                seen |= fresh
                group += fresh
            groups.append(set(group))
        return groups

    def _guess(self, group: set[Key]) -> int:
        """The side of names that are logical, where no use says which."""
        asserted = 0
        for key in group:
            asserted |= self._asserted.get(key, 0)
        if asserted:
            return DATA if asserted == DATA else OBJECT
        if not (group.isdisjoint(self._logical) and group.isdisjoint(self._ranged)):
            return OBJECT
        if not group.isdisjoint(self._keys):
            return DATA
        # No other axiom depends on a property that is functional and nothing else, so there is no need to guess.
        return OBJECT if len(group) > 1 or not group.isdisjoint(self._with_domain) else 0
