"""Entities by their IRIs."""

from collections.abc import Iterable, Iterator, Mapping

from datamod._owl.model import Node


class Entities(Mapping[str, tuple[Node, ...]]):
    """A punned IRI has several. Few are, and a tuple for each of the others would triple the memory."""

    def __init__(self, names: Iterable[Node]) -> None:
        self._first: dict[str, Node] = {}
        self._others: dict[str, dict[Node, None]] = {}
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
