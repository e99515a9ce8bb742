"""Reading the stanzas of an OBO file into a document."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import compress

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
from datamod._formats.source import Source
from datamod._owl.document import Document, Metadata
from datamod._owl.grammar import LOGICAL_AXIOMS
from datamod._owl.model import NOTHING, THING, Node, annotated, entities, literal, make

_KINDS = (b"Term", b"Typedef", b"Instance")
_SIMPLE_ID = re.compile(rb"\nid: (%b)\n" % NAME)
_ID_LINE = re.compile(rb"\n([ \t\f\v]*+id[ \t\f\v]*+:[^\n]*+)")
_NAMESPACE_LINE = re.compile(rb"\n[ \t\f\v]*+namespace[ \t\f\v]*+:")
_LINK = rb"(relationship|intersection_of): (%b) (%b)" % (NAME, NAME)
_UNQUALIFIED = rb"(?:is_a: (%b)|%b|intersection_of: (%b))(?: ![^\n]*+|)" % (NAME, _LINK, NAME)


def read(source: Source, *, skim: bool = True) -> Document:
    """Without `skim`, every line is parsed and translated at once. The result is the same, several times slower."""
    with collector_paused():
        lines = Lines(source)
        if not lines.kinds and not lines.data.strip():
            raise ReadError(f"{source.name}: the file is empty. Check that it was written or downloaded in full.")
        reader = _OboReader(source, lines)
        document = reader.document(skim)
        # Only the whole file tells what kind each property is. Few files need this second reading.
        if punned := reader.punned():
            document = _OboReader(source, lines, punned).document(skim=False)
        reader.forget()
    lines.warn()
    return document


class _OboReader:
    def __init__(self, source: Source, lines: Lines, logical_properties: Iterable[Node] = ()) -> None:
        self._lines = lines
        self._header = OboHeader(source, lines)
        self._mapping = mapping = ClauseMapping(self._header.identifiers)
        self._mapping.logical_properties.update(logical_properties)
        self._contents = DocumentParts(source.name, source.path)
        self._stem = cache(lambda prefix: mapping.identifiers.iri(f"{prefix.decode()}:0")[:-1])
        self._roles = cache(lambda name: mapping.role(name.decode()))
        self._is_existential = cache(lambda name: mapping.is_plain_relation(name.decode()))
        self._relations: set[str] = set()
        self._metadata_tags: list[str] = []

    def document(self, skim: bool) -> Document:
        lines, mapping = self._lines, self._mapping
        others = lines.other_than_terms()
        for stanza in others:
            if stanza.kind not in _KINDS:
                lines.note(stanza.start, f"a [{stanza.kind.decode()}] stanza has no meaning in OWL, and was skipped")
        # The lines of any other kind of stanza do not mean what they seem to.
        skim = skim and all(stanza.kind == b"Typedef" for stanza in others)
        self._survey_typedefs(stanza for stanza in others if stanza.kind == b"Typedef")
        self._header.translate(mapping, self._contents)
        subjects, several = self._subjects()
        originals = self._header.originals()
        sifted = originals.subjects() if originals else set()
        skimmed = SkimmedLines(
            lines.data, lines.header.end - 1, mapping, self._header.synonym_types, self._metadata_tags
        )
        # Each match passes over skimmed lines, then takes an unqualified logical line in parts, or any line whole.
        skimmer = re.compile(rb"(?>(?:%b\n|\n)*)(?:(%b(?=\n)|[^\n]++)|\Z)" % (skimmed.pattern, _UNQUALIFIED))
        with stage("translating stanzas", len(subjects)) as progress:
            for progress.done, (subject, stanza) in enumerate(zip(subjects, self._stanzas(), strict=True)):
                is_skimmed = skim and subject[1] not in sifted
                if is_skimmed:
                    skimmed.spans.add(subject[1], stanza.start, stanza.end)
                own = several.get(subject, [stanza]) if several else [stanza]
                if own[0].start == stanza.start:
                    self._frame(subject, own, skimmer if is_skimmed else None)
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
            document.metadata = SkimmedMetadata(built, list(mapping.entities), skimmed)
            embedded = [node for node in self._header.embedded if node.kind in LOGICAL_AXIOMS]
            if all(name[0] == "AnnotationProperty" or name in (THING, NOTHING) for name in mapping.built_ins):
                document.metadata.vouch_for(document.logical, embedded)
        else:
            document.metadata = Metadata([*built, *(make("Declaration", entity) for entity in mapping.entities)])
        return document

    def _class(self, name: bytes) -> Node:
        """As `named_class`, but quicker for a numbered id. A table of the ids would take a sixth more memory."""
        prefix, _, number = name.partition(b":")
        if not number.isdigit() or "w3.org" in (stem := self._stem(prefix)):
            return self._mapping.named_class(name.decode())
        node = Node(("Class", stem + number.decode()))
        return self._mapping.entities.setdefault(node, node)

    def forget(self) -> None:
        """The skimmed lines keep the mapping, but not its table of all entities."""
        self._mapping.entities.clear()

    def punned(self) -> set[Node]:
        """The object and data properties of the document that its lines have also taken for annotation properties."""
        met = [entity for entity in self._mapping.entities if entity[0] != "Class"]
        annotating = {iri for kind, iri in met if kind == "AnnotationProperty"} - self._mapping.metadata_tags
        return {
            entity
            for entity in (*met, *entities(self._header.embedded))
            if entity[0] in ("ObjectProperty", "DataProperty") and entity[1] in annotating
        }

    def _name(self, stanza: Stanza) -> bytes:
        if simple := _SIMPLE_ID.match(self._lines.data, stanza.start):
            return simple[1]
        line = _ID_LINE.search(self._lines.data, stanza.start, stanza.end)
        clause = line and self._lines.clause(line[1], line.start(1))
        if not line or not clause:
            raise self._lines.error(stanza.start, "this stanza has no id. Add a line 'id: PREFIX:NUMBER' below it")
        if len(clause.values) > 1:
            raise self._lines.error(line.start(1), "the id has a space in it. Remove it, or put '!' before a comment")
        return clause.values[0].encode()

    def _survey_typedefs(self, stanzas: Iterable[Stanza]) -> None:
        """Typedefs usually come last, but decide what the relations in all other stanzas mean."""
        typedefs: dict[str, list[Clause]] = {}
        for stanza in stanzas:
            clauses = typedefs.setdefault(self._name(stanza).decode(), [])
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

    def _stanzas(self) -> Iterator[Stanza]:
        return compress(self._lines, map(_KINDS.__contains__, self._lines.kinds))

    def _subjects(self) -> tuple[list[Node], dict[Node, list[Stanza]]]:
        """Each stanza's entity, and the stanzas of those that may have several, which count as one (§4.1.1)."""
        mapping, met = self._mapping, self._mapping.entities
        subjects = []
        several: dict[Node, list[Stanza]] = {}
        for stanza in self._stanzas():
            name, known = self._name(stanza), len(met)
            if stanza.kind == b"Term":
                subject = self._class(name)
            elif stanza.kind == b"Instance":
                subject = mapping.individual(name.decode())
            elif mapping.is_metadata_tag(name.decode()):
                subject = mapping.annotation_property(name.decode())
            else:
                subject = self._roles(name)
            if len(met) == known:
                met.setdefault(subject, subject)  # a stanza declares even a built-in name
                several[subject] = []
            subjects.append(subject)
        for subject, stanza in zip(subjects, self._stanzas(), strict=True) if several else ():
            if subject in several:
                several[subject].append(stanza)
        return subjects, several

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
        data, logical, named = self._lines.data, self._contents.document.logical, self._class
        offset = stanza.start
        is_term = subject[0] == "Class"
        for line, parent, tag, relation, target, genus in skimmer.findall(data, offset, stanza.end):
            if parent and is_term:
                logical.append(Node(("SubClassOf", subject, named(parent))))
            elif relation and is_term and self._is_existential(relation):
                existential = Node(("ObjectSomeValuesFrom", self._roles(relation), named(target)))
                if tag == b"relationship":
                    logical.append(Node(("SubClassOf", subject, existential)))
                else:
                    operands.append(existential)
            elif genus and is_term:
                operands.append(named(genus))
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
