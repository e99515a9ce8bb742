"""Metadata whose annotation assertions stay XML until someone asks for them."""

import re
from collections.abc import Collection, Iterable, Iterator
from functools import cache
from html import unescape
from itertools import islice

from datamod._base.collector import collector_paused
from datamod._formats.rdf.graph import Graph
from datamod._formats.rdf.header import read_header
from datamod._formats.rdf.mapping import Mapping
from datamod._formats.rdf.names import Names
from datamod._formats.rdf.parse_xml import XmlParser
from datamod._formats.rdf.set_aside import Fragments
from datamod._formats.rdf.xml_text import escape_attribute
from datamod._formats.source import Source
from datamod._owl.document import Metadata
from datamod._owl.model import Node

_BATCH = 2000


class DeferredMetadata(Metadata):
    def __init__(self, axioms: Iterable[Node], fragments: Fragments) -> None:
        super().__init__(axioms)
        self._fragments = fragments

    def __iter__(self) -> Iterator[Node]:
        return self.about(dict.fromkeys([*self._by_subject, *self._fragments.spans]))

    def about(self, subjects: Collection[str]) -> Iterator[Node]:
        remaining = iter(subjects)
        while batch := list(islice(remaining, _BATCH)):
            with collector_paused():
                built = Metadata(self._build(batch))
            for subject in batch:
                axioms = dict.fromkeys([*super().about([subject]), *built.about([subject])])
                # A triple and its owl:Axiom are one axiom, and only one of the two may have been set aside.
                reified = {axiom[1] for axiom in axioms if axiom[0] == "Annotated"}
                yield from (axiom for axiom in axioms if axiom not in reified)

    def values(self, property_iri: str) -> Iterable[tuple[str, Node]]:
        fragments = self._fragments
        if property_iri not in fragments.properties:
            return super().values(property_iri)
        data = fragments.data
        reified = b'<owl:annotatedProperty rdf:resource="%s"' % property_iri.encode()
        names = b"|".join(map(re.escape, fragments.properties[property_iri])) or b"(?!)"
        find = re.compile(b'<(?:%s)((?: [^"]+"[^"]*")?)/?>([^<]*)' % names).findall
        template = cache(self._template)
        # Wherever more is involved than a lone plain literal, `about` does the work.
        involved = dict.fromkeys(subject for subject, _ in super().values(property_iri))
        values: dict[tuple[str, Node], None] = {}
        with collector_paused():
            for subject, spans in fragments.spans.items():
                for start, end in spans:
                    if fragments.is_reifications(start, end):
                        if data.find(reified, start, end) >= 0:
                            involved[subject] = None
                        continue
                    for attribute, text in find(data, start, end):
                        typing = template(attribute)
                        if typing is None or b"\r" in text or b"&#" in text:
                            involved[subject] = None
                        else:
                            values[subject, Node(("Literal", unescape(text.decode()), *typing))] = None
            plain = [value for value in values if value[0] not in involved]
            return plain + list(Metadata(self.about(involved)).values(property_iri))

    def _template(self, attribute: bytes) -> tuple[str, ...] | None:
        """The datatype and language of a property element with this attribute, if its text is the literal's."""
        if b"rdf:resource" in attribute:
            return None
        probe = self._parse([_description("urn:x", b"<rdf:value%s>@</rdf:value>" % attribute)])
        value = probe.subjects["urn:x"][0][1]
        return value[2:] if isinstance(value, Node) and value[1] == "@" else None

    def _build(self, subjects: Iterable[str]) -> list[Node]:
        fragments = self._fragments
        pieces = []
        for subject in subjects:
            for start, end in fragments.spans.get(subject, ()):
                piece = fragments.data[start:end]
                pieces.append(piece if fragments.is_reifications(start, end) else _description(subject, piece))
        if not pieces:
            return []
        graph = self._parse(pieces)
        declared = [Node(("AnnotationProperty", iri)) for iri in fragments.properties]
        header = read_header(graph)
        return Mapping(graph, header, Names(graph, header, declared), "").other

    def _parse(self, pieces: list[bytes]) -> Graph:
        data = b"".join([self._fragments.root, *pieces, b"</rdf:RDF>"])
        return XmlParser(Source("", data, url=self._fragments.base)).parse(data)


def _description(subject: str, properties: bytes) -> bytes:
    return b'<rdf:Description rdf:about="%s">%s</rdf:Description>' % (escape_attribute(subject).encode(), properties)
