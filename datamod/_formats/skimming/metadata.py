"""Metadata that stays text until someone asks for it."""

from array import array
from bisect import bisect_right
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from itertools import chain, compress, count, groupby, islice
from operator import itemgetter
from typing import Protocol, TypeVar

from datamod._base.collector import collector_paused
from datamod._formats.skimming.text import offsets
from datamod._owl.document import Metadata, Sieve
from datamod._owl.model import Node

_BATCH = 2000
_MOST_SCANS = 16
_Item = TypeVar("_Item")

Span = tuple[str, int, int]
"""A part of a file that holds annotation assertions: their subject, and where they start and end."""


def batches(items: Iterable[_Item]) -> Iterator[list[_Item]]:
    remaining = iter(items)
    return iter(lambda: list(islice(remaining, _BATCH)), [])


class _Subjects(list[str]):
    """The first searches scan the list, since one module needs few of them and an index takes much memory."""

    _scans = 0

    def positions(self, wanted: Collection[str]) -> Iterable[int]:
        self._scans += bool(wanted)
        if self._scans <= _MOST_SCANS and wanted:
            return compress(count(), map(set(wanted).__contains__, self))
        return sorted({position for subject in wanted for position in self._index.get(subject, ())})

    @cached_property
    def _index(self) -> dict[str, list[int]]:
        index: dict[str, list[int]] = {}
        with collector_paused():
            for position, subject in enumerate(self):
                index.setdefault(subject, []).append(position)
        return index


class Spans:
    """The spans of a file in its order, stored in columns since there may be millions."""

    def __init__(self) -> None:
        self.subjects, self.starts, self.ends = _Subjects(), array("q"), array("q")

    def add(self, subject: str, start: int, end: int) -> None:
        self.subjects.append(subject)
        self.starts.append(start)
        self.ends.append(end)

    def __iter__(self) -> Iterator[Span]:
        return zip(self.subjects, self.starts, self.ends, strict=True)

    def about(self, subjects: Collection[str]) -> Iterator[Span]:
        return ((self.subjects[at], self.starts[at], self.ends[at]) for at in self.subjects.positions(subjects))

    def around(self, offset: int) -> Span | None:
        at = bisect_right(self.starts, offset) - 1
        return (self.subjects[at], self.starts[at], self.ends[at]) if at >= 0 and offset < self.ends[at] else None

    def having(self, data: bytes, words: Iterable[bytes]) -> Iterator[Span]:
        """For each of the words, the spans that have it."""
        found = (self.around(offset) for word in words for offset in offsets(data, word))
        return (span for span, _ in groupby(found) if span)


class SkimmedText(Protocol):
    spans: Spans

    def axioms(self, spans: list[Span]) -> Iterable[Node]:
        """What the general reader makes of these spans."""

    def values(self, property_iri: str, sieve: Sieve = None) -> Iterable[tuple[str, Node | None]]:
        """As `Metadata.values`, for all the spans. None says that only the subject's axioms can tell."""


class SkimmedMetadata(Metadata):
    """The axioms that were built, a declaration of each of the entities, and the assertions in the text."""

    def __init__(self, axioms: Iterable[Node], entities: list[Node], text: SkimmedText) -> None:
        super().__init__(axioms)
        self._entities = entities
        self._iris = _Subjects(map(itemgetter(1), entities))
        self._text = text
        self._vouched: tuple[list[Node], int, list[Node]] = ([], 0, [])

    def vouch_for(self, logical: list[Node], doubtful: list[Node]) -> None:
        """Spare `doubtful` a pass over this very list, for as long as it is not added to."""
        self._vouched = (logical, len(logical), doubtful)

    def doubtful(self, logical: list[Node]) -> Iterable[Node]:
        known, length, doubtful = self._vouched
        return doubtful if logical is known and len(logical) == length else logical

    def _built(self, entities: Iterable[Node], spans: Iterable[Span]) -> Iterator[Node]:
        yield from (Node(("Declaration", entity)) for entity in entities)
        for batch in batches(spans):
            with collector_paused():
                axioms = list(self._text.axioms(batch))
            yield from axioms

    def __iter__(self) -> Iterator[Node]:
        return chain(super().__iter__(), self._built(self._entities, self._text.spans))

    def about(self, subjects: Collection[str]) -> Iterator[Node]:
        entities = map(self._entities.__getitem__, self._iris.positions(subjects))
        return chain(super().about(subjects), self._built(entities, self._text.spans.about(subjects)))

    def declared(self) -> Iterable[Node]:
        return chain(super().declared(), self._entities)

    def values(self, property_iri: str, sieve: Sieve = None) -> Iterable[tuple[str, Node]]:
        yield from super().values(property_iri)
        unsure: dict[str, None] = {}
        for subject, value in self._text.values(property_iri, sieve):
            if value is None:
                unsure[subject] = None
            else:
                yield subject, value
        yield from Metadata(self.about(unsure)).values(property_iri)
