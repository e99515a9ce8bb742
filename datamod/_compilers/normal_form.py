"""The SROIQ normal form of Nortjé et al. 2012 (Definition 8 and Table 2), extended to all of OWL 2.

A fresh name is defined only in the direction in which it is used. That is still a conservative extension, and it keeps
the definition of a name out of modules that never use the name.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, count

from datamod._compilers.inclusions import both, bounds, counting, negation, nominal, some, statements
from datamod._owl.grammar import ASSERTIONS
from datamod._owl.model import NOTHING, THING, Node, entities, entity, make

FRESH = "urn:datamod:fresh:N"
_FEW = 4
"""The most names that are copied into each part of a split axiom, in place of one fresh name for them all."""


def normalise(axioms: Sequence[Node]) -> dict[Node, list[int]]:
    """The normalised axioms, each with the positions of the axioms that it comes from."""
    taken = {name.iri for name in entities(axioms) if name.iri.startswith(FRESH)}
    fresh = (entity("Class", iri) for iri in (f"{FRESH}{number}" for number in count(1)) if iri not in taken)
    sources: dict[Node, list[int]] = {}
    for position, axiom in enumerate(axioms):
        for normal in _Normaliser(fresh).run(axiom):
            sources.setdefault(normal, []).append(position)
    return sources


def is_name(node: Node) -> bool:
    """Whether the node may stand where the normal form has a concept name."""
    kind = node.kind
    return kind == "Class" or (kind == "ObjectOneOf" and len(node.operands) == 1)


def _at_least(number: int, restriction: Node) -> Node:
    """At least that many successors, by the role and in the filler of the restriction."""
    if number == 0 or restriction.filler == NOTHING:
        return NOTHING if number else THING
    return some(restriction.role, restriction.filler) if number == 1 else counting("Min", number, restriction)


def positive(node: Node) -> Node:
    """The outermost construct in terms of ¬, ⊓, ⊔, ∃, ≥ and Self (rules NR7, NR10 and NR12 to NR17)."""
    match node.kind:
        case "ObjectSomeValuesFrom" if node.filler == NOTHING:
            return NOTHING
        case "ObjectAllValuesFrom":
            return negation(positive(some(node.role, negation(node.filler))))
        case "DataAllValuesFrom":
            return negation(some(node.role, Node(("DataComplementOf", node.filler))))
        case "ObjectHasValue":
            return some(node.role, nominal(node.value))
        case "ObjectOneOf" if len(node.operands) != 1:
            return Node(("ObjectUnionOf", tuple(map(nominal, node.operands))))
        case "ObjectExactCardinality" | "DataExactCardinality":
            return both(*bounds(node))
        case "ObjectMaxCardinality" | "DataMaxCardinality":
            return negation(_at_least(node.cardinality + 1, node))
        case "ObjectMinCardinality" | "DataMinCardinality":
            return _at_least(node.cardinality, node)
    return node


def restated(restriction: Node, role: Node, filler: Node) -> Node:
    """An existential or a cardinality like the one given, with this role and this filler."""
    if restriction.kind.endswith("Cardinality"):
        return Node((restriction.kind, restriction.cardinality, role, filler))
    return some(role, filler)


def least(restriction: Node) -> int:
    """The number of successors that an existential or an at-least restriction asks for."""
    number: int = restriction.cardinality if restriction.kind.endswith("MinCardinality") else 1
    return number


def _sides(sub: Node, sup: Node) -> tuple[list[Node], list[Node]] | None:
    """The conjuncts and disjuncts of an inclusion, with negations moved across; None for a tautology (NR18 to NR21)."""
    sides: tuple[dict[Node, None], dict[Node, None]] = ({}, {})
    pending = [(sup, 1), (sub, 0)]
    while pending:
        node, side = pending.pop()
        node = positive(node)
        kind = node.kind
        if kind == ("ObjectIntersectionOf", "ObjectUnionOf")[side]:
            pending += [(operand, side) for operand in reversed(node.operands)]
        elif kind == "ObjectComplementOf":
            pending.append((node.operand, 1 - side))
        elif node == (NOTHING, THING)[side]:
            return None
        elif node != (THING, NOTHING)[side]:
            sides[side][node] = None
    return list(sides[0]), list(sides[1])


def _junction(kind: str, operands: list[Node]) -> Node:
    if len(operands) > 1:
        return make(kind, operands)
    return operands[0] if operands else THING if kind == "ObjectIntersectionOf" else NOTHING


class _Normaliser:
    def __init__(self, fresh: Iterator[Node]) -> None:
        self._fresh = fresh
        self._names: dict[tuple[Node, bool], Node] = {}
        self._normal: dict[Node, None] = {}

    def run(self, axiom: Node) -> list[Node]:
        match axiom:  # most axioms of a large ontology
            case ("SubClassOf", ("Class", _) as sub, ("Class", _) as sup) if sub != NOTHING and sup != THING:
                return [axiom]
        kind = axiom.kind
        if kind == "ClassAssertion":
            self._keep(kind, self._name(axiom.class_, left=False), axiom.individual)
        elif kind == "HasKey":
            self._keep(kind, self._name(axiom.class_, left=True), axiom.roles, axiom.data_roles)
        elif kind == "DLSafeRule":
            body = [self._atom(atom, left=True) for atom in axiom.body]
            self._keep(kind, body, [self._atom(atom, left=False) for atom in axiom.head])
        elif kind in ("DisjointObjectProperties", "DisjointDataProperties"):
            for pair in combinations(axiom.operands, 2):
                self._keep(kind, pair)
        elif kind in ASSERTIONS or kind in ("DatatypeDefinition", "AsymmetricObjectProperty"):
            return [axiom]
        else:
            for form, sub, sup in statements(axiom):
                if form == "subclass":
                    self._include(sub, sup)
                else:
                    self._keep("SubDataPropertyOf" if sup.kind == "DataProperty" else "SubObjectPropertyOf", sub, sup)
        return list(self._normal)

    def _keep(self, kind: str, *fields: object) -> None:
        self._normal[make(kind, *fields)] = None

    def _atom(self, atom: Node, *, left: bool) -> Node:
        if atom.kind == "ClassAtom":
            return make("ClassAtom", self._name(atom.class_, left=left), atom.argument)
        return atom

    def _name(self, node: Node, *, left: bool) -> Node:
        """A name that can replace the expression on the left, or on the right, of an inclusion."""
        if is_name(node):
            return node
        if (node, left) not in self._names:
            name = self._names[node, left] = next(self._fresh)
            self._include(*((node, name) if left else (name, node)))
        return self._names[node, left]

    def _include(self, sub: Node, sup: Node) -> None:
        if (sides := _sides(sub, sup)) is None:
            return
        left, right = sides
        sub, sup = _junction("ObjectIntersectionOf", left), _junction("ObjectUnionOf", right)
        if len(left) == 1 and sub.kind == "ObjectUnionOf":  # NR6
            sup = sup if len(right) <= _FEW and all(map(is_name, right)) else self._name(sup, left=False)
            for operand in sub.operands:
                self._include(operand, sup)
        elif len(right) == 1 and sup.kind == "ObjectIntersectionOf":  # NR5
            sub = sub if len(left) <= _FEW and all(map(is_name, left)) else self._name(sub, left=True)
            for operand in sup.operands:
                self._include(sub, operand)
        else:
            sub = _junction("ObjectIntersectionOf", self._side(left, left=True))
            self._keep("SubClassOf", sub, _junction("ObjectUnionOf", self._side(right, left=False)))

    def _side(self, operands: list[Node], *, left: bool) -> list[Node]:
        """Names only (NR3, NR4), or one restriction with a name as its filler (NR8, NR9)."""
        if len(operands) != 1:
            return [self._name(operand, left=left) for operand in operands]
        (only,) = operands
        if only.kind in ("ObjectSomeValuesFrom", "ObjectMinCardinality"):
            return [restated(only, only.role, self._name(only.filler, left=left))]
        return operands
