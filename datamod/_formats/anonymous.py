"""Keeping the anonymous individuals of different documents apart (OWL 2 Structural Specification §5.6.2)."""

from collections.abc import Collection, Iterable, Iterator

from datamod._owl.document import AnyMetadata, Document, Sieve
from datamod._owl.model import Node, substitute, walk


def keep_apart(document: Document, prefix: str) -> None:
    """Put the prefix before the label of each anonymous individual."""
    document.logical = [_renamed(axiom, prefix) for axiom in document.logical]
    document.annotations = [_renamed(annotation, prefix) for annotation in document.annotations]
    document.metadata = _RenamedMetadata(document.metadata, prefix)


def _renamed(node: Node, prefix: str) -> Node:
    if not any(part[0] == "AnonymousIndividual" for part in walk([node])):
        return node
    return substitute(
        node, lambda leaf: Node((leaf[0], prefix + leaf[1])) if leaf[0] == "AnonymousIndividual" else leaf
    )


class _RenamedMetadata(AnyMetadata):
    """A view, so that metadata that is built on demand stays so."""

    def __init__(self, inner: AnyMetadata, prefix: str) -> None:
        self._inner = inner
        self._prefix = prefix

    def __iter__(self) -> Iterator[Node]:
        return (_renamed(axiom, self._prefix) for axiom in self._inner)

    def about(self, subjects: Collection[str]) -> Iterator[Node]:
        ours = "_:" + self._prefix
        keys = [
            "_:" + key.removeprefix(ours) if key.startswith(ours) else key
            for key in subjects
            if key.startswith(ours) or not key.startswith("_:")
        ]
        return (_renamed(axiom, self._prefix) for axiom in self._inner.about(keys))

    def declared(self) -> Iterable[Node]:
        return self._inner.declared()

    def values(self, property_iri: str, sieve: Sieve = None) -> Iterable[tuple[str, Node]]:
        for key, value in self._inner.values(property_iri, sieve):
            yield (
                f"_:{self._prefix}{key[2:]}" if key.startswith("_:") else key,
                value if value[0] == "Literal" else _renamed(value, self._prefix),
            )
