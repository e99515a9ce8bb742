"""The draft of a skimmed RDF/XML or Turtle document."""

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import NamedTuple

from datamod._formats.rdf.graph import Graph, Term
from datamod._formats.rdf.mapping.draft import RdfDraft
from datamod._formats.rdf.mapping.legacy import OUTDATED
from datamod._formats.rdf.mapping.names import Names
from datamod._formats.rdf.mapping.uses import ANNOTATION, OBJECT, Uses
from datamod._formats.rdf.mapping.whole import GraphMapping
from datamod._formats.rdf.skimming.metadata import SkimmedRdfMetadata, SkimmedTriples
from datamod._formats.skimming.axioms import SkimmedAxioms
from datamod._formats.skimming.text import Unskimmable
from datamod._owl.document import Document
from datamod._owl.model import Node


class SkimmedGraph(NamedTuple):
    graph: Graph
    """The remainder."""
    axioms: SkimmedAxioms[bytes]
    notes: SkimmedTriples
    placed: dict[Term, list[Node]]
    """The subjects in the remainder that stand for the classes' axioms. Without any, those axioms come first."""


class SkimmedDraft(RdfDraft):
    def __init__(self, name: str, skimmed: SkimmedGraph, parse_whole: Callable[[], Graph]) -> None:
        super().__init__(skimmed.graph, name)
        self._parse_whole, self._placed = parse_whole, skimmed.placed
        self._axioms, self._notes = skimmed.axioms, skimmed.notes
        self.header.declared += skimmed.axioms.declared
        named = (*skimmed.axioms.classes.values(), *skimmed.axioms.roles.values())
        self.iris.update(iris := {*(iri for _, iri in named), *skimmed.notes.spans.subjects})
        if not OUTDATED.isdisjoint(iris):
            raise Unskimmable
        # Their annotations belong to the ontology or to an axiom, and are no assertions.
        if not {*self.header.candidates, *self.header.axiom_nodes}.isdisjoint(skimmed.notes.spans.subjects):
            raise Unskimmable

    @cached_property
    def _whole(self) -> RdfDraft:
        whole = RdfDraft(self._parse_whole(), self.document.name)
        whole.document = self.document
        return whole

    def _agrees_with(self, names: Names) -> bool:
        """Whether the names are of the kinds that they were taken for."""
        return (
            all(names.declared_kinds(iri) == ANNOTATION for iri in self._notes.properties)
            and all(names.declared_kinds(iri) == OBJECT for _, iri in self._axioms.roles.values())
            and names.are_classes(iri for _, iri in self._axioms.classes.values())
        )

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
        first = [] if self._placed else self._axioms.logical
        mapping = GraphMapping(self.graph, self.header, names, self.document.name, first, self._placed)
        return self.fill(mapping, SkimmedRdfMetadata(mapping.other, self._axioms.declared, self._notes))
