"""From trees whose choices are settled to checked nodes."""

from collections.abc import Callable
from typing import Any

from datamod._formats.assembly import Assembler, Misfit
from datamod._formats.manchester.trees import (
    ATOMS,
    DATA,
    ENTITY_KINDS,
    FIXED,
    KEY,
    NAME,
    NAME_OR_LITERAL,
    OBJECT,
    Fault,
    Tree,
    places,
)
from datamod._owl.model import Node, annotated

NOUNS = {
    "Class": "a class",
    "Datatype": "a datatype",
    "ObjectProperty": "an object property",
    "DataProperty": "a data property",
    "AnnotationProperty": "an annotation property",
    "NamedIndividual": "an individual",
    "IRI": "an IRI",
}


class Builder:
    def __init__(self, entity: Callable[[str, Tree], Node]) -> None:
        """`entity` gives the node for a name in a place that calls for a kind."""
        self._entity = entity
        self._build = Assembler().build

    def axiom(self, tree: Tree) -> Node:
        node: Node = self._node(tree, "")
        return annotated(node, tree.annotations) if tree.annotations else node

    def _node(self, tree: Tree, sort: str) -> Any:
        forms = tree.forms
        if forms is NAME:
            if sort not in ENTITY_KINDS:
                raise Fault(tree.at, 'a name stands where a literal should. Write a number, or "text"')
            return self._entity(ENTITY_KINDS[sort], tree)
        if forms is FIXED:
            return tree.value
        if forms is NAME_OR_LITERAL:
            return self._node(tree.parts[OBJECT if sort in ENTITY_KINDS else DATA], sort)
        kind = forms[-1] if tree.choice.side == DATA else forms[0]
        arguments = []
        for part, place in zip(tree.parts, places(kind), strict=False):
            arguments.append(self._node(part, place))
        if forms is KEY:
            return arguments[0]
        if forms is ATOMS:
            return arguments
        if kind == "HasKey":
            keys = arguments[1:]
            arguments[1:] = ([key for key in keys if (key[0] == "DataProperty") == side] for side in (OBJECT, DATA))
        try:
            return self._build(kind, arguments)
        except Misfit as misfit:
            raise Fault(tree.at, str(misfit)) from None
