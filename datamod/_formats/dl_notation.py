"""Parsing one axiom in the DL notation of `_owl/notation.py`.

That notation has the Manchester syntax's constructs in other signs, and like it leaves the kinds of names unsaid. So
only the tokens and the order of the operands differ here.
"""

import re

from datamod._formats.assembly import TOO_DEEP
from datamod._formats.manchester.axiom import AxiomParser, Resolver, characteristic_of, parsed_by
from datamod._formats.manchester.expressions import CHARACTERISTICS, joined
from datamod._formats.manchester.trees import FIXED, KEY, NAME, Fault, Forms, Tree, either
from datamod._formats.manchester.words import FULL_IRI, RESERVED, Words
from datamod._formats.tokens import LANGUAGE_TAG, STRING
from datamod._owl.model import LITERAL, MAX_DEPTH, THING, Node
from datamod._owl.notation import SYMBOLS
from datamod._owl.vocabulary import XSD

_WORD = r"[\w:+-]+"
# The notation escapes nothing, so the quote that closes a label is known by what follows it.
_LABEL = r"'.+?'(?=\s*(?:\Z|[⊑≡⊓⊔∘≈.,;(){}\[⁻]))"
_NAME = rf"{FULL_IRI}|{_LABEL}|⊥[ᵣᴅ]?|⊤|{_WORD}(?: +{_WORD})*"
_NUMBER = r"[+-]?[0-9]+(?:\.[0-9]+)?(?![\w:+-])"
_FACET = r"""(?:length|m..Length|pattern|langRange|\w+Digits)(?= ["0-9])"""
_TOKEN = re.compile(rf"\s*+({STRING}|{_NUMBER}|{_FACET}|{_NAME}|@{LANGUAGE_TAG}|\^\^|[<>]=|\S|\Z)", re.DOTALL)
_ANY = "⊤ as a filler"
_ASCII = {"≥": ">=", "≤": "<="}

_SIGNS = {sign: node for node, sign in SYMBOLS.items()}
_QUANTIFIERS = {"∃": either("*SomeValuesFrom"), "∀": either("*AllValuesFrom")}
_CARDINALITIES = {">=": either("*MinCardinality"), "<=": either("*MaxCardinality"), "=": either("*ExactCardinality")}
_INFIXES: dict[str, list[Forms]] = {
    "⊑": [("SubClassOf",), either("Sub*PropertyOf")],
    "≡": [("EquivalentClasses",), either("Equivalent*Properties"), ("DatatypeDefinition",)],
    "≈": [("SameIndividual",)],
}
_LISTS: dict[str, list[Forms]] = {
    "Disjoint": [("DisjointClasses",), either("Disjoint*Properties")],
    "Inverse": [("InverseObjectProperties",)],
    "Different": [("DifferentIndividuals",)],
}


def is_notation(text: str) -> bool:
    """Whether the text has one of the notation's signs, or is shaped like `Transitive(r)` or `A(a)`."""
    bare = re.sub(rf"{STRING}|{FULL_IRI}|(?<!\w)'.+?'(?!\w)", "x", text)
    is_applied = re.match(r"\s*(?!inverse\(|not\()(?:[\w:+-]+|\(.*\)|\{.*\})\(", bare) and "->" not in bare
    return bool(is_applied or re.search("[⊑≡≈⊓⊔∃∀¬∘⊤⊥⁻→]", bare))


def parse_notation(text: str, resolve: Resolver) -> Node:
    """As `parse_axiom`. Domains and ranges are read as the inclusions that they are written as."""
    return parsed_by(_NotationParser, text, resolve)


class _Signs(Words):
    def __init__(self, text: str) -> None:
        super().__init__(text, 0, _TOKEN)
        self._text = text

    def take(self) -> str:
        word = super().take()
        self.word = _ASCII.get(self.word, self.word)
        return word

    def is_name(self) -> bool:
        return re.fullmatch(_NAME, self.word, re.DOTALL) is not None

    def is_applied(self) -> bool:
        """Whether a bracket follows the token."""
        return self._text[self.at + len(self.word) :].lstrip().startswith("(")


class _NotationParser(AxiomParser):
    words: _Signs

    def __init__(self, text: str, resolve: Resolver) -> None:
        def with_signs(word: str) -> list[Node]:
            sign = _SIGNS.get(word)
            own = [] if sign and word[0] != "U" else list(resolve(word))
            return [*own, sign] if sign and all(node.kind != sign.kind for node in own) else own

        super().__init__(text, with_signs)
        self.words = _Signs(text)

    def is_declared(self, word: str) -> bool:
        return word in RESERVED

    def takes(self, datatype: str, number: Node) -> bool:
        """The notation shows integers and decimals without their types, so they keep them wherever that is legal."""
        return datatype in (XSD + "double", XSD + "float") and super().takes(datatype, number)

    def _readings(self) -> list[Tree]:
        words = self.words
        if "→" in self._text and "→" in iter(_Signs(self._text).take, ""):
            raise Fault(0, "a rule is not read in DL notation. Write it as A(?x), r(?x, ?y) -> B(?y)")
        if words.word in (*_LISTS, *CHARACTERISTICS, "Key") and words.is_applied():
            keyword, _ = words.take(), words.take()
            readings = self._applied(keyword)
            words.expect(")", "Close the bracket, or put a comma between the operands")
            return readings
        subject = self.expression()
        if words.word == "(":
            return [self._assertion(subject)]
        if words.skip("∘"):
            chain = Tree(("ObjectPropertyChain",), 0, [subject, *self.listed(self.property, "∘")])
            words.expect("⊑", "Write a chain as r ∘ s ⊑ t")
            return [Tree(("SubObjectPropertyOf",), 0, [chain, self.property()])]
        if words.word not in _INFIXES:
            raise words.unexpected("⊑, ≡ or ≈", "Write an axiom such as A ⊑ ∃r.B, r ∘ s ⊑ t or A(a)")
        sign = words.take()
        if sign == "≡" and words.is_applied() and words.skip("DisjointUnion"):
            words.take()
            parts = self.listed(self.expression)
            words.expect(")", "Close the bracket, or put a comma between the classes")
            return [Tree(("DisjointUnion",), 0, [subject, *parts])]
        others = [self.expression()] if sign == "⊑" else self.listed(self.expression, sign)
        return [Tree(forms, 0, [subject, *others]) for forms in _INFIXES[sign]]

    def _applied(self, keyword: str) -> list[Tree]:
        if keyword in CHARACTERISTICS:
            return [characteristic_of(CHARACTERISTICS[keyword], self.property())]
        parts = self.listed(self.expression)
        if keyword in _LISTS:
            return [Tree(forms, 0, parts) for forms in _LISTS[keyword]]
        while self.words.skip(";"):
            keys = self.listed(self.property) if self.words.is_name() else []
            parts += [Tree(KEY, key.at, [key]) for key in keys]
        return [Tree(("HasKey",), 0, parts)]

    def _assertion(self, predicate: Tree) -> Tree:
        self.words.take()
        arguments = [self.value()]
        if self.words.skip(","):
            arguments.append(self.value())
        self.words.expect(")", "Write an assertion as A(a) or r(a, b)")
        if len(arguments) == 1:
            return Tree(("ClassAssertion",), 0, [predicate, *arguments])
        if predicate.forms == either("*ComplementOf"):
            return Tree(either("Negative*PropertyAssertion"), 0, [*predicate.parts, *arguments])
        return Tree(either("*PropertyAssertion"), 0, [predicate, *arguments])

    def property(self) -> Tree:
        return self._inverted(self.name("a property"))

    def _inverted(self, name: Tree) -> Tree:
        return Tree(("ObjectInverseOf",), name.at, [name]) if self.words.skip("⁻") else name

    def expression(self, brackets: int = 0) -> Tree:
        def conjunction() -> Tree:
            return joined("*IntersectionOf", self.listed(lambda: self._tight(brackets), "⊓"))

        return joined("*UnionOf", self.listed(conjunction, "⊔"))

    def _tight(self, depth: int) -> Tree:
        """An expression that binds more tightly than ⊓."""
        words = self.words
        at = words.at
        if depth > 2 * MAX_DEPTH:  # a level may have a bracket too
            raise Fault(at, TOO_DEEP)
        if words.skip("("):
            tree = self.expression(depth + 1)
            words.expect(")", "Close the bracket, or join the expressions with ⊓ or ⊔")
            return tree
        if words.skip("¬"):
            return Tree(either("*ComplementOf"), at, [self._tight(depth + 1)])
        if words.word in _CARDINALITIES:
            forms = _CARDINALITIES[words.take()]
            if not re.fullmatch("[0-9]{1,1000}", words.word):
                raise words.unexpected("a number", "Write a cardinality as ≥2 r.C")
            parts = [Tree(FIXED, words.at, value=int(words.take())), self.property()]
            return Tree(forms, at, [*parts, self._tight(depth + 1)] if words.skip(".") else parts)
        if words.word in _QUANTIFIERS:
            sign, role = words.take(), self.property()
            words.expect(".", "Write a restriction as ∃r.C, or ∃r.⊤ for any filler")
            if sign == "∃" and words.skip("Self"):
                return Tree(("ObjectHasSelf",), at, [role])
            if words.skip("⊤"):  # the domain of a data property is written with it too
                self._meanings[_ANY] = [THING, LITERAL]
                return Tree(_QUANTIFIERS[sign], at, [role, Tree(NAME, at, value=_ANY)])
            filler = self._tight(depth + 1)
            if sign == "∃" and filler.forms == either("*OneOf") and len(filler.parts) == 1:
                return Tree(either("*HasValue"), at, [role, *filler.parts])
            return Tree(_QUANTIFIERS[sign], at, [role, filler])
        tree = self._atomic()
        return self._inverted(tree) if tree.forms is NAME else tree
