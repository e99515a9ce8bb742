"""An inclusion as a clause: a conjunction of premises that implies a disjunction of conclusions.

Negation and what amounts to it change sides, so that a premise is never derived where it could be tested. Data values
are over-approximated here: a restriction that only constrains values becomes the premise that there is a value.
"""

from datamod._compilers.inclusions import bounds, counting, negation, nominal, some
from datamod._owl.model import LITERAL, NOTHING, THING, Node


def clause(sub: Node, sup: Node) -> tuple[list[Node], list[Node]] | None:
    """The premises and conclusions of `sub ⊑ sup`, or None where its outer form makes it a tautology.

    A premise is a name, a union, an enumeration, `Self` or an existential. A conclusion is a name, an intersection, an
    enumeration, a value, `Self`, a universal or a cardinality; an existential is written as at least one.
    """
    premises: list[Node] = []
    conclusions: list[Node] = []
    left, right = [sub], [sup]
    while left or right:
        possible = _left(left.pop(), left, right, premises) if left else _right(right.pop(), left, right, conclusions)
        if not possible:
            return None
    return list(dict.fromkeys(premises)), conclusions


def _left(node: Node, left: list[Node], right: list[Node], premises: list[Node]) -> bool:
    """Sort one conjunct of the left side. False if it is ⊥."""
    match kind := node.kind:
        case "ObjectSomeValuesFrom":
            premises.append(node)
            return bool(node.filler != NOTHING)
        case "ObjectIntersectionOf":
            left += node.operands
        case "ObjectComplementOf":
            right.append(node.operand)
        case "ObjectAllValuesFrom":
            right.append(some(node.role, negation(node.filler)))
        case "DataAllValuesFrom":
            if node.filler != LITERAL:
                right.append(some(node.role, Node(("DataComplementOf", node.filler))))
        case "ObjectExactCardinality" | "DataExactCardinality":
            left += bounds(node)
        case "ObjectMaxCardinality" | "DataMaxCardinality":
            right.append(counting("Min", node.cardinality + 1, node))
        case "ObjectMinCardinality" | "DataMinCardinality":
            if node.cardinality > 0:
                left.append(some(node.role, node.filler))
            if node.cardinality > 1 and kind.startswith("Object"):  # the successors found may turn out to be equal
                right.append(counting("Max", node.cardinality - 1, node))
        case "ObjectHasValue":
            premises.append(some(node.role, nominal(node.value)))
        case "DataSomeValuesFrom" | "DataHasValue":
            premises.append(some(node.role))
        case _ if node != THING:
            premises.append(node)
    return node != NOTHING


def _right(node: Node, left: list[Node], right: list[Node], conclusions: list[Node]) -> bool:
    """Sort one disjunct of the right side. False if it is ⊤."""
    match node.kind:
        case "ObjectUnionOf":
            right += node.operands
        case "ObjectComplementOf":
            left.append(node.operand)
        case "ObjectAllValuesFrom" if node.filler in (THING, NOTHING) or node.filler.kind == "ObjectComplementOf":
            left.append(some(node.role, negation(node.filler)))
        case "ObjectMaxCardinality" if node.cardinality == 0 or node.filler == NOTHING:
            left.append(some(node.role, node.filler))
        case "DataAllValuesFrom":
            left.append(NOTHING if node.filler == LITERAL else some(node.role))
        case "DataMaxCardinality":
            left.append(some(node.role))
        case "ObjectSomeValuesFrom" | "DataSomeValuesFrom":
            conclusions.append(counting("Min", 1, node))
        case "ObjectMinCardinality" | "DataMinCardinality" if node.cardinality == 0:
            return False
        case _ if node not in (NOTHING, ("ObjectOneOf", ())):
            conclusions.append(node)
    return node != THING
