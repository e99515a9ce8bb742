"""Writing OBO without loss: a line is written only if it reads back as its axiom, and the rest goes to `owl-axioms`.

Where a line can only come close to its axiom, both are written: see `stand_ins`.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain

from datamod._base.collector import collector_paused
from datamod._base.errors import WriteError
from datamod._base.progress import stage
from datamod._formats.assembly import DocumentParts
from datamod._formats.conformance import ontology_iris
from datamod._formats.functional import writer as functional
from datamod._formats.obo import groupings, tags
from datamod._formats.obo.identifiers import as_iri, ontology_iri, version_iri
from datamod._formats.obo.mapping import ClauseMapping, assertion
from datamod._formats.obo.naming import Naming
from datamod._formats.obo.phrasing import Phrasing, owners, word, xref_text
from datamod._formats.obo.stand_ins import Originals, as_name, by_language, is_blank_definition, simplified, with_notice
from datamod._formats.obo.syntax import Clause, Malformed, escaped, parse
from datamod._owl.document import Document
from datamod._owl.labels import best_label
from datamod._owl.model import TRUE, Node, entities, literal
from datamod._owl.vocabulary import LABEL, OBO, OBO_IN_OWL, STRING, is_built_in

# The order of tags in OBO 1.4's serializer conventions.
_ORDER = (
    *("format-version", "data-version", "date", "saved-by", "auto-generated-by", "subsetdef", "synonymtypedef"),
    *(
        "default-namespace",
        "namespace-id-rule",
        "idspace",
        *tags.MACROS,
        tags.VIEW_RELATION,
        "remark",
        "import",
        "ontology",
    ),
    *("id", "is_anonymous", "name", "namespace", "alt_id", "def", "comment", "subset", "synonym", "xref", "builtin"),
    *("property_value", "domain", "range", "holds_over_chain", "is_anti_symmetric", "is_cyclic", *tags.CHARACTERISTICS),
    *("is_a", *tags.DEFINITIONS, "equivalent_to", "disjoint_from", "inverse_of", "transitive_over"),
    *("equivalent_to_chain", "disjoint_over", "relationship", "created_by", "creation_date", "is_obsolete"),
    *("replaced_by", "consider", "expand_assertion_to", "expand_expression_to", *tags.SWITCHES, "owl-axioms"),
)
_AT_MOST_ONCE = frozenset(
    {
        *("format-version", "date", "saved-by", "auto-generated-by", "default-namespace", "name", "namespace", "def"),
        *("comment", "domain", "range", "created_by", "creation_date", *tags.BOOLEANS, *tags.DEFINITIONS),
    }
)
_TITLES = {"Class": "Term", "ObjectProperty": "Typedef", "AnnotationProperty": "Typedef"}
_METADATA_TAG, _CLASS_LEVEL = (OBO_IN_OWL + tag for tag in tags.SWITCHES)

_Lines = dict[str, list[str]]
"""The lines of the header or of a stanza, by tag."""
_Translate = Callable[[list[Clause]], list[Node]]
_Proposals = Iterable[tuple[Node, list[str]]]


def render(document: Document) -> Iterator[str]:
    with stage("phrasing axioms in OBO"), collector_paused():
        writer = _OboWriter(document)
        stanzas = writer.stanzas()
        header = writer.header()
    yield _text(header)
    for title, lines in stanzas:
        yield f"\n[{title}]\n{_text(lines)}"


def _text(lines: _Lines) -> str:
    # Several axioms may have one stand-in.
    return "".join([line + "\n" for tag in sorted(lines, key=_ORDER.index) for line in dict.fromkeys(lines[tag])])


def _header_line(tag: str, text: str, iri: str, meaning: str) -> str:
    if meaning != iri or not text:
        raise WriteError(f"cannot write <{iri}> as OBO's {tag}. Make it an absolute IRI without spaces.")
    return f"{tag}: {escaped(text, '!{}')}"


class _OboWriter:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._axioms = {*document.logical, *document.metadata, *document.annotations}
        self._unsaid = set(self._axioms)
        self._about: dict[str, list[Node]] = defaultdict(list)
        for axiom in self._axioms:
            if axiom.kind == "AnnotationAssertion" and axiom.bare[2][0] == "IRI":
                self._about[axiom.bare[2][1]].append(axiom)
        for assertions in self._about.values():
            assertions.sort(key=lambda axiom: (by_language(axiom), axiom.bare, axiom.annotations))
        short = re.fullmatch(rf"{re.escape(OBO)}([\w/.-]+)\.owl", document.iri or "")
        self._ontology = short[1] if short else document.iri
        self._naming = Naming(self._ontology, document.prefixes)
        self._mapping = ClauseMapping(self._naming.identifiers)
        self._has_stand_ins = False
        self._originals: set[Node] = set()
        """What must be in `owl-axioms` if any line stands in for an axiom."""
        self._implied: set[Node] = set()
        """The entities that the lines so far declare."""
        self._tags: dict[str, Node] = {}
        self._best = {iri: label for iri, about in self._about.items() if (label := best_label(about))}
        self._has_names = False
        """Whether a name stands in for a skos:prefLabel."""
        self._header: _Lines = {}
        names = entities([axiom.bare for axiom in document.logical]).union(document.metadata.declared())
        self._mapping.logical_properties = {name for name in names if name[0] in ("ObjectProperty", "DataProperty")}
        self._naming.shadowed = {name for name in names if name[0] == "ObjectProperty" and ("Class", name[1]) in names}
        self._built_ins = {name for name in names if name[0] in ("Class", "ObjectProperty") and is_built_in(name[1])}
        self._subjects = self._find_subjects(names - self._naming.shadowed)
        self._anchors: dict[Node, str] = {}
        """For each typedef that goes by a shorthand, the xref that gives its IRI."""
        self._stanzas: dict[Node, _Lines] = {subject: {} for subject in self._name_subjects()}
        self._groupings = self._find_groupings()
        self._naming.name_groupings({iri for _, iri in self._groupings})

    def _values(self, subject: str, property_iri: str, kind: str) -> list[Node]:
        assertions = (axiom.bare for axiom in self._about.get(subject, ()))
        return [one[3] for one in assertions if one[1][1] == property_iri and one[3][0] == kind]

    def _strings(self, subject: str, tag: str) -> list[str]:
        return [value[1] for value in self._values(subject, tags.PROPERTIES[tag], "Literal") if value[2] == STRING]

    def _states(self, subject: str, property_iri: str, value: Node) -> bool:
        return assertion(Node(("AnnotationProperty", property_iri)), subject, value) in self._axioms

    def _say(self, lines: _Lines, axiom: Node | None, texts: list[str], translate: _Translate) -> bool:
        """Add the lines, if they have a place and are read as the axiom."""
        mapping = self._mapping
        mapping.entities, mapping.tag_properties = {}, {}
        try:
            clauses = [clause for text in texts if (clause := parse(text, lines is self._header)) and not clause.flaw]
            if len(clauses) < len(texts) or (clauses[0].tag in _AT_MOST_ONCE and clauses[0].tag in lines):
                return False
            said = translate(clauses)
        except Malformed:
            return False
        if axiom is not None and said[:1] != [axiom]:
            return False
        lines.setdefault(clauses[0].tag, []).extend(texts)
        self._unsaid.difference_update(said)
        if is_blank_definition(clauses[0]):
            self._originals.update(self._axioms.intersection(said))
        self._implied.update(mapping.entities)
        self._tags.update(mapping.tag_properties)
        return True

    def _say_first(self, lines: _Lines, axiom: Node, proposals: _Proposals, translate: _Translate) -> bool:
        """Add the first lines that are read as proposed, which is as the axiom or as a stand-in for it."""
        for form, texts in proposals:
            if self._say(lines, form, texts, translate):
                if form != axiom:
                    self._stand_in_for([axiom])
                return True
        return False

    def _stand_in_for(self, axioms: Iterable[Node]) -> None:
        self._has_stand_ins = True
        self._originals.update(axioms)

    def _in_stanza(self, owner: Node, clauses: list[Clause]) -> list[Node]:
        tag, values = clauses[0].tag, clauses[0].values
        if tag in tags.DEFINITIONS:
            return [self._mapping.definition(owner, tag, clauses)]
        said = self._mapping.clause(owner, clauses[0])
        if tag == "alt_id" and owner[0] != "AnnotationProperty":
            # It makes the other id obsolete, which must not befall an entity that is in use.
            other = self._naming.identifiers.iri(values[0])
            is_known = other in self._about or Node((owner[0], other)) in self._subjects
            if is_known and not self._axioms.issuperset(said):
                return []
        if tag == "xref" and owner[0] != "Class" and not self._keeps_its_iri(owner, values[0]):
            return []
        if tag in tags.SWITCHES and values == ["true"]:
            switched = self._mapping.metadata_tags if tag == "is_metadata_tag" else self._mapping.class_level
            return said if owner[1] in switched else []
        return said

    def _keeps_its_iri(self, typedef: Node, xref: str) -> bool:
        return self._naming.allows_xrefs(typedef[1], [*filter(None, [self._anchors.get(typedef)]), xref])

    def _find_groupings(self) -> dict[tuple[str, str], list[Node]]:
        """The axioms that mention each subset and synonym type that the header must define."""
        found: dict[tuple[str, str], list[Node]] = {}
        definitions = [axiom for axiom in self._axioms if axiom.kind == "SubAnnotationPropertyOf"]
        for axiom in chain(sorted(definitions), *(self._about.get(iri, ()) for _, iri in self._stanzas)):
            for grouping in groupings.mentioned(axiom):
                found.setdefault(grouping, []).append(axiom)
        return found

    def _find_subjects(self, subjects: set[Node]) -> set[Node]:
        """The entities that deserve a stanza."""
        return {
            entity
            for entity in subjects
            if entity[0] in _TITLES
            and (not is_built_in(entity[1]) or self._strings(entity[1], "id"))
            and (entity[0] != "AnnotationProperty" or self._is_metadata_tag(entity[1], subjects))
        }

    def _is_metadata_tag(self, iri: str, entities: set[Node]) -> bool:
        is_punned = Node(("ObjectProperty", iri)) in entities or Node(("Class", iri)) in entities
        return self._states(iri, _METADATA_TAG, TRUE) and not is_punned

    def _name_subjects(self) -> list[Node]:
        """The subjects that have an id, in the order of their stanzas."""
        naming = self._naming
        subjects = sorted(self._subjects)
        for subject in subjects:
            kind, iri = subject
            if kind != "Class":
                bare = [x for x in self._strings(iri, "xref") if self._states(iri, tags.PROPERTIES["xref"], literal(x))]
                if anchor := naming.name_typedef(iri, self._strings(iri, "shorthand"), bare):
                    self._anchors[subject] = anchor
        for _, iri in subjects:
            naming.prefer(iri, self._strings(iri, "id"))
        named = [subject for subject in subjects if naming.find(subject[1])]
        for kind, iri in named:
            if kind == "AnnotationProperty":
                self._mapping.metadata_tags.add(iri)
            if kind != "Class" and self._states(iri, _CLASS_LEVEL, TRUE):
                self._mapping.class_level.add(iri)
        return sorted(named, key=self._place)

    def _place(self, subject: Node) -> tuple[bool, str]:
        return subject[0] != "Class", self._naming.id(subject[1])

    def stanzas(self) -> list[tuple[str, _Lines]]:
        phrasing = Phrasing(self._naming, {iri: " ".join(one.value[1].split()) for iri, one in self._best.items()})
        # A merged term is written as an alt_id of another, and so must wait for that.
        for subject in sorted(self._stanzas, key=self._is_merged):
            self._annotate(subject, phrasing)
        for axiom in sorted(set(self._document.logical)):
            for owner in filter(self._stanzas.__contains__, owners(axiom)):
                forms = chain([axiom], simplified(axiom))
                proposals = ((form, texts) for form in forms for texts in phrasing.logical(owner, form))
                if self._say_first(self._stanzas[owner], axiom, proposals, partial(self._in_stanza, owner)):
                    break
        self._add_built_ins(phrasing)
        for subject, lines in list(self._stanzas.items()):
            if not lines and subject in self._implied and self._is_merged(subject):
                del self._stanzas[subject]
            else:
                self._identify(subject)
        for subject, lines in self._stanzas.items():
            # A genus comes before its differentiae, and of a typedef's xrefs the first may be the one that names it.
            for tag in lines.keys() - {"intersection_of", "xref" if subject in self._anchors else ""}:
                lines[tag].sort(key=str.lower)
        return [(_TITLES[subject[0]], self._stanzas[subject]) for subject in sorted(self._stanzas, key=self._place)]

    def _add_built_ins(self, phrasing: Phrasing) -> None:
        """pronto refuses a line that names an entity without a stanza, even owl:Thing."""
        if self._built_ins:
            said = (
                axiom.bare for axiom in self._document.logical if axiom not in self._unsaid or axiom in self._originals
            )
            for name in sorted(self._built_ins & entities(said) - self._stanzas.keys()):
                self._stanzas[name] = {}
                self._annotate(name, phrasing)

    def _is_merged(self, subject: Node) -> bool:
        return bool(self._values(subject[1], tags.OBSOLESCENCE_REASON, "IRI"))

    def _annotate(self, subject: Node, phrasing: Phrasing) -> None:
        lines, translate = self._stanzas[subject], partial(self._in_stanza, subject)
        name = self._naming.id(subject[1])
        is_shorthand = subject in self._anchors
        if is_shorthand:
            self._say(lines, None, [f"xref: {xref_text(self._anchors[subject])}"], translate)
        spoken_for = (tags.PROPERTIES["id"], *[tags.PROPERTIES["shorthand"]] * is_shorthand)
        assertions = self._about.get(subject[1], [])
        if subject[0] != "Class":
            # Only a switch without qualifiers is sure to be written, and the stanzas were planned on it.
            assertions = sorted(assertions, key=lambda one: one[0] == "Annotated" or one[3] != TRUE)
        if (label := self._best.get(subject[1])) and label.property.iri != LABEL:
            self._has_names |= self._say_first(lines, label, phrasing.annotation(subject, as_name(label)), translate)
        for axiom in assertions:
            if axiom in self._unsaid and not (axiom[1][1] in spoken_for and axiom[-1] == literal(name)):
                self._say_first(lines, axiom, phrasing.annotation(subject, axiom), translate)

    def _identify(self, subject: Node) -> None:
        name = self._naming.id(subject[1])
        self._say(self._stanzas[subject], None, [f"id: {word(name)}"], partial(self._in_stanza, subject))
        self._implied.add(subject)
        if subject in self._anchors:
            self._tags["shorthand"] = shorthand = self._mapping.tag_property("shorthand")
            self._implied.add(shorthand)
            self._unsaid.discard(assertion(shorthand, subject[1], literal(name)))

    def _in_header(self, clauses: list[Clause]) -> list[Node]:
        is_default = clauses[0].tag == "default-namespace"
        if is_default and not all("namespace" in lines for lines in self._stanzas.values()):
            return []
        return self._mapping.header(clauses[0])

    def header(self) -> _Lines:
        """The header, once the stanzas have taken what they can."""
        header = self._header
        phrasing = Phrasing(self._naming, {}, in_header=True)
        # In the header, a view relation would be applied to them a second time.
        has_definitions = any(axiom.kind == "EquivalentClasses" for axiom in self._document.logical)
        for node in sorted(set(self._document.annotations), key=lambda node: (by_language(node), node)):
            if node.bare[1][1] != tags.PROPERTIES[tags.VIEW_RELATION] or not has_definitions:
                self._say_first(header, node, phrasing.annotation(None, node), self._in_header)
        for (tag, iri), axioms in sorted(self._groupings.items()):
            self._define(tag, iri, axioms, phrasing)
        for tag in header.keys() & tags.GROUPINGS.values():
            header[tag].sort(key=str.lower)
        self._say(header, None, ["format-version: 1.2"], self._in_header)
        for line in self._directives():
            header.setdefault(line.partition(":")[0], []).append(line)
        return header

    def _define(self, tag: str, iri: str, axioms: list[Node], phrasing: Phrasing) -> None:
        stated, about = [one for one in axioms if one.kind == "SubAnnotationPropertyOf"], self._about.get(iri, [])
        for line, axiom, originals in groupings.definitions(phrasing, tag, iri, stated, about):
            if self._say(self._header, axiom, [line], self._in_header):
                if originals is not None:
                    self._stand_in_for(originals)
                break
        if iri in self._naming.identifiers.aliases.values():
            # Other readers take the short name for one of this ontology's.
            self._stand_in_for([*axioms, *about])

    def _directives(self) -> Iterator[str]:
        document, ontology = self._document, self._ontology or ""
        iris = ontology_iris(document)
        for iri in iris[:1]:
            yield _header_line("ontology", ontology, iri, ontology_iri(ontology))
        for iri in iris[1:]:
            short = re.fullmatch(rf"{re.escape(f'{OBO}{ontology}/')}(.+){re.escape(f'/{ontology}.owl')}", iri)
            version = short[1] if short else iri
            yield _header_line("data-version", version, iri, version_iri(ontology, version))
        for iri in sorted(set(document.imports)):
            yield _header_line("import", iri, iri, as_iri(iri) if ":" in iri else "")
        for prefix in sorted(self._naming.used_spaces):
            yield f"idspace: {prefix} {self._naming.identifiers.spaces[prefix]}"
        self._mapping.tag_properties = self._tags
        self._unsaid.difference_update(self._mapping.vocabulary_labels())
        self._unsaid.difference_update(Node(("Declaration", entity)) for entity in self._implied)
        if self._has_stand_ins:
            # An exact line that looks like a stand-in will be taken for one.
            self._unsaid.update(self._originals)
            self._unsaid.update(filter(Originals(self._unsaid, self._has_names).cover, self._axioms))
        if self._unsaid or self._has_stand_ins:
            text = "".join(functional.render(_document_of(self._unsaid, document.prefixes)))
            if self._has_stand_ins:
                text = with_notice(text, self._naming.identifiers.aliases, self._has_names)
            yield "owl-axioms: " + escaped(text.rstrip(), '"!{}')


def _document_of(nodes: Iterable[Node], prefixes: dict[str, str]) -> Document:
    contents = DocumentParts("owl-axioms", None)
    contents.document.prefixes = prefixes
    for node in nodes:
        contents.add(node)
    return contents.finished()
