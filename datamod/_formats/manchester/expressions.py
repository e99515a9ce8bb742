"""Parsing literals, expressions (W3C note §2.3 and §2.4) and the OWL API's rules into trees."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable
from math import inf
from typing import TypeVar

from datamod._formats.assembly import TOO_DEEP
from datamod._formats.manchester.trees import ATOMS, FIXED, KEY, NAME, NAME_OR_LITERAL, Fault, Tree, either
from datamod._formats.manchester.words import RESERVED, Words
from datamod._formats.tokens import unquoted
from datamod._owl.model import MAX_DEPTH, Node, literal, make
from datamod._owl.vocabulary import RDF, XSD

_Item = TypeVar("_Item")

VARIABLES = "urn:swrl:var#"
"""The namespace that the OWL API gives to `?x`."""

_QUANTIFIERS = {"some": either("*SomeValuesFrom"), "only": either("*AllValuesFrom")}
_CARDINALITIES = {
    "min": either("*MinCardinality"),
    "max": either("*MaxCardinality"),
    "exactly": either("*ExactCardinality"),
}
_COMPLEMENT = either("*ComplementOf")
_RESTRICTING = frozenset({*_QUANTIFIERS, *_CARDINALITIES, "value", "Self"})
_NAMED_FACETS = ("length", "minLength", "maxLength", "pattern", "totalDigits", "fractionDigits")
_FACETS = {name: XSD + name for name in _NAMED_FACETS} | {
    "langRange": RDF + "langRange",
    "<=": XSD + "maxInclusive",
    "<": XSD + "maxExclusive",
    ">=": XSD + "minInclusive",
    ">": XSD + "minExclusive",
}
_DECIMAL = r"[+-]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)"
_BARE_LITERAL = re.compile(
    rf"""(?P<integer>[+-]?[0-9]++) | (?P<decimal>{_DECIMAL}) | (?P<double>{_DECIMAL}[eE][+-]?[0-9]++)
       | (?P<float>{_DECIMAL}(?:[eE][+-]?[0-9]++)?|[+-]?INF|-?Infinity|NaN)[fF] | (?P<boolean>true|false)""",
    re.VERBOSE,
)
_WIDTHS = {"Long": 64, "Int": 32, "Short": 16, "Byte": 8}
_INTEGERS = {
    "nonNegativeInteger": (0, inf),
    "positiveInteger": (1, inf),
    "nonPositiveInteger": (-inf, 0),
    "negativeInteger": (-inf, -1),
    **{name.lower(): (-(1 << bits - 1), (1 << bits - 1) - 1) for name, bits in _WIDTHS.items()},
    **{f"unsigned{name}": (0, (1 << bits) - 1) for name, bits in _WIDTHS.items()},
}
_TIMES = frozenset(XSD + name for name in ("dateTime", "dateTimeStamp", "date"))
_TIME = re.compile(r"-?[0-9]{4,}-[0-9]{2}-")
_NUMBER = re.compile(r"[0-9]{1,1000}")
_SAME_OR_DIFFERENT = {
    "SameAs": "SameIndividualAtom",
    "sameAs": "SameIndividualAtom",
    "DifferentFrom": "DifferentIndividualsAtom",
    "differentFrom": "DifferentIndividualsAtom",
}
CHARACTERISTICS = {
    name: name + "ObjectProperty"
    for name in ("Functional", "InverseFunctional", "Reflexive", "Irreflexive", "Symmetric", "Asymmetric", "Transitive")
}


class ExpressionParser(ABC):
    closers: frozenset[str] = frozenset()
    """Further words that may follow an expression, and so are no filler of a cardinality."""

    def __init__(self, words: Words) -> None:
        self.words = words

    @abstractmethod
    def key(self, word: str, at: int) -> str:
        """What identifies the name."""

    @abstractmethod
    def iri(self, word: str, at: int) -> str:
        """The IRI of a name that stands for a datatype, a facet or a variable."""

    @abstractmethod
    def is_declared(self, word: str) -> bool:
        """Whether a word that looks like a keyword or a number is a name here."""

    def takes(self, datatype: str, number: Node) -> bool:
        """Whether a bound without a type gets the one that it restricts. As in the OWL API it does, where it fits."""
        name, written = datatype.removeprefix(XSD), number.datatype_iri.removeprefix(XSD)
        if name in ("double", "float", "decimal"):
            return written != "boolean" and (name != "decimal" or re.fullmatch(_DECIMAL, number.text) is not None)
        least, most = _INTEGERS.get(name, (1, 0))
        return written == "integer" and least <= int(number.text[:1000]) <= most

    def listed(self, item: Callable[[], _Item], separator: str = ",") -> list[_Item]:
        items = [item()]
        while self.words.skip(separator):
            items.append(item())
        return items

    def name(self, wanted: str = "a name") -> Tree:
        words = self.words
        at, word = words.at, words.word
        if not words.is_name() or (word in RESERVED and not self.is_declared(word)):
            raise words.unexpected(wanted, "Add what is missing, or write a name as <IRI> or prefix:name")
        words.take()
        if word.startswith("_:"):
            return Tree(FIXED, at, value=Node(("AnonymousIndividual", word[2:])))
        return Tree(NAME, at, value=self.key(word, at))

    def literal(self) -> Node | None:
        """The literal, if one stands here."""
        words = self.words
        word = words.word
        if len(word) > 1 and word[0] == '"':
            text = unquoted(words.take())
            if words.skip("^^"):
                return literal(text, self._iri("a datatype"))
            has_language = len(words.word) > 1 and words.word[0] == "@"
            return literal(text, language=words.take()[1:] if has_language else "")
        if bare := _BARE_LITERAL.fullmatch(word):
            words.take()
            datatype = str(bare.lastgroup)
            return literal(bare[datatype].replace("Infinity", "INF"), XSD + datatype)
        return None

    def _iri(self, wanted: str) -> str:
        at = self.words.at
        if not self.words.is_name():
            raise self.words.unexpected(wanted, "Write it as <IRI> or prefix:name")
        return self.iri(self.words.take(), at)

    def value(self) -> Tree:
        """An individual or a literal."""
        at, word = self.words.at, self.words.word
        found = self.literal()
        if found is None:
            return self.name("an individual or a literal")
        tree = Tree(FIXED, at, value=found)
        if word[0] != '"' and self.is_declared(word):
            return Tree(NAME_OR_LITERAL, at, [Tree(NAME, at, value=self.key(word, at)), tree])
        return tree

    def property(self) -> Tree:
        words = self.words
        at = words.at
        if words.word != "inverse" or self.is_declared("inverse"):
            return self.name("a property")
        words.take()
        is_bracketed = words.skip("(")
        inverted = self.name("an object property name")
        if is_bracketed:
            words.expect(")")
        return Tree(("ObjectInverseOf",), at, [inverted])

    def key_properties(self) -> list[Tree]:
        """The note puts spaces between them, and the OWL API commas."""
        found = [self.property()]
        while self.words.skip(",") or self.words.is_name():
            found.append(self.property())
        return [Tree(KEY, one.at, [one]) for one in found]

    def characteristic(self) -> str:
        if self.words.word not in CHARACTERISTICS:
            raise self.words.unexpected(
                "a characteristic", f"Choose from {', '.join(CHARACTERISTICS)}", CHARACTERISTICS
            )
        return CHARACTERISTICS[self.words.take()]

    def expression(self, brackets: int = 0) -> Tree:
        """A class expression, a data range or a property. Only brackets recurse, and by one frame each."""
        words = self.words
        if brackets > 2 * MAX_DEPTH:  # the OWL API puts up to two pairs around one level
            raise Fault(words.at, TOO_DEEP)
        disjuncts: list[Tree] = []
        conjuncts: list[Tree] = []
        waiting: list[Tree] = []  # complements and restrictions that lack their last operand
        while True:
            at = words.at
            if words.skip("("):
                tree = self.expression(brackets + 1)
                words.expect(")", "Close the bracket, or join the expressions with 'and' or 'or'")
            elif words.word == "not" and not self.is_declared("not"):
                words.take()
                waiting.append(Tree(_COMPLEMENT, at))
                continue
            else:
                tree = self._atomic()
            if words.word in _RESTRICTING:
                tree, is_whole = self._restriction(tree)
                if not is_whole:
                    waiting.append(tree)
                    continue
            while waiting:
                outer = waiting.pop()
                outer.parts = [*outer.parts, tree]
                tree = outer
            conjuncts.append(tree)
            if words.word in ("and", "that"):
                words.take()
                continue
            disjuncts.append(joined("*IntersectionOf", conjuncts))
            conjuncts = []
            if not words.skip("or"):
                return joined("*UnionOf", disjuncts)

    def _atomic(self) -> Tree:
        words = self.words
        at = words.at
        if words.skip("{"):
            members = self.listed(self.value)
            words.expect("}", "Close the brace, or put a comma between the members")
            return Tree(either("*OneOf"), at, members)
        if words.word == "inverse":
            return self.property()
        if _BARE_LITERAL.fullmatch(words.word) and not self.is_declared(words.word):
            raise words.unexpected("an expression", "A literal goes after 'value', or in braces")
        word, name = words.word, self.name("an expression")
        if not words.skip("["):
            return name
        datatype = self.iri(word, at)
        facets = self.listed(lambda: self._facet(datatype))
        words.expect("]", "Close the bracket, or put a comma between the facets")
        return Tree(("DatatypeRestriction",), at, [name, *facets])

    def _facet(self, datatype: str) -> Tree:
        words = self.words
        at = words.at
        if words.word in _FACETS:
            facet = _FACETS[words.take()]
        elif ":" in words.word:
            facet = self._iri("a facet")
        else:
            raise words.unexpected("a facet", f"Choose from {', '.join(_FACETS)}", _FACETS)
        is_bare_bound = facet.endswith("clusive") and not words.word.startswith('"')
        is_time = is_bare_bound and datatype in _TIMES and _TIME.match(words.word)
        value = literal(words.take(), datatype) if is_time else self.literal()
        if value is None:
            raise words.unexpected("a literal", 'Write a number, or "text"')
        if is_bare_bound and self.takes(datatype, value):
            value = literal(value.text, datatype)
        return Tree(FIXED, at, value=make("FacetRestriction", Node(("IRI", facet)), value))

    def _restriction(self, on: Tree) -> tuple[Tree, bool]:
        """The restriction on a property, and whether it is whole. If not, its filler comes next."""
        words = self.words
        word = words.take()
        if word == "Self" or (word == "some" and not self.is_declared("Self") and words.skip("Self")):
            return Tree(("ObjectHasSelf",), on.at, [on]), True
        if word == "value":
            return Tree(either("*HasValue"), on.at, [on, self.value()]), True
        if word in _QUANTIFIERS:
            return Tree(_QUANTIFIERS[word], on.at, [on]), False
        if not _NUMBER.fullmatch(words.word):
            raise words.unexpected("a number", f"Write a whole number, 0 or more, after '{word}'")
        number = Tree(FIXED, words.at, value=int(words.take()))
        has_filler = words.word in ("(", "{") or (
            words.is_name() and words.word not in ("and", "or", "that") and words.word not in self.closers
        )
        return Tree(_CARDINALITIES[word], on.at, [number, on]), not has_filler

    def rule(self) -> Tree:
        words = self.words
        at = words.at
        body = [] if words.word == "->" else self._atoms()
        words.expect("->", "Put commas between the atoms, and '->' between the body and the head")
        head = self._atoms() if words.is_name() or words.word in ("(", "{") else []
        return Tree(("DLSafeRule",), at, [Tree(ATOMS, at, body), Tree(ATOMS, at, head)])

    def _atoms(self) -> list[Tree]:
        atoms = [self._atom()]
        while self.words.skip(",") or self.words.skip("^"):
            atoms.append(self._atom())
        return atoms

    def _atom(self) -> Tree:
        words = self.words
        at = words.at
        if words.word in _SAME_OR_DIFFERENT and not self.is_declared(words.word):
            return Tree((_SAME_OR_DIFFERENT[words.take()],), at, self._arguments())
        parts = [self.expression(), *self._arguments()]
        forms = {2: ("ClassAtom", "DataRangeAtom"), 3: either("*PropertyAtom")}.get(len(parts), ("BuiltInAtom",))
        return Tree(forms, at, parts)

    def _arguments(self) -> list[Tree]:
        self.words.expect("(", "Write an atom as Class(?x) or property(?x, ?y)")
        arguments = self.listed(self._argument)
        self.words.expect(")", "Close the bracket, or put a comma between the arguments")
        return arguments

    def _argument(self) -> Tree:
        words = self.words
        at = words.at
        if not words.skip("?"):
            return self.value()
        is_short = words.is_name() and words.word[0] != "<" and ":" not in words.word
        return Tree(
            FIXED, at, value=Node(("Variable", VARIABLES + words.take() if is_short else self._iri("a variable")))
        )


def joined(pattern: str, operands: list[Tree]) -> Tree:
    return operands[0] if len(operands) == 1 else Tree(either(pattern), operands[0].at, operands)
