"""Skimming RDF/XML.

A processing instruction takes the place of each stretch of matches. The parser of the remainder thereby sees whether
it stood where it seemed to, and not in a comment, a literal or the scope of another namespace, base or language.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from datamod._formats.rdf.graph import Graph
from datamod._formats.rdf.parsers.rdfxml import NOT_PROPERTIES, PROPERTIES, XmlParser
from datamod._formats.rdf.skimming.draft import SkimmedGraph
from datamod._formats.rdf.skimming.metadata import SkimmedTriples, skimmable_properties
from datamod._formats.rdf.skimming.rdfxml_patterns import PART, skimmable
from datamod._formats.skimming.axioms import SkimmedAxioms
from datamod._formats.skimming.metadata import Span
from datamod._formats.skimming.text import Unskimmable, offsets
from datamod._formats.skimming.xml import MARK, Stretch, root_of, taken_out
from datamod._formats.source import Source
from datamod._formats.xml_output import escape_attribute, unescape_text
from datamod._owl.document import Sieve
from datamod._owl.model import Node

_DECLARATION = b'<owl:AnnotationProperty rdf:about="'
_DECLARED = re.compile(rb'%b([^"<&\s]+)"' % _DECLARATION)
_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_.-]*")
_REIFIED = b"<owl:Axiom>"
_ENTITY_ENDS = (b"</owl:Class>", b"</owl:NamedIndividual>", b"</rdf:Description>")


@dataclass
class SkimmedXml(SkimmedTriples):
    """A span is a run of property elements or a run of `owl:Axiom` elements, and may be empty."""

    root: bytes
    """The root's start tag."""

    def parse(self, spans: list[Span]) -> Graph:
        pieces = ((subject, self.data[start:end]) for subject, start, end in spans)
        return self._parse([text if text.startswith(_REIFIED) else _description(key, text) for key, text in pieces])

    def values(self, property_iri: str, sieve: Sieve = None) -> Iterator[tuple[str, Node | None]]:
        data, spellings = self.data, self.properties.get(property_iri, [])
        reified = b'<owl:annotatedProperty rdf:resource="%s"' % property_iri.encode()
        names = b"|".join(map(re.escape, spellings)) or b"(?!)"
        value = b'((?: [^"]+"[^"]*")?)/?>([^<]*)'
        stated = re.compile(b"<(?:%s)%s" % (names, value)).findall
        targets = re.compile(rb"%s/>\s*<owl:annotatedTarget%s" % (re.escape(reified), value)).findall
        words = [reified, *(b"<" + name for name in spellings)] * (property_iri in self.properties)
        template = cache(self._template)
        for subject, start, end in self.spans.having(data, words):
            find = targets if data.startswith(_REIFIED, start, end) else stated
            for attribute, text in find(data, start, end):
                typing = template(attribute)
                if typing is None or b"\r" in text or b"&#" in text:
                    yield subject, None
                else:
                    yield subject, Node(("Literal", unescape_text(text.decode()), *typing))

    def _template(self, attribute: bytes) -> tuple[str, ...] | None:
        """The datatype and language of a property element with this attribute, if its text is the literal's."""
        if b"rdf:resource" in attribute:
            return None
        probe = self._parse([_description("urn:x", b"<rdf:value%s>@</rdf:value>" % attribute)])
        value = probe.subjects["urn:x"][0][1]
        return value[2:] if isinstance(value, Node) and value[1] == "@" else None

    def _parse(self, pieces: list[bytes]) -> Graph:
        data = b"".join([self.root, *pieces, b"</rdf:RDF>"])
        return XmlParser(Source("", data, url=self.base)).parse(data)


def _description(subject: str, properties: bytes) -> bytes:
    return b'<rdf:Description rdf:about="%s">%s</rdf:Description>' % (escape_attribute(subject).encode(), properties)


def skim(source: Source) -> SkimmedGraph:
    data = source.data
    root = root_of(data, b"rdf:RDF")
    properties = _annotation_properties(data, XmlParser(source).parse(root[1] + b"</rdf:RDF>").prefixes)
    matches = [
        match
        for match in skimmable(properties).finditer(data, root.end())
        if match["name"] or match["source"] or data.startswith(_ENTITY_ENDS, match.end())
    ]
    axioms = SkimmedAxioms(bytes.decode, [])
    graph = _parse_remainder(source, *taken_out(data, matches), axioms)
    return SkimmedGraph(graph, axioms, SkimmedXml(data, source.base, properties, axioms.spans, root[1]), {})


def _annotation_properties(data: bytes, prefixes: dict[str, str]) -> dict[str, list[bytes]]:
    declared = [found[1].decode() for at in offsets(data, _DECLARATION) if (found := _DECLARED.match(data, at))]
    return {
        iri: [
            (f"{prefix}:{iri[len(namespace) :]}" if prefix else iri[len(namespace) :]).encode()
            for prefix, namespace in prefixes.items()
            if iri.startswith(namespace) and _NAME.fullmatch(iri, len(namespace))
        ]
        for iri in skimmable_properties(declared, prefixes)
        if iri not in NOT_PROPERTIES
    }


def _parse_remainder(source: Source, remainder: bytes, pending: list[Stretch], axioms: SkimmedAxioms[bytes]) -> Graph:
    """Parse what was not skimmed, and file each match under its subject once its place is confirmed."""
    parser = XmlParser(source)
    stack, spans = parser.stack, axioms.spans

    def on_instruction(target: str, _: str) -> None:
        if target != MARK:
            return
        frame = stack[-1]
        if len(parser.namespaces) != parser.root_namespaces:
            raise Unskimmable
        for match in pending.pop():
            name, about = match.group("name", "source")
            if not (name or about):
                if len(stack) < 3 or frame[:3] != (PROPERTIES, *stack[1][1:3]) or type(frame[3]) is not str:
                    raise Unskimmable
                spans.add(frame[3], *match.span())
            elif len(stack) != 2:
                raise Unskimmable
            elif name:
                subject = axioms.take_class(name, PART.findall(match["axioms"]))
                spans.add(subject, *match.span("notes"))
                spans.add(subject, *match.span("reified"))
            else:
                spans.add(about.decode(), *match.span())

    parser.expat.ProcessingInstructionHandler = on_instruction
    graph = parser.parse(remainder)
    if pending or graph.slips:
        raise Unskimmable
    return graph
