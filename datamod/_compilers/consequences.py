"""The EL consequences of axioms, as the rule facts that a calculus reads. docs/reference/settings.md lists them.

Where rules.py strengthens what it cannot follow, this weakens it, so that every rule is entailed. A name stands for one
expression in all axioms, and the rules that only say what it means belong to no axiom.
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from datamod._compilers.datatypes import sure_values
from datamod._compilers.inclusions import EXTREMES, both, halves, inverse, negation, nominal, some, statements
from datamod._compilers.table import Facts, Table, order_conjuncts
from datamod._owl.model import (
    BOTTOM_DATA_ROLE,
    BOTTOM_ROLE,
    LITERAL,
    NOTHING,
    THING,
    TOP_DATA_ROLE,
    TOP_ROLE,
    Node,
    entities,
)

NO_AXIOM = "none"
SOURCED = {
    *("sub/3", "sub_both/4", "exists/5", "self_right/3", "subrole/3", "chain/4", "range/3", "in_range/3", "weakened/1")
}
"""The predicates whose first argument is the source axiom, or `NO_AXIOM`."""
PREDICATES = SOURCED | {
    *("disjunct/2", "conjunction/3", "exists_left/3", "self_left/2", "successor/3", "domain_of/2", "nominal/2"),
    *("class/1", "role/1", "data_role/1", "individual/1", "top/1", "bottom/1"),
}

Source = int | str


class Name(NamedTuple):
    number: int | None
    """None for a left side that no rule can derive."""
    is_whole: bool
    """Whether the rules say all that the expression does."""


class Consequences:
    """The facts of some axioms of a table. `names` are declared beside theirs."""

    def __init__(self, table: Table, axioms: Iterable[int], names: Iterable[Node] = ()) -> None:
        self.facts: Facts = defaultdict(list)
        self.table = table
        self._lefts: dict[Node, Name] = {}
        self._fillers: dict[Node, Name] = {}
        self._successors: dict[tuple[Node, Node], int] = {}
        self._prefixes: set[int] = set()
        self._top, self._bottom = table.number(THING), table.number(NOTHING)
        self.met = {THING: self._top, NOTHING: self._bottom}
        """The number of each entity."""
        self.facts.update(top=[(self._top,)], bottom=[(self._bottom,)])
        for name in names:
            self._entity(name)
        self._add_axioms(axioms)
        order_conjuncts(self.facts)

    def _add_axioms(self, numbers: Iterable[int]) -> None:
        met, entity, sub = self.met.get, self._entity, self.facts["sub"]
        for number in numbers:
            match axiom := self.table.axioms[number]:
                case ("SubClassOf", ("Class", _) as left, ("Class", _) as right):  # most of a large ontology
                    sub.append((number, met(left) or entity(left), met(right) or entity(right)))
                case _:
                    if False in [self._statement(number, *statement) for statement in statements(axiom)]:
                        self.facts["weakened"].append((number,))
                        for name in sorted(entities([axiom])):
                            entity(name)

    def _add(self, name: str, *row: Source) -> None:
        self.facts[name].append(row)

    def _fresh(self, meaning: Node, purpose: str) -> int:
        return self.table.number(Node(("Fresh", meaning, purpose)))

    def _entity(self, node: Node) -> int:
        if node not in self.met:
            number = self.met[node] = self.table.number(node)
            if node in (BOTTOM_ROLE, BOTTOM_DATA_ROLE):
                self._add("exists_left", number, self._top, self._bottom)
            elif node.kind == "Class":
                self._add("class", number)
            elif node.kind.endswith("Individual"):
                self._add("individual", number)
                self._add("nominal", self.table.number(nominal(node)), number)
            elif node.kind in ("ObjectProperty", "DataProperty") and node not in EXTREMES:
                self._add("role", number)
                if node.kind == "DataProperty":
                    self._add("data_role", number)
                self._add("domain_of", domain := self._fresh(some(node), "domain"), number)
                self._exists(NO_AXIOM, domain, node, THING)
        return self.met[node]

    # Statements. Each method says whether its rules say all that it was given.

    def _statement(self, axiom: int, kind: str, *sides: Node) -> bool:
        if kind == "subclass":
            return self._subclass(axiom, *sides)
        return kind == "subrole" and self._subrole(axiom, *sides)

    def _subrole(self, axiom: int, sub: Node, sup: Node) -> bool:
        steps = list(sub.operands) if sub.kind == "ObjectPropertyChain" else [sub]
        if _is_inverse(sup):
            steps, sup = [inverse(step) for step in reversed(steps)], inverse(sup)
        if any(map(_is_inverse, steps)):
            for step in steps:
                self._entity(_plain(step))
            return sup == TOP_ROLE
        first, *rest = map(self._entity, steps)
        for length, step in enumerate(rest[:-1], 2):
            prefix = self._fresh(Node(("ObjectPropertyChain", tuple(steps[:length]))), "prefix")
            if prefix not in self._prefixes:
                self._prefixes.add(prefix)
                self._add("chain", NO_AXIOM, first, step, prefix)
            first = prefix
        self._add("chain" if rest else "subrole", axiom, first, *rest[-1:], self._entity(sup))
        return sup in (TOP_ROLE, TOP_DATA_ROLE) or EXTREMES.isdisjoint(steps)

    def _subclass(self, axiom: int, sub: Node, sup: Node) -> bool:
        match sub, sup:
            case ("ObjectSomeValuesFrom", ("ObjectInverseOf", role), filler), _ if filler == THING:
                return self._range(axiom, role, sup)
            case ("ObjectIntersectionOf", (_, _, *_) as conjuncts), ("Class", _) if not any(map(_is_not, conjuncts)):
                one, other = map(self._left, halves("ObjectIntersectionOf", conjuncts))
                if one.number is not None and other.number is not None:  # a name for the body would double its facts
                    self._add("sub_both", axiom, one.number, other.number, self._entity(sup))
                    return one.is_whole and other.is_whole
        body = self._left(sub)
        is_whole = (body.number is None or self._conclude(axiom, sub, body.number, sup)) and body.is_whole
        if not is_whole and (horn := _without_negations(sub, sup)):
            return self._subclass(axiom, *horn)
        return is_whole

    def _range(self, axiom: int, role: Node, range_: Node) -> bool:
        name = self._filler(range_)
        self._add("range", axiom, self._entity(role), _known(name))
        return name.is_whole and role != TOP_ROLE

    # Left sides: a name that is derived wherever the expression is known to hold.

    def _left(self, node: Node) -> Name:
        if node[0] == "Class":
            return Name(self.met.get(node) or self._entity(node), True)
        if node not in self._lefts:
            self._lefts[node] = self._derived(node)
        return self._lefts[node]

    def _derived(self, node: Node) -> Name:
        match node:
            case ("ObjectIntersectionOf", (_, _, *_) as operands):
                one, other = map(self._left, halves(node.kind, operands))
                if one.number is None or other.number is None:
                    return Name(None, False)
                self._add("conjunction", one.number, other.number, name := self._fresh(node, "left"))
                return Name(name, one.is_whole and other.is_whole)
            case ("ObjectIntersectionOf", operands) | ("ObjectUnionOf", (_,) as operands):
                return self._left(both(*operands))
            case ("ObjectOneOf", (individual,)):
                self._entity(individual)
                return Name(self.table.number(node), True)
            case ("ObjectOneOf", individuals):
                return self._left(Node(("ObjectUnionOf", tuple(map(nominal, individuals)))))
            case ("ObjectUnionOf", operands):
                name, parts = self._fresh(node, "left"), list(map(self._left, operands))
                self.facts["disjunct"] += [(part.number, name) for part in parts if part.number is not None]
                return Name(name, all(part.is_whole for part in parts))
            case ("ObjectComplementOf", operand):  # it holds only where the very same expression was concluded
                name, negated = self._fresh(node, "left"), self._left(operand)
                if negated.number is not None:
                    self._add("conjunction", name, negated.number, self._bottom)
                return Name(name, False)
            case ("ObjectHasSelf", role):
                self._add("self_left", self._entity(_plain(role)), name := self._fresh(node, "left"))
                return Name(name, False)
            case ("ObjectMinCardinality" | "DataMinCardinality", 0, _, _):
                return Name(self._top, False)
        if (asked := _asked_for(node)) is None or asked.least > 1 or "Exact" in node.kind or _is_inverse(asked.role):
            return Name(None, False)
        filler = self._left(asked.filler) if node.kind.startswith("Object") else self._values(asked.filler)
        if filler.number is None:
            return filler
        self._add("exists_left", self._entity(asked.role), filler.number, name := self._fresh(node, "left"))
        return Name(name, filler.is_whole and asked.role not in (TOP_ROLE, TOP_DATA_ROLE))

    def _values(self, data: Node) -> Name:
        """A data range or a literal, as a class of which nothing is known but its spelling."""
        return Name(self._top, True) if data in (LITERAL, THING) else Name(self._fresh(data, "values"), False)

    # Right sides: rules that make as much of the expression hold as EL can say.

    def _filler(self, node: Node) -> Name:
        if node[0] == "Class":
            return self._left(node)
        if node.kind == "ObjectOneOf" and len(node.operands) == 1:
            return Name(self._left(node).number, False)
        if node not in self._fillers:
            name = self._fresh(node, "right")
            self._fillers[node] = Name(name, self._conclude(NO_AXIOM, node, name, node))
        return self._fillers[node]

    def _conclude(self, axiom: Source, sub: Node, body: int, head: Node) -> bool:
        is_assertion = sub.kind == "ObjectOneOf" and len(sub.operands) == 1 and axiom != NO_AXIOM
        match head:
            case ("Class", _):
                self._implies(axiom, body, self._entity(head))
                return True
            case ("ObjectIntersectionOf", operands) | ("ObjectUnionOf", (_,) as operands):
                return False not in [self._conclude(axiom, sub, body, operand) for operand in operands]
            case ("ObjectOneOf" | "ObjectUnionOf", operands):
                self._implies(axiom, body, _known(self._left(head)) if operands else self._bottom)
                if is_assertion and len(operands) == 1:  # {a} ⊑ {b} makes the two one
                    self._implies(axiom, _known(self._left(head)), body)
                return not operands or (is_assertion and len(operands) == 1)
            case ("ObjectComplementOf", operand):
                self._implies(axiom, body, _known(self._left(head)))
                return self._left(operand).is_whole
            case ("ObjectHasSelf", role):
                self._add("self_right", axiom, body, self._entity(_plain(role)))
                return sub == THING and role not in EXTREMES
            case ("ObjectHasValue", ("ObjectInverseOf", role), value) if is_assertion:
                return self._subclass(int(axiom), nominal(value), Node((head.kind, role, *sub.operands)))
            case ("ObjectHasValue", role, value) if is_assertion:
                self._add("in_range", axiom, _known(self._left(nominal(value))), self._entity(role))
                self._exists(axiom, body, role, nominal(value))
                return bool(role != TOP_ROLE)
            case ("ObjectAllValuesFrom", ("ObjectInverseOf", role), filler) if isinstance(axiom, int):
                return self._subclass(axiom, some(role, sub), filler)
            case ("ObjectAllValuesFrom", role, filler) if isinstance(axiom, int) and sub == THING:
                return self._range(axiom, role, filler)
            case ("ObjectAllValuesFrom", role, filler) if filler == NOTHING or _is_not(filler):
                return self._conclude(axiom, sub, body, negation(some(role, negation(filler))))
            case ("ObjectMaxCardinality" | "ObjectExactCardinality", 0, role, filler):
                return self._conclude(axiom, sub, body, negation(some(role, filler)))
        if (asked := _asked_for(head)) is None or _is_inverse(asked.role):
            return False
        is_whole = self._exists(axiom, body, asked.role, asked.filler)
        return is_whole and asked.least == 1 and "Exact" not in head.kind

    def _implies(self, axiom: Source, body: int, head: int) -> None:
        if axiom == NO_AXIOM:
            self._add("disjunct", body, head)
        else:
            self._add("sub", axiom, body, head)

    def _exists(self, axiom: Source, body: int, role: Node, filler: Node) -> bool:
        number, is_data = self._entity(role), role[0] == "DataProperty"
        name = self._values(filler) if is_data else self._filler(filler)
        if (role, filler) not in self._successors:
            meaning = filler if is_data else both(filler, some(inverse(role)))
            successor = self.table.number(Node(("Fresh", meaning, number)))
            self._successors[role, filler] = successor
            self._add("successor", successor, number, _known(name))
        self._add("exists", axiom, body, number, self._successors[role, filler], _known(name))
        has_value = is_data and (filler[0] == "Literal" or sure_values(filler) > 0)
        return (name.is_whole or has_value) and role not in (TOP_ROLE, TOP_DATA_ROLE)


class _Asked(NamedTuple):
    least: int
    role: Node
    filler: Node


def _asked_for(node: Node) -> _Asked | None:
    """The successors that a restriction asks for, if any."""
    match node:
        case ("ObjectSomeValuesFrom" | "DataSomeValuesFrom" | "DataHasValue", role, filler):
            return _Asked(1, role, filler)
        case ("ObjectHasValue", role, individual):
            return _Asked(1, role, nominal(individual))
        case (kind, int(least), role, filler) if least > 0 and "Max" not in kind:
            return _Asked(least, role, filler)
    return None


def _without_negations(sub: Node, sup: Node) -> tuple[Node, Node] | None:
    """The same inclusion with its complements moved to the other side, if that leaves no union."""
    conjuncts = sub.operands if sub.kind == "ObjectIntersectionOf" else (sub,)
    disjuncts = sup.operands if sup.kind == "ObjectUnionOf" else (sup,)
    if not any(map(_is_not, (*conjuncts, *disjuncts))):
        return None
    premises = [c for c in conjuncts if not _is_not(c)] + [d.operand for d in disjuncts if _is_not(d)]
    rest = [d for d in disjuncts if not _is_not(d) and d != NOTHING] + [c.operand for c in conjuncts if _is_not(c)]
    return (both(*premises), rest[0] if rest else NOTHING) if len(set(rest)) < 2 else None


def _known(name: Name) -> int:
    assert name.number is not None
    return name.number


def _is_not(node: Node) -> bool:
    return node.kind == "ObjectComplementOf"


def _is_inverse(role: Node) -> bool:
    return role.kind == "ObjectInverseOf"


def _plain(role: Node) -> Node:
    return inverse(role) if _is_inverse(role) else role
