"""Reading the functional-style syntax. A stack stands in for recursion, so that no input can exhaust Python's."""

import re
import sys
from collections.abc import Callable
from functools import partial
from typing import Any

from datamod._base.collector import collector_paused
from datamod._base.progress import Stage, stage
from datamod._formats.assembly import TOO_DEEP, Assembler, DocumentParts, Misfit, unknown
from datamod._formats.functional.skimming import FunctionalPatterns, is_quoted
from datamod._formats.skimming.axioms import SkimmedAxioms
from datamod._formats.skimming.metadata import SkimmedMetadata
from datamod._formats.skimming.runs import SkimmedRuns
from datamod._formats.skimming.text import LARGE
from datamod._formats.source import Source
from datamod._formats.tokens import GAP, LANGUAGE_TAG, STRING, unquoted
from datamod._owl.document import AnyMetadata, Document
from datamod._owl.grammar import ENTITY_SORTS, FIELDS
from datamod._owl.model import MAX_DEPTH, Node, literal
from datamod._owl.vocabulary import STANDARD_PREFIXES

_PREFIX = r'[^\s()<>"=@^\#:]*+'
_FULL_IRI = r"<[^>\r\n]*+>"
# As in the OWL API a '#' belongs to the name, unless a bare word follows it, which only a comment can have.
_LOCAL = r'[^\s()<>"=@^\#]*+(?>(?:\#(?![ \t]++[^\s()<":]++\s)[^\s()<>"=@^\#]*+)*)'
_NAME = rf"{_FULL_IRI}|{_PREFIX}:{_LOCAL}"
_TOKEN = re.compile(
    rf"""{GAP}(?:
        (\))
      | ([A-Za-z]*+){GAP}\(
      | ({_NAME})
      | ({STRING})(?:{GAP}(?:@({LANGUAGE_TAG})|\^\^{GAP}({_NAME})))?
      | ([0-9]{{1,1000}}+)(?![^\s()<"\#])
      | (\S{{1,40}}|\Z)
    )""",
    re.VERBOSE | re.DOTALL,
)
_CLOSE, _OPEN, _IRI, _STRING, _LANGUAGE, _DATATYPE, _NUMBER, _OTHER = range(1, 9)
_DECLARATION = re.compile(rf"{GAP}Prefix{GAP}\({GAP}({_PREFIX}):{GAP}={GAP}({_FULL_IRI}){GAP}\)")
_OPENING = re.compile(rf"{GAP}Ontology{GAP}\((?:{GAP}({_NAME})(?:{GAP}({_NAME}))?)?")
_SKIP = re.compile(GAP)

_GROUPS = {"": "HasKey", "Body": "DLSafeRule", "Head": "DLSafeRule"}
_WRAPPERS = frozenset({*ENTITY_SORTS, "Variable", "Import"})
_KEYWORDS = frozenset({*FIELDS, *_GROUPS, *_WRAPPERS}) - {"FacetRestriction"}


def read(source: Source, large: int = LARGE) -> Document:
    return parse(source.text_in_lf, source.name, source.path, large=large)


def parse(
    text: str, name: str, path: str | None = None, prefixes: dict[str, str] | None = None, large: int = LARGE
) -> Document:
    """The document in the text, which may use the standard prefixes and these others without declaring them."""
    parser = _FunctionalParser(text, DocumentParts(name, path), STANDARD_PREFIXES | (prefixes or {}))
    try:
        with stage("parsing functional syntax", len(text)) as progress, collector_paused():
            return parser.document(progress, len(text) >= large)
    except Misfit as misfit:
        raise misfit.located(name, text[: parser.after_gap(parser.place)]) from None


def _parse_axioms(prefixes: dict[str, str], axioms: str) -> AnyMetadata:
    return parse(f"Ontology({axioms})", "", prefixes=prefixes, large=sys.maxsize).metadata


class _FunctionalParser:
    def __init__(self, text: str, contents: DocumentParts, prefixes: dict[str, str]) -> None:
        self.place = 0
        """The offset that a `Misfit` is about."""
        self._text = text
        self._contents = contents
        self._assembler = Assembler()
        self._prefixes = prefixes
        self._names: dict[str, str | Node] = {}

    def after_gap(self, offset: int) -> int:
        gap = _SKIP.match(self._text, offset)
        return gap.end() if gap else offset

    def document(self, progress: Stage, is_large: bool) -> Document:
        document = self._contents.document
        while match := _DECLARATION.match(self._text, self.place):
            prefix, namespace = match[1], match[2][1:-1]
            if document.prefixes.setdefault(prefix, namespace) != namespace:
                raise Misfit(f"the prefix {prefix}: is declared twice, with different IRIs. Remove one declaration")
            self.place = match.end()
        self._prefixes |= document.prefixes
        match = _OPENING.match(self._text, self.place)
        if not match:
            raise Misfit("expected Prefix(name:=<IRI>) or Ontology(. Check that the file is in functional syntax")
        document.iri, document.version_iri = (word and self._iri(word) for word in match.groups())
        if is_large:
            self._skimming(match.end(), progress)
        else:
            self._axioms(match.end(), progress, lambda _: None)
            self._contents.finished()
        if self.after_gap(self.place) < len(self._text):
            raise Misfit("there is text after the ontology's closing bracket. Look for a ')' too many before it")
        self._assembler.warn_of_misspellings(document.name)
        return document

    def _skimming(self, start: int, progress: Stage) -> None:
        text, patterns = self._text, FunctionalPatterns(self._text, self._prefixes)
        document = self._contents.document
        skimmed = SkimmedAxioms(self._iri, document.logical, self._assembler.named)

        def skim(place: int) -> int | None:
            return skimmed.take_axioms(patterns.axiom.finditer(text, self.after_gap(place)), patterns.operand)

        self._axioms(start, progress, skim)
        around, parse_axioms = ("AnnotationAssertion(", ")"), partial(_parse_axioms, self._prefixes)
        runs = SkimmedRuns(text, skimmed.spans, patterns.properties, patterns.stated, around, parse_axioms, is_quoted)
        document.metadata = SkimmedMetadata(self._contents.metadata, skimmed.declared, runs)
        document.metadata.vouch_for(document.logical, self._assembler.logical_entities())

    def _name(self, word: str) -> str | Node:
        """The IRI or the anonymous individual that a word stands for."""
        name: str | Node
        if word[0] == "<":
            name = word[1:-1]
        else:
            prefix, _, local = word.partition(":")
            if prefix == "_":
                name = Node(("AnonymousIndividual", local))
            elif prefix in self._prefixes:
                name = self._prefixes[prefix] + local
            else:
                raise Misfit(f"the prefix {prefix}: is not declared. Add Prefix({prefix}:=<IRI>) before Ontology(")
        self._names[word] = name
        return name

    def _iri(self, word: str) -> str:
        name = self._names.get(word) or self._name(word)
        if not isinstance(name, str):
            raise Misfit(f"{word} is an anonymous individual. Write an IRI here")
        return name

    def _axioms(self, start: int, progress: Stage, skim: Callable[[int], int | None]) -> None:
        """Read up to the bracket that closes the ontology, and leave `place` after it."""
        resumed: int | None = skim(start) or start
        while resumed is not None:
            resumed = self._tokens(resumed, progress, skim)

    def _tokens(self, start: int, progress: Stage, skim: Callable[[int], int | None]) -> int | None:
        """Read axioms until `skim` takes some, and return the offset after those."""
        names = self._names
        stack: list[tuple[str, int, list[Any]]] = []
        arguments: list[Any] = []
        item: Any
        for token in _TOKEN.finditer(self._text, start):
            group = token.lastindex
            self.place = token.start()
            if group == _IRI:
                item = names.get(token[_IRI]) or self._name(token[_IRI])
            elif group == _OPEN:
                keyword = token[_OPEN]
                if keyword not in _KEYWORDS:
                    raise unknown(keyword, _KEYWORDS)
                if keyword not in FIELDS:
                    _check_place(keyword, stack[-1][0] if stack else None, arguments)
                elif len(stack) > MAX_DEPTH and len(stack) - (stack[1][0] in _GROUPS) > MAX_DEPTH:
                    raise Misfit(TOO_DEEP)
                stack.append((keyword, self.place, arguments))
                arguments = []
                continue
            elif group == _CLOSE:
                if not stack:
                    self.place = token.end()
                    return None
                keyword, self.place, outer = stack.pop()
                item = self._construct(keyword, arguments)
                arguments = outer
                if keyword == "Import":
                    self._contents.document.imports.append(item)
                    continue
            elif group == _NUMBER:
                item = int(token[_NUMBER])
            elif group != _OTHER:
                item = self._literal(token)
            elif token[_OTHER]:
                raise _unexpected(token[_OTHER])
            else:
                break
            if stack:
                arguments.append(item)
            else:
                self._contents.add(item)
                progress.done = self.place
                if resumed := skim(token.end()):
                    return resumed
        keyword, self.place, _ = stack[-1] if stack else ("Ontology", len(self._text), [])
        raise Misfit(f"the file ends before {keyword}( is closed. Add the missing ')', or get a complete copy")

    def _literal(self, token: re.Match[str]) -> Node:
        text = unquoted(token[_STRING])
        if token[_DATATYPE]:
            return literal(text, self._iri(token[_DATATYPE]))
        return literal(text, language=token[_LANGUAGE] or "")

    def _construct(self, keyword: str, arguments: list[Any]) -> Any:
        build = self._assembler.build
        if keyword in _GROUPS:
            return arguments
        if keyword in _WRAPPERS:
            if len(arguments) != 1 or type(arguments[0]) is not str:
                raise Misfit(f"{keyword} has the wrong arguments. Give it one IRI")
            return arguments[0] if keyword == "Import" else self._assembler.named(keyword, arguments[0])
        if keyword == "DatatypeRestriction":
            arguments[1:] = [build("FacetRestriction", arguments[i : i + 2]) for i in range(1, len(arguments), 2)]
        return build(keyword, arguments)


def _check_place(keyword: str, parent: str | None, before: list[Any]) -> None:
    """Refuse a group or an import in a place where the assembler would take it for something else."""
    if keyword in _GROUPS:
        follows_group = bool(before) and type(before[-1]) is list
        if parent != _GROUPS[keyword] or (keyword and follows_group != (keyword == "Head")):
            raise Misfit(f"{keyword}( is out of place. Check the brackets and keywords before it")
    elif keyword == "Import" and parent:
        raise Misfit(f"Import( stands inside {parent}(. Add the missing ')' before it")
    elif parent in _WRAPPERS:
        raise Misfit(f"{parent} has the wrong arguments. Give it one IRI")


def _unexpected(word: str) -> Misfit:
    if word[0] == '"':
        return Misfit("this string is never closed. Add the missing '\"', or get a complete copy of the file")
    if word[0] == "<":
        return Misfit("this IRI is not closed on its line. Add the missing '>'")
    return Misfit(f'unexpected {word!r}. Write a name as <IRI> or prefix:name, and a literal as "text"')
