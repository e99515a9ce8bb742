"""Annotations that stay in the file's bytes until they are asked for."""

from bisect import bisect_right
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property

from datamod._formats.obo.lines import Stanza
from datamod._formats.obo.skimming import SkimmedLines
from datamod._owl.document import Metadata
from datamod._owl.grammar import ENTITY_SORTS
from datamod._owl.model import Node


class SkimmedOboMetadata(Metadata):
    """The `axioms` built so far, a declaration of each of the entities, and the skimmed lines of their stanzas.

    The stanzas of the `finished` IRIs are among the axioms already.
    """

    def __init__(
        self,
        axioms: Iterable[Node],
        entities: Collection[Node],
        frames: dict[Node, list[Stanza]],
        skimmed: SkimmedLines,
        finished: Collection[str] = (),
    ) -> None:
        super().__init__(axioms)
        self._entities = entities
        self._frames = frames
        self._skimmed = skimmed
        self._finished = finished

    def _generated(self, entity: Node) -> Iterator[Node]:
        yield Node(("Declaration", entity))
        for stanza in () if entity[1] in self._finished else self._frames.get(entity, ()):
            yield from self._skimmed.axioms(entity, stanza.start, stanza.end)

    def __iter__(self) -> Iterator[Node]:
        yield from super().__iter__()
        for entity in self._entities:
            yield from self._generated(entity)

    def about(self, subjects: Collection[str]) -> Iterator[Node]:
        yield from super().about(subjects)
        for subject in subjects:
            for kind in ENTITY_SORTS:
                if (entity := Node((kind, subject))) in self._entities:
                    yield from self._generated(entity)

    def declared(self) -> Iterable[Node]:
        return [*super().declared(), *self._entities]

    @cached_property
    def _owners(self) -> tuple[list[int], dict[int, str]]:
        """Where the stanzas start, in order, and the IRI of the subject of each."""
        subjects = {stanza.start: entity[1] for entity, stanzas in self._frames.items() for stanza in stanzas}
        return sorted(subjects), subjects

    def values(self, property_iri: str) -> Iterator[tuple[str, Node]]:
        yield from super().values(property_iri)
        starts, subjects = self._owners
        for offset, value in self._skimmed.values(property_iri):
            if (subject := subjects[starts[bisect_right(starts, offset) - 1]]) not in self._finished:
                yield subject, value
