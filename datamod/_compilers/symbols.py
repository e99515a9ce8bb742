"""The symbol hypergraph of a normalised ontology (Nortjé et al. 2012, section 4), and its facts.

An edge's tail is what makes its axiom non-⊥-local, and each head one thing that makes it non-⊤-local. A nominal is
never empty or universal, so it counts as ⊤ in a tail and as ⊥ in a head.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from datamod._compilers.datatypes import sure_values
from datamod._compilers.inclusions import BOTTOMS, TOPS, halves, statements
from datamod._compilers.normal_form import least, normalise
from datamod._compilers.structure import NAMES
from datamod._compilers.table import Facts, Table
from datamod._owl.model import NOTHING, THING, Node, entities


class SymbolEdge(NamedTuple):
    tail: tuple[Node, ...]
    head: tuple[Node, ...]
    normal: Node
    """The normalised axiom."""
    sources: Sequence[int]


def symbol_edges(table: Table) -> list[SymbolEdge]:
    edges = []
    for serial, (normal, sources) in enumerate(normalise(table.axioms).items(), 1):
        for tail, head in _edges(normal, Node(("Fresh", f"H{serial}", 0)), table.irregular()):
            edges.append(SymbolEdge(tuple(tail) or (THING,), tuple(head) or (NOTHING,), normal, sources))
    return edges


def _edges(normal: Node, middle: Node, irregular: frozenset[Node]) -> Iterator[tuple[list[Node], list[Node]]]:
    datatypes = sorted(name for name in entities([normal]) if name.kind == "Datatype" and not sure_values(name))
    conditions, heads = _ends(normal, irregular)
    if not heads or any(name in BOTTOMS for name in conditions):
        return
    tail = sorted(name for name in conditions if name.kind in NAMES and name not in TOPS)
    tail = [name for name in tail if name.kind != "Datatype" or normal.kind == "DatatypeDefinition"]
    if datatypes:  # a datatype is in the signature as soon as its axiom is in the module, but cannot bring it there
        heads.append(heads[0] + [name for name in datatypes if name not in heads[0]])
    has_self = normal.kind == "SubClassOf" and "ObjectHasSelf" in (normal.sub.kind, normal.super.kind)
    if len(heads) == 1 and (has_self or normal.kind not in ("SubClassOf", "DatatypeDefinition")):
        yield tail, heads[0]
    else:
        yield tail, [middle]
        yield from (([middle], head) for head in heads)


def _ends(normal: Node, irregular: frozenset[Node]) -> tuple[set[Node], list[list[Node]]]:
    """The entities on the left of a normalised axiom, and its heads. An empty head is ⊥."""
    kind = normal.kind
    if kind == "DatatypeDefinition":
        return (set(), [[]]) if normal.datatype in irregular else ({normal.datatype}, [[normal.datatype]])
    if kind == "DLSafeRule":
        heads = [head for atom in normal.head for head in _heads(atom)]
        return entities(normal.body), heads if normal.head else [[]]
    if kind in ("HasKey", "SameIndividual", "DifferentIndividuals"):
        return entities([normal]), [[]]
    form, left, right = statements(normal)[0]
    return (entities([left, right]), [[]]) if form == "disjoint_roles" else (entities([left]), _heads(right))


def _heads(right: Node) -> list[list[Node]]:
    """The heads of the right side of a normalised axiom, or of an atom in the head of a rule."""
    match right.kind:
        case kind if kind in NAMES:
            return [] if right in TOPS else [[]] if right in BOTTOMS else [[right]]
        case "ObjectOneOf" | "ObjectUnionOf":
            return [[operand for operand in right.operands if operand.kind == "Class"]]
        case "ObjectSomeValuesFrom" | "ObjectMinCardinality":
            # Even ≥2 U.⊤, which has no name to hang on, fails in a domain of one element.
            return _heads(right.filler) + _heads(right.role) or [[]] * (least(right) > 1)
        case "DataSomeValuesFrom" | "DataMinCardinality":
            return _heads(right.role) + [[]] * (sure_values(right.filler) < least(right))
        case "ClassAtom":
            return _heads(right.class_)
        case "DataRangeAtom" | "BuiltInAtom" | "SameIndividualAtom" | "DifferentIndividualsAtom":
            return [[]]
    return _heads(right.role)


class SymbolFacts:
    """The facts of some edges, for encodings/shared/hyperpaths.lp. Edges take the first numbers of the table."""

    def __init__(self, table: Table, edges: Sequence[SymbolEdge], chosen: Iterable[int]) -> None:
        self.met: dict[Node, int] = {}
        self.table = table
        self.facts: Facts = defaultdict(list, top=[(table.number(THING),)], bottom=[(table.number(NOTHING),)])
        for number in chosen:
            edge = edges[number]
            self.facts["hyperedge"].append((number, self._set(edge.tail), self._set(edge.head)))
            self.facts["source"] += [(number, source) for source in edge.sources]

    def _set(self, members: tuple[Node, ...]) -> int:
        return self._term(members[0] if len(members) == 1 else Node(("Set", members)))

    def _term(self, node: Node) -> int:
        if node not in self.met:
            number = self.met[node] = self.table.number(node)
            if node.kind == "Set":
                row = (number, *map(self._term, halves("Set", node.operands)))
                self.facts["set"].append(row)
        return self.met[node]
