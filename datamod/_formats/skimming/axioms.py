"""Building the simple class axioms, which are nearly all of an OBO ontology's, straight from what patterns match."""

import re
from collections.abc import Callable, Iterable
from typing import AnyStr, Generic

from datamod._formats.skimming.metadata import Spans
from datamod._formats.skimming.text import Memo
from datamod._owl.model import Node


class SkimmedAxioms(Generic[AnyStr]):
    def __init__(
        self, iri: Callable[[AnyStr], str], logical: list[Node], entity: Callable[[str, str], Node] | None = None
    ) -> None:
        """`iri` tells what a name stands for, and the axioms go to `logical`."""

        def named(kind: str) -> Memo[AnyStr, Node]:
            return Memo((lambda name: entity(kind, iri(name))) if entity else lambda name: Node((kind, iri(name))))

        self.iri: Callable[[AnyStr], str] = iri
        self.logical = logical
        self.declared: list[Node] = []
        self.spans = Spans()
        self.classes: Memo[AnyStr, Node] = named("Class")
        self.roles: Memo[AnyStr, Node] = named("ObjectProperty")

    def take_axioms(self, matches: Iterable[re.Match[AnyStr]], operand: re.Pattern[AnyStr]) -> int | None:
        """Take matches of the functional syntax or OWL/XML up to an empty one, and return where the last ends.

        The groups of each are unpacked below. Those of `operand` are a role and a filler, or else a class.
        """
        classes, roles, add, taken = self.classes, self.roles, self.logical.append, None
        for match in matches:
            subject, _, sub, sup, role, filler, declared, defined, operands = match.groups()
            if sup:
                add(Node(("SubClassOf", classes[sub], classes[sup])))
            elif subject:
                self.spans.add(self.iri(subject), match.start(), match.end(2))
            elif declared:
                self.declared.append(classes[declared])
            elif filler:
                add(Node(("SubClassOf", classes[sub], Node(("ObjectSomeValuesFrom", roles[role], classes[filler])))))
            elif defined:
                parts = {
                    classes[name] if name else Node(("ObjectSomeValuesFrom", roles[role], classes[filler]))
                    for role, filler, name in operand.findall(operands)
                }
                add(_definition(classes[defined], parts))
            else:
                break
            taken = match
        return taken.end() if taken else None

    def take_class(self, spelling: AnyStr, parts: Iterable[tuple[AnyStr, ...]]) -> str:
        """Take a class of RDF, and return its IRI.

        A part opens an intersection, or is a class or a role with its filler, after which an intersection may close.
        """
        classes, add = self.classes, self.logical.append
        self.declared.append(name := classes[spelling])
        operands: set[Node] | None = None
        for opens, first, filler, closes in parts:
            if opens:
                operands = set()
            elif first:
                part = Node(("ObjectSomeValuesFrom", self.roles[first], classes[filler])) if filler else classes[first]
                if operands is None:
                    add(Node(("SubClassOf", name, part)))
                    continue
                operands.add(part)
                if closes:
                    add(_definition(name, operands))
                    operands = None
        return str(name[1])


def _definition(name: Node, operands: set[Node]) -> Node:
    return Node(("EquivalentClasses", (name, Node(("ObjectIntersectionOf", tuple(sorted(operands)))))))
