"""Cutting the plain parts out of RDF/XML before it is parsed. They are nearly all of an OBO ontology.

A processing instruction takes the place of each cut. The parser of the remainder thereby sees whether the cut stood
where it seemed to, and not in a comment, a literal or the scope of another namespace, base or language.
"""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple
from xml.parsers import expat

from datamod._formats.iri import is_absolute
from datamod._formats.rdf import vocabulary as v
from datamod._formats.rdf.graph import Graph
from datamod._formats.rdf.legacy import OUTDATED
from datamod._formats.rdf.parse_xml import NOT_PROPERTIES, PROPERTIES, XmlParser
from datamod._formats.rdf.patterns import cuttable
from datamod._formats.rdf.plain_classes import PlainClasses
from datamod._formats.source import Source
from datamod._owl.vocabulary import OWL, RDF, RDFS

_MARK = "datamod-cut"
_ROOT = re.compile(rb"""(?>\s+|<!--.*?-->|<\?.*?\?>)*(<rdf:RDF(?:\s+[\w:.-]+\s*=\s*"[^"<]*")*\s*>)""", re.DOTALL)
_DECLARED = re.compile(rb'<owl:AnnotationProperty rdf:about="([^"<&\s]+)"')
_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_.-]*")
_ENTITY_ENDS = (b"</owl:Class>", b"</owl:NamedIndividual>", b"</rdf:Description>")
_COMMON_BYTES = bytes({9, 10, 13, *range(32, 256)} - set(b"]\xef"))


class Unsuitable(Exception):
    """The file must go to the general reader."""


@dataclass
class Fragments:
    """The annotation assertions that were cut out, as ranges of the file."""

    data: bytes
    root: bytes
    """The root's start tag."""
    base: str
    properties: dict[str, list[bytes]]
    """The annotation properties that may occur, with the element names that stand for each."""
    spans: dict[str, list[tuple[int, int]]] = field(default_factory=dict)
    """By subject. Each is a run of property elements or a run of `owl:Axiom` elements, and may be empty."""

    def is_reifications(self, start: int, end: int) -> bool:
        return self.data.startswith(b"<owl:Axiom>", start, end)


class SetAside(NamedTuple):
    graph: Graph
    """The remainder."""
    classes: PlainClasses
    fragments: Fragments


def set_aside(source: Source, data: bytes) -> SetAside:
    root = _ROOT.match(data)
    if not root:
        raise Unsuitable
    properties = _annotation_properties(data, XmlParser(source).parse(root[1] + b"</rdf:RDF>").prefixes)
    cuts = [
        match
        for match in cuttable(properties).finditer(data, root.end())
        if match.lastgroup == "reified" or match["source"] or data.startswith(_ENTITY_ENDS, match.end())
    ]
    starts = [cut.start() for cut in cuts]
    kept = map(slice, [0, *(cut.end() for cut in cuts)], [*starts, len(data)])
    remainder = f"<?{_MARK}?>".encode().join([data[part] for part in kept])
    if not cuts or remainder.count(_MARK.encode()) != len(cuts):
        raise Unsuitable
    suspects = {bisect_right(starts, offset) - 1 for offset in _suspect_offsets(data)} - {-1}
    try:
        expat.ParserCreate().Parse(b"".join([root[1], *(cuts[index][0] for index in suspects), b"</rdf:RDF>"]), True)
    except expat.ExpatError:
        raise Unsuitable from None
    fragments, classes = Fragments(data, root[1], source.base, properties), PlainClasses()
    return SetAside(_parse_remainder(source, remainder, iter(cuts), classes, fragments), classes, fragments)


def _annotation_properties(data: bytes, prefixes: dict[str, str]) -> dict[str, list[bytes]]:
    """A guess, which is checked once the declarations have been read properly."""
    if [prefixes.get(prefix) for prefix in ("rdf", "rdfs", "owl")] != [RDF, RDFS, OWL]:
        raise Unsuitable
    iris = v.BUILT_IN_ANNOTATIONS | {iri.decode() for iri in _DECLARED.findall(data)}
    return {
        iri: [
            (f"{prefix}:{iri[len(namespace) :]}" if prefix else iri[len(namespace) :]).encode()
            for prefix, namespace in prefixes.items()
            if iri.startswith(namespace) and _NAME.fullmatch(iri, len(namespace))
        ]
        for iri in sorted(iris - v.SYNTAX - NOT_PROPERTIES - OUTDATED - {v.AXIOM})
        if is_absolute(iri)
    }


def _suspect_offsets(data: bytes) -> Iterator[int]:
    """For speed the patterns take any text, so expat judges the few cuts in which it may be malformed."""
    rare = data.translate(None, _COMMON_BYTES)
    if rare.translate(None, b"]\xef"):
        raise Unsuitable
    suspects = [rb"&(?!(?:lt|gt|amp|quot|apos);)"]
    suspects += [pattern for sign, pattern in ((b"]]", rb"]]>"), (b"\xef", rb"\xef\xbf[\xbe\xbf]")) if sign in rare]
    return (match.start() for suspect in suspects for match in re.finditer(suspect, data))


def _parse_remainder(
    source: Source, remainder: bytes, cuts: Iterator[re.Match[bytes]], classes: PlainClasses, fragments: Fragments
) -> Graph:
    """Parse what was not cut, and file each cut under its subject once its place is confirmed."""
    parser = XmlParser(source)
    stack, spans = parser.stack, fragments.spans

    def on_instruction(target: str, _: str) -> None:
        if target != _MARK:
            return
        cut, frame = next(cuts), stack[-1]
        name, about = cut.group("name", "source")
        if name or about:
            fits = len(stack) == 2
        else:
            fits = len(stack) > 2 and frame[:3] == (PROPERTIES, *stack[1][1:3]) and type(frame[3]) is str
        if not fits or len(parser.namespaces) != parser.root_namespaces:
            raise Unsuitable
        if name:
            spans.setdefault(classes.add(name, cut["axioms"]), []).extend((cut.span("notes"), cut.span("reified")))
        else:
            spans.setdefault(about.decode() if about else frame[3], []).append(cut.span())

    parser.expat.ProcessingInstructionHandler = on_instruction
    graph = parser.parse(remainder)
    if next(cuts, None) or graph.slips:
        raise Unsuitable
    return graph
