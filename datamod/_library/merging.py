"""Several ontologies as one."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain

from datamod._base.errors import DatamodError
from datamod._extraction.contents import Contents
from datamod._extraction.copies import copied, releases_of
from datamod._formats.anonymous import keep_apart
from datamod._library.ontology import Ontology
from datamod._owl.document import AnyMetadata, Document, Sieve
from datamod._owl.model import Node


class _Joined(AnyMetadata):
    """A view, so that metadata that is built on demand stays so."""

    def __init__(self, parts: list[AnyMetadata]) -> None:
        self._parts = parts

    def __iter__(self) -> Iterator[Node]:
        return iter(dict.fromkeys(chain.from_iterable(self._parts)))

    def about(self, subjects: Collection[str]) -> Iterator[Node]:
        return chain.from_iterable(part.about(subjects) for part in self._parts)

    def declared(self) -> Iterable[Node]:
        return chain.from_iterable(part.declared() for part in self._parts)

    def values(self, property_iri: str, sieve: Sieve = None) -> Iterable[tuple[str, Node]]:
        return chain.from_iterable(part.values(property_iri, sieve) for part in self._parts)


@dataclass(eq=False)
class Merged(Document):
    releases: list[str] = field(default_factory=list)
    """The version IRI of each ontology in it, or else its IRI."""


def merge(*ontologies: Ontology) -> Ontology:
    """One ontology with the axioms and imports of all. It has the IRI and the own annotations of the first."""
    if not ontologies or not all(isinstance(ontology, Ontology) for ontology in ontologies):
        raise DatamodError("merge takes loaded ontologies, as in merge(load('a.owl'), load('b.owl')).")
    closures = [ontology._contents.documents for ontology in ontologies]
    seen: set[object] = set()

    def new(position: int, documents: list[Document]) -> Iterator[Document]:
        for document in documents:
            if (key := document.path or id(document)) not in seen:
                seen.add(key)
                copy = copied(document)
                if position:
                    keep_apart(copy, f"m{position}-")
                yield copy

    roots = [root for position, closure in enumerate(closures) for root in new(position, closure[:1])]
    imported = [one for position, closure in enumerate(closures) for one in new(position, closure[1:])]
    inside = {iri for root in roots for iri in (root.iri, root.version_iri)}
    prefixes: dict[str, str] = {}
    for root in roots:
        prefixes |= {name: iri for name, iri in root.prefixes.items() if name not in prefixes}
    merged = Merged(
        list(dict.fromkeys(chain.from_iterable(root.logical for root in roots))),
        _Joined([root.metadata for root in roots]),
        roots[0].iri,
        imports=list(dict.fromkeys(iri for root in roots for iri in root.imports if iri not in inside)),
        annotations=roots[0].annotations,
        prefixes=prefixes,
        name=" + ".join(root.name for root in roots),
        releases=list(dict.fromkeys(iri for closure in closures for iri in releases_of(closure[0]))),
    )
    return Ontology(Contents([merged, *imported]).inherit([ontology._contents for ontology in ontologies]))
