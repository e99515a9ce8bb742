"""Whether an axiom is a tautology, by searching domains up to a size that is known to be enough."""

from collections import Counter
from collections.abc import Iterable
from enum import IntEnum
from functools import lru_cache
from itertools import combinations, count

from datamod._compilers.datatypes import misses_values, sure_values
from datamod._compilers.inclusions import BOTTOMS, TOPS, Statement, both, inverse, keyed_class, negation, statements
from datamod._compilers.normal_form import least, positive, restated
from datamod._compilers.structure import rule_sides
from datamod._owl.model import BOTTOM_ROLE, LITERAL, NOTHING, THING, TOP_ROLE, Node, entity, parts, substitute, walk
from datamod._searches.models import Interpretations

LARGEST_DOMAIN = 8
_MOST_NESTED_EXACT = 6
"""An exact cardinality has its filler on both sides, so the work doubles with each that is nested in another."""


class Answer(IntEnum):
    """In the order in which one part of an axiom decides for the whole."""

    TAUTOLOGY = 0
    UNDECIDED = 1
    COUNTERMODEL = 2


def shape(node: Node) -> tuple[Node, list[Node]]:
    """The node with its names numbered in order of appearance, and those names."""
    numbers: dict[Node, int] = {}

    def numbered(leaf: Node) -> Node:
        if (
            leaf.kind not in ("Class", "ObjectProperty", "DataProperty", "NamedIndividual")
            or leaf in TOPS
            or leaf in BOTTOMS
        ):
            return leaf
        return Node((leaf.kind, str(numbers.setdefault(leaf, len(numbers)))))

    return substitute(node, numbered), list(numbers)


def decide(axiom: Node) -> Answer:
    if _exact_depth(axiom) > _MOST_NESTED_EXACT:
        return Answer.UNDECIDED
    worst = Answer.TAUTOLOGY
    claims: Iterable[Statement] = statements(axiom)
    if axiom.kind in ("DisjointObjectProperties", "DisjointDataProperties"):
        claims = (("disjoint_roles", *pair) for pair in combinations(axiom.operands, 2))
    for statement in claims:
        if (worst := max(worst, _decide(statement))) is Answer.COUNTERMODEL:
            break
    return worst


def _exact_depth(node: Node) -> int:
    return int(node.kind == "ObjectExactCardinality") + max(map(_exact_depth, parts(node)), default=0)


def _decide(statement: Statement) -> Answer:
    kind, *sides = statement
    if kind == "subclass":
        sub, sup = sides
        return _is_empty(both(sub, negation(sup)))
    if kind == "HasKey":  # what follows is enough for a key or a rule to hold, but not necessary
        return min(_is_empty(keyed_class(statement)), Answer.UNDECIDED)
    if kind == "DLSafeRule":
        body, head = rule_sides(statement)
        return Answer.TAUTOLOGY if _Folding().fold(head) == THING else min(_is_empty(body), Answer.UNDECIDED)
    one, other = (substitute(role, _as_object_role) for role in sides)
    if kind == "subrole":
        steps = sum(part.kind == "ObjectProperty" for part in walk([one]))
        return _search(shape(Node(("SubObjectPropertyOf", one, other)))[0], steps + 1)
    return _search(shape(Node(("DisjointObjectProperties", (one, other))))[0], 2)


def _as_object_role(role: Node) -> Node:
    """Inclusions between data properties are tautologies just when they would be between object properties."""
    if role in TOPS or role in BOTTOMS:
        return TOP_ROLE if role in TOPS else BOTTOM_ROLE
    return entity("ObjectProperty", role.kind + role.iri)


def _is_empty(class_: Node) -> Answer:
    folding = _Folding()
    folded = folding.fold(class_)
    if folded == NOTHING:
        return Answer.TAUTOLOGY
    answer = _search(shape(Node(("SubClassOf", folded, NOTHING)))[0], _enough(folded))
    return answer if folding.is_exact else min(answer, Answer.UNDECIDED)


@lru_cache(maxsize=100_000)
def _search(axiom: Node, enough: int | None) -> Answer:
    complete = enough is not None and enough <= LARGEST_DOMAIN
    for size in range(1, min(enough or LARGEST_DOMAIN, LARGEST_DOMAIN) + 1):
        found = Interpretations([axiom], size).exist((), 0)
        if found:
            return Answer.COUNTERMODEL
        complete = complete and found is not None
    return Answer.TAUTOLOGY if complete else Answer.UNDECIDED


class _Folding:
    """Rewrites a class with ¬, ⊓, ⊔, ∃, ≥ and Self, and evaluates ⊤ and ⊥. A data restriction becomes a class name."""

    def __init__(self) -> None:
        self._opaque: dict[Node, Node] = {}
        self._serial = count()

    @property
    def is_exact(self) -> bool:
        """Whether the data restrictions can be true and false independently, as the names that replace them can."""
        roles = [node.role for node in self._opaque]
        return len(set(roles)) == len(roles) and not set(roles) & set(TOPS) and all(map(_is_contingent, self._opaque))

    def fold(self, node: Node) -> Node:
        node = positive(node)
        kind = node.kind
        if kind == "ObjectComplementOf":
            return negation(self.fold(node.operand))
        if kind in ("ObjectIntersectionOf", "ObjectUnionOf"):
            neutral, absorbing = (THING, NOTHING) if kind == "ObjectIntersectionOf" else (NOTHING, THING)
            operands = tuple(dict.fromkeys(folded for folded in map(self.fold, node.operands) if folded != neutral))
            if absorbing in operands or any(negation(operand) in operands for operand in operands):
                return absorbing
            return Node((kind, operands)) if len(operands) > 1 else operands[0] if operands else neutral
        if kind == "ObjectHasSelf":
            role = _role(node.role)
            return THING if role in TOPS else NOTHING if role in BOTTOMS else node
        if kind.startswith("Data"):
            return self._data(node)
        if kind in ("ObjectSomeValuesFrom", "ObjectMinCardinality"):
            role, filler = _role(node.role), self.fold(node.filler)
            if role in BOTTOMS or filler == NOTHING:
                return NOTHING
            is_sure = kind == "ObjectSomeValuesFrom" and (filler == THING or filler.kind == "ObjectOneOf")
            return THING if role in TOPS and is_sure else restated(node, role, filler)
        return node

    def _data(self, node: Node) -> Node:
        role = node.role
        if role in BOTTOMS or (node.kind != "DataHasValue" and node.filler == ("DataComplementOf", LITERAL)):
            return NOTHING
        if role in TOPS and _is_contingent(node):
            return THING
        return self._opaque.setdefault(node, entity("Class", f"data{next(self._serial)}"))


def _role(role: Node) -> Node:
    return inverse(role.role) if role.kind == "ObjectInverseOf" else role


def _is_contingent(restriction: Node) -> bool:
    """Whether a data restriction's range is sure to have the values that it asks for."""
    if restriction.kind == "DataHasValue":
        return True
    number, range_ = least(restriction), restriction.filler
    is_complement = number == 1 and range_.kind == "DataComplementOf" and misses_values(range_.operand)
    return is_complement or sure_values(range_) >= number


def _enough(class_: Node) -> int | None:
    """A domain size at which the class, if satisfiable, has a model; None if no bound is known."""
    everything = list(walk([class_]))
    witnesses = _witnesses(class_, True)
    if witnesses is not None:  # any model still is one when cut down to an instance, its witnesses and the individuals
        return 1 + witnesses + len({node for node in everything if node.kind.endswith("Individual")})
    if any(node.kind in ("ObjectInverseOf", "ObjectOneOf", "ObjectHasSelf") or node == TOP_ROLE for node in everything):
        return None
    # In ALCQ a model unravels into a tree, where a node needs at most the successors asked for at its depth.
    branching: Counter[int] = Counter()
    _count_successors(class_, True, 0, branching)
    total = layer = 1
    for depth in range(len(branching)):
        layer *= branching[depth]
        total += layer
    return total


def _witnesses(node: Node, holds: bool) -> int | None:
    """The elements that make the class true (or false) of one; None if a universal asks for some."""
    kind = node.kind
    if kind == "ObjectComplementOf":
        return _witnesses(node.operand, not holds)
    if kind in ("ObjectIntersectionOf", "ObjectUnionOf"):
        needs = [need for operand in node.operands if (need := _witnesses(operand, holds)) is not None]
        if len(needs) < len(node.operands):
            return None
        return sum(needs) if holds == (kind == "ObjectIntersectionOf") else max(needs)
    if kind in ("ObjectSomeValuesFrom", "ObjectMinCardinality"):
        inner = _witnesses(node.filler, holds)
        return None if inner is None or (inner and not holds) else least(node) * (1 + inner) * holds
    return 0


def _count_successors(node: Node, holds: bool, depth: int, branching: Counter[int]) -> None:
    if node.kind in ("ObjectSomeValuesFrom", "ObjectMinCardinality"):
        branching[depth] += least(node) * holds
        _count_successors(node.filler, holds, depth + 1, branching)
    else:
        for part in parts(node):
            _count_successors(part, holds != (node.kind == "ObjectComplementOf"), depth, branching)
