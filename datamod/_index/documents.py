"""The ontology itself: the part of an index that every release reads."""

import os
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from operator import itemgetter
from typing import Any

from datamod._base.collector import collector_paused
from datamod._base.progress import stage
from datamod._extraction.origins import Origin
from datamod._formats.catalog import shown
from datamod._index.pages import Pages, PageWriter
from datamod._index.stored import Extent, StoredDict, StoredList, node_of, page_of, write_dict, write_list
from datamod._owl.document import AnyMetadata, Document, Sieve, subject_of
from datamod._owl.model import Node

_HEADER = ("name", "iri", "version_iri", "imports", "prefixes")
READING = 2
"""The version of how RDF and Manchester syntax are read. Raise it when a file gets other axioms than before."""


def write_document(writer: PageWriter, document: Document, origin: Origin | None, folder: str) -> dict[str, Any]:
    """Its record in the directory. `folder` is where the index will be."""
    about: dict[str, list[tuple[int, Node]]] = {}
    with stage(f"storing the annotations of {document.name}"):
        for position, axiom in enumerate(document.metadata):
            about.setdefault(subject_of(axiom), []).append((position, axiom))
        metadata = write_dict(writer, about, 2)
        having: dict[str, set[int]] = {}
        for subject, axioms in about.items():
            page = page_of(subject, metadata)
            for name in {bare[1][1] for _, axiom in axioms if (bare := axiom.bare)[0] == "AnnotationAssertion"}:
                having.setdefault(name, set()).add(page)
    return {field: getattr(document, field) for field in _HEADER} | {
        "annotations": document.annotations,
        "logical": write_list(writer, document.logical, 32),
        "metadata": metadata,
        "properties": write_dict(writer, {name: sorted(having[name]) for name in sorted(having)}, 1),
        "declared": write_list(writer, list(document.metadata.declared()), 1024),
        "source": origin and write_origin(origin, folder),
        "releases": getattr(document, "releases", None),
        "outcomes": document.outcomes,
        "catalog": document.catalog and _write_path(document.catalog, folder),
        "reading": getattr(document, "reading", READING),
    }


def _write_path(path: str, folder: str) -> dict[str, Any]:
    return {"path": os.path.abspath(path), "relative": shown(path, folder).replace(os.sep, "/")}


def _read_path(record: dict[str, Any], folder: str | None) -> str:
    """A project may have been moved with its index, or the index alone."""
    beside = os.path.normpath(os.path.join(folder, record["relative"])) if folder else ""
    return beside if os.path.isfile(beside) else record["path"]


def write_origin(origin: Origin, folder: str) -> dict[str, Any]:
    return origin.hashed()._asdict() | _write_path(origin.path, folder)


def read_origin(source: dict[str, Any], folder: str | None) -> Origin:
    return Origin(_read_path(source, folder), source["size"], source["modified"], source["sha256"])


def read_document(pages: Pages, record: dict[str, Any], folder: str | None) -> "StoredDocument":
    document = StoredDocument(
        metadata=StoredMetadata(pages, record["metadata"], record["properties"], record["declared"]),
        annotations=list(map(node_of, record["annotations"])),
        outcomes=dict(record.get("outcomes", {})),
        catalog=record.get("catalog") and _read_path(record["catalog"], folder),
        **{field: record[field] for field in _HEADER},
    )
    del document.logical
    document.stated = StoredList(pages, record["logical"], node_of)
    document.origin = record["source"] and read_origin(record["source"], folder)
    document.releases, document.reading = record["releases"], int(record.get("reading", 1))
    return document


class StoredDocument(Document):
    """Its `logical` is read when it is first asked for."""

    stated: StoredList[Node]
    origin: Origin | None = None
    releases: list[str] | None = None
    """If it is a merger: those of the ontologies in it."""
    reading = READING

    def __getattr__(self, name: str) -> list[Node]:
        if name != "logical":
            raise AttributeError(name)
        self.logical = list(self.stated)
        return self.logical


class StoredMetadata(AnyMetadata):
    def __init__(self, pages: Pages, about: Extent, properties: Extent, declared: Extent) -> None:
        self._arguments = (pages, about, properties, declared)
        self._pages = pages
        self._properties: StoredDict[list[int]] = StoredDict(pages, properties)
        self._about = StoredDict(pages, about, _numbered)
        self._declared = StoredList(pages, declared, node_of)

    def __reduce__(self) -> tuple[Any, ...]:
        return StoredMetadata, self._arguments

    def __iter__(self) -> Iterator[Node]:
        return iter(self._in_order)

    @cached_property
    def _in_order(self) -> list[Node]:
        with stage("reading the annotations"), collector_paused():
            numbered = [pair for pairs in self._about.in_any_order() for pair in pairs]
            return list(map(itemgetter(1), sorted(numbered, key=itemgetter(0))))

    def about(self, subjects: Collection[str]) -> Iterator[Node]:
        return (axiom for subject in subjects for _, axiom in self._about.get(subject, ()))

    def declared(self) -> Iterable[Node]:
        return self._declared

    def values(self, property_iri: str, sieve: Sieve = None) -> Iterable[tuple[str, Node]]:
        with collector_paused():
            found = [
                (position, subject, node_of(bare[3]))
                for page in self._properties.get(property_iri, ())
                for subject, (_, axioms) in self._pages.page(page).items()
                for position, axiom in axioms
                if (bare := axiom[1] if axiom[0] == "Annotated" else axiom)[0] == "AnnotationAssertion"
                and bare[1][1] == property_iri
            ]
            return [(subject, value) for _, subject, value in sorted(found, key=itemgetter(0))]


def _numbered(pairs: list[Any]) -> list[tuple[int, Node]]:
    return [(position, node_of(axiom)) for position, axiom in pairs]
