"""Parsing a document's header and frames (W3C note §2.2 and §2.5), with the OWL API's additions."""

import re
from functools import cached_property

from datamod._base.progress import Stage
from datamod._formats.assembly import TOO_DEEP, Assembler
from datamod._formats.manchester.expressions import ExpressionParser
from datamod._formats.manchester.trees import FIXED, NAME, Fault, Forms, Tree, either
from datamod._formats.manchester.words import FULL_IRI, SHORT_NAMES, Words, token_pattern, word_pattern
from datamod._formats.tokens import GAP, STRING
from datamod._owl.document import Document
from datamod._owl.model import MAX_DEPTH, Node, annotated
from datamod._owl.vocabulary import STANDARD_PREFIXES

_ENTITIES = {
    "Class:": "Class",
    "ObjectProperty:": "ObjectProperty",
    "DataProperty:": "DataProperty",
    "AnnotationProperty:": "AnnotationProperty",
    "Individual:": "NamedIndividual",
    "Datatype:": "Datatype",
}
_SECTIONS = {
    "Class": {
        "SubClassOf:": "SubClassOf",
        "SuperClassOf:": "SubClassOf",
        "EquivalentTo:": "EquivalentClasses",
        "DisjointWith:": "DisjointClasses",
        "DisjointUnionOf:": "DisjointUnion",
        "HasKey:": "HasKey",
        "Individuals:": "ClassAssertion",
    },
    "ObjectProperty": {
        "Domain:": "ObjectPropertyDomain",
        "Range:": "ObjectPropertyRange",
        "Characteristics:": "",
        "SubPropertyOf:": "SubObjectPropertyOf",
        "SuperPropertyOf:": "SubObjectPropertyOf",
        "EquivalentTo:": "EquivalentObjectProperties",
        "DisjointWith:": "DisjointObjectProperties",
        "InverseOf:": "InverseObjectProperties",
        "SubPropertyChain:": "SubObjectPropertyOf",
    },
    "DataProperty": {
        "Domain:": "DataPropertyDomain",
        "Range:": "DataPropertyRange",
        "Characteristics:": "FunctionalDataProperty",
        "SubPropertyOf:": "SubDataPropertyOf",
        "SuperPropertyOf:": "SubDataPropertyOf",
        "EquivalentTo:": "EquivalentDataProperties",
        "DisjointWith:": "DisjointDataProperties",
    },
    "AnnotationProperty": {
        "Domain:": "AnnotationPropertyDomain",
        "Range:": "AnnotationPropertyRange",
        "SubPropertyOf:": "SubAnnotationPropertyOf",
        "SuperPropertyOf:": "SubAnnotationPropertyOf",
    },
    "NamedIndividual": {
        "Types:": "ClassAssertion",
        "Facts:": "",
        "SameAs:": "SameIndividual",
        "DifferentFrom:": "DifferentIndividuals",
    },
    "Datatype": {"EquivalentTo:": "DatatypeDefinition"},
}
"""The axiom that each entry of a section makes, unless the entry itself tells."""
_SUBJECT_LAST = frozenset({"SuperClassOf:", "SuperPropertyOf:", "Types:"})
LISTS: dict[str, Forms] = {
    "EquivalentClasses:": ("EquivalentClasses",),
    "DisjointClasses:": ("DisjointClasses",),
    "EquivalentProperties:": either("Equivalent*Properties"),
    "DisjointProperties:": either("Disjoint*Properties"),
    "SameIndividual:": ("SameIndividual",),
    "DifferentIndividuals:": ("DifferentIndividuals",),
}
_SECTION_WORDS = frozenset(word for sections in _SECTIONS.values() for word in sections)
_KEYWORDS = _SECTION_WORDS | {*_ENTITIES, *LISTS, "Prefix:", "Ontology:", "Import:", "Annotations:", "Rule:"}

IMPLIED_PREFIXES = STANDARD_PREFIXES | {
    "swrl": "http://www.w3.org/2003/11/swrl#",
    "swrlb": "http://www.w3.org/2003/11/swrlb#",
    "dc": "http://purl.org/dc/elements/1.1/",
}
_PREFIX = re.compile(rf"{GAP}(Prefix:){GAP}([^\s<>:#]*+):{GAP}({FULL_IRI})")
_WORD = word_pattern("#")
# Strings, IRIs, comments and the starts of expressions match too, so that nothing inside them does.
_FRAME_NAME = re.compile(
    rf"""{STRING}|".*|{FULL_IRI}|\#[^\r\n]*+|(?<![\w:])({"|".join(_ENTITIES)}){GAP}"""
    rf"(?:({_WORD})(?={GAP}(?:[A-Za-z]++:(?![^\s<])|\Z))|{_WORD})?",
    re.DOTALL,
)


class FrameParser(ExpressionParser):
    """Fills in the document's header, and collects the rest."""

    def __init__(self, text: str, document: Document, assembler: Assembler) -> None:
        self.metadata: list[Node] = []
        """Declarations and annotation assertions, which need no kinds and are built at once."""
        self.axioms: list[Tree] = []
        self.cut_names: list[int] = []
        """The offsets of the names at which a comment starts without a space, and perhaps without intent."""
        self._text = text
        self._document = document
        self._named = assembler.named
        self._iris: dict[str, str] = {}
        start = 0
        while match := _PREFIX.match(text, start):
            prefix, namespace = match[2], match[3][1:-1]
            if document.prefixes.setdefault(prefix, namespace) != namespace:
                raise Fault(
                    match.start(1),
                    f"the prefix {prefix}: is declared twice, with different IRIs. Remove one declaration",
                )
            start = match.end()
        self._prefixes = IMPLIED_PREFIXES | document.prefixes
        super().__init__(
            Words(text, start, token_pattern({word for word in _KEYWORDS if word[:-1] not in self._prefixes}))
        )

    @cached_property
    def _frame_names(self) -> set[str]:
        frames = set(_FRAME_NAME.findall(self._text))
        return {name for keyword, name in frames if name and (keyword != "Datatype:" or name not in SHORT_NAMES)}

    def is_declared(self, word: str) -> bool:
        # The note forbids such names, but the OWL API shortens :value to value like any other.
        return word in self._frame_names

    def iri(self, word: str, at: int) -> str:
        if self._text.startswith("#", at + len(word)) and word[0] != "<":
            self.cut_names.append(at)
        iri = self._iris.get(word)
        if iri is None:
            iri = self._iris[word] = self._expanded(word, at)
        return iri

    key = iri

    def _expanded(self, word: str, at: int) -> str:
        if word[0] == "<":
            return word[1:-1]
        if word[0] == "'":
            raise Fault(at, f"{word[:60]} is a label, and a file needs names. Write <IRI> or prefix:name")
        if word in SHORT_NAMES and not self.is_declared(word):
            return SHORT_NAMES[word]
        prefix, local = word.split(":", 1) if ":" in word else ("", word)
        if prefix not in self._prefixes:
            problem = f"the prefix {prefix[:60]}: is not declared" if prefix else f"{word[:60]} needs a default prefix"
            raise Fault(at, f"{problem}. Add Prefix: {prefix[:60]}: <IRI> before Ontology:")
        return self._prefixes[prefix] + local.replace("\\", "")

    def parse(self, progress: Stage) -> None:
        words, document = self.words, self._document
        if words.skip("Ontology:") and words.is_name():
            document.iri = self._iri("the ontology's IRI")
            document.version_iri = self._iri("the version IRI") if words.is_name() else None
        frame = None
        while words.word:
            progress.done = words.at
            previous, frame = frame, _ENTITIES.get(words.word)
            if frame:
                words.take()
                self._frame(frame)
            elif words.word in LISTS:
                at, forms = words.at, LISTS[words.take()]
                annotations = self._annotations()
                members = self.listed(self.name if "Individual" in forms[0] else self.expression)
                self.axioms.append(Tree(forms, at, members, annotations=annotations))
            elif words.skip("Rule:"):
                annotations = self._annotations()
                self.axioms.append(self.rule())
                self.axioms[-1].annotations = annotations
            elif words.skip("Import:"):
                document.imports.append(self._iri("the IRI of an ontology"))
            elif words.word == "Annotations:":
                document.annotations += self._annotations(0)
            else:
                raise self._stray(previous)

    def _stray(self, frame: str | None) -> Fault:
        words = self.words
        if words.word == "Prefix:":
            return Fault(
                words.at, "this prefix is malformed or out of place. Write Prefix: name: <IRI> before Ontology:"
            )
        if words.word == "Ontology:":
            return Fault(words.at, "Ontology: is out of place. Give a file one, directly after its prefixes")
        if words.word in _SECTION_WORDS:
            owners = " or ".join(word for word, kind in _ENTITIES.items() if words.word in _SECTIONS[kind])
            return Fault(words.at, f"{words.word} is out of place. Put it in a frame that starts with {owners}")
        known = [*_ENTITIES, *LISTS, "Annotations:", "Import:", "Rule:", *_SECTIONS.get(frame or "", ())]
        remedy = "Look for a missing comma, operator or bracket before it"
        return words.unexpected("a keyword such as Class: or SubClassOf:", remedy, known)

    def _annotations(self, depth: int = 1) -> list[Node]:
        """Those that stand here, if any do."""
        words = self.words
        if words.word != "Annotations:":
            return []
        if depth > MAX_DEPTH:
            raise Fault(words.at, TOO_DEEP)
        words.take()
        found = []
        while True:
            inner = self._annotations(depth + 1)
            annotation_property = self._named("AnnotationProperty", self._iri("an annotation property"))
            value = self.literal() or self._resource(self.name("an IRI or a literal"))
            annotation = Node(("Annotation", annotation_property, value))
            found.append(annotated(annotation, inner) if inner else annotation)
            if not words.skip(","):
                return found

    def _resource(self, leaf: Tree) -> Node:
        node: Node = self._named("IRI", leaf.value) if leaf.forms is NAME else leaf.value
        return node

    def _frame(self, kind: str) -> None:
        words = self.words
        annotations = self._annotations()
        subject = self._subject(kind)
        if subject.forms is NAME:
            self.metadata.append(annotated(Node(("Declaration", self._named(kind, subject.value))), annotations))
        elif subject.forms is FIXED and kind != "NamedIndividual":
            raise Fault(subject.at, "this is an anonymous individual. Write an IRI here")
        elif annotations:
            raise Fault(subject.at, "only a name has a declaration to annotate. Move the annotations to an axiom")
        sections = _SECTIONS[kind]
        while True:
            if words.word in sections:
                keyword = words.take()
                while True:
                    annotations = self._annotations()
                    self.axioms.append(self._entry(subject, keyword, sections[keyword]))
                    self.axioms[-1].annotations = annotations
                    if not words.skip(","):
                        break
            elif words.word != "Annotations:":
                return
            elif subject.parts:
                raise Fault(
                    words.at, "an expression cannot be annotated. Put the annotations after a section's keyword"
                )
            else:
                about = self._resource(subject)
                for annotation in self._annotations(0):
                    assertion = Node(("AnnotationAssertion", annotation.property, about, annotation.value))
                    self.metadata.append(
                        annotated(assertion, annotation.annotations) if annotation.annotations else assertion
                    )

    def _subject(self, kind: str) -> Tree:
        """The OWL API writes a general class axiom as the frame of an expression."""
        if kind == "Class":
            return self.expression()
        return self.property() if kind == "ObjectProperty" else self.name()

    def _entry(self, subject: Tree, keyword: str, kind: str) -> Tree:
        words = self.words
        at = words.at
        if keyword == "Facts:":
            is_negative = words.word == "not" and not self.is_declared("not") and words.skip("not")
            forms = either("Negative*PropertyAssertion" if is_negative else "*PropertyAssertion")
            return Tree(forms, at, [self.property(), subject, self.value()])
        if keyword == "Characteristics:":
            if kind:
                words.expect("Functional", "A data property has no other characteristic")
            return Tree((kind or self.characteristic(),), at, [subject])
        if keyword == "SubPropertyChain:":
            parts = [Tree(("ObjectPropertyChain",), at, self.listed(self.property, "o")), subject]
        elif keyword == "DisjointUnionOf:":
            parts = [subject, *self.listed(self.expression)]
        elif keyword == "HasKey:":
            parts = [subject, *self.key_properties()]
        else:
            parts = [self.expression(), subject] if keyword in _SUBJECT_LAST else [subject, self.expression()]
        return Tree((kind,), at, parts)
