"""One ontology document: what a reader returns and a writer takes."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from datamod._owl.model import Node

Sieve = Callable[[str], bool] | None
"""A test of a value's text. Values that fail it may be left out, where that saves time."""


class AnyMetadata(ABC):
    """The axioms without logical meaning: declarations, annotation assertions and annotation property axioms.

    They are most of a large file, and a module needs few of them. A reader may build them on demand, provided that it
    has reported every fault in them by the time it returns, and that its class can be pickled.
    """

    @abstractmethod
    def __iter__(self) -> Iterator[Node]: ...

    @abstractmethod
    def about(self, subjects: Collection[str]) -> Iterator[Node]:
        """The axioms that declare, annotate or (for an annotation property) describe these `subject_key`s."""

    @abstractmethod
    def declared(self) -> Iterable[Node]:
        """The declared entities."""

    @abstractmethod
    def values(self, property_iri: str, sieve: Sieve = None) -> Iterable[tuple[str, Node]]:
        """The subject key and the value of each assertion of one annotation property, perhaps with repeats."""

    def doubtful(self, logical: list[Node]) -> Iterable[Node]:
        """Nodes that have every entity that the axioms use undeclared, other than the top and bottom ones."""
        return logical


class Metadata(AnyMetadata):
    """Those in a list."""

    def __init__(self, axioms: Iterable[Node] = ()) -> None:
        self._axioms = list(axioms)

    def __iter__(self) -> Iterator[Node]:
        return iter(self._axioms)

    @cached_property
    def _by_subject(self) -> dict[str, list[Node]]:
        index: dict[str, list[Node]] = {}
        for axiom in self._axioms:
            index.setdefault(subject_of(axiom), []).append(axiom)
        return index

    def about(self, subjects: Collection[str]) -> Iterator[Node]:
        for subject in subjects:
            yield from self._by_subject.get(subject, ())

    def declared(self) -> Iterable[Node]:
        return (axiom.bare[1] for axiom in self._axioms if axiom.kind == "Declaration")

    def values(self, property_iri: str, sieve: Sieve = None) -> Iterable[tuple[str, Node]]:
        for axiom in self._axioms:
            bare = axiom.bare
            if bare[0] == "AnnotationAssertion" and bare[1][1] == property_iri:
                yield subject_key(bare[2]), bare[3]


def subject_key(subject: Node) -> str:
    """An entity's IRI, or `_:label` for an anonymous individual."""
    key: str = subject[1]
    return "_:" + key if subject[0] == "AnonymousIndividual" else key


def subject_of(axiom: Node) -> str:
    """The `subject_key` of what an axiom of the metadata is about."""
    bare = axiom.bare
    return subject_key(bare[2] if bare[0] == "AnnotationAssertion" else bare[1])


Outcome = Literal["listed", "found", "unread", "skipped"]
"""What became of an import. It was read where a catalog says, or from elsewhere; it is missing or all imports were
excluded; or the caller asked to leave out just this one."""


@dataclass(eq=False)
class Document:
    logical: list[Node] = field(default_factory=list)
    """The logical axioms with their annotations, in an order that depends on the input alone. Repeats are allowed."""
    metadata: AnyMetadata = field(default_factory=Metadata)
    iri: str | None = None
    version_iri: str | None = None
    imports: list[str] = field(default_factory=list)
    annotations: list[Node] = field(default_factory=list)
    prefixes: dict[str, str] = field(default_factory=dict)
    """Namespaces by prefix, without the colon."""
    name: str = "<ontology>"
    """What messages call it."""
    path: str | None = None
    """The file that it was read from, if any."""
    outcomes: dict[str, Outcome] = field(default_factory=dict)
    """For each of its imports."""
    catalog: str | None = None
    """The path of the catalog that the user named, if any."""

    @property
    def iris(self) -> list[str]:
        """Its IRI and its version IRI, as far as it has them."""
        return [iri for iri in (self.iri, self.version_iri) if iri]
