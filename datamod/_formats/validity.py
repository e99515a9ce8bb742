"""The IRIs and literals that each format can hold, so that other parsers read what is written.

A name or a value that has logical meaning is never changed. In an annotation, a faulty link or language tag is mended.
"""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple
from urllib.parse import quote

from datamod._base.errors import WriteError, counted, warn
from datamod._formats.registry import FORMATS
from datamod._owl.document import Document, Metadata
from datamod._owl.model import Node, annotated, leaves_of, literal
from datamod._owl.vocabulary import LANG_STRING, RDF

_SAFE = r"[\w.~/:@!$&'()*+,;=?-]*+"
_is_ordinary = re.compile(rf"https?://[\w.-]++(?:/{_SAFE})?(?:#{_SAFE})?", re.ASCII).fullmatch
_has_surrogate = re.compile("[\ud800-\udfff]").search
_UNSAFE = re.compile(r'[\s\x00-\x20<>"{}|^`\\\[\]\x7f-\x9f\ue000-\uf8ff\ufff0-\uffff]|%(?![0-9A-Fa-f]{2})')
_NEEDS_TAG = (LANG_STRING, RDF + "dirLangString")


def is_iri(text: str) -> bool:
    """Whether it is an absolute IRI by RFC 3987."""
    if _is_ordinary(text):
        return True
    from pyoxigraph import NamedNode  # most ontologies never get here, and start-up time counts

    return _accepts(NamedNode, text)


def _is_language(tag: str) -> bool:
    """Whether it is well formed by BCP 47."""
    if re.fullmatch("[a-z]{2,3}", tag):
        return True
    from pyoxigraph import Literal

    return _accepts(lambda text: Literal("", language=text), tag)


def _accepts(parse: Callable[[str], object], text: str) -> bool:
    try:
        parse(text)
    except ValueError:
        return False
    return True


def _is_uri(text: str) -> bool:
    """The OWL API reads OWL/XML with Java's URIs, which have no Unicode space, and have more than a scheme."""
    return is_iri(text) and not re.search(r"\s|^[^:]*:(//)?(#|$)", text)


class _Limits(NamedTuple):
    iri: Callable[[str], object]
    language: Callable[[str], object]
    untagged: tuple[str, ...] = ()
    """The datatypes that a literal without a language cannot have."""

    def hold(self, leaf: Node) -> bool:
        if leaf[0] != "Literal":
            return leaf[0] == "AnonymousIndividual" or bool(self.iri(leaf[1]))
        return bool(self.language(leaf[3]) if leaf[3] else self.iri(leaf[2]) and leaf[2] not in self.untagged)


_FUNCTIONAL = _Limits(re.compile("[^>\r\n\ud800-\udfff]*").fullmatch, re.compile("[A-Za-z][A-Za-z0-9_-]*").fullmatch)
_LIMITS = {
    "functional": _FUNCTIONAL,
    "owlxml": _Limits(_is_uri, re.compile("[A-Za-z0-9_-]+").fullmatch),
    **dict.fromkeys(("rdfxml", "turtle", "ntriples", "jsonld"), _Limits(is_iri, _is_language, _NEEDS_TAG)),
}
"""The other formats spell IRIs and language tags as the functional syntax does, or embed it."""
_GRAPH = _Limits(
    re.compile("[A-Za-z][A-Za-z0-9+.-]*:[^\ud800-\udfff]*").fullmatch,
    re.compile("[a-z]+(-[a-z0-9]+)*").fullmatch,
    (LANG_STRING,),
)


def fitted(document: Document, format: str | None) -> Document:
    """The document as the format (or else rdflib) can hold it, or an error that names a format that can."""
    limits, title = (_LIMITS.get(format, _FUNCTIONAL), FORMATS[format].title) if format else (_GRAPH, "an RDF graph")
    document = replace(
        document,
        metadata=Metadata(document.metadata),  # built once, for this and for the writer
        prefixes={prefix: namespace for prefix, namespace in document.prefixes.items() if limits.iri(namespace)},
    )
    if not _misfits(document, limits):
        return document
    mender = _Mender(limits)
    document.logical = list(map(mender.mended, document.logical))
    document.metadata = Metadata(map(mender.mended, document.metadata))
    document.annotations = list(map(mender.mended, document.annotations))
    if misfits := _misfits(document, limits):
        raise WriteError(f"{document.name}: {_refusal(misfits, title)}.")
    old, new = min(mender.changes.items())
    warn(
        f"{document.name}: {title} cannot hold {counted(len(mender.changes), 'value')} in annotations as written, so "
        f"{_shown(old)} became {_shown(new)}{', and so on' * (len(mender.changes) > 1)}. {_remedy([*mender.changes])}."
    )
    return document


def _misfits(document: Document, limits: _Limits) -> list[Node]:
    """The names that the format cannot hold, and an empty literal for each such language tag or datatype."""
    header = [iri for iri in (document.iri, document.version_iri, *document.imports) if iri is not None]
    found = leaves_of([*document.logical, *document.metadata, *document.annotations])
    literals = {leaf for leaf in found if leaf[0] == "Literal"}
    if texts := [leaf[1] for leaf in literals if not leaf[1].isascii() and _has_surrogate(leaf[1])]:
        raise WriteError(
            f"{document.name}: {min(texts)[:60]!a} has half a surrogate pair, which no format can hold. Mend it."
        )
    types = {Node(("Literal", "", *each)) for each in {leaf[2:] for leaf in literals}}
    leaves = (found - literals) | types | {Node(("IRI", iri)) for iri in header}
    return sorted(leaf for leaf in leaves if not limits.hold(leaf))


def _shown(leaf: Node) -> str:
    if leaf[0] != "Literal":
        return f"the IRI {leaf[1][:200]!r}"
    return f"the language tag {leaf[3][:60]!r}" if leaf[3] else f"the datatype {leaf[2][:200]!r}"


def _remedy(leaves: list[Node]) -> str:
    for name, limits in _LIMITS.items():
        if all(map(limits.hold, leaves)):
            return f"Correct the source, or write {FORMATS[name].title} (.{FORMATS[name].extensions[0]})"
    return "Correct the source, since no format can hold it as it is"


def _refusal(misfits: list[Node], title: str) -> str:
    count = len(set(map(_shown, misfits)))
    others = f" and {counted(count - 1, 'other')}" if count > 1 else ""
    return f"cannot write {_shown(misfits[0])}{others} in {title}, where it is not valid. {_remedy(misfits)}"


class _Mender:
    def __init__(self, limits: _Limits) -> None:
        self._limits = limits
        self.changes: dict[Node, Node] = {}

    def mended(self, node: Node) -> Node:
        """The axiom or annotation with the values of its annotations mended, where they can be."""
        if node[0] == "Annotated":
            return annotated(self.mended(node[1]), map(self.mended, node[2]))
        if node[0] not in ("Annotation", "AnnotationAssertion") or self._limits.hold(value := node[-1]):
            return node
        if value[0] == "IRI":
            start, mark, fragment = _UNSAFE.sub(lambda match: quote(match[0]), value[1].strip()).partition("#")
            better = Node(("IRI", start + mark + fragment.replace("#", "%23")))
        else:
            better = literal(value[1], value[2], re.sub(r"[_\s]", "-", value[3].strip()))
        if not self._limits.hold(better):
            return node
        self.changes[value] = better
        return Node((*node[:-1], better))
