"""Axioms without property chains that have the same subsumptions (Simančík 2012, Elimination of complex RIAs).

HermiT would do this itself, with automata. But those lose consequences where chains meet inverses, and which ones
depends on the names. A chain matters only to what is said of all successors, so that gets a class name for each place
in the chain.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from itertools import count

from datamod._compilers.inclusions import both, bounds, inverse, negation, nominal, some, statements
from datamod._owl.model import BOTTOM_ROLE, NOTHING, THING, TOP_ROLE, Node, entity, make, substitute
from datamod._reasoner.restrictions import reached

_ANY = entity("ObjectProperty", " any")
_UNIVERSAL = [
    make("TransitiveObjectProperty", _ANY),
    make("SymmetricObjectProperty", _ANY),
    make("SubClassOf", THING, some(_ANY, nominal(entity("NamedIndividual", " hub")))),
]
_serials = count()


def without_chains(axioms: Sequence[Node]) -> list[Node]:
    """They must be regular, as `check_restrictions` sees to."""
    inclusions = [(sub, sup) for axiom in axioms for sub, sup in _inclusions(axiom) if sup != TOP_ROLE]
    others = [axiom for axiom in axioms if not _inclusions(axiom)]
    if any(TOP_ROLE in _signature(part) for part in [*others, *(sub for sub, _ in inclusions)]):
        kept = [*others, *(make("SubObjectPropertyOf", *sides) for sides in inclusions), *_UNIVERSAL]
        return without_chains([substitute(axiom, lambda leaf: _ANY if leaf == TOP_ROLE else leaf) for axiom in kept])
    elimination = _Elimination(inclusions)
    for axiom in others:
        elimination.add(axiom)
    return elimination.axioms


class _Elimination:
    def __init__(self, inclusions: list[tuple[Node, Node]]) -> None:
        self.axioms: list[Node] = []
        self._above: dict[Node, list[Node]] = defaultdict(list)
        self._below: dict[Node, list[Node]] = defaultdict(list)
        self._chains: dict[Node, list[tuple[Node, ...]]] = defaultdict(list)
        self._named: dict[tuple[Node, Node], Node] = {}
        for sub, sup in inclusions:
            if sub.kind == "ObjectPropertyChain":
                self._chains[sup].append(sub.operands)
                self._chains[inverse(sup)].append(tuple(map(inverse, reversed(sub.operands))))
                continue
            self.axioms.append(make("SubObjectPropertyOf", sub, sup))
            for lower, higher in ((sub, sup), (inverse(sub), inverse(sup))):
                self._above[lower].append(higher)
                self._below[higher].append(lower)
        self._complex = reached(self._above, self._chains)
        if BOTTOM_ROLE in self._complex:
            self.add(make("ObjectPropertyRange", BOTTOM_ROLE, NOTHING))

    def add(self, axiom: Node) -> None:
        match axiom:
            case _ if self._complex.isdisjoint(_signature(axiom)):
                self.axioms.append(axiom)
            case ("ClassAssertion", class_, individual):
                self.axioms.append(Node((axiom.kind, self._class(class_, True), individual)))
            case ("HasKey", class_, *keys):
                self.axioms.append(Node((axiom.kind, self._class(class_, False), *keys)))
            case ("DLSafeRule", body, head):
                self.axioms.append(make(axiom.kind, self._atoms(body, False), self._atoms(head, True)))
            case ("ObjectPropertyAssertion" | "ReflexiveObjectProperty", *_):
                self.axioms.append(axiom)
            case ("ObjectPropertyRange", role, class_):  # as an inclusion it would have an inverse, which is slower
                self._include(THING, self._class(Node(("ObjectAllValuesFrom", role, class_)), True))
            case _:
                for _, sub, sup in statements(axiom):
                    self._include(self._class(sub, False), self._class(sup, True))

    def _include(self, sub: Node, sup: Node) -> None:
        self.axioms.append(Node(("SubClassOf", sub, sup)))

    def _atoms(self, atoms: Sequence[Node], holds: bool) -> list[Node]:
        return [make(a.kind, self._class(a.class_, holds), a.argument) if a.kind == "ClassAtom" else a for a in atoms]

    def _class(self, node: Node, holds: bool) -> Node:
        """For a place where the class is said to hold, or else for one where it is a condition."""
        match node:
            case ("ObjectIntersectionOf" | "ObjectUnionOf", operands):
                return Node((node.kind, tuple(self._class(operand, holds) for operand in operands)))
            case ("ObjectComplementOf", operand):
                return negation(self._class(operand, not holds))
            case ("ObjectAllValuesFrom", role, filler) if holds:
                return self._only(role, self._class(filler, holds))
            case ("ObjectSomeValuesFrom", role, filler) if not holds:
                return negation(self._only(role, negation(self._class(filler, holds))))
            case ("ObjectHasValue", role, individual) if not holds and role in self._complex:
                return self._class(some(role, nominal(individual)), holds)
            case ("ObjectExactCardinality", *_):
                return self._class(both(*bounds(node)), holds)
            case ("ObjectAllValuesFrom" | "ObjectSomeValuesFrom" | "ObjectMinCardinality", *_, filler):
                return Node((*node[:-1], self._class(filler, holds)))
            case ("ObjectMaxCardinality", *_, filler):
                return Node((*node[:-1], self._class(filler, not holds)))
        return node

    def _only(self, role: Node, filler: Node) -> Node:
        """A class whose instances have the filler at the end of every path that implies the role."""
        if role not in self._complex:
            return Node(("ObjectAllValuesFrom", role, filler))
        same = sorted(reached(self._above, [role]) & reached(self._below, [role]))
        if (key := (same[0], filler)) in self._named:
            return self._named[key]
        start = self._named[key] = _name("start", *key)
        chains = [(head, chain) for head in same for chain in self._chains.get(head, ())]
        end = _name("end", *key) if chains else filler
        self._include(end, filler)
        self._include(start, Node(("ObjectAllValuesFrom", role, end)))
        for lower in sorted(self._complex.intersection(r for one in same for r in self._below[one]).difference(same)):
            self._include(start, self._only(lower, end))
        steps: Sequence[Node]
        for head, chain in chains:
            if chain == (head, head):
                source, steps, target = end, (), start
            elif chain[0] == head:
                source, steps, target = end, chain[1:], end
            elif chain[-1] == head:
                source, steps, target = start, chain[:-1], start
            else:
                source, steps, target = start, chain, end
            for step in reversed(steps):
                target = self._only(step, target)
            self._include(source, target)
        return start


@lru_cache(maxsize=2**20)
def _name(place: str, role: Node, filler: Node) -> Node:
    """For a negated filler it is negated too, so that HermiT need not guess who its instances are."""
    name = entity("Class", f" {place} {next(_serials)}")
    return negation(name) if filler == NOTHING or filler.kind == "ObjectComplementOf" else name


@lru_cache(maxsize=100_000)
def _inclusions(axiom: Node) -> list[tuple[Node, Node]]:
    found = statements(axiom) if "ObjectPropert" in axiom.kind else ()
    return [(sub, sup) for kind, sub, sup in found if kind == "subrole"]


@lru_cache(maxsize=100_000)
def _signature(node: Node) -> frozenset[Node]:
    return node.signature
