"""Reading the stanzas of an OBO file into a document."""

import re
from collections.abc import Iterable
from functools import cache

from datamod._base.collector import collector_paused
from datamod._base.errors import ReadError
from datamod._base.progress import stage
from datamod._formats.assembly import DocumentParts
from datamod._formats.obo import tags
from datamod._formats.obo.header import OboHeader
from datamod._formats.obo.lines import NAME, Lines, Stanza
from datamod._formats.obo.mapping import ClauseMapping, assertion
from datamod._formats.obo.skimming import SkimmedLines
from datamod._formats.obo.syntax import Clause, Malformed, parse
from datamod._formats.skimming.metadata import SkimmedMetadata
from datamod._formats.skimming.text import Memo
from datamod._formats.source import Source
from datamod._owl.document import Document, Metadata
from datamod._owl.model import Node, annotated, entities, literal, make

_KINDS = (b"Term", b"Typedef", b"Instance")
_ID_LINE = re.compile(rb"\n([ \t\f\v]*+id[ \t\f\v]*+:[^\n]*+)")
_NAMESPACE_LINE = re.compile(rb"\n[ \t\f\v]*+namespace[ \t\f\v]*+:")
_LINK = rb"(relationship|intersection_of): (%b) (%b)" % (NAME, NAME)
_UNQUALIFIED = rb"(?:is_a: (%b)|%b|intersection_of: (%b))(?: ![^\n]*+)?" % (NAME, _LINK, NAME)


def read(source: Source, *, skim: bool = True) -> Document:
    """Without `skim`, every line is parsed and translated at once. The result is the same, several times slower."""
    with collector_paused():
        lines = Lines(source)
        if not lines.stanzas and not lines.data.strip():
            raise ReadError(f"{source.name}: the file is empty. Check that it was written or downloaded in full.")
        reader = _OboReader(source, lines)
        document = reader.document(skim)
        # Only the whole file tells what kind each property is. Few files need this second reading.
        if punned := reader.punned():
            document = _OboReader(source, lines, punned).document(skim=False)
    lines.warn()
    return document


class _OboReader:
    def __init__(self, source: Source, lines: Lines, logical_properties: Iterable[Node] = ()) -> None:
        self._lines = lines
        self._header = OboHeader(source, lines)
        self._mapping = ClauseMapping(self._header.identifiers)
        self._mapping.logical_properties.update(logical_properties)
        self._contents = DocumentParts(source.name, source.path)
        self._classes = Memo[bytes, Node](lambda name: self._mapping.named_class(name.decode()))
        self._roles = Memo[bytes, Node](lambda name: self._mapping.role(name.decode()))
        self._is_existential = cache(lambda name: self._mapping.is_plain_relation(name.decode()))
        self._relations: set[str] = set()
        self._metadata_tags: list[str] = []

    def document(self, skim: bool) -> Document:
        lines, mapping = self._lines, self._mapping
        stanzas = [stanza for stanza in lines.stanzas if stanza.kind in _KINDS]
        for stanza in lines.stanzas:
            if stanza.kind not in _KINDS:
                lines.note(stanza.start, f"a [{stanza.kind.decode()}] stanza has no meaning in OWL, and was skipped")
        # The skimmed lines of any other kind of stanza do not mean what they seem to.
        skim = skim and all(stanza.kind in (b"Term", b"Typedef") for stanza in lines.stanzas)
        self._survey_typedefs(stanza for stanza in stanzas if stanza.kind == b"Typedef")
        self._header.translate(mapping, self._contents)
        frames = self._frames(stanzas)
        originals = self._header.originals()
        sifted = originals.subjects() if originals else set()
        skimmed = SkimmedLines(
            lines.data, lines.header.end - 1, mapping, self._header.synonym_types, self._metadata_tags
        )
        # Each match passes over skimmed lines, then takes an unqualified logical line in parts, or any line whole.
        skimmer = re.compile(rb"(?>(?:%b?\n)*)(?:(%b(?=\n)|[^\n]++)|\Z)" % (skimmed.pattern, _UNQUALIFIED))
        with stage("translating stanzas", len(frames)) as progress:
            for subject, own in frames.items():
                self._frame(subject, own, skimmer if skim and subject[1] not in sifted else None)
                progress.done += 1
        if skim:
            skimmed.declare_properties()
        document = self._contents.finished()
        built = [*document.metadata, *mapping.vocabulary_labels()]
        if originals:
            document.logical, document.annotations = map(originals.sifted, (document.logical, document.annotations))
            built = originals.sifted(built)
        if self._header.view_relation:
            view = mapping.role(self._header.view_relation)
            document.logical = [_viewed(axiom, view) for axiom in document.logical]
        if skim:
            for start, end, iri in sorted((one.start, one.end, key[1]) for key, own in frames.items() for one in own):
                if iri not in sifted:
                    skimmed.spans.add(iri, start, end)
            document.metadata = SkimmedMetadata(built, list(mapping.entities), skimmed)
        else:
            document.metadata = Metadata([*built, *(make("Declaration", entity) for entity in mapping.entities)])
        return document

    def punned(self) -> set[Node]:
        """The object and data properties of the document that its lines have also taken for annotation properties."""
        met = self._mapping.entities
        annotating = {iri for kind, iri in met if kind == "AnnotationProperty"} - self._mapping.metadata_tags
        return {
            entity
            for entity in (*met, *entities(self._header.embedded))
            if entity[0] in ("ObjectProperty", "DataProperty") and entity[1] in annotating
        }

    def _name(self, stanza: Stanza) -> str:
        if stanza.name:
            return stanza.name.decode()
        line = _ID_LINE.search(self._lines.data, stanza.start, stanza.end)
        clause = line and self._lines.clause(line[1], line.start(1))
        if not line or not clause:
            raise self._lines.error(stanza.start, "this stanza has no id. Add a line 'id: PREFIX:NUMBER' below it")
        if len(clause.values) > 1:
            raise self._lines.error(line.start(1), "the id has a space in it. Remove it, or put '!' before a comment")
        return clause.values[0]

    def _survey_typedefs(self, stanzas: Iterable[Stanza]) -> None:
        """Typedefs usually come last, but decide what the relations in all other stanzas mean."""
        typedefs: dict[str, list[Clause]] = {}
        for stanza in stanzas:
            clauses = typedefs.setdefault(self._name(stanza), [])
            for line in self._lines.data[stanza.start : stanza.end].split(b"\n"):
                try:
                    clauses += filter(None, [parse(line.decode())])
                except Malformed:
                    continue  # it is reported, with its place, when the stanza is translated
        mapping, identifiers = self._mapping, self._mapping.identifiers
        for name, clauses in typedefs.items():
            identifiers.add_typedef(name, [clause.values[0] for clause in clauses if clause.tag == "xref"])
        for name, clauses in typedefs.items():
            iri = identifiers.relation(name)
            self._relations.add(iri)
            for switch, iris in zip(tags.SWITCHES, (mapping.metadata_tags, mapping.class_level), strict=True):
                if any(clause.tag == switch and clause.values == ["true"] for clause in clauses):
                    iris.add(iri)
            if iri in mapping.metadata_tags:
                self._metadata_tags.append(name)
            if identifiers.is_shorthand(name):
                self._contents.add(assertion(mapping.tag_property("shorthand"), iri, literal(name)))

    def _frames(self, stanzas: list[Stanza]) -> dict[Node, list[Stanza]]:
        """The stanzas of each entity. Several with one id count as one (§4.1.1)."""
        mapping = self._mapping
        frames: dict[Node, list[Stanza]] = {}
        for stanza in stanzas:
            if stanza.kind == b"Term":
                subject = self._classes[stanza.name or self._name(stanza).encode()]
            elif stanza.kind == b"Instance":
                subject = mapping.individual(self._name(stanza))
            else:
                name = self._name(stanza)
                subject = mapping.annotation_property(name) if mapping.is_metadata_tag(name) else mapping.role(name)
            mapping.entities.setdefault(subject, subject)  # a stanza declares even a built-in name
            frames.setdefault(subject, []).append(stanza)
        return frames

    def _frame(self, subject: Node, stanzas: list[Stanza], skimmer: re.Pattern[bytes] | None) -> None:
        definitions: dict[str, list[Clause]] = {}
        operands: list[Node] = []
        lacks_namespace = bool(self._header.default_namespace)
        for stanza in stanzas:
            lacks_namespace = lacks_namespace and not _NAMESPACE_LINE.search(self._lines.data, stanza.start, stanza.end)
            if skimmer:
                self._skim(subject, stanza, skimmer, definitions, operands)
            else:
                for offset, clause in self._lines.clauses(stanza):
                    self._clause(subject, clause, offset, definitions)
        for tag in tags.DEFINITIONS if operands or definitions else ():
            known = operands if tag == "intersection_of" else []
            if known or tag in definitions:
                self._contents.add(self._mapping.definition(subject, tag, definitions.get(tag, ()), known))
        if lacks_namespace and (namespace := self._header.default_namespace):
            self._contents.add(assertion(self._mapping.tag_property("namespace"), subject[1], literal(namespace)))

    def _skim(
        self,
        subject: Node,
        stanza: Stanza,
        skimmer: re.Pattern[bytes],
        definitions: dict[str, list[Clause]],
        operands: list[Node],
    ) -> None:
        """Translate all but the skimmed lines, and the commonest logical ones without parsing them in full."""
        data, logical, classes = self._lines.data, self._contents.document.logical, self._classes
        offset = stanza.start
        is_term = subject[0] == "Class"
        for line, parent, tag, relation, target, genus in skimmer.findall(data, offset, stanza.end):
            if parent and is_term:
                logical.append(Node(("SubClassOf", subject, classes[parent])))
            elif relation and is_term and self._is_existential(relation):
                existential = Node(("ObjectSomeValuesFrom", self._roles[relation], classes[target]))
                if tag == b"relationship":
                    logical.append(Node(("SubClassOf", subject, existential)))
                else:
                    operands.append(existential)
            elif genus and is_term:
                operands.append(classes[genus])
            elif line:
                offset = data.find(b"\n%b\n" % line, offset) + 1
                if clause := self._lines.clause(line, offset):
                    self._clause(subject, clause, offset, definitions)

    def _clause(self, subject: Node, clause: Clause, offset: int, definitions: dict[str, list[Clause]]) -> None:
        if self._is_link(subject, clause):
            clause.tag = "relationship"
        tag = clause.tag
        try:
            if tag in tags.DEFINITIONS and subject[0] == "Class":
                self._mapping.definition(subject, tag, [clause])  # finds its faults while its place is known
                definitions.setdefault(tag, []).append(clause)
                return
            axioms = self._mapping.clause(subject, clause)
        except Malformed as fault:
            raise self._lines.error(offset, str(fault)) from None
        for axiom in axioms:
            self._contents.add(axiom)
        if tag not in tags.KNOWN:
            self._lines.note(offset, f"the unknown tag {tag[:60]} was kept as an annotation. Check its spelling")
        elif tag == "property_value" and subject[0] != "NamedIndividual" and axioms[0].kind != "AnnotationAssertion":
            self._lines.note(
                offset,
                "a property_value with a relation was read as a fact about individuals. Write relationship for a link "
                "between classes, or give the typedef is_metadata_tag for an annotation",
            )
        elif tag in tags.LOGICAL and subject[0] != "AnnotationProperty" and clause.values != ["false"]:
            became_annotation = axioms[0].bare[1] == self._mapping.tag_properties.get(tag)
            if became_annotation:
                self._lines.note(offset, f"{tag} has no meaning in OWL in such a stanza, and was kept as an annotation")

    def _is_link(self, subject: Node, clause: Clause) -> bool:
        """Whether it relates two instances in the manner of OBO 1.2, by `property_value` with a typedef."""
        return (
            subject[0] == "NamedIndividual"
            and clause.tag == "property_value"
            and len(clause.values) == 2
            and self._mapping.identifiers.relation(clause.values[0]) in self._relations
        )


def _viewed(axiom: Node, view: Node) -> Node:
    """A definition `A ≡ C` as `A ≡ ∃view.C`, which is what the header's view relation asks for."""
    if axiom.kind != "EquivalentClasses" or sum(operand[0] == "Class" for operand in axiom.bare[1]) != 1:
        return axiom
    operands = [one if one[0] == "Class" else make("ObjectSomeValuesFrom", view, one) for one in axiom.bare[1]]
    return annotated(make("EquivalentClasses", operands), axiom.annotations)
