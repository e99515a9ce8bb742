"""Metadata whose annotation assertions stay RDF/XML or Turtle until someone asks for them."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass

from datamod._formats.iri import is_absolute
from datamod._formats.rdf import vocabulary as v
from datamod._formats.rdf.graph import Graph
from datamod._formats.rdf.mapping.header import read_header
from datamod._formats.rdf.mapping.legacy import OUTDATED
from datamod._formats.rdf.mapping.names import Names
from datamod._formats.rdf.mapping.whole import GraphMapping
from datamod._formats.skimming.metadata import SkimmedMetadata, Span, Spans, batches
from datamod._formats.skimming.text import Unskimmable
from datamod._owl.document import Sieve
from datamod._owl.model import Node
from datamod._owl.vocabulary import OWL, RDF, RDFS


def skimmable_properties(declared: Iterable[str], prefixes: dict[str, str]) -> list[str]:
    """The annotation properties whose assertions may be skimmed, given those that seem to be declared.

    It is a guess, which is checked once the declarations have been read properly.
    """
    if [prefixes.get(prefix) for prefix in ("rdf", "rdfs", "owl")] != [RDF, RDFS, OWL]:
        raise Unskimmable
    return sorted(filter(is_absolute, {*v.BUILT_IN_ANNOTATIONS, *declared} - v.SYNTAX - OUTDATED - {v.AXIOM}))


@dataclass
class SkimmedTriples(ABC):
    """The annotation assertions that were skimmed."""

    data: bytes
    base: str
    properties: dict[str, list[bytes]]
    """The annotation properties that may occur, with the spellings of each."""
    spans: Spans

    @abstractmethod
    def parse(self, spans: list[Span]) -> Graph:
        """The triples in these spans."""

    @abstractmethod
    def values(self, property_iri: str, sieve: Sieve = None) -> Iterator[tuple[str, Node | None]]:
        """The subjects that have the property, each with its literal, or with None if more is involved."""

    def axioms(self, spans: list[Span]) -> list[Node]:
        graph = self.parse(spans)
        header, declared = read_header(graph), [Node(("AnnotationProperty", iri)) for iri in self.properties]
        return GraphMapping(graph, header, Names(graph, header, declared), "").other


class SkimmedRdfMetadata(SkimmedMetadata):
    """A triple and its owl:Axiom are one axiom, and only one of the two may have been skimmed."""

    def __iter__(self) -> Iterator[Node]:
        return self.about(dict.fromkeys([*self._by_subject, *self._iris, *self._text.spans.subjects]))

    def about(self, subjects: Collection[str]) -> Iterator[Node]:
        for batch in batches(subjects):
            axioms = dict.fromkeys(super().about(batch))
            reified = {axiom[1] for axiom in axioms if axiom[0] == "Annotated"}
            yield from (axiom for axiom in axioms if axiom not in reified)
