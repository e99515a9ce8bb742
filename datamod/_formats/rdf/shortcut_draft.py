"""The draft of an RDF/XML or Turtle document whose plain parts were set aside."""

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import NamedTuple

from datamod._formats.plain_text import Unsuitable
from datamod._formats.rdf.deferred import DeferredMetadata, Fragments
from datamod._formats.rdf.graph import Graph, Term
from datamod._formats.rdf.legacy import OUTDATED
from datamod._formats.rdf.mapping import Mapping
from datamod._formats.rdf.names import Names
from datamod._formats.rdf.plain_classes import PlainClasses
from datamod._formats.rdf.reader import RdfDraft
from datamod._formats.rdf.uses import ANNOTATION, Uses
from datamod._owl.document import Document
from datamod._owl.model import Node


class SetAside(NamedTuple):
    graph: Graph
    """The remainder."""
    classes: PlainClasses
    fragments: Fragments
    placed: dict[Term, list[Node]]
    """The subjects in the remainder that stand for the classes' axioms. Without any, those axioms come first."""


class ShortcutDraft(RdfDraft):
    def __init__(self, name: str, aside: SetAside, parse_whole: Callable[[], Graph]) -> None:
        super().__init__(aside.graph, name)
        self._parse_whole, self._placed = parse_whole, aside.placed
        self._classes, self._fragments = aside.classes, aside.fragments
        self.header.declared += aside.classes.declared
        self.iris.update(iris := [*aside.classes.iris(), *aside.fragments.spans])
        if not OUTDATED.isdisjoint(iris):
            raise Unsuitable
        # Their annotations belong to the ontology or to an axiom, and are no assertions.
        if any(node in aside.fragments.spans for node in (self.header.node, *self.header.axiom_nodes)):
            raise Unsuitable

    @cached_property
    def _whole(self) -> RdfDraft:
        whole = RdfDraft(self._parse_whole(), self.document.name)
        whole.document.path = self.document.path
        return whole

    def _agrees_with(self, names: Names) -> bool:
        properties = self._fragments.properties
        return self._classes.agree_with(names) and all(names.declared_kinds(iri) == ANNOTATION for iri in properties)

    def add_uses(self, uses: Uses, declared: list[Node]) -> None:
        names = Names(self.graph, self.header, declared)
        if self._agrees_with(names):
            names.add_uses(uses)
        else:
            self._whole.add_uses(uses, declared)

    def finish(self, imported: Iterable[Node]) -> Document:
        imported = list(imported)
        names = Names(self.graph, self.header, [*self.header.declared, *imported])
        if not self._agrees_with(names):
            return self._whole.finish(imported)
        declarations = [Node(("Declaration", entity)) for entity in self._classes.declared]
        first = [] if self._placed else self._classes.logical
        mapping = Mapping(self.graph, self.header, names, self.document.name, first, declarations, self._placed)
        return self.fill(mapping, DeferredMetadata(mapping.other, self._fragments))
