"""Parsing one axiom as Protégé shows it, such as `'eye' SubClassOf 'part of' some head`."""

import re
from collections.abc import Callable, Iterable

from datamod._base.errors import ReadError, TermError
from datamod._formats.manchester.building import NOUNS, Builder
from datamod._formats.manchester.expressions import CHARACTERISTICS, ExpressionParser
from datamod._formats.manchester.frames import IMPLIED_PREFIXES, LISTS
from datamod._formats.manchester.kinds import SWRL_BUILT_INS, Kinds, built_in
from datamod._formats.manchester.trees import NAME, Fault, Forms, Tree, either
from datamod._formats.manchester.words import SHORT_NAMES, Words
from datamod._owl.model import Node

Resolver = Callable[[str], Iterable[Node]]

_INFIXES: dict[str, list[Forms]] = {
    "SubClassOf": [("SubClassOf",)],
    "SuperClassOf": [("SubClassOf",)],
    "EquivalentTo": [("EquivalentClasses",), either("Equivalent*Properties"), ("DatatypeDefinition",)],
    "DisjointWith": [("DisjointClasses",), either("Disjoint*Properties")],
    "SubPropertyOf": [either("Sub*PropertyOf"), ("SubAnnotationPropertyOf",)],
    "SuperPropertyOf": [either("Sub*PropertyOf"), ("SubAnnotationPropertyOf",)],
    "InverseOf": [("InverseObjectProperties",)],
    "Domain": [either("*PropertyDomain"), ("AnnotationPropertyDomain",)],
    "Range": [either("*PropertyRange"), ("AnnotationPropertyRange",)],
    "Type": [("ClassAssertion",)],
    "Types": [("ClassAssertion",)],
    "SameAs": [("SameIndividual",)],
    "DifferentFrom": [("DifferentIndividuals",)],
}
"""What each keyword may mean between two operands. Their kinds decide."""
_REVERSED = frozenset({"SuperClassOf", "SuperPropertyOf", "Type", "Types"})
_KEYWORDS = frozenset({*_INFIXES, "DisjointUnionOf", "HasKey", "SubPropertyChain", "Characteristics", "Facts"})
_EXAMPLES = "Write an axiom such as A SubClassOf r some B, r SubPropertyOf s or a Type A"


class NameFault(Fault):
    """A name that means nothing that fits its place."""


class _Ambiguity(NameFault):
    """A name that means several things that fit its place."""


def parse_axiom(text: str, resolve: Resolver) -> Node:
    """The one axiom in the text.

    `resolve` gets each name once, as it is written: `name`, `prefix:name`, `<IRI>`, or `'a label'` with its quotes and
    without its escapes. It returns the entities that the name may mean, and the name's place chooses among them. OWL's
    own names need not be resolved. A name that is unknown, ambiguous or of the wrong kind is a `TermError`, and any
    other fault a `ReadError`.
    """
    return parsed_by(AxiomParser, text, resolve)


def parsed_by(parser: type["AxiomParser"], text: str, resolve: Resolver) -> Node:
    try:
        return parser(text, resolve).axiom()
    except Fault as fault:
        message = str(fault.located(f"the axiom {text if len(text) <= 200 else text[:200] + '…'!r}", text[: fault.at]))
        raise (TermError if isinstance(fault, NameFault) else ReadError)(message) from None


class AxiomParser(ExpressionParser):
    closers = _KEYWORDS

    def __init__(self, text: str, resolve: Resolver) -> None:
        super().__init__(Words(text))
        self._text = text
        self._resolve = resolve
        self._meanings: dict[str, list[Node]] = {}

    def is_declared(self, word: str) -> bool:
        return False

    def key(self, word: str, at: int) -> str:
        if word[0] != "<":
            word = re.sub(r"\\(.)", r"\1", word)
        iri = _fixed_iri(word)
        if iri and iri.startswith(SWRL_BUILT_INS):
            self._meanings[iri] = [Node(("IRI", iri))]
            return iri
        if word not in self._meanings:
            own = [node] if iri and (node := built_in(iri)) else []
            # A label such as `string` may be a class's too, but `xsd:string` is nobody else's.
            self._meanings[word] = own if own and ":" in word else sorted({*self._resolve(word), *own})
        return word

    def iri(self, word: str, at: int) -> str:
        return _fixed_iri(word) or self._entity("Datatype", Tree(NAME, at, value=self.key(word, at))).iri

    def _entity(self, kind: str, name: Tree) -> Node:
        word = name.value
        meanings = self._meanings[word]
        if not meanings:
            raise NameFault(
                name.at, f"{word[:200]} is not a known name. Check its spelling, and quote a label with spaces"
            )
        fitting = sorted({node[1] for node in meanings if kind in (node[0], "IRI")})
        if not fitting:
            found = " and ".join(sorted({NOUNS[node[0]] for node in meanings}))
            raise NameFault(name.at, f"{word} is {found}, but stands where {NOUNS[kind]} should. Correct the axiom")
        if len(fitting) > 1:
            raise _Ambiguity(
                name.at, f"{word} may mean {' or '.join(f'<{iri}>' for iri in fitting[:5])}. Write the IRI"
            )
        return Node((kind, fitting[0]))

    def axiom(self) -> Node:
        readings = self._readings()
        if self.words.word:
            raise self.words.unexpected("the end", "Give one axiom, and quote a label with spaces")
        declared = [(node[0], key) for key, meanings in self._meanings.items() for node in meanings]
        found: list[Node] = []
        faults: list[tuple[int, Fault]] = []
        for reading in readings:
            Kinds([reading], declared, len(self._text))
            try:
                found.append(Builder(self._entity).axiom(reading))
            except _Ambiguity as fault:
                faults.append((len(self._text), fault))
            except Fault as fault:
                faults.append((fault.at, fault))
        if not found:
            raise max(faults, key=lambda pair: pair[0])[1]  # that of the reading that came furthest
        if len(found) > 1:
            raise _Ambiguity(0, f"it may mean {found[0]} or {found[1]}. Write the names as IRIs")
        return found[0]

    def _readings(self) -> list[Tree]:
        words = self.words
        if words.word in LISTS:
            return [Tree(LISTS[words.take()], 0, self.listed(self.expression))]
        if words.word.removesuffix(":") in CHARACTERISTICS and words.word.endswith(":"):
            return [characteristic_of(CHARACTERISTICS[words.take()[:-1]], self.property())]
        if words.skip("Rule:") or "->" in iter(Words(self._text).take, ""):
            return [self.rule()]
        subject = self.expression()
        if words.word.removesuffix(":") in _KEYWORDS:
            return self._section(subject, words.take().removesuffix(":"))
        if words.skip("o"):
            chain = Tree(("ObjectPropertyChain",), 0, [subject, *self.listed(self.property, "o")])
            if not words.skip("SubPropertyOf:"):
                words.expect("SubPropertyOf", "Write a chain as r o s SubPropertyOf t")
            return [Tree(("SubObjectPropertyOf",), 0, [chain, self.property()])]
        if words.word in ("not", "inverse") or (words.is_name() and self._meanings[self.key(words.word, words.at)]):
            return [self._fact(subject)]
        raise words.unexpected("a keyword such as SubClassOf, or a property", _EXAMPLES, sorted(_KEYWORDS))

    def _section(self, subject: Tree, keyword: str) -> list[Tree]:
        if keyword == "Facts":
            return [self._fact(subject)]
        if keyword == "Characteristics":
            return [characteristic_of(self.characteristic(), subject)]
        if keyword == "DisjointUnionOf":
            return [Tree(("DisjointUnion",), 0, [subject, *self.listed(self.expression)])]
        if keyword == "HasKey":
            return [Tree(("HasKey",), 0, [subject, *self.key_properties()])]
        if keyword == "SubPropertyChain":
            chain = Tree(("ObjectPropertyChain",), self.words.at, self.listed(self.property, "o"))
            return [Tree(("SubObjectPropertyOf",), 0, [chain, subject])]
        parts = [self.expression(), subject] if keyword in _REVERSED else [subject, self.expression()]
        return [Tree(forms, 0, parts) for forms in _INFIXES[keyword]]

    def _fact(self, subject: Tree) -> Tree:
        forms = either("Negative*PropertyAssertion" if self.words.skip("not") else "*PropertyAssertion")
        return Tree(forms, 0, [self.property(), subject, self.value()])


def characteristic_of(kind: str, subject: Tree) -> Tree:
    return Tree(either("Functional*Property") if kind == "FunctionalObjectProperty" else (kind,), 0, [subject])


def _fixed_iri(word: str) -> str | None:
    """The IRI of a name that needs no ontology to be understood."""
    if word[0] == "<":
        return word[1:-1]
    prefix, colon, local = word.partition(":")
    return IMPLIED_PREFIXES[prefix] + local if colon and prefix in IMPLIED_PREFIXES else SHORT_NAMES.get(word)
