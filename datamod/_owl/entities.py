"""Entities by their IRIs."""

from collections.abc import Container, Iterable, Iterator, Mapping

from datamod._owl.document import Document
from datamod._owl.model import Node, entities


class Entities(Mapping[str, tuple[Node, ...]]):
    """A punned IRI has several. Few are, and a tuple for each of the others would triple the memory."""

    def __init__(self, documents: list[Document], ignored: Container[Node]) -> None:
        """Those that are declared, and those that the axioms use but for the `ignored`."""
        self._first: dict[str, Node] = {}
        self._others: dict[str, dict[Node, None]] = {}
        for document in documents:
            self._add(document.metadata.declared())
        known = self._first.get
        rest = []
        for document in documents:
            for node in document.metadata.doubtful(document.logical):
                # Most are declared classes or links between two, and a reader makes one node for each class.
                if node[0] == "Class":
                    if known(node[1]) is node:
                        continue
                elif node[0] == "SubClassOf" and known(node[2][1]) is node[2] and known(node[1][1]) is node[1]:
                    continue
                rest.append(node.bare)
        self._add(sorted(name for name in entities(rest) if known(name[1]) != name and name not in ignored))

    def _add(self, names: Iterable[Node]) -> None:
        first = self._first.setdefault
        for name in names:
            if (known := first(name[1], name)) is not name and known != name:
                self._others.setdefault(name[1], {})[name] = None

    def __getitem__(self, iri: str) -> tuple[Node, ...]:
        return self._first[iri], *self._others.get(iri, ())

    def __contains__(self, iri: object) -> bool:
        return iri in self._first

    def __iter__(self) -> Iterator[str]:
        return iter(self._first)

    def __len__(self) -> int:
        return len(self._first)
