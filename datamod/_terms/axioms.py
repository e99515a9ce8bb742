"""From the text of an axiom to the axiom, with an ontology's prefixes and labels."""

import re
from collections.abc import Sequence
from contextlib import suppress

from datamod._base.errors import ReadError, TermError
from datamod._extraction.contents import Contents
from datamod._formats.dl_notation import is_notation, parse_notation
from datamod._formats.functional.reader import parse
from datamod._formats.manchester import parse_axiom
from datamod._owl.grammar import FIELDS
from datamod._owl.model import Node, entity, walk
from datamod._owl.notation import in_notation
from datamod._owl.vocabulary import OBO
from datamod._terms.lexicon import Lexicon
from datamod._terms.lookup import looking_up

_NEW_KINDS = ("Class", "ObjectProperty", "DataProperty", "NamedIndividual", "Datatype")
_FUNCTIONAL = re.compile(rf"\s*(?:{'|'.join(FIELDS)}|\w+(?:Of|Property|Classes))\s*\(")


def axiom_from(contents: Contents, text: str) -> Node:
    """The one axiom in functional syntax, Manchester syntax or DL notation."""
    if not isinstance(text, str) or not text.strip():
        raise ReadError(f"{repr(text)[:200]} is not the text of an axiom. Give one such as 'A SubClassOf r some B'.")
    text = text.removeprefix("\ufeff")
    if "'" not in text and '"' not in text:  # a word processor's quotes
        text = re.sub(r"‘(.+?)’(?!\w)", r"'\1'", text)
    if _FUNCTIONAL.match(text) and not _is_assertion(contents, text):
        return _functional(contents, text)
    reader = parse_notation if is_notation(text) else parse_axiom
    names = _Names(contents, _NEW_KINDS)
    try:
        axiom = reader(text, names.meanings)
    except TermError as error:
        if names.unknown:
            raise TermError(f"{error}{names.advice(names.unknown[0])}") from None
        with suppress(TermError, ReadError):  # where nothing says what new names are, as in :A ≡ :B, they are classes
            return reader(text, _Names(contents, ["Class"]).meanings)
        raise
    return _as_stated(contents, axiom) if reader is parse_notation else axiom


def _is_assertion(contents: Contents, text: str) -> bool:
    """Whether what looks like a keyword is a name, as in `partOf(a, b)`."""
    word = text.partition("(")[0].strip()
    return word not in FIELDS and bool(_lexicon(contents).exactly(word))


def _lexicon(contents: Contents) -> Lexicon:
    with looking_up(contents) as lookup:
        return lookup._lexicon


def _prefixes(contents: Contents) -> dict[str, str]:
    """Those of the documents. Without an empty one, `:name` lies under the ontology's IRI."""
    iri = contents.documents[0].iri
    return ({"": iri if iri[-1] in "#/" else iri + "#"} if iri else {}) | _lexicon(contents)._prefixes


def _functional(contents: Contents, text: str) -> Node:
    name = f"the axiom {text if len(text) <= 200 else text[:200] + '…'!r}"
    prefixes = {space: f"{OBO}{space}_" for space in re.findall(r"\b([A-Za-z]+):\d", text)} | _prefixes(contents)
    try:
        document = parse(f"Ontology(\n{text}\n)", name, prefixes=prefixes)
    except ReadError as error:
        fault = re.sub(r"(?<=^, line )\d+", lambda line: str(max(int(line[0]) - 1, 1)), str(error).removeprefix(name))
        fault = re.sub(r"Add Prefix\(.*", "Write the name as <IRI>, or give the prefix to `load`.", fault)
        fault = re.sub(r".*the file ends before.*", ": a bracket is not closed. Add the missing ')'.", fault)
        raise ReadError(name + fault) from None
    axioms = [*document.logical, *document.metadata]
    if len(axioms) != 1 or document.annotations or document.imports:
        raise ReadError(f"{name}: this is not one axiom. Give one at a time, such as SubClassOf(:A :B).")
    return axioms[0]


class _Names:
    """Labels and local names must be known, so that a slip makes no new entity. An IRI or a CURIE may be new."""

    def __init__(self, contents: Contents, new_kinds: Sequence[str]) -> None:
        self._contents = contents
        self._lexicon = _lexicon(contents)
        self._new_kinds = new_kinds
        self.unknown: list[str] = []

    def meanings(self, word: str) -> list[Node]:
        iri = self._expanded(word)
        entities = self._contents.entities
        iris = self._lexicon.exactly(word) if iri else self._lexicon.find(word)
        if known := [name for found in ([iri] if iri in entities else iris) for name in entities.get(found, ())]:
            return known
        if iri:
            return [entity(kind, iri) for kind in self._new_kinds]
        self.unknown.append(word)
        return []

    def _expanded(self, word: str) -> str:
        if word[0] == "<":
            return word[1:-1]
        prefix, colon, local = word.partition(":")
        if not colon or not local or " " in word:
            return ""
        if namespace := _prefixes(self._contents).get(prefix):
            return namespace + local
        return f"{OBO}{prefix}_{local}" if prefix.isalpha() and local.isdigit() else ""

    def advice(self, word: str) -> str:
        near = " or ".join(repr(self._contents.label(iri)) for iri in self._lexicon.near(word))
        return f"{f' Did you mean {near}?' if near else ''} Write a new name as :Name, prefix:Name or <IRI>."


def _as_stated(contents: Contents, axiom: Node) -> Node:
    """The ontology's axiom that has the same notation, such as a domain for `∃r.⊤ ⊑ C`, or else the axiom itself."""

    def alike() -> dict[str, Node]:
        return {
            in_notation(other, str).replace(".Literal", ".⊤"): other
            for other in contents.axioms
            if other[0].endswith(("Domain", "Range")) or any(part[0].endswith("OneOf") for part in walk([other]))
        }

    text = in_notation(axiom, str).replace(".Literal", ".⊤")
    if axiom in contents.numbers or not re.search("[⊤{]", text):
        return axiom
    return contents.workspace.cached("axioms by notation", alike).get(text, axiom)
