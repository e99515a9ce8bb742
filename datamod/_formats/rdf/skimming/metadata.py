"""Metadata whose annotation assertions stay RDF/XML or Turtle until someone asks for them."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice

from datamod._base.collector import collector_paused
from datamod._formats.iri import is_absolute
from datamod._formats.rdf import vocabulary as v
from datamod._formats.rdf.graph import Graph
from datamod._formats.rdf.mapping.header import read_header
from datamod._formats.rdf.mapping.legacy import OUTDATED
from datamod._formats.rdf.mapping.names import Names
from datamod._formats.rdf.mapping.whole import GraphMapping
from datamod._formats.skimming.text import Unskimmable
from datamod._owl.document import Metadata
from datamod._owl.model import Node
from datamod._owl.vocabulary import OWL, RDF, RDFS

_BATCH = 2000


def skimmable_properties(declared: Iterable[str], prefixes: dict[str, str]) -> list[str]:
    """The annotation properties whose assertions may be skimmed, given those that seem to be declared.

    It is a guess, which is checked once the declarations have been read properly.
    """
    if [prefixes.get(prefix) for prefix in ("rdf", "rdfs", "owl")] != [RDF, RDFS, OWL]:
        raise Unskimmable
    return sorted(filter(is_absolute, {*v.BUILT_IN_ANNOTATIONS, *declared} - v.SYNTAX - OUTDATED - {v.AXIOM}))


@dataclass
class SkimmedText(ABC):
    """The annotation assertions that were skimmed, as ranges of the file."""

    data: bytes
    base: str
    properties: dict[str, list[bytes]]
    """The annotation properties that may occur, with the spellings of each."""
    spans: dict[str, list[tuple[int, int]]]
    """By subject."""

    @abstractmethod
    def parse(self, subjects: Iterable[str]) -> Graph:
        """The triples in the spans of these subjects."""

    @abstractmethod
    def values(self, property_iri: str) -> Iterator[tuple[str, Node | None]]:
        """The subjects that have the property, each with its literal, or with None if more is involved."""


class SkimmedRdfMetadata(Metadata):
    def __init__(self, axioms: Iterable[Node], notes: SkimmedText) -> None:
        super().__init__(axioms)
        self._notes = notes

    def __iter__(self) -> Iterator[Node]:
        return self.about(dict.fromkeys([*self._by_subject, *self._notes.spans]))

    def about(self, subjects: Collection[str]) -> Iterator[Node]:
        remaining = iter(subjects)
        while batch := list(islice(remaining, _BATCH)):
            with collector_paused():
                built = Metadata(self._build(batch))
            for subject in batch:
                axioms = dict.fromkeys([*super().about([subject]), *built.about([subject])])
                # A triple and its owl:Axiom are one axiom, and only one of the two may have been skimmed.
                reified = {axiom[1] for axiom in axioms if axiom[0] == "Annotated"}
                yield from (axiom for axiom in axioms if axiom not in reified)

    def values(self, property_iri: str) -> Iterable[tuple[str, Node]]:
        notes = self._notes
        if property_iri not in notes.properties:
            return super().values(property_iri)
        # Wherever more is involved than a lone plain literal, `about` does the work.
        involved = dict.fromkeys(subject for subject, _ in super().values(property_iri))
        values: dict[tuple[str, Node], None] = {}
        with collector_paused():
            for subject, value in notes.values(property_iri):
                if value is None:
                    involved[subject] = None
                else:
                    values[subject, value] = None
            lone = [value for value in values if value[0] not in involved]
            return lone + list(Metadata(self.about(involved)).values(property_iri))

    def _build(self, subjects: Iterable[str]) -> list[Node]:
        notes = self._notes
        if not (subjects := [subject for subject in subjects if subject in notes.spans]):
            return []
        graph = notes.parse(subjects)
        declared = [Node(("AnnotationProperty", iri)) for iri in notes.properties]
        header = read_header(graph)
        return GraphMapping(graph, header, Names(graph, header, declared), "").other
