"""The data values that the searches can tell apart, and the ranges that they lie in."""

import re
from collections.abc import Iterable

from datamod._compilers.structure import Structure
from datamod._compilers.table import Facts
from datamod._owl.model import LITERAL, Node
from datamod._owl.vocabulary import STRING, XSD

# One spelling for each value. These value spaces are disjoint (OWL 2 Structural Specification, section 4).
_CANONICAL = {STRING: r"(?s).*", XSD + "integer": r"0|-?[1-9][0-9]*", XSD + "boolean": r"true|false"}


def is_known(literal: Node) -> bool:
    """Whether the literal is sure to differ in value from every other of which this holds."""
    _, text, datatype, _ = literal
    return datatype in _CANONICAL and re.fullmatch(_CANONICAL[datatype], text) is not None


def is_decidable(range_: Node) -> bool:
    """Whether `lies_in` is right about the range, for every known literal."""
    match range_:
        case ("Datatype", iri):
            return range_ == LITERAL or iri in _CANONICAL
        case ("DataOneOf", members):
            return all(map(is_known, members))
        case ("DataComplementOf", operand):
            return is_decidable(operand)
        case ("DataIntersectionOf" | "DataUnionOf", operands):
            return all(map(is_decidable, operands))
    return False


def lies_in(literal: Node, range_: Node) -> bool:
    match range_:
        case ("DataOneOf", members):
            return literal in members
        case ("DataComplementOf", operand):
            return not lies_in(literal, operand)
        case ("DataIntersectionOf", operands):
            return all(lies_in(literal, operand) for operand in operands)
        case ("DataUnionOf", operands):
            return any(lies_in(literal, operand) for operand in operands)
    _, _, datatype, _ = literal
    return range_ == LITERAL or range_.iri == datatype


def value_facts(structure: Structure, literals: Iterable[Node]) -> Facts:
    """`known(V)` for those of the literals that are, and `lies_in(V, D)` for the structure's ranges."""
    known = {value: structure.term(value) for value in literals if is_known(value)}
    ranges = {node: number for node, number in structure.met.items() if is_decidable(node)} if known else {}
    return {
        "known": [(number,) for number in known.values()],
        "lies_in": [(known[value], ranges[range_]) for value in known for range_ in ranges if lies_in(value, range_)],
    }
