"""The tokens of Manchester syntax (W3C note §2.1), taken one at a time."""

import re
from collections.abc import Collection

from datamod._base.errors import did_you_mean
from datamod._formats.manchester.trees import Fault
from datamod._formats.tokens import GAP, LANGUAGE_TAG, STRING
from datamod._owl.vocabulary import OWL, RDF, RDFS, XSD

# The first form is not mistaken for the facets in `[<5,>1]`. The second is for real files' IRIs with spaces.
FULL_IRI = r'<[^\s<>",\[\]]*+>|<[A-Za-z][^<>\r\n]*+>'
_LABEL = r"'[^'\\\r\n]*+(?>(?:\\.[^'\\\r\n]*+)*)'"
_DELIMITERS = r'\s()\[\]{},<>"=@^?\\'
_PUNCTUATION = frozenset("()[]{},<>\"'=@^?\\")

RESERVED = frozenset({"and", "or", "not", "that", "inverse", "some", "only", "value", "min", "max", "exactly", "Self"})
_DATATYPES = "integer decimal float string int double boolean dateTime dateTimeStamp anyURI"
_INTEGERS = "nonNegativeInteger positiveInteger nonPositiveInteger negativeInteger"
SHORT_NAMES = {name: XSD + name for name in f"{_DATATYPES} {_INTEGERS}".split()} | {
    "Thing": OWL + "Thing",
    "Nothing": OWL + "Nothing",
    "Literal": RDFS + "Literal",
    "PlainLiteral": RDF + "PlainLiteral",
}
"""What needs no prefix. The note has the first four, and Protégé shows the others so."""


def word_pattern(stops: str) -> str:
    letter = f"[^{_DELIMITERS}{stops}]"
    return rf"(?!')(?>(?:{letter}++|\\\S)+)"


def token_pattern(keywords: Collection[str] | None = None) -> re.Pattern[str]:
    """A document has comments, and keywords that end in a colon and need no space after it. One axiom has neither."""
    gap, word = (GAP, word_pattern("#")) if keywords is not None else (r"\s*+", word_pattern(""))
    tokens = [FULL_IRI, STRING, *sorted(keywords or ()), "->", word, _LABEL, f"@{LANGUAGE_TAG}", r"\^\^|[<>]=|\S|\Z"]
    return re.compile(f"{gap}({'|'.join(tokens)})", re.DOTALL)


class Words:
    """A position in the text. `word` is the token there, and is empty at the end."""

    def __init__(self, text: str, start: int = 0, token: re.Pattern[str] | None = None) -> None:
        self._tokens = (token or token_pattern()).finditer(text, start)
        self.word = ""
        self.at = start
        self.take()

    def take(self) -> str:
        """The token, after which the next is current."""
        word = self.word
        if token := next(self._tokens, None):
            self.word = token[1]
            self.at = token.start(1)
        return word

    def skip(self, word: str) -> bool:
        """Whether the token is this one, which is then taken."""
        if self.word != word:
            return False
        self.take()
        return True

    def expect(self, word: str, remedy: str = "Add it, or correct what stands before") -> None:
        if not self.skip(word):
            raise self.unexpected(repr(word), remedy)

    def is_name(self) -> bool:
        """Whether the token has the shape of a name."""
        word = self.word
        if word[:1] in _PUNCTUATION:
            return len(word) > 1 and word[0] + word[-1] in ("<>", "''")
        return word not in ("", "->") and word[-1] != ":"

    def unexpected(self, wanted: str, remedy: str, known: Collection[str] = ()) -> Fault:
        word = self.word
        if not word:
            return Fault(self.at, f"the text ends where {wanted} should follow. Add it, or get a complete copy")
        if word in ('"', "'"):
            return Fault(self.at, f"this quotation is never closed. Add the missing {word}, or get a complete copy")
        if word == "<":
            return Fault(self.at, "this IRI is not closed on its line. Add the missing '>'")
        return Fault(self.at, f"expected {wanted}, not {word[:60]!r}.{did_you_mean(word[:60], known) or ' ' + remedy}")
