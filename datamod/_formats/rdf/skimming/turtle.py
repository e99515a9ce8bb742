"""Skimming Turtle.

One triple takes the place of each stretch of skimmed statements, and keeps the place of their axioms among the others.
"""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache

from pyoxigraph import RdfFormat

from datamod._formats.rdf.graph import Graph, Term
from datamod._formats.rdf.parsers.turtle import parse_as
from datamod._formats.rdf.skimming.draft import SkimmedGraph
from datamod._formats.rdf.skimming.metadata import SkimmedTriples, skimmable_properties
from datamod._formats.rdf.skimming.turtle_patterns import (
    BAD_ESCAPE,
    DIRECTIVES,
    FULL_IRI,
    LATE_DIRECTIVE,
    LOCAL_NAME,
    STATEMENT,
    TurtlePatterns,
)
from datamod._formats.skimming.axioms import SkimmedAxioms
from datamod._formats.skimming.metadata import Span
from datamod._formats.skimming.text import Unskimmable, offsets
from datamod._formats.source import Source
from datamod._owl.document import Sieve
from datamod._owl.model import Node

_MARK = "urn:x-datamod:skimmed:"
_LONGEST = 1 << 22
"""A longer statement may have a literal that is past the parser's limit."""
_DECLARED = re.compile(rb"(\S+) +(?:rdf:type|a) +\Z")
_is_full = re.compile(FULL_IRI.encode()).fullmatch
_STRING = re.compile(rb'"([^"]*)"([^\s,]*)[\s,]*')


@dataclass
class SkimmedTurtle(SkimmedTriples):
    """A span is a run of `owl:Axiom` statements, or the annotations of a class, each led by its `;`."""

    directives: bytes
    note: re.Pattern[bytes]

    def parse(self, spans: list[Span]) -> Graph:
        pieces = [self.directives]
        for subject, start, end in spans:
            text = self.data[start:end]
            pieces.append(text if text.startswith(b"[") else b"<%s> %s ." % (subject.encode(), text.lstrip(b" ;")))
        return _parse(Source("", b"", url=self.base), b"\n".join(pieces))

    def values(self, property_iri: str, sieve: Sieve = None) -> Iterator[tuple[str, Node | None]]:
        data, spellings = self.data, self.properties.get(property_iri, [])
        typing = cache(self._typing)
        for subject, start, end in self.spans.having(data, spellings):
            is_reified = data.startswith(b"[", start)
            for annotated, word, values in self.note.findall(data, start, end):
                if (annotated if is_reified else word) not in spellings:
                    continue
                if b"\\" in values or _STRING.sub(b"", values):
                    yield subject, None
                else:
                    for text, suffix in _STRING.findall(values):
                        yield subject, Node(("Literal", text.decode(), *typing(suffix)))

    def _typing(self, suffix: bytes) -> tuple[str, ...]:
        """The datatype and language of a string with this after it."""
        probe = _parse(Source("", b"", url=self.base), self.directives + b'\n<urn:x> <urn:x> ""%s .' % suffix)
        value = probe.subjects["urn:x"][0][1]
        assert isinstance(value, Node)
        return value[2:]


def _parse(source: Source, data: bytes) -> Graph:
    return parse_as(replace(source, data=data), data, RdfFormat.TURTLE)


def skim(source: Source) -> SkimmedGraph:
    data = source.data
    head = DIRECTIVES.match(data)
    directives = head[0] if head else b""
    prefixes = _parse(source, directives).prefixes

    def iri(name: bytes) -> str:
        prefix, _, local = name.decode().partition(":")
        full = name[1:-1].decode() if prefix[:1] == "<" else prefixes.get(prefix, "") + local
        # The parser may rewrite an IRI with dot segments.
        if "/." in full or not (prefix[:1] == "<" or _is_full(f"<{full}>".encode())):
            raise Unskimmable
        return full

    lines = (
        data[max(offset - 1000, 0) : offset].rpartition(b"\n")[2] for offset in offsets(data, b"owl:AnnotationProperty")
    )
    declared = [iri(found[1]) for line in lines if (found := _DECLARED.match(line))]
    properties = {
        each: [word.encode() for word in _spellings(each, prefixes)]
        for each in skimmable_properties(declared, prefixes)
    }
    patterns = TurtlePatterns(prefixes, [word.decode() for words in properties.values() for word in words])
    axioms = SkimmedAxioms[bytes](cache(iri), [])
    notes = SkimmedTurtle(data, source.base, properties, axioms.spans, directives, patterns.note)
    pieces, marks, matches = _scan(data, len(directives), patterns, axioms)
    remainder = b"".join(pieces)
    if not marks or LATE_DIRECTIVE.search(remainder) or remainder.count(_MARK.encode()) != len(marks):
        raise Unskimmable
    suspects = {
        bisect_right(matches, (offset, len(data))) - 1
        for offset in offsets(data, b"\\")
        if BAD_ESCAPE.match(data, offset)
    }
    _parse(source, b"\n".join([directives, *(data[slice(*matches[index])] for index in suspects - {-1})]))
    graph = _parse(source, directives + remainder)
    placed: dict[Term, list[Node]] = {}
    for number, (first, last) in enumerate(zip(marks, [*marks[1:], None], strict=True)):
        if len(graph.subjects.get(f"{_MARK}{number}", ())) != 1:
            raise Unskimmable
        placed[f"{_MARK}{number}"] = axioms.logical[first:last]
    return SkimmedGraph(graph, axioms, notes, placed)


def _spellings(iri: str, prefixes: dict[str, str]) -> Iterator[str]:
    if _is_full(f"<{iri}>".encode()):
        yield f"<{iri}>"
    for prefix, namespace in prefixes.items():
        if iri.startswith(namespace) and re.fullmatch(LOCAL_NAME, iri[len(namespace) :]):
            yield f"{prefix}:{iri[len(namespace) :]}"


def _scan(
    data: bytes, place: int, patterns: TurtlePatterns, axioms: SkimmedAxioms[bytes]
) -> tuple[list[bytes], list[int], list[tuple[int, int]]]:
    """The pieces of the remainder, the number of skimmed axioms before each mark, and the spans of the matches."""
    pieces: list[bytes] = []
    marks: list[int] = []
    matches: list[tuple[int, int]] = []
    spans, skimmable, kept = axioms.spans, patterns.skimmable.match, place
    while match := skimmable(data, place) or STATEMENT.match(data, place):
        start, place = match.span()
        if match.re is STATEMENT or place - start > _LONGEST:
            continue
        if start != kept or not marks:
            pieces += [data[kept:start], f"\n<{_MARK}{len(marks)}> <{_MARK[:-1]}> 0 .".encode()]
            marks.append(len(axioms.logical))
        kept = place
        matches.append((start, place))
        if match.lastgroup == "notes":
            subject = axioms.take_class(match["name"], patterns.part.findall(data, *match.span("axioms")))
            if match.start("notes") < match.end("notes"):
                spans.add(subject, *match.span("notes"))
        else:
            group = match.lastgroup or ""
            first = data.rindex(b"[", start, match.start(group))
            spans.add(axioms.iri(match[group]), first, place)
    return [*pieces, data[kept:]], marks, matches
