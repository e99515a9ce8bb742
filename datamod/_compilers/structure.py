"""The structure of axioms as facts, which whole notions read. docs/reference/settings.md lists them."""

from collections import defaultdict
from collections.abc import Iterable

from datamod._compilers.datatypes import MANY, misses_values, sure_values
from datamod._compilers.inclusions import (
    BOTTOMS,
    TOPS,
    Statement,
    both,
    bounds,
    halves,
    keyed_class,
    nominal,
    some,
    statements,
)
from datamod._compilers.table import Facts, Table
from datamod._owl.grammar import SORTS
from datamod._owl.model import NOTHING, THING, TOP_DATA_ROLE, TOP_ROLE, Node, entities

STATEMENTS = {"subclass/3", "subrole/3", "disjoint_roles/3", "key/2", "rule/3", "definition/3", "irregular/1"}
"""The predicates whose first argument is an axiom."""

NAMES = {"Class": "class", "ObjectProperty": "role", "DataProperty": "role", "Datatype": "datatype"}

PREDICATES = STATEMENTS | {
    *("class/1", "role/1", "data_role/1", "datatype/1", "individual/1", "literal/1", "top/1", "bottom/1"),
    *("conjunction/3", "disjunction/3", "complement/2", "some/3", "only/3", "value/3", "self/2", "nominal/2"),
    *("at_least/4", "at_most/4", "inverse/2", "chain/3", "values/2", "partial/1", "built_from/2"),
}

_NARY = {
    "ObjectIntersectionOf": "conjunction",
    "ObjectUnionOf": "disjunction",
    "RoleUnion": "disjunction",
    "ObjectPropertyChain": "chain",
}
_PLAIN = {
    "ObjectComplementOf": "complement",
    "ObjectSomeValuesFrom": "some",
    "DataSomeValuesFrom": "some",
    "ObjectAllValuesFrom": "only",
    "DataAllValuesFrom": "only",
    "ObjectHasValue": "value",
    "DataHasValue": "value",
    "ObjectHasSelf": "self",
    "ObjectInverseOf": "inverse",
}
_LEAVES = NAMES | {"NamedIndividual": "individual", "AnonymousIndividual": "individual", "Literal": "literal"}
_EXTREMES = dict.fromkeys(TOPS, "top") | dict.fromkeys(BOTTOMS, "bottom")


class Structure:
    """The facts of some axioms of a table. Equal expressions share one number."""

    def __init__(self, table: Table, axioms: Iterable[int]) -> None:
        self.facts: Facts = defaultdict(list)
        self.met: dict[Node, int] = {}
        self.table = table
        self._add_axioms(axioms)

    def _add_axioms(self, numbers: Iterable[int]) -> None:
        axioms, met, term, subclass = self.table.axioms, self.met.get, self.term, self.facts["subclass"]
        for number in numbers:
            match axiom := axioms[number]:
                case ("SubClassOf", sub, sup):  # nearly all of a large ontology
                    subclass.append((number, met(sub) or term(sub), met(sup) or term(sup)))
                case _:
                    for statement in statements(axiom):
                        self._add_statement(number, statement)

    def _add_statement(self, axiom: int, statement: Statement) -> None:
        kind, *sides = statement
        if kind == "HasKey":
            kind, sides = "key", [keyed_class(statement)]
        elif kind == "DLSafeRule":
            kind, sides = "rule", list(rule_sides(statement))
        elif kind == "DatatypeDefinition":
            kind = "definition"
            datatype, _ = sides
            if datatype in self.table.irregular():
                self.facts["irregular"].append((axiom,))
        self.facts[kind].append((axiom, *map(self.term, sides)))

    def term(self, node: Node) -> int:
        number = self.met.get(node)
        if number is None:
            number = self.met[node] = self.table.number(node)
            self._describe(number, node)
        return number

    def _describe(self, number: int, node: Node) -> None:
        kind, facts, term = node[0], self.facts, self.term  # not `node.kind`: this runs for every term
        if kind in _LEAVES:
            facts[_EXTREMES.get(node) or _LEAVES[kind]].append((number,))
            if kind == "DataProperty":
                facts["data_role"].append((number,))
            elif kind == "Datatype":
                self._data_range(number, node)
        elif kind in _PLAIN:
            facts[_PLAIN[kind]].append((number, *map(term, node[1:])))
        elif kind in _NARY:
            facts[_NARY[kind]].append((number, *map(term, _two(kind, node.operands))))
        elif kind == "ObjectOneOf" and len(node.operands) == 1:
            facts["nominal"].append((number, term(*node.operands)))
        elif kind == "ObjectOneOf":
            facts["disjunction"].append((number, *map(term, _two("ObjectUnionOf", list(map(nominal, node.operands))))))
        elif kind.endswith("ExactCardinality"):
            facts["conjunction"].append((number, *map(term, bounds(node))))
        elif SORTS[kind] == "class":
            bound = min(node.cardinality, MANY - 1)
            facts["at_least" if "Min" in kind else "at_most"].append(
                (number, bound, term(node.role), term(node.filler))
            )
        else:
            self._data_range(number, node)
            used = [(number, term(datatype)) for datatype in sorted(entities([node]))]
            facts["built_from"] += used

    def _data_range(self, number: int, node: Node) -> None:
        self.facts["values"].append((number, sure_values(node)))
        if misses_values(node):
            self.facts["partial"].append((number,))


def _two(kind: str, operands: tuple[Node, ...] | list[Node]) -> tuple[Node, Node]:
    if len(operands) > 1:
        return halves(kind, operands)
    only = operands[0] if operands else THING if kind == "ObjectIntersectionOf" else NOTHING
    return only, only


def rule_sides(rule: Statement) -> tuple[Node, Node]:
    """Two classes for a SWRL rule. It holds if the first is empty, or if locality makes the second ⊤."""
    _, body, head = rule
    return both(*map(_premise, body)), both(*map(_conclusion, head)) if head else NOTHING


def _premise(atom: Node) -> Node:
    """A class that is empty only if no instance of the body atom holds."""
    match atom.kind:
        case "ClassAtom":
            return some(TOP_ROLE, atom.class_)
        case "ObjectPropertyAtom" | "DataPropertyAtom":
            return some(TOP_ROLE, some(atom.role))
        case "DataRangeAtom":
            return Node(("DataMinCardinality", 0, TOP_DATA_ROLE, atom.range))
    return THING


def _conclusion(atom: Node) -> Node:
    """A class that is ⊤ by locality only if every instance of the head atom holds."""
    match atom.kind:
        case "ClassAtom":
            class_: Node = atom.class_
            return class_
        case "ObjectPropertyAtom":
            return Node(("ObjectHasSelf", atom.role))
        case "DataPropertyAtom":
            return some(atom.role)
        case "DataRangeAtom":
            return Node(("DataAllValuesFrom", TOP_DATA_ROLE, atom.range))
    return NOTHING
