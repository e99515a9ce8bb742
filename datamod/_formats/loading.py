"""Reading one document, in two steps: RDF has no axioms until its imports have said what its names are."""

import sys
from collections.abc import Iterable
from importlib import import_module
from typing import TYPE_CHECKING, Protocol, TypeGuard

from datamod._base.errors import ReadError
from datamod._formats.detect import detect
from datamod._formats.locate import Locator
from datamod._formats.registry import canonical
from datamod._formats.source import Source
from datamod._owl.document import Document
from datamod._owl.model import Node, entities

if TYPE_CHECKING:
    import rdflib

_COMPLETE = {"owlxml": "owlxml"} | {name: f"{name}.reader" for name in ("functional", "obo", "obographs")}
"""The modules whose `read` gives a whole document."""


class Draft(Protocol):
    document: Document
    """Its header is known, and its axioms may be missing until `finish`."""

    def names(self) -> Iterable[Node]:
        """The entities that it passes on to the documents that import it."""

    def finish(self, imported: Iterable[Node]) -> Document:
        """The whole document, given the `names` of its imports closure."""


class Complete:
    """A document in a syntax that gives the type of each name where it is used."""

    def __init__(self, document: Document) -> None:
        self.document = document

    def names(self) -> Iterable[Node]:
        return {*self.document.metadata.declared(), *entities(self.document.logical)}

    def finish(self, imported: Iterable[Node]) -> Document:
        return self.document


def is_graph(value: object) -> TypeGuard["rdflib.Graph"]:
    # Whoever holds a graph has imported rdflib, and nobody else should wait for it.
    return "rdflib" in sys.modules and isinstance(value, sys.modules["rdflib"].Graph)


def draft(source: Source, format: str | None, locator: Locator) -> Draft:
    result = _parse(source, canonical(format, ReadError) if format else detect(source), locator)
    result.document.name, result.document.path = source.name, source.path
    return result


def _parse(source: Source, format: str, locator: Locator) -> Draft:
    if format in _COMPLETE:
        return Complete(import_module(f"datamod._formats.{_COMPLETE[format]}").read(source))
    if format == "manchester":
        pending: Draft = import_module("datamod._formats.manchester.reader").ManchesterDraft(source)
        return pending
    if format == "jsonld":
        from datamod._formats.rdf.mapping.draft import RdfDraft
        from datamod._formats.rdf.parsers.jsonld import parse_jsonld

        return RdfDraft(parse_jsonld(source, locator), source.name)
    from datamod._formats.rdf.reader import read

    return read(source, "rdfxml" if format == "rdfxml" else "turtle")
