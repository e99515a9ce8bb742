"""Normalising axioms into the rule shapes that encodings/shared/materialise.lp reads, in linear size.

A disjunctive head becomes one rule for each disjunct, as in Armas Romero et al. 2015, Definition 1. Expressions in a
body are named by rules that belong to no axiom and are shared; only the rule that uses the name carries the axiom.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import count
from threading import Lock

from datamod._compilers import swrl
from datamod._compilers.clauses import clause
from datamod._compilers.datatypes import sure_values
from datamod._compilers.inclusions import EXTREMES, both, bounds, halves, inverse, nominal, some, statements
from datamod._compilers.table import Facts, Row, Table, order_conjuncts
from datamod._owl.model import BOTTOM_DATA_ROLE, BOTTOM_ROLE, NOTHING, THING, TOP_DATA_ROLE, TOP_ROLE, Node, entities

SOURCED = {
    *("sub/3", "sub_both/4", "exists/5", "has_value/3", "self_right/3", "subrole/3", "chain/4", "disjoint_roles/3"),
    *("at_most/5", "one_of/3", "equate/2", "defines/2"),
}
"""The predicates whose first argument is the source axiom."""

NAMED = Node(("Fresh", "named", 0))
"""The class of the named individuals, to which alone keys apply."""

Fact = tuple[str, Row]
_OWN = {"Class": ("own",), "ObjectProperty": ("own", "own2"), "DataProperty": ("own", "own2")}


class Rules:
    """Normalises each axiom once, when a module first needs it."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self._normalised: dict[int, tuple[Fact, ...]] = {}
        self._lock = Lock()

    def facts(self, axioms: Iterable[int], seeds: Iterable[Node] = ()) -> Facts:
        """The rules of the axioms. The seeds are declared beside their names, and get constants of their own."""
        table, normalised = self.table, self._normalised
        gathered: dict[Fact, None] = {}
        with self._lock:
            for axiom in axioms:
                if axiom not in normalised:
                    normalised[axiom] = _AxiomRules(table, axiom).run()
                gathered.update(dict.fromkeys(normalised[axiom]))
            facts: Facts = defaultdict(list, top=[(table.number(THING),)], bottom=[(table.number(NOTHING),)])
            for seed in seeds:
                gathered.update(dict.fromkeys(_declaration(table, seed)))
                for own in _OWN.get(seed.kind, ()):
                    facts[own].append((table.number(seed), table.number(Node(("Constant", seed, own)))))
        for name, row in gathered:
            facts[name].append(row)
        order_conjuncts(facts)
        return facts


def _declaration(table: Table, name: Node) -> list[Fact]:
    row = (table.number(name),)
    kind, own = name.kind, name not in EXTREMES
    if kind == "Class":
        return [("class", row)] * own
    if kind == "ObjectProperty":
        return [("role", row)] * own
    return [("data_role", row)] + [("role", row)] * own if kind == "DataProperty" else []


class _AxiomRules:
    """The rules of one axiom. Classes and roles are passed as nodes; `("Fresh", meaning, serial)` is a new name."""

    def __init__(self, table: Table, axiom: int) -> None:
        self._table = table
        self._axiom = axiom
        self._facts: dict[Fact, None] = {}
        self._serial = count()
        self._bodies: dict[Node, Node] = {}
        self._heads: dict[Node, Node] = {}

    def run(self) -> tuple[Fact, ...]:
        axiom = self._table.axioms[self._axiom]
        match axiom:  # most axioms of a large ontology
            case ("SubClassOf", ("Class", _) as sub, ("Class", _) as sup) if EXTREMES.isdisjoint((sub, sup)):
                below, above = self._table.number(sub), self._table.number(sup)
                return ("class", (below,)), ("class", (above,)), ("sub", (self._axiom, below, above))
        for name in sorted(entities([axiom])):
            declaration = _declaration(self._table, name)
            for fact in declaration:
                self._facts[fact] = None
            if not declaration and name.kind == "Datatype":
                self._sourced("mentions", name)
        for form, *sides in swrl.statements(axiom) if axiom.kind == "DLSafeRule" else statements(axiom):
            getattr(self, "_" + form.lower())(*sides)
        return tuple(self._facts)

    def _shared(self, name: str, *nodes: Node) -> None:
        self._facts[name, tuple(map(self._table.number, nodes))] = None

    def _sourced(self, name: str, *nodes: Node) -> None:
        self._facts[name, (self._axiom, *map(self._table.number, nodes))] = None

    def _fresh(self, meaning: Node | str, kind: str = "Fresh") -> Node:
        return Node((kind, meaning, (self._axiom, next(self._serial))))

    # One method for each kind of statement.

    def _subclass(self, sub: Node, sup: Node) -> None:
        if (sides := clause(sub, sup)) is None:
            return
        premises, conclusions = sides
        names, conclusions = [self._premise(premise) for premise in premises], conclusions or [NOTHING]
        if len(names) > 1 and len(conclusions) == 1 and conclusions[0].kind == "Class":
            # Most definitions end here, and a name for their body would only double the facts that they derive.
            self._sourced("sub_both", *self._halves(names), conclusions[0])
            return
        body = self._conjunction(names)
        for conclusion in conclusions:
            self._conclude(body, conclusion)

    def _subrole(self, sub: Node, sup: Node) -> None:
        if sup in (TOP_ROLE, TOP_DATA_ROLE):
            return
        if sub.kind == "ObjectPropertyChain":
            self._sourced("chain", *map(self._body_role, halves(sub.kind, sub.operands)), self._head_role(sup))
        else:
            self._sourced("subrole", self._body_role(sub), self._head_role(sup))

    def _disjoint_roles(self, one: Node, other: Node) -> None:
        def is_data(role: Node) -> bool:
            return any(map(is_data, role.operands)) if role.kind == "RoleUnion" else role.kind == "DataProperty"

        if is_data(one):  # any two values may be the same
            self._subclass(both(some(self._body_role(one)), some(self._body_role(other))), NOTHING)
        else:
            self._sourced("disjoint_roles", self._body_role(one), self._body_role(other))

    def _same(self, role: Node) -> None:
        self._sourced("equate", self._body_role(role))

    def _different(self, role: Node) -> None:
        self._subclass(Node(("ObjectHasSelf", self._body_role(role))), NOTHING)

    def _haskey(self, class_: Node, roles: tuple[Node, ...], data_roles: tuple[Node, ...]) -> None:
        """Any two instances with values may have the same ones, so all are equated, through one constant."""
        self._shared("named", NAMED)
        hub = self._fresh("key", "Constant")
        self._shared("hub", hub)
        keyed = both(class_, NAMED, *(some(role, NAMED) for role in roles), *map(some, data_roles))
        self._sourced("one_of", self._body(keyed), hub)

    def _datatypedefinition(self, datatype: Node, _: Node) -> None:
        self._sourced("defines", datatype)
        if datatype in self._table.irregular():
            self._sourced("sub", THING, NOTHING)

    # Bodies: a name that holds wherever the expression does.

    def _body(self, expression: Node) -> Node:
        if expression.kind in ("Class", "Fresh"):
            return expression
        if expression not in self._bodies:
            match clause(expression, NOTHING):
                case (premises, []):
                    name = self._conjunction([self._premise(premise) for premise in premises])
                case _:
                    name = self._fresh(expression)
                    self._subclass(expression, name)
            self._bodies[expression] = name
        return self._bodies[expression]

    def _conjunction(self, names: Sequence[Node]) -> Node:
        if len(names) < 2:
            return both(*names)
        left, right = self._halves(names)
        name = _defined(both(left, right))
        self._shared("conjunction", left, right, name)
        return name

    def _halves(self, names: Sequence[Node]) -> tuple[Node, Node]:
        return self._conjunction(names[: len(names) // 2]), self._conjunction(names[len(names) // 2 :])

    def _premise(self, premise: Node) -> Node:
        kind = premise.kind
        if kind in ("Class", "Fresh"):
            return premise
        if kind == "ObjectOneOf" and len(premise.operands) == 1:
            name = _defined(premise)
            self._shared("nominal", name, self._individual(*premise.operands))
        elif kind in ("ObjectUnionOf", "ObjectOneOf"):
            operands = premise.operands if kind == "ObjectUnionOf" else tuple(map(nominal, premise.operands))
            parts = tuple(map(self._body, halves("ObjectUnionOf", operands) if len(operands) > 2 else operands))
            name = _defined(Node(("ObjectUnionOf", parts)))
            for part in parts:
                self._shared("disjunct", part, name)
        elif kind == "ObjectHasSelf":
            role = self._body_role(premise.role)
            name = _defined(Node((kind, role)))
            self._shared("self_left", role, name)
        elif kind == "DataSomeValuesFrom":
            name = _defined(premise)
            self._shared("exists_left", self._body_role(premise.role), THING, name)
        else:
            role, filler = premise.role, self._body(premise.filler)
            name = _defined(some(role, filler))
            if role.kind == "ObjectInverseOf":
                self._shared("exists_back", self._body_role(role.role), filler, name)
            else:
                self._shared("exists_left", self._body_role(role), filler, name)
        return name

    def _body_role(self, role: Node) -> Node:
        kind = role.kind
        if kind == "ObjectInverseOf":
            self._shared("inverse", self._body_role(role.role), role)
        elif role in (TOP_ROLE, TOP_DATA_ROLE):
            self._shared("universal", role)
        elif kind in ("ObjectPropertyChain", "RoleUnion", "Identity"):
            if role not in self._bodies:
                self._bodies[role] = self._compound_role(role)
            return self._bodies[role]
        return role

    def _compound_role(self, role: Node) -> Node:
        name = self._fresh(role)
        if role.kind == "Identity":
            self._sourced("self_right", self._body(role.class_), name)
        else:
            for part in halves(role.kind, role.operands) if role.kind == "RoleUnion" else [role]:
                self._subrole(part, name)
        return name

    # Heads: rules that make the expression hold wherever a name does.

    def _head(self, expression: Node) -> Node:
        if expression.kind == "Class":
            return expression
        if expression not in self._heads:
            self._heads[expression] = name = self._fresh(expression)
            self._subclass(name, expression)
        return self._heads[expression]

    def _head_role(self, role: Node) -> Node:
        if role.kind == "ObjectInverseOf":
            name = _defined(role)
            self._shared("inverse", name, self._head_role(role.role))
            return name
        if role in (BOTTOM_ROLE, BOTTOM_DATA_ROLE):
            self._shared("exists_left", role, THING, NOTHING)
        return role

    def _individual(self, individual: Node) -> Node:
        self._shared("individual", individual)
        return individual

    def _conclude(self, body: Node, head: Node) -> None:
        kind = head.kind
        if kind in ("Class", "Fresh"):
            self._sourced("sub", body, head)
        elif kind == "ObjectIntersectionOf" or kind.endswith("ExactCardinality"):
            for operand in head.operands if kind == "ObjectIntersectionOf" else bounds(head):
                self._subclass(body, operand)
        elif kind == "ObjectAllValuesFrom":
            self._subclass(some(inverse(head.role), body), head.filler)
        elif kind == "ObjectMinCardinality":
            self._at_least(body, head.cardinality, head.role, head.filler)
        elif kind == "ObjectHasValue":
            self._sourced("exists", body, self._head_role(head.role), self._individual(head.value), THING)
        elif kind == "ObjectHasSelf":
            self._sourced("self_right", body, self._head_role(head.role))
        elif kind == "ObjectMaxCardinality":  # some two of n + 1 successors are equal, and any two may be those
            self._sourced("at_most", self._fresh(head), body, self._body_role(head.role), self._body(head.filler))
        elif kind == "ObjectOneOf":
            for individual in head.operands:
                self._sourced("one_of", body, self._individual(individual))
        else:
            self._sourced("has_value", body, self._head_role(head.role))
            if kind != "DataHasValue" and sure_values(head.filler) < head.cardinality:
                self._sourced("sub", body, NOTHING)

    def _at_least(self, body: Node, number: int, role: Node, filler: Node) -> None:
        """Two witnesses in disjoint classes stand for any number: whichever two are equated can be mapped to them."""
        fillers = [self._head(filler)]
        if number > 1:
            fillers, shared = [self._fresh(f"successor {n} of {number}") for n in (1, 2)], fillers[0]
            self._subclass(both(*fillers), NOTHING)
            for witness in fillers:
                self._subclass(witness, shared)
        for witness in fillers:
            variable = self._fresh(some(role, filler), "Constant")
            self._shared("existential", variable)
            self._sourced("exists", body, self._head_role(role), variable, witness)


def _defined(expression: Node) -> Node:
    """The name of an expression over names, the same in every axiom."""
    return Node(("Fresh", expression, 0))
