"""Every axiom as a few inclusions, with the same meaning and of linear size. All compilers start from these.

    ("subclass", C, D)   ("subrole", R or chain, S)   ("disjoint_roles", R, S)

Keys, rules and datatype definitions are not inclusions, and stay as they are. A long list of disjoint roles uses the
one expression that OWL lacks, `("RoleUnion", roles)`.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from typing import Any

from datamod._owl.model import (
    BOTTOM_DATA_ROLE,
    BOTTOM_ROLE,
    LITERAL,
    NOTHING,
    THING,
    TOP_DATA_ROLE,
    TOP_ROLE,
    Node,
)

Statement = tuple[Any, ...]

TOPS = (THING, TOP_ROLE, TOP_DATA_ROLE, LITERAL)
BOTTOMS = (NOTHING, BOTTOM_ROLE, BOTTOM_DATA_ROLE)
EXTREMES = frozenset((*TOPS, *BOTTOMS))
_PAIRWISE = 4


def both(*classes: Node) -> Node:
    return classes[0] if len(classes) == 1 else Node(("ObjectIntersectionOf", classes)) if classes else THING


def negation(operand: Node) -> Node:
    if operand in (THING, NOTHING):
        return NOTHING if operand == THING else THING
    return operand.operand if operand.kind == "ObjectComplementOf" else Node(("ObjectComplementOf", operand))


def some(role: Node, filler: Node | None = None) -> Node:
    if role.kind == "DataProperty":
        return Node(("DataSomeValuesFrom", role, filler or LITERAL))
    return Node(("ObjectSomeValuesFrom", role, filler or THING))


def nominal(individual: Node) -> Node:
    return Node(("ObjectOneOf", (individual,)))


def inverse(role: Node) -> Node:
    if role in (TOP_ROLE, BOTTOM_ROLE):
        return role
    return role.role if role.kind == "ObjectInverseOf" else Node(("ObjectInverseOf", role))


def counting(bound: str, number: int, restriction: Node) -> Node:
    """The `Min` or `Max` cardinality with the role and the filler of another restriction."""
    family = "Data" if restriction.kind.startswith("Data") else "Object"
    return Node((f"{family}{bound}Cardinality", number, restriction.role, restriction.filler))


def bounds(exact: Node) -> tuple[Node, Node]:
    """The at-least and at-most restrictions that make up an exact cardinality."""
    return counting("Min", exact.cardinality, exact), counting("Max", exact.cardinality, exact)


def halves(kind: str, operands: Sequence[Node]) -> tuple[Node, Node]:
    """Two or more operands as two expressions of the same kind, which keeps nesting logarithmic."""
    middle = len(operands) // 2
    left, right = (p[0] if len(p) == 1 else Node((kind, tuple(p))) for p in (operands[:middle], operands[middle:]))
    return left, right


def _cycle(kind: str, members: Sequence[Node]) -> list[Statement]:
    return [(kind, one, other) for one, other in zip(members, [*members[1:], *members[:1]], strict=True)]


def _equivalent(kind: str, members: Sequence[Node]) -> list[Statement]:
    if len(members) == 1:  # it says nothing, and must not look like an inclusion that could fail
        (only,) = members
        empty = NOTHING if kind == "subclass" else BOTTOM_DATA_ROLE if only.kind == "DataProperty" else BOTTOM_ROLE
        return [(kind, empty, only)]
    return _cycle(kind, members)


def _apart(union: str, members: Sequence[Node]) -> Iterator[tuple[Node, Node]]:
    """Pairs that are disjoint exactly if the members are pairwise so: each half against the other, recursively."""
    if len(members) <= _PAIRWISE:
        yield from combinations(members, 2)
    else:
        yield halves(union, members)
        yield from _apart(union, members[: len(members) // 2])
        yield from _apart(union, members[len(members) // 2 :])


def _disjoint_classes(classes: Sequence[Node]) -> list[Statement]:
    pairs: list[Statement] = [("subclass", both(*pair), NOTHING) for pair in _apart("ObjectUnionOf", classes)]
    return pairs or [("subclass", NOTHING, member) for member in classes]


def _disjoint_roles(roles: Sequence[Node]) -> list[Statement]:
    return [("disjoint_roles", *pair) for pair in _apart("RoleUnion", roles)]


def _disjoint_union(whole: Node, parts: tuple[Node, ...]) -> list[Statement]:
    return _cycle("subclass", [whole, Node(("ObjectUnionOf", parts))]) + _disjoint_classes(parts)


def _subrole(sub: Node, sup: Node) -> list[Statement]:
    if sub.kind == "ObjectPropertyChain" and len(sub.operands) < 2:  # RDF can say this, though OWL 2 asks for two roles
        return [("subrole", role, sup) for role in sub.operands] or _everything("ObjectHasSelf", sup)
    return [("subrole", sub, sup)]


def _inverses(roles: Sequence[Node]) -> list[Statement]:
    one, other = roles[0], roles[-1]
    return [("subrole", inverse(one), other), ("subrole", inverse(other), one)]


def _everything(kind: str, *fields: Any) -> list[Statement]:
    return [("subclass", THING, Node((kind, *fields)))]


def _assertion(kind: str, positive: bool) -> Callable[[Node, Node, Node], list[Statement]]:
    def reduce(role: Node, subject: Node, value: Node) -> list[Statement]:
        fact = Node((kind, role, value))
        return [
            ("subclass", nominal(subject), fact) if positive else ("subclass", both(nominal(subject), fact), NOTHING)
        ]

    return reduce


_REDUCTIONS: dict[str, Callable[..., list[Statement]]] = {
    "SubClassOf": lambda sub, sup: [("subclass", sub, sup)],
    "EquivalentClasses": lambda classes: _equivalent("subclass", classes),
    "DisjointClasses": _disjoint_classes,
    "DisjointUnion": _disjoint_union,
    "SubObjectPropertyOf": _subrole,
    "SubDataPropertyOf": lambda sub, sup: [("subrole", sub, sup)],
    "EquivalentObjectProperties": lambda roles: _equivalent("subrole", roles),
    "EquivalentDataProperties": lambda roles: _equivalent("subrole", roles),
    "DisjointObjectProperties": _disjoint_roles,
    "DisjointDataProperties": _disjoint_roles,
    "InverseObjectProperties": _inverses,
    "ObjectPropertyDomain": lambda role, domain: [("subclass", some(role), domain)],
    "DataPropertyDomain": lambda role, domain: [("subclass", some(role), domain)],
    "ObjectPropertyRange": lambda role, range_: [("subclass", some(inverse(role)), range_)],
    "DataPropertyRange": lambda role, range_: _everything("DataAllValuesFrom", role, range_),
    "FunctionalObjectProperty": lambda role: _everything("ObjectMaxCardinality", 1, role, THING),
    "InverseFunctionalObjectProperty": lambda role: _everything("ObjectMaxCardinality", 1, inverse(role), THING),
    "FunctionalDataProperty": lambda role: _everything("DataMaxCardinality", 1, role, LITERAL),
    "ReflexiveObjectProperty": lambda role: _everything("ObjectHasSelf", role),
    "IrreflexiveObjectProperty": lambda role: [("subclass", Node(("ObjectHasSelf", role)), NOTHING)],
    "SymmetricObjectProperty": lambda role: [("subrole", inverse(role), role)],
    "AsymmetricObjectProperty": lambda role: [("disjoint_roles", role, inverse(role))],
    "TransitiveObjectProperty": lambda role: [("subrole", Node(("ObjectPropertyChain", (role, role))), role)],
    "SameIndividual": lambda members: _cycle("subclass", list(map(nominal, members))),
    "DifferentIndividuals": lambda members: _disjoint_classes(list(map(nominal, members))),
    "ClassAssertion": lambda class_, member: [("subclass", nominal(member), class_)],
    "ObjectPropertyAssertion": _assertion("ObjectHasValue", True),
    "NegativeObjectPropertyAssertion": _assertion("ObjectHasValue", False),
    "DataPropertyAssertion": _assertion("DataHasValue", True),
    "NegativeDataPropertyAssertion": _assertion("DataHasValue", False),
}


def statements(axiom: Node) -> list[Statement]:
    kind, *fields = axiom
    reduction = _REDUCTIONS.get(kind)
    return reduction(*fields) if reduction else [axiom]


def keyed_class(key: Statement) -> Node:
    """The class of all that a key can apply to: the instances that have a value for each of its properties."""
    _, class_, roles, data_roles = key
    return both(class_, *map(some, roles + data_roles))
