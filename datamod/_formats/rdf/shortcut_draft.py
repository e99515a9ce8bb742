"""The draft of an RDF/XML document whose plain parts were set aside."""

from collections.abc import Iterable
from functools import cached_property

from datamod._formats.rdf.deferred import DeferredMetadata
from datamod._formats.rdf.legacy import OUTDATED
from datamod._formats.rdf.mapping import Mapping
from datamod._formats.rdf.names import Names
from datamod._formats.rdf.parse_xml import XmlParser
from datamod._formats.rdf.reader import RdfDraft
from datamod._formats.rdf.set_aside import SetAside, Unsuitable
from datamod._formats.rdf.uses import ANNOTATION, Uses
from datamod._formats.source import Source
from datamod._owl.document import Document
from datamod._owl.model import Node


class ShortcutDraft(RdfDraft):
    def __init__(self, source: Source, aside: SetAside) -> None:
        super().__init__(aside.graph, source.name)
        self._source = source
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
        whole = RdfDraft(XmlParser(self._source).parse(self._fragments.data), self.document.name)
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
        mapping = Mapping(self.graph, self.header, names, self.document.name, self._classes.logical, declarations)
        return self.fill(mapping, DeferredMetadata(mapping.other, self._fragments))
