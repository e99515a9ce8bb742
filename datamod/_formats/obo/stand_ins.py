"""Lines that only stand in for an axiom, which `owl-axioms` has exactly.

OBO has no language tags, and its qualifiers hold only strings. Most tools read the lines alone, and need the names,
definitions and parents all the same. A comment in `owl-axioms` says that a file has such lines.
"""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from datamod._formats.obo import tags
from datamod._formats.obo.syntax import Clause
from datamod._owl.degenerate import regular
from datamod._owl.labels import PREFERRED_LABEL, language_rank
from datamod._owl.model import Node, annotated, literal
from datamod._owl.vocabulary import LABEL, LANG_STRING, STRING

_NOTICE = "# Lines that repeat an axiom below in a simpler form only stand in for it.\n"
NAMES_NOTICE = "# A name may stand in for a skos:prefLabel.\n"
_ALIAS = re.compile(r"# (\S+) is short for <([^>]*)>\n")
_COMMENTS = re.compile(rf"(?:Prefix\(.*\n)*\n{re.escape(_NOTICE)}((?:#.*\n)*)")
_SYNONYM_TYPE = tags.PROPERTIES["has_synonym_type"]
_CITING = (tags.PROPERTIES["xref"], _SYNONYM_TYPE)


def with_notice(text: str, aliases: dict[str, str], has_names: bool) -> str:
    """The text of `owl-axioms` with the notice, and the IRIs of the subsets and synonym types that have short names."""
    comments = "".join(f"# {name} is short for <{iri}>\n" for name, iri in sorted(aliases.items()))
    return text.replace("\nOntology(", f"\n{_NOTICE}{NAMES_NOTICE * has_names}{comments}Ontology(", 1)


def noticed(text: str) -> dict[str, str] | None:
    """The short names in the text of `owl-axioms`, or None if it lacks the notice."""
    comments = _COMMENTS.match(text)
    return dict(_ALIAS.findall(comments[1])) if comments else None


def is_blank_definition(clause: Clause) -> bool:
    """Whether it is a `subsetdef` or `synonymtypedef` with no description, which stands in for whatever is known."""
    return clause.tag in tags.GROUPINGS.values() and clause.values[1:] == [""] and not clause.qualifiers


def simplified(node: Node, as_text: bool = False) -> Iterator[Node]:
    """What might stand in for an axiom or annotation, closest first. With `as_text`, its value must be a string."""
    bare = node.bare
    bares = [bare]
    if _has_value(bare):
        value = bare[-1]
        if value[0] == "AnonymousIndividual":
            return
        if as_text or value[2:3] in ((STRING,), (LANG_STRING,)):
            bares = [Node((*bare[:-1], literal(text))) for text in (value[1].strip(), _quotable(value[1]))]
    flat = [
        Node(("Annotation", name, value if name[1] == _SYNONYM_TYPE else literal(_quotable(value[1]))))
        for _, name, value in _notes(node)
    ]
    citing = [one for one in flat if one[1][1] in _CITING]
    forms = (annotated(each, notes) for notes in (flat, citing, []) for each in bares)
    yield from (form for form in dict.fromkeys(forms) if form != node)


def by_language(node: Node) -> int:
    """A key that puts first the value that a tag should show: one without a language, then English."""
    return language_rank(node.bare[-1][3] if node.bare[-1][0] == "Literal" else "none")


def as_name(label: Node) -> Node:
    """The assertion of an rdfs:label with the same text."""
    return Node(
        ("AnnotationAssertion", Node(("AnnotationProperty", LABEL)), label.subject, literal(label.value[1].strip()))
    )


def _quotable(text: str) -> str:
    text = text.strip()
    return text + " " * text.endswith("\\")


def _has_value(bare: Node) -> bool:
    return bare[0] in ("Annotation", "AnnotationAssertion")


def _notes(node: Node) -> list[Node]:
    return [one.bare for one in node.annotations if one.bare[2][0] != "AnonymousIndividual"]


def _gist(bare: Node) -> tuple[Any, ...]:
    is_text = _has_value(bare) and bare[-1][0] != "AnonymousIndividual"
    return (*bare[:-1], bare[-1][1].strip()) if is_text else regular(bare)


class Originals:
    """The axioms and annotations in `owl-axioms`."""

    def __init__(self, nodes: Iterable[Node], has_names: bool) -> None:
        """With `has_names`, a name may stand in for a skos:prefLabel."""
        self._nodes = set(nodes)
        self._notes: dict[tuple[Any, ...], set[tuple[Any, ...]]] = {}
        for node in self._nodes:
            if node.kind != "Declaration":
                self._notes.setdefault(_gist(node.bare), set()).update(map(_gist, _notes(node)))
            if has_names and node.kind == "AnnotationAssertion" and node.property.iri == PREFERRED_LABEL:
                self._notes.setdefault(_gist(as_name(node)), set())

    def cover(self, node: Node) -> bool:
        """Whether it says nothing that they do not, languages and datatypes aside."""
        notes = self._notes.get(_gist(node.bare))
        return notes is not None and notes.issuperset(map(_gist, _notes(node)))

    def sifted(self, nodes: Iterable[Node]) -> list[Node]:
        """The nodes, each once, without those that only stand in."""
        return [node for node in dict.fromkeys(nodes) if node in self._nodes or not self.cover(node)]

    def subjects(self) -> set[str]:
        return {node.bare[2][1] for node in self._nodes if node.kind == "AnnotationAssertion"}
