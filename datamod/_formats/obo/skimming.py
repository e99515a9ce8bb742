"""The lines that can be skimmed: annotations that are well formed and free of escapes.

They are most of a file. A pattern can vouch for them, so that no fault is left to find when they are translated later.
"""

import re
from collections.abc import Collection, Iterable, Iterator

from datamod._formats.obo import tags
from datamod._formats.obo.lines import NAME
from datamod._formats.obo.mapping import ClauseMapping
from datamod._formats.obo.syntax import parse
from datamod._formats.skimming.metadata import Span, Spans
from datamod._formats.skimming.text import one_of
from datamod._owl.document import Sieve
from datamod._owl.model import THING, Node
from datamod._owl.vocabulary import STRING

# `(?:x|)` is matched faster than `(?:x)?`.
# Sets that list their members are matched faster than complements. Each of these lacks at least '\' and controls.
_WORD = rb"[#-\[\]-z|-\xff]++"  # no space, '!', '"' or '{'
_TEXT = rb'(?! )([ "-\[\]-z|-\xff]++)(?<! )'  # no '!' or '{'
_STRING = rb'"([ !#-\[\]-\xff]*+)"'  # no '"'
_XREFS = rb"\[(?:\w[ #-\[^-z|-\xff]*+|)\]"  # no '!', '"', ']' or '{'
_PAIR = rb'%b="[^"\\{\n]*+"' % NAME
_QUALIFIERS = rb"(?: \{%b(?:, %b)*\}|)" % (_PAIR, _PAIR)
_ENDING = _QUALIFIERS + rb"(?: ![^\n{]*+|)"
_SCOPES = "|".join(tags.SCOPES).encode()
_TEXT_TAGS = ("name", "namespace", "comment", "created_by", "creation_date")
_IRI_TAGS = (*tags.REFERENCES, "is_obsolete")


def _any_of(names: Iterable[str]) -> bytes:
    return one_of(name for name in names if re.fullmatch(NAME, name.encode())).encode()


class SkimmedLines:
    def __init__(
        self,
        data: bytes,
        start: int,
        mapping: ClauseMapping,
        synonym_types: Iterable[str],
        metadata_tags: Collection[str],
    ) -> None:
        """The stanzas are `data[start:]`. The names are those that the file declares."""
        self.spans = Spans()
        """The stanzas that are skimmed."""
        self._data = data
        self._start = start
        self._mapping = mapping
        synonym = b"synonym: %b (?:%%b) (?:%b |)%b%b" % (_STRING, _any_of(synonym_types), _XREFS, _QUALIFIERS)
        # In each of these, the one group is the text of the annotation's value.
        self._strings = {
            **{tag: b"%b: %b" % (tag.encode(), _TEXT) for tag in _TEXT_TAGS},
            "id": b"id: (%b)" % NAME,
            "def": b"def: %b %b%b" % (_STRING, _XREFS, _QUALIFIERS),
            "xref": rb'xref: (%b)(?: "[^"\\\n]*+"|)%b' % (_WORD, _ENDING),
        }
        self._property_value = rb'property_value: (%b) (?:"[^"\\\n]*+" |)%b%b' % (_WORD, _WORD, _ENDING)
        shapes = [
            synonym % _SCOPES,
            *self._strings.values(),
            self._property_value,
            b"%b: %b%b" % (_any_of(tags.REFERENCES), _WORD, _ENDING),
            b"is_obsolete: true",
            b"relationship: %b %b%b" % (_any_of(metadata_tags), _WORD, _ENDING),
        ]
        self._strings |= {scope: synonym % scope.encode() for scope in tags.SCOPES}
        self.pattern = b"(?:%b)" % b"|".join(shapes).replace(b"([", b"(?:[")
        """Any skimmed line. It has no groups."""
        self._beginnings = [(tags.PROPERTIES[tag], f"{tag}: ") for tag in _IRI_TAGS]
        """The other properties that skimmed lines may assert, and how those lines begin."""
        self._beginnings += [(mapping.identifiers.relation(name), f"relationship: {name} ") for name in metadata_tags]
        self._lines = re.compile(rb"\n(%b)(?=\n)" % self.pattern)

    def _translated(self, subject: Node, line: bytes) -> list[Node]:
        clause = parse(line.decode())
        return self._mapping.clause(subject, clause) if clause else []

    def axioms(self, spans: list[Span]) -> Iterator[Node]:
        for subject, start, end in spans:
            for line in self._lines.findall(self._data, start, end):
                yield from self._translated(Node(("Class", subject)), line)

    def _line_at(self, offset: int) -> bytes | None:
        """The line that has this offset in it, if it can be skimmed."""
        line = self._lines.match(self._data, self._data.rfind(b"\n", 0, offset + 1))
        return line[1] if line else None

    def _lines_with(self, clue: bytes, then: bytes = b"") -> Iterator[tuple[int, bytes]]:
        """Those that have this text with that pattern after it. `find` is much quicker to tell that there are none."""
        first = self._data.find(clue, self._start)
        for hit in (
            re.compile(rb"%b%b[^\n]*+" % (re.escape(clue), then)).finditer(self._data, first) if first >= 0 else ()
        ):
            if line := self._line_at(hit.start()):
                yield hit.start(), line

    def declare_properties(self) -> None:
        """Let the mapping meet every property that the skimmed lines need, by translating one line for each."""
        mapping = self._mapping
        clues = [(tag, b"\n%b: " % tag.encode(), b"") for tag in (*_TEXT_TAGS, *_IRI_TAGS, "id", "def", "xref")]
        clues += [(scope, b'" %b ' % scope.encode(), b"") for scope in tags.SCOPES]
        clues += [("xref", b" [", rb"\w"), ("has_synonym_type", b'" ', rb"(?:%b) [^[]" % _SCOPES)]
        for tag, clue, then in clues:
            lines = self._lines_with(clue, then)
            while tag not in mapping.tag_properties and (found := next(lines, None)):
                self._translated(THING, found[1])
        stated = re.compile(rb"\n%b(?=\n)" % self._property_value).finditer(self._data, self._start)
        for name in map(bytes.decode, dict.fromkeys(match[1] for match in stated)):
            self._beginnings.append((mapping.annotation_property(name)[1], f"property_value: {name} "))
        qualifiers: set[bytes] = set()
        names_in = re.compile(rb'[{ ](%b)="[^"]*+"' % NAME).findall
        for block in re.compile(rb"\{[^\n{]*+(?=\n)").finditer(self._data, self._start):
            if not qualifiers.issuperset(names := names_in(block[0])) and (line := self._line_at(block.start())):
                self._translated(THING, line)
                qualifiers.update(names)

    def values(self, property_iri: str, sieve: Sieve = None) -> Iterator[tuple[str, Node]]:
        return ((span[0], value) for at, value in self._values(property_iri, sieve) if (span := self.spans.around(at)))

    def _values(self, property_iri: str, sieve: Sieve) -> Iterator[tuple[int, Node]]:
        """The offset and the value of each skimmed assertion of one property."""
        for tag, pattern in self._strings.items():
            if tags.PROPERTIES[tag] == property_iri:
                for match in re.compile(rb"\n%b(?=\n)" % pattern).finditer(self._data, self._start):
                    text = match[1].decode()
                    if sieve is None or sieve(text):
                        yield match.start(), Node(("Literal", text, STRING, ""))
        for iri, beginning in self._beginnings:
            if iri == property_iri:
                for offset, line in self._lines_with(b"\n" + beginning.encode()):
                    yield offset, self._translated(THING, line)[0].bare[3]
