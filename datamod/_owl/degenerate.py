"""Axioms that files have and OWL 2 forbids, each as an equivalent axiom that it allows."""

from typing import Any, TypeVar

from datamod._owl.grammar import FIELDS
from datamod._owl.vocabulary import OWL

_Node = TypeVar("_Node", bound=tuple[Any, ...])

_THING, _NOTHING = ("Class", OWL + "Thing"), ("Class", OWL + "Nothing")
# One operand says nothing. Repeated, it would differ from itself, so it is called equal to itself instead.
_TAUTOLOGIES = {
    "DisjointClasses": "EquivalentClasses",
    "DisjointObjectProperties": "EquivalentObjectProperties",
    "DisjointDataProperties": "EquivalentDataProperties",
    "DifferentIndividuals": "SameIndividual",
}
_NEEDS_TWO = frozenset(kind for kind, fields in FIELDS.items() if fields[0].shape == "set" and "OneOf" not in kind)
AT_RISK = frozenset({*_TAUTOLOGIES, *_NEEDS_TWO, "DisjointUnion", "SubObjectPropertyOf"})
"""The kinds that `regular` may change."""


def regular(node: _Node) -> _Node:
    """The axiom or expression, without annotations, with as many operands as the grammar requires. Its parts stay."""
    kind, build = node[0], type(node)
    if kind == "SubObjectPropertyOf":
        if node[1][0] == "ObjectPropertyChain" and len(node[1][1]) == 1:
            return build((kind, node[1][1][0], node[2]))
    elif kind == "DisjointUnion":
        if len(node[2]) == 1:
            return build(("EquivalentClasses", tuple(sorted([node[1], node[2][0]]))))
    elif kind in AT_RISK and len(node[1]) == 1:
        return build((_TAUTOLOGIES.get(kind, kind), node[1] * 2))
    elif kind == "DisjointClasses" and set(node[1]) in ({_THING}, {_NOTHING}):
        # The OWL API refuses the whole file for these two.
        return build(("SubClassOf", node[1][0], build(_NOTHING)))
    return node
