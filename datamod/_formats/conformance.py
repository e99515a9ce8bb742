"""Bringing a document into the shape that the functional syntax and OWL/XML require, with its meaning unchanged."""

import re
from collections.abc import Callable, Iterable
from typing import Any

from datamod._base.errors import WriteError
from datamod._formats.assembly import GROUPED, TOO_DEEP
from datamod._owl.document import Document
from datamod._owl.grammar import COLLECTIONS, LEAVES
from datamod._owl.model import MAX_DEPTH, Node
from datamod._owl.vocabulary import STANDARD_PREFIXES

_is_label = re.compile(r"(?!x-)[A-Za-z_][A-Za-z0-9_-]*").fullmatch
_is_prefix = re.compile(r"([A-Za-z]([A-Za-z0-9_.-]*[A-Za-z0-9_-])?)?").fullmatch
_LOCAL_NAME = r"[A-Za-z0-9_](?:[A-Za-z0-9_.-]*[A-Za-z0-9_-])?"


def conforming(node: Node, depth: int = 0) -> Node:
    """The node with legal labels for anonymous individuals."""
    kind = node[0]
    if kind in LEAVES:
        if kind == "AnonymousIndividual" and not _is_label(node[1]):
            return Node((kind, "x-" + node[1].encode().hex()))
        return node
    if kind == "Annotated":
        return Node((kind, conforming(node[1], depth), tuple([conforming(one, depth + 1) for one in node[2]])))
    if depth > MAX_DEPTH and kind != "FacetRestriction":
        raise WriteError(f"cannot write an axiom: {TOO_DEEP}.")
    fields: list[Any] = [kind]
    for field in node[1:]:
        if type(field) is Node:
            field = conforming(field, depth + 1)
        elif type(field) in COLLECTIONS:
            if not field and kind not in GROUPED:
                raise WriteError(
                    f"cannot write {node}: it has no operands. Correct it in the source, or write Turtle (.ttl)."
                )
            field = tuple([conforming(member, depth + 1) for member in field])
        fields.append(field)
    return Node(fields)


def in_order(nodes: Iterable[Node], spell: Callable[[Node], str]) -> list[str]:
    """The distinct nodes, spelled, in an order that depends on nothing but them."""
    return sorted({spell(conforming(node)) for node in nodes})


def sections(document: Document) -> tuple[list[Node], list[Node], list[Node]]:
    """The declarations, the annotation axioms and the logical axioms."""
    declarations: list[Node] = []
    others: list[Node] = []
    for axiom in document.metadata:
        (declarations if axiom.kind == "Declaration" else others).append(axiom)
    return declarations, others, document.logical


def ontology_iris(document: Document) -> list[str]:
    """The ontology's IRI and version IRI, as far as it has them."""
    if document.iri is None and document.version_iri is not None:
        raise WriteError(f"cannot write the version IRI <{document.version_iri}> alone. Give the ontology an IRI.")
    return [iri for iri in (document.iri, document.version_iri) if iri is not None]


class Abbreviations:
    """The prefixes of a document that are legal in these syntaxes, and the IRIs that they can shorten."""

    def __init__(self, prefixes: dict[str, str]) -> None:
        legal = {
            prefix: namespace
            for prefix, namespace in prefixes.items()
            if _is_prefix(prefix) and namespace.isprintable() and re.fullmatch(r'[^\s<>"]+', namespace)
        }
        self.prefixes = dict(sorted((legal | STANDARD_PREFIXES).items()))
        self._by_namespace = {namespace: prefix for prefix, namespace in reversed(self.prefixes.items())}
        longest_first = sorted(self._by_namespace, key=len, reverse=True)
        self._split = re.compile(f"({'|'.join(map(re.escape, longest_first))})({_LOCAL_NAME})").fullmatch

    def shortened(self, iri: str) -> str | None:
        match = self._split(iri)
        return f"{self._by_namespace[match[1]]}:{match[2]}" if match else None
